// What the command says on standard error.

import type { Problem } from "../types.ts";
import { inArguments } from "./hints.ts";

/** Files' names and cells may hold control characters, which a terminal would obey. */
export const printable = (line: string): string => line.replace(/\p{Cc}/gu, encodeURIComponent);

export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

const FLAGS =
  "index start end baseLevel maxAge closure anchor date from to by notional hint accepted leverage volatility cap currency hedged fee";
const OPTION = new RegExp(`^Options, (?:overlay\\.|trades\\.)?(${FLAGS.replaceAll(" ", "|")})s?\\b(\\[\\d+\\])?`);

/** The API names an option `baseLevel`, and the command `--base-level`. */
function inFlags(message: string): string {
  const flag = (_: string, name: string): string => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  return message
    .replace(OPTION, flag)
    .replace(/Options, files?(\[\d+\])?\./, "--hint ")
    .replace("(maxAge)", "(--max-age)");
}

/** Writes a line for each notice, and under it one for each remedy with the arguments that give it. */
export function report(notices: Problem[]): void {
  for (const { severity, code, message, remedies = [] } of notices) {
    say(`${severity} ${code}: ${inFlags(message)}`);
    for (const remedy of remedies) say(`  ${remedy.label}: ${inArguments(remedy)}`);
  }
}
