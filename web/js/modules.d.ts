// Modules that web/bundle.mjs makes.

/** All of web/css/, as text. */
declare module "rollbook:styles" {
  const css: string;
  export default css;
}

/** The bindings of web/src/bin/page.rs. */
declare module "rollbook:page" {
  export default function instantiate(source: { module_or_path: BufferSource }): Promise<unknown>;
  export function mount(root: Element, host: import("./host.ts").Host): void;
}
