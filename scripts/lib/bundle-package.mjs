// Lays out pkg/ from wasm-pack's output and the TypeScript sources. See scripts/build-package.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";

const SOURCES = "crates/rollbook-wasm/js";

/** @param {string} path */
const built = (path) => readFileSync(`target/wasm-pack/${path}`, "utf8");

rmSync("pkg", { recursive: true, force: true });
mkdirSync("pkg/wasm", { recursive: true });
for (const name of ["engine", "workbook"]) copyFileSync(`target/wasm-pack/${name}/${name}_bg.wasm`, `pkg/${name}.wasm`);

// wasm-bindgen's glue holds one instance for good. Inside a function, a crashed instance can be replaced. Its
// finalizers are hidden from it, since every handle is freed by hand and they would call into a crashed instance.
writeFileSync(
  "pkg/wasm/engine.js",
  `export function createBindings(FinalizationRegistry, document) {\n${built("engine/engine.js")}\nreturn wasm_bindgen;\n}\n`,
);
writeFileSync(
  "pkg/wasm/engine.d.ts",
  `${built("engine/engine.d.ts").replace(/^.*Symbol\.dispose.*\n/gm, "")}
export type Bindings = typeof wasm_bindgen;
export type ReaderHandle = wasm_bindgen.Reader;
export type DataHandle = wasm_bindgen.Data;
export type RunHandle = wasm_bindgen.Run;
export function createBindings(): Bindings;
`,
);
// The glue is always given its bytes. Its default URL would send bundlers after a file that is not there.
writeFileSync(
  "pkg/wasm/workbook.js",
  built("workbook/workbook.js").replace(/new URL\('workbook_bg.wasm'.*?\)/, "undefined"),
);
writeFileSync("pkg/wasm/workbook.d.ts", built("workbook/workbook.d.ts").replace(/^.*Symbol\.dispose.*\n/gm, ""));

/** @type {import("esbuild").BuildOptions} */
const common = { bundle: true, splitting: true, format: "esm", target: "es2022", outdir: "pkg", logLevel: "warning" };
await build({ ...common, entryPoints: [`${SOURCES}/index.ts`, `${SOURCES}/worker.ts`], chunkNames: "[name]-[hash]" });
await build({
  ...common,
  entryPoints: { node: `${SOURCES}/index.ts` },
  chunkNames: "node-[name]-[hash]",
  external: ["node:*"],
  plugins: [
    {
      name: "assets from disk",
      setup: (bundler) =>
        bundler.onResolve({ filter: /\/assets\.ts$/ }, () => ({ path: resolve(SOURCES, "assets.node.ts") })),
    },
  ],
});

const declarations = [
  "--noEmit",
  "false",
  "--declaration",
  "--emitDeclarationOnly",
  "--noCheck",
  "--outDir",
  "pkg/types",
];
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declarations], { stdio: "inherit" });
for (const name of readdirSync("pkg/types", { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
  const path = `pkg/types/${name}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/(["']\.[^"']*)\.ts(["'])/g, "$1.js$2"));
}
