// The daily job's call.

import { optionProblem, refuseIfAny } from "./error.ts";
import { CONTROL_KEYS, RUN_RULES, checkKeys, storeFiles, storeOne, toJson, withName } from "./input.ts";
import type { Send } from "./protocol.ts";
import { optionsOf } from "./recipes.ts";
import type { DailyOptions, DailyOutcome, Download } from "./types.ts";

const KEYS = ["workspace", "index", "name", "files", "hints", "trades", "positions", ...RUN_RULES, ...CONTROL_KEYS];

/** A download without its stamp, which is no hint, and that stamp. */
function unstamped(file: Download | File): [unknown, string | null] {
  if (file instanceof Blob || typeof file !== "object" || file === null) return [file, null];
  const { stamp, ...rest } = file;
  return [rest, stamp === undefined ? null : String(stamp)];
}

export async function daily(given: DailyOptions, send: Send): Promise<DailyOutcome> {
  const problems = checkKeys(given, KEYS);
  const { workspace, index, name, files, hints, trades, positions } = given;
  const isList = typeof files === "object" && files !== null && Symbol.iterator in files;
  if (!isList) problems.push(optionProblem("files", "expected a list of files, each as { name, data }"));
  const downloads = isList ? [...files].map(unstamped) : [];
  const stored = storeFiles(
    downloads.map(([file]) => file),
    false,
    problems,
  );
  refuseIfAny(problems);
  const { end, ...options } = optionsOf(given, undefined, RUN_RULES);
  const request = {
    ...(workspace !== undefined && { workspace: storeOne(withName(workspace, "workspace"), "workspace") }),
    ...(index !== undefined && { index: toJson(index, "index") }),
    ...(positions !== undefined && { positions: storeOne(positions, "positions") }),
    options: toJson(options),
    files: stored,
    stamps: downloads.map(([, stamp]) => stamp),
    query: toJson({ name, end, hints, trades }),
  };
  return send({ Daily: request }, given);
}
