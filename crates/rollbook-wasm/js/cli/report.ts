// What the command says on standard error.

import type { Problem } from "../types.ts";

/** Files' names and cells may hold control characters, which a terminal would obey. */
export const printable = (line: string): string => line.replace(/\p{Cc}/gu, encodeURIComponent);

export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** The API names an option `baseLevel`, and the command `--base-level`. */
function inFlags(message: string): string {
  const flag = (_: string, name: string): string => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  return message
    .replace(/^Options, (index|start|end|baseLevel|maxAge|closure|anchor|date|by)s?(\[\d+\])?/, flag)
    .replace(/Options, files\[\d+\]\./, "--hint ")
    .replace("(maxAge)", "(--max-age)");
}

const quoted = (word: string): string => (/^[\w./:=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Writes a line for each notice. `inputs` are the names that `--hint` can take. */
export function report(notices: Problem[], inputs: string[] = []): void {
  for (const { severity, code, message, file = "", proposal } of notices) {
    const mend = proposal && inputs.includes(file) ? ` To accept: --hint ${quoted(`${file}:symbol=${proposal}`)}` : "";
    const correction = code === "conflicting-values" ? " For a correction: --hint 'FILE:preferDays=true'" : "";
    say(`${severity} ${code}: ${inFlags(message)}${mend}${correction}`);
  }
}
