// Trunk's last step. It bundles the scripts around the bindings that Trunk staged, and adds the engine.

import { build } from "esbuild";
import { copyFile, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const staging = process.env.TRUNK_STAGING_DIR;
if (!staging) throw new Error("Trunk runs this script: use scripts/build");

/** @param {string} path */
const local = (path) => fileURLToPath(new URL(path, import.meta.url));

/** @type {import("esbuild").BuildOptions} */
const shared = { bundle: true, minify: process.env.TRUNK_PROFILE === "release", target: "es2022", logLevel: "error" };

const styles = await build({ ...shared, entryPoints: [local("css/index.css")], write: false });
const bindings = await readFile(join(staging, "page.js"), "utf8");

/** @type {import("esbuild").Plugin} The modules that js/modules.d.ts declares, and the one that the Rust code imports. */
const madeModules = {
  name: "rollbook",
  setup(plugin) {
    plugin.onResolve({ filter: /^rollbook:bridge$/ }, () => ({ path: local("js/bridge.ts") }));
    plugin.onResolve({ filter: /^rollbook:/ }, ({ path }) => ({ path, namespace: "made" }));
    plugin.onLoad({ filter: /^rollbook:styles$/ }, () => ({ contents: styles.outputFiles[0].text, loader: "text" }));
    plugin.onLoad({ filter: /^rollbook:page$/ }, () => ({ contents: bindings }));
  },
};

await rm(join(staging, "page.js"));
await Promise.all([
  build({
    ...shared,
    entryPoints: { page: local("js/page.ts"), samples: local("js/samples/index.ts") },
    format: "esm",
    outdir: staging,
    plugins: [madeModules],
  }),
  // Classic scripts, which a worker can import from another origin.
  build({ ...shared, entryPoints: [local("js/worker.ts"), local("js/unpacker.ts")], format: "iife", outdir: staging }),
  rename(join(staging, "page_bg.wasm"), join(staging, "page.wasm")),
  ...["engine.wasm", "workbook.wasm"].map((name) => copyFile(local(`../pkg/${name}`), join(staging, name))),
]);
