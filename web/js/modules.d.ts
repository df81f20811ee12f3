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
  export function checkAttributes(attributes: object): void;
  export function readSources(connection: Connection, files: object[], definition?: string): Promise<Sources>;
  export class Embedded {
    constructor(connection: Connection);
    show(
      root: Element,
      listener: import("./element/showing.ts").Listener,
      attributes: object,
      sources: Sources,
    ): boolean;
    hide(): void;
    play(isPlaying: boolean): void;
    chooseDay(day?: string): void;
  }
}
