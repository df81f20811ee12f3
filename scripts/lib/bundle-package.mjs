// Lays out pkg/ from wasm-bindgen's output and the TypeScript sources. See scripts/build-package.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { asFactory } from "./bindings.mjs";
import { writeDeclarations } from "./declarations.mjs";

const SOURCES = "crates/rollbook-wasm/js";
const MODULES = ["engine", "workbook"];

/** @param {string} path */
const built = (path) => readFileSync(`target/modules/${path}`, "utf8");

rmSync("pkg", { recursive: true, force: true });
mkdirSync("pkg/wasm", { recursive: true });
mkdirSync("pkg/packed");
copyFileSync("crates/rollbook-figures/figures.css", "pkg/figures.css");
for (const name of MODULES) {
  copyFileSync(`target/modules/${name}/${name}_bg.wasm`, `pkg/${name}.wasm`);
  // See packed.ts.
  const packed = gzipSync(readFileSync(`pkg/${name}.wasm`)).toString("base64");
  writeFileSync(`pkg/packed/${name}.js`, `// ${name}.wasm, as gzip in base64.\nexport default "${packed}";\n`);
  writeFileSync(`pkg/packed/${name}.d.ts`, "declare const packed: string;\nexport default packed;\n");
  writeFileSync(`pkg/wasm/${name}.js`, asFactory(built(`${name}/${name}.js`)));
  writeFileSync(
    `pkg/wasm/${name}.d.ts`,
    `${built(`${name}/${name}.d.ts`).replace(/^.*Symbol\.dispose.*\n/gm, "")}
export type Bindings = typeof wasm_bindgen;
export function createBindings(): Bindings;
`,
  );
}

/**
 * Sends the imports that match `filter` elsewhere.
 * @param {RegExp} filter
 * @param {(path: string) => import("esbuild").OnResolveResult} to
 * @returns {import("esbuild").Plugin}
 */
const redirect = (filter, to) => ({
  name: String(filter),
  setup: (bundler) => bundler.onResolve({ filter }, ({ path }) => to(path)),
});
const packedApart = redirect(/\/pkg\/packed\//, (path) => ({ path: `./packed/${basename(path)}`, external: true }));
const assetsFromDisk = redirect(/\/assets\.ts$/, () => ({ path: resolve(SOURCES, "assets.node.ts") }));
/** Leaves the main entry to the built file at `path`. @param {string} path */
const sharedEngine = (path) => redirect(/^\.\.?\/index\.ts$/, () => ({ path, external: true }));

/** @type {import("esbuild").BuildOptions} */
const browser = { bundle: true, format: "esm", target: "es2022", outdir: "pkg", logLevel: "warning" };
/** @type {import("esbuild").BuildOptions} */
const node = { ...browser, external: ["node:*"], plugins: [packedApart, assetsFromDisk] };
const [index, worker, samples] = [`${SOURCES}/index.ts`, `${SOURCES}/worker.ts`, `${SOURCES}/samples.ts`];

await Promise.all([
  build({
    ...browser,
    entryPoints: [index, worker],
    splitting: true,
    chunkNames: "[name]-[hash]",
    plugins: [packedApart],
  }),
  build({ ...node, entryPoints: { node: index } }),
  build({
    ...node,
    entryPoints: { node: index, worker },
    format: "cjs",
    platform: "node",
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
  build({
    ...node,
    entryPoints: { cli: `${SOURCES}/cli/main.ts` },
    plugins: [sharedEngine("./node.js"), packedApart, assetsFromDisk],
  }),
  // The styles that `rollbook render` gives a site.
  build({ ...browser, entryPoints: { chart: "web/css/tag-chart.css" }, minify: true }),
  build({ ...browser, entryPoints: { samples }, plugins: [sharedEngine("./index.js")] }),
  build({ ...node, entryPoints: { "samples.node": samples }, plugins: [sharedEngine("./node.js")] }),
  build({
    ...node,
    entryPoints: { samples },
    format: "cjs",
    platform: "node",
    outExtension: { ".js": ".cjs" },
    plugins: [sharedEngine("./node.cjs")],
  }),
]);
writeDeclarations([index, worker, samples], "pkg/types");
