#!/usr/bin/env node
// The `rollbook` command.

import { existsSync } from "node:fs";
import { RollbookError, indices } from "../index.ts";
import { VERSION } from "../version.ts";
import type { Anchor, Definition } from "../wire.ts";
import { type Command, UsageError, parseCommand } from "./command.ts";
import { runDaily } from "./daily.ts";
import { print } from "./drafts.ts";
import { FileError, readJson } from "./files.ts";
import { HELP } from "./help.ts";
import { render } from "./render.ts";
import { report, say } from "./report.ts";
import { type Rules, run, writeSample } from "./run.ts";

const [SUCCESS, FAILURE, MISUSE, WARNING] = [0, 1, 2, 3];

async function show(text: string): Promise<number> {
  await print(text);
  return SUCCESS;
}

/** `definition` is the path that `--index` gave, if it gave one. */
async function rulesOf(command: Command, definition: string | undefined): Promise<Rules> {
  const { start, end, anchor, maxAge, positions } = command;
  const options = { start, end, maxAge, baseLevel: command["base-level"], closures: command.closure };
  return {
    index: definition === undefined ? command.index : await readJson<Definition>(definition),
    options: { ...options, anchor: anchor === undefined ? undefined : await readJson<Anchor>(anchor) },
    files: [definition, anchor, positions].filter((path) => path !== undefined),
  };
}

async function perform(command: Command, rules: Rules, choices: string): Promise<number> {
  if (command.daily) return (await runDaily(command, rules)).status === "ok" ? SUCCESS : WARNING;
  const folder = command["sample-files"];
  if (folder === undefined) return (await run(command, rules, choices)) ? SUCCESS : FAILURE;
  await writeSample(rules.index!, folder);
  return SUCCESS;
}

async function main(args: string[]): Promise<number> {
  const command = parseCommand(args);
  if (command.help) return show(HELP);
  if (command.version) return show(`${VERSION}\n`);
  if (args.length === 0) {
    process.stderr.write(HELP);
    return MISUSE;
  }
  if (command.task === "render") return (await render(command)) ? SUCCESS : FAILURE;
  const known = await indices();
  if (command.list) return show(known.map(({ id, name }) => `${id.padEnd(26)}${name}\n`).join(""));

  const isBuiltIn = (word: string | undefined): boolean => known.some(({ id }) => id === word);
  const isSample = command.sample || command.task === "sample-files";
  // `rollbook ice-eua prices.csv` can mean only one thing.
  if (
    command.index === undefined &&
    isBuiltIn(command.paths[0]) &&
    (command.paths.length > 1 || isSample || !existsSync(command.paths[0]!))
  ) {
    command.index = command.paths.shift();
  }
  const { index, paths } = command;
  const definition = index === undefined || isBuiltIn(index) ? undefined : index;
  const choices = `one of ${known.map(({ id }) => id).join(", ")}, or a definition's file`;
  if (definition !== undefined && !existsSync(definition)) {
    throw new UsageError(`--index is "${definition}", expected ${choices}.`);
  }
  if (isSample && index === undefined) throw new UsageError(`--index is missing. Give ${choices}.`);
  if (isSample && paths.length > 0) throw new UsageError(`The sample takes no files. Leave out ${paths[0]}.`);
  if (!isSample && paths.length === 0) throw new UsageError("No files are given. Name the files or folders to read.");

  try {
    return await perform(command, await rulesOf(command, definition), choices);
  } catch (error) {
    if (!(error instanceof RollbookError)) throw error;
    report(error.problems);
    const reached = error.partial?.dates.at(-1);
    say(`rollbook: nothing was written.${reached ? ` For the levels up to the problem, give --end ${reached}.` : ""}`);
    return error.code === "invalid-option" ? MISUSE : FAILURE;
  }
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError || error instanceof FileError || error instanceof RollbookError)) throw error;
  say(`rollbook: ${error.message}${error instanceof UsageError ? " See rollbook --help." : ""}`);
  process.exitCode = error instanceof UsageError ? MISUSE : FAILURE;
}
