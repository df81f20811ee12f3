#!/usr/bin/env node
// The `rollbook` command.

import { existsSync } from "node:fs";
import { RollbookError, calculate, indices, savedKind } from "../index.ts";
import type { InputFile } from "../types.ts";
import { VERSION } from "../version.ts";
import type { Anchor, Definition } from "../wire.ts";
import { asJson, contentOf } from "./answers.ts";
import { type Command, UsageError, parseCommand } from "./command.ts";
import { daily, inText } from "./daily.ts";
import { FileError, readInputs, readJson, writeWhole } from "./files.ts";
import { HELP } from "./help.ts";
import { applyHints } from "./hints.ts";
import { report, say } from "./report.ts";

const [SUCCESS, FAILURE, MISUSE, WARNING] = [0, 1, 2, 3];

function print(text: string): number {
  process.stdout.write(text);
  return SUCCESS;
}

async function write({ output }: Command, content: string): Promise<void> {
  if (output === undefined) print(content);
  else await writeWhole(output, content);
}

async function runDaily(command: Command, files: InputFile[]): Promise<number> {
  const found = await daily(command, files);
  report(found.warnings);
  await write(command, command.format === "json" ? asJson(found) : inText(found));
  return found.status === "ok" ? SUCCESS : WARNING;
}

/** Calculates and writes. `definition` is the path that `--index` gave, if it gave one. */
async function run(command: Command, files: InputFile[], definition: string | undefined): Promise<number> {
  const result = await calculate({
    index: definition === undefined ? command.index : await readJson<Definition>(definition),
    files,
    start: command.start,
    end: command.end,
    baseLevel: command["base-level"],
    maxAge: command.maxAge,
    closures: command.closure,
    anchor: command.anchor === undefined ? undefined : await readJson<Anchor>(command.anchor),
  });
  const warnings = result.notices.filter(({ severity }) => severity !== "info");
  report(command.quiet ? warnings : result.notices);
  if (command.strict && warnings.length > 0) {
    say("rollbook: nothing was written, since --strict allows no warning.");
    return FAILURE;
  }

  await write(command, await contentOf(result, command));
  const { index, dates } = result;
  if (!command.quiet) say(`rollbook: ${index.name}, unofficial, from ${dates[0]} to ${dates.at(-1)}.`);
  return SUCCESS;
}

async function main(args: string[]): Promise<number> {
  const command = parseCommand(args);
  if (command.help) return print(HELP);
  if (command.version) return print(`${VERSION}\n`);
  if (args.length === 0) {
    process.stderr.write(HELP);
    return MISUSE;
  }
  const known = await indices();
  if (command.list) return print(known.map(({ id, name }) => `${id.padEnd(26)}${name}\n`).join(""));

  const isBuiltIn = (word: string | undefined): boolean => known.some(({ id }) => id === word);
  // `rollbook ice-eua prices.csv` can mean only one thing.
  if (command.index === undefined && isBuiltIn(command.paths[0]) && command.paths.length > 1) {
    command.index = command.paths.shift();
  }
  const { index, anchor, paths } = command;
  const definition = index === undefined || isBuiltIn(index) ? undefined : index;
  const choices = `one of ${known.map(({ id }) => id).join(", ")}, or a definition's file`;
  if (definition !== undefined && !existsSync(definition)) {
    throw new UsageError(`--index is "${definition}", expected ${choices}.`);
  }
  if (paths.length === 0) throw new UsageError("No files are given. Name the files or folders to read.");

  const others = [definition, anchor, command.positions, command.save].filter((path) => path !== undefined);
  const files = await readInputs(paths, command.output, others);
  applyHints(files, command.hint ?? []);
  if (index === undefined && !command.daily && !(await Promise.all(files.map(savedKind))).some(Boolean)) {
    throw new UsageError(`--index is missing. Give ${choices}.`);
  }
  try {
    return await (command.daily ? runDaily(command, files) : run(command, files, definition));
  } catch (error) {
    if (!(error instanceof RollbookError)) throw error;
    const inputs = files.map(({ name }) => name);
    report(error.problems, inputs);
    const reached = command.daily ? undefined : error.partial?.dates.at(-1);
    say(`rollbook: nothing was written.${reached ? ` For the levels up to the problem, give --end ${reached}.` : ""}`);
    return error.code === "invalid-option" ? MISUSE : FAILURE;
  }
}

// A reader such as `head` may leave early, which is no failure.
process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
  if (code === "EPIPE") return;
  say(`rollbook: Cannot write the output: ${message}.`);
  process.exit(FAILURE);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError || error instanceof FileError || error instanceof RollbookError)) throw error;
  say(`rollbook: ${error.message}${error instanceof UsageError ? " See rollbook --help." : ""}`);
  process.exitCode = error instanceof UsageError ? MISUSE : FAILURE;
}
