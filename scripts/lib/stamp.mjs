// Remembers which sources a release build of pkg/ was made from, so that npm's `prepare` neither repeats the build nor
// packs a stale one. Run as a script, it stamps pkg/ as built from the sources as they are.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const STAMP = "target/package-stamp";
const COVERED = [".cargo", "Cargo.lock", "Cargo.toml", "Trunk.toml", "crates", "index.html", "scripts", "web", "pkg"];

/** @param {string} path @returns {string[]} */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesUnder(`${path}/${name}`));
}

function fingerprint() {
  const hash = createHash("sha256");
  for (const path of COVERED.flatMap(filesUnder).sort()) hash.update(`\0${path}\0`).update(readFileSync(path));
  return hash.digest("hex");
}

export const isStamped = () => existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprint();

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  mkdirSync("target", { recursive: true });
  writeFileSync(STAMP, fingerprint());
}
