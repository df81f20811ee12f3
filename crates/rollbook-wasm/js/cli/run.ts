// One run, from files or the sample to the output.

import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { calculate, openWorkspace, sample, savedKind } from "../index.ts";
import { RUN_RULES } from "../input.ts";
import { optionsOf } from "../recipes.ts";
import type { Index, InputFile, RunRules } from "../types.ts";
import { contentOf } from "./answers.ts";
import { type Command, UsageError } from "./command.ts";
import { writeDocument } from "./document.ts";
import { destination } from "./drafts.ts";
import { FileError, type Listed, attempt, list, read, readOne, statsOf } from "./files.ts";
import { applyHints, parseHints } from "./hints.ts";
import { dataAmong, keepHistory } from "./overwriting.ts";
import { report, say } from "./report.ts";

/** What the options say of the index. `files` are those that they name. */
export interface Rules {
  index: Index | undefined;
  options: RunRules;
  files: string[];
}

/** What browsers and transfer programs call a file until it is whole. */
const UNFINISHED = /\.(crdownload|download|filepart|opdownload|part|partial|tmp)$|\.download[/\\][^/\\]*$/i;

async function readData(command: Command, rules: Rules): Promise<InputFile[]> {
  const listed = await dataAmong(await list(command.paths), rules.files, command);
  const isWhole = ({ name, isInFolder }: Listed): boolean => !isInFolder || !UNFINISHED.test(name);
  const files = [];
  for (const file of listed) {
    if (isWhole(file)) files.push(await read(file));
    else say(`rollbook: ${file.name} is left out, since it is still being downloaded.`);
  }
  if (command.sample && rules.index !== undefined) return sample(rules.index);
  if (files.length === 0) throw new FileError(`There are no files to read in ${command.paths.join(", ")}.`);
  return files;
}

/** The files with a workspace among them opened, so that hints reach its files too. */
async function opened(given: InputFile[], rules: Rules): Promise<Omit<Rules, "files"> & { files: InputFile[] }> {
  const kinds = await Promise.all(given.map(savedKind));
  const [source, other] = given.filter((_, at) => kinds[at]);
  if (!source || other) return { ...rules, files: given };
  const saved = await openWorkspace(source);
  const files = [...saved.files, ...given.filter((file) => file !== source)];
  return { index: rules.index ?? saved.index, options: optionsOf(rules.options, saved.options, RUN_RULES), files };
}

/** Gives whether it wrote. `choices` is what `--index` takes. */
export async function run(command: Command, rules: Rules, choices: string): Promise<boolean> {
  const { index, options, files } = await opened(await readData(command, rules), rules);
  if (index === undefined) throw new UsageError(`--index is missing. Give ${choices}.`);
  const positions = command.positions === undefined ? undefined : await readOne(command.positions);
  const hinted = positions ? [...files, positions] : files;
  for (const hint of parseHints(command.hint, hinted)) applyHints(hint.file === undefined ? files : hinted, [hint]);

  const result = await calculate({ index, files, ...options });
  const warnings = result.notices.filter(({ severity }) => severity !== "info");
  report(command.quiet ? warnings : result.notices);
  if (command.strict && warnings.length > 0) {
    say("rollbook: nothing was written, since --strict allows no warning.");
    return false;
  }

  if (command.task === "document") {
    await writeDocument(result, command);
  } else {
    const [content, output] = [await contentOf(result, command, positions), await destination(command.output)];
    await keepHistory(command, result);
    await output.prepare(content);
    await output.deliver();
  }
  if (!command.quiet)
    say(`rollbook: ${result.index.name}, unofficial, from ${result.dates[0]} to ${result.dates.at(-1)}.`);
  if (command.sample) say("rollbook: the prices behind these figures are invented.");
  return true;
}

/** Writes an index's invented files into a folder that has none of their names. */
export async function writeSample(index: Index, folder: string): Promise<void> {
  const files = (await sample(index)).map(({ name, data }) => ({ path: join(folder, name), data }));
  for (const { path } of files) {
    if (await statsOf(path)) throw new UsageError(`--sample-files would overwrite ${path}. Choose another folder.`);
  }
  await attempt("write", folder, () => mkdir(folder, { recursive: true }));
  for (const { path, data } of files) await attempt("write", path, () => writeFile(path, data, { flag: "wx" }));
  say(`rollbook: wrote invented data to ${files.map(({ path }) => path).join(", ")}.`);
}
