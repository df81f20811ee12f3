// The tags and all that they load: embed/ in the site, and the same files with their types in pkg/element/.

import { copyFile, mkdir, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ASSETS, local } from "./bundler.mjs";

/**
 * @param {string} staging
 * @param {import("./bundler.mjs").Bundle} bundle
 */
export async function addElement(staging, bundle) {
  const outdir = join(staging, "embed");
  const entryPoints = { element: local("js/element/index.ts") };
  await bundle({ entryPoints, splitting: true, chunkNames: "[name]-[hash]", outdir });
  await Promise.all(ASSETS.map((name) => copyFile(join(staging, name), join(outdir, name))));

  const packaged = local("../pkg/element");
  await rm(packaged, { recursive: true, force: true });
  await mkdir(packaged);
  // The package has the engine and the workbook module one folder up, and need not have them twice.
  for (const name of (await readdir(outdir)).filter((name) => !/^(engine|workbook)\.wasm$/.test(name))) {
    const content = await readFile(join(outdir, name));
    const moved = () => String(content).replace(/"\.\/(engine|workbook)\.wasm"/g, '"../$1.wasm"');
    await writeFile(join(packaged, name), name.endsWith(".js") ? moved() : content);
  }
  const types = (await readFile(local("js/element/api.d.ts"), "utf8"))
    .replace(/^ *\/\/ (The public types|eslint).*\n+/gm, "")
    .replace(/"[./]*crates\/rollbook-wasm\/js\/(.*)\.ts"/g, '"../types/$1.js"');
  await writeFile(join(packaged, "element.d.ts"), types);
}
