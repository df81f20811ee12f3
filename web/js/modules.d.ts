// Modules that web/bundle.mjs makes.

/** The styles, as text. */
declare module "rollbook:styles" {
  const css: string;
  export default css;
}

/** What the element's styles add to the page's, as text. */
declare module "rollbook:element-styles" {
  const css: string;
  export default css;
}

/** The styles of a chart's shadow root, as text. */
declare module "rollbook:chart-styles" {
  const css: string;
  export default css;
}

/** The styles of a number that readers can change, as text. */
declare module "rollbook:dial-styles" {
  const css: string;
  export default css;
}

/** The bindings of web/src/starter.rs, which has the engine's exports. */
declare module "rollbook:starter" {
  export const createBindings: typeof import("../../pkg/wasm/engine.js").createBindings;
}

/** The bindings of web/src/snapshot.rs. */
declare module "rollbook:snapshot" {
  export default function instantiate(source: { module_or_path: BufferSource }): Promise<unknown>;
  export class OpenedSnapshot {
    constructor(name: string, text: string, query: string);
    summary(): string;
    weights(byMarket: boolean, top?: number): string;
    fill(query: string): string;
  }
}

/** The bindings of web/src/page/mod.rs and web/src/element/mod.rs. */
declare module "rollbook:app" {
  type Connection = import("./connection.ts").Connection;

  export default function instantiate(source: { module_or_path: BufferSource }): Promise<unknown>;
  export function mountPage(
    root: Element,
    connection: Connection,
    store: import("./store/index.ts").Store,
    site: import("./site.ts").Site,
  ): Promise<void>;

  export type Sources = { free(): void };
  export function readSources(connection: Connection, files: object[], definition?: string): Promise<Sources>;
  export class Embedded {
    constructor(connection: Connection);
    show(
      root: Element,
      listener: import("./element/tools.ts").Listener,
      attributes: object,
      sources: Sources,
      keepsOwn: boolean,
    ): object;
    hide(): void;
    play(isPlaying: boolean): void;
  }
}
