// The docs' examples run from their own text against the installed tarball, and their links lead somewhere.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import GithubSlugger from "github-slugger";
import { Marked } from "marked";
import * as api from "rollbook";
import { follow, recipe } from "./recipes.mjs";
import { Folder, ROOT, install } from "./support.mjs";

const DOCS = join(ROOT, "docs");
const PAGES = ["../README.md", ...readdirSync(DOCS, { recursive: true }).filter((name) => name.endsWith(".md"))];
const read = (path) => readFileSync(path, "utf8");

function tokensOf(path, type) {
  const marked = new Marked();
  const found = [];
  marked.walkTokens(marked.lexer(read(path)), (token) => token.type === type && found.push(token));
  return found;
}

test("the README's example prints what it says", async () => {
  const [folder, steps] = [await install(new Folder()), recipe("../README.md", "From JavaScript")];
  await follow(folder, steps);
  assert.equal(await folder.run(["node", "levels.mjs"]), steps.at(-1).text);
});

test("the crude oil index prints what its working says", async () => {
  const steps = recipe("definitions.md", "An index of your own");
  assert.equal(await follow(await install(new Folder()), steps), steps.at(-1).text);
});

test("every link leads to a file and a heading, and the manual's first page links to every other", () => {
  const broken = [];
  for (const page of PAGES.map((name) => join(DOCS, name))) {
    for (const { href } of [...tokensOf(page, "link"), ...tokensOf(page, "image")]) {
      if (/^\w+:/.test(href)) continue;
      const [path, anchor] = href.split("#");
      const target = path ? join(dirname(page), path) : page;
      const slugger = new GithubSlugger();
      const anchors = () => tokensOf(target, "heading").map(({ text }) => slugger.slug(text));
      if (!existsSync(target) || (anchor && !anchors().includes(anchor))) broken.push(`${page}: ${href}`);
    }
  }
  assert.deepEqual(broken, []);
  const contents = read(join(DOCS, "README.md"));
  assert.deepEqual(
    PAGES.filter((name) => !name.endsWith("README.md") && !contents.includes(`(${name})`)),
    [],
  );
});

test("every error code and every function is documented", () => {
  const union = /export type Code =([^;]+);/.exec(read(join(ROOT, "crates/rollbook-wasm/js/wire.ts")))[1];
  const codes = union.match(/(?<=")[\w-]+(?=")/g);
  const lacking = (names, ...pages) =>
    names.filter((name) => !pages.some((page) => new RegExp(`\\b${name}\\b`).test(read(join(DOCS, page)))));
  assert.ok(codes.includes("missing-price"));
  assert.deepEqual(lacking(codes, "errors.md", "files.md"), []);
  assert.deepEqual(lacking(Object.keys(api), "api.md"), []);
});
