// Follows the docs' recipes from their own text, so that what they say is what is tested.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Lexer } from "marked";
import { ROOT } from "./support.mjs";

/**
 * The code under a heading of a page in docs/. A block that follows a paragraph ending in "`name`:" is that file.
 * @param {string} page
 * @param {string} heading
 * @returns {{ file?: string, lang: string, text: string }[]}
 */
export function recipe(page, heading) {
  const tokens = Lexer.lex(readFileSync(join(ROOT, "docs", page), "utf8")).filter(({ type }) => type !== "space");
  const start = tokens.findIndex(({ type, text }) => type === "heading" && text === heading);
  assert.ok(start >= 0, `docs/${page} has no heading "${heading}"`);
  const end = tokens.findIndex(({ type }, at) => at > start && type === "heading");
  return tokens.slice(start, end < 0 ? undefined : end).flatMap(({ type, lang, text }, at, section) => {
    if (type !== "code") return [];
    return { file: /`([^`]+)`:\s*$/.exec(section[at - 1].raw)?.[1], lang, text: `${text}\n` };
  });
}

/**
 * Writes a recipe's files and runs its shell commands, in its order.
 * @param {import("./support.mjs").Folder} folder
 * @param {ReturnType<typeof recipe>} steps
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {Promise<string>} What the commands printed.
 */
export async function follow(folder, steps, env) {
  let printed = "";
  for (const { file, lang, text } of steps) {
    if (file) folder.write({ [file]: text });
    else if (lang === "sh") printed += await folder.run(["bash", "-euc", text], env);
  }
  return printed;
}
