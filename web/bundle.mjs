// Trunk's last step. It bundles the scripts around the bindings that Trunk staged, and adds the engine.

import { build } from "esbuild";
import { copyFile, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { addOffline } from "./offline.mjs";

const staging = process.env.TRUNK_STAGING_DIR;
if (!staging) throw new Error("Trunk runs this script: use scripts/build");

/** @param {string} path */
const local = (path) => fileURLToPath(new URL(path, import.meta.url));

/** @type {import("esbuild").BuildOptions} */
const shared = { bundle: true, minify: process.env.TRUNK_PROFILE === "release", target: "es2022", logLevel: "error" };

/** @param {string} name */
async function styles(name) {
  const { outputFiles } = await build({ ...shared, entryPoints: [local(`css/${name}.css`)], write: false });
  return /** @type {const} */ ({ contents: outputFiles[0].text, loader: "text" });
}

/** Takes the bindings of a binary out of the staging folder. @param {string} name */
async function bindings(name) {
  const code = await readFile(join(staging, `${name}.js`), "utf8");
  await rm(join(staging, `${name}.js`));
  await rename(join(staging, `${name}_bg.wasm`), join(staging, `${name}.wasm`));
  // Yew marks elements with its own ids, and one module's views lie inside another's.
  return { contents: code.replaceAll("__yew_", `__yew_${name}_`) };
}

/** The modules that js/modules.d.ts declares. Any other `rollbook:NAME` that the Rust code imports is js/NAME.ts. */
const made = {
  styles: await styles("index"),
  "view-styles": await styles("deferred"),
  page: await bindings("page"),
  views: await bindings("views"),
};

/** @type {import("esbuild").Plugin} */
const madeModules = {
  name: "rollbook",
  setup(plugin) {
    plugin.onResolve({ filter: /^rollbook:/ }, ({ path }) => {
      const name = path.slice("rollbook:".length);
      return name in made ? { path: name, namespace: "made" } : { path: local(`js/${name}.ts`) };
    });
    plugin.onLoad({ filter: /./, namespace: "made" }, ({ path }) => made[path]);
  },
};

await Promise.all([
  build({ ...shared, entryPoints: { samples: local("js/samples/index.ts") }, format: "esm", outdir: staging }),
  build({
    ...shared,
    entryPoints: [local("js/page.ts")],
    format: "esm",
    splitting: true,
    chunkNames: "[name]-[hash]",
    outdir: staging,
    plugins: [madeModules],
  }),
  // Classic scripts, which a worker can import from another origin.
  build({ ...shared, entryPoints: [local("js/worker.ts"), local("js/unpacker.ts")], format: "iife", outdir: staging }),
  ...["engine.wasm", "workbook.wasm"].map((name) => copyFile(local(`../pkg/${name}`), join(staging, name))),
]);
await addOffline(staging);
