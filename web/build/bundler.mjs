// esbuild, with the modules that js/modules.d.ts declares.

import { build } from "esbuild";
import { readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { asFactory } from "../../scripts/lib/bindings.mjs";

/** @typedef {(options: import("esbuild").BuildOptions) => Promise<import("esbuild").BuildResult>} Bundle */

/** What the page and the element load beside their scripts. js/element/assets.ts names the same. */
export const ASSETS = ["app.wasm", "engine.wasm", "snapshot.wasm", "starter.wasm", "workbook.wasm", "worker.js"];

/** A path in web/. @param {string} path */
export const local = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** @type {import("esbuild").BuildOptions} */
const shared = { bundle: true, minify: process.env.TRUNK_PROFILE === "release", target: "es2022", logLevel: "error" };

/** A style sheet with its imports, as text. @param {string} name */
export async function styles(name) {
  const { outputFiles } = await build({ ...shared, entryPoints: [local(`css/${name}.css`)], write: false });
  return outputFiles[0].text;
}

/**
 * Takes the bindings of a binary out of the staging folder.
 * @param {string} staging
 * @param {string} name
 */
async function bindings(staging, name) {
  const code = await readFile(join(staging, `${name}.js`), "utf8");
  await rm(join(staging, `${name}.js`));
  await rename(join(staging, `${name}_bg.wasm`), join(staging, `${name}.wasm`));
  // The bindings are always given their bytes. Their default URL would send bundlers after a file that is not there.
  return code.replace(/new URL\('\w+_bg\.wasm', import\.meta\.url\)/, "undefined");
}

/**
 * Gives the function that bundles scripts around the bindings that Trunk staged.
 * @param {string} staging
 * @returns {Promise<Bundle>}
 */
export async function bundler(staging) {
  /** Any other `rollbook:NAME` that the Rust code imports is js/NAME.ts. */
  const made = {
    styles: { contents: await styles("index"), loader: "text" },
    "element-styles": { contents: await styles("element"), loader: "text" },
    "chart-styles": { contents: await styles("tag-chart"), loader: "text" },
    "dial-styles": { contents: await styles("tag-dial"), loader: "text" },
    snapshot: { contents: await bindings(staging, "snapshot") },
    starter: { contents: asFactory(await bindings(staging, "starter")) },
    app: { contents: await bindings(staging, "app") },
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
  return (options) => build({ ...shared, format: "esm", plugins: [madeModules], ...options });
}
