// Modules that web/bundle.mjs makes.

/** The styles of the first screen, as text. */
declare module "rollbook:styles" {
  const css: string;
  export default css;
}

/** The bindings of web/src/bin/page.rs. */
declare module "rollbook:page" {
  export default function instantiate(source: { module_or_path: BufferSource }): Promise<unknown>;
  export function mount(root: Element, host: import("./host.ts").Host): void;
}

/** The styles of the views that load on demand, as text. */
declare module "rollbook:view-styles" {
  const css: string;
  export default css;
}

/** The bindings of web/src/bin/views.rs. */
declare module "rollbook:views" {
  export default function instantiate(source: { module_or_path: BufferSource }): Promise<unknown>;
  export function mountView(root: Element, host: import("./host.ts").Host, id: string): { close(): void };
}

/** What the element's styles add to the page's, as text. */
declare module "rollbook:element-styles" {
  const css: string;
  export default css;
}

/** The bindings of web/src/bin/element.rs. */
declare module "rollbook:element" {
  type Layout = import("./element/showing.ts").Layout;
  type Settings = import("./store.ts").Settings;
  export interface Mounted {
    arrange(layout: Layout): void;
    close(): void;
  }
  export default function instantiate(source: { module_or_path: BufferSource }): Promise<unknown>;
  export function mount(root: Element, host: import("./host.ts").Host, layout: Layout): Mounted;
  export function normalised(settings: Settings): Settings | undefined;
}
