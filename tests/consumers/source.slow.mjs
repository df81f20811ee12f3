// The routes that build from source. The git install takes the last commit, not the working tree.

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { follow, recipe } from "../package/recipes.mjs";
import { Folder, NODE_PROGRAM, ROOT, assertLevel } from "../package/support.mjs";

test("a git URL builds the package, which calculates", async () => {
  const folder = new Folder().addData().write({ "package.json": '{ "private": true }\n', "main.mjs": NODE_PROGRAM });
  await folder.run(["npm", "install", `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`]);
  assertLevel(await folder.run(["node", "main.mjs"]));
});

test("without a toolchain, the build says what to install", async () => {
  const folder = new Folder();
  await folder.run(["git", "clone", "--quiet", ROOT, "."]);
  const { status, stderr } = await folder.attempt([process.execPath, "scripts/prepare.mjs"], { env: { PATH: "" } });
  assert.equal(status, 1);
  assert.match(stderr, /rustup or micromamba/);
});

test("a Rust program, as the docs have it, calculates", async () => {
  const [parent, steps] = [new Folder(), recipe("rust.md", "Levels from files")];
  symlinkSync(ROOT, parent.at("rollbook"));
  const folder = Object.assign(new Folder(), { path: parent.addData("levels").at("levels") });
  await follow(folder, steps);
  const printed = await folder.run(["cargo", "run", "--quiet"], { CARGO_TARGET_DIR: join(ROOT, "target/consumer") });
  assertLevel(printed.trim().split(",").at(-1));
});

test("the crates can be packaged, and the example runs", async () => {
  const cargo = (command, ...args) =>
    new Folder().run(["cargo", command, "--quiet", "--manifest-path", join(ROOT, "Cargo.toml"), ...args]);
  await cargo("package", "--allow-dirty", "-p", "rollbook", "-p", "rollbook-import", "-p", "rollbook-analysis");
  assert.match(await cargo("run", "-p", "rollbook-analysis", "--example", "measure"), /fit the readings of this run/);
  assert.match(await cargo("run", "-p", "rollbook", "--example", "roll"), /EUA-\d{4}-12/);
});
