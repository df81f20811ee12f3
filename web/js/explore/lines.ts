/** Quotes a line of an input file, so that a value can be seen where it was read. */

import { current } from "../current.ts";
import type { Host } from "../host.ts";

const LONGEST_QUOTE = 300;
/** The first two bytes of a zip, an xls and a gzip. */
const PACKED = [0x504b, 0xd0cf, 0x1f8b];

/** The lines of these numbers, read piece by piece, since a file may be far larger than a string should be. */
async function linesOf(data: Blob, encoding: string, numbers: number[]): Promise<string[]> {
  const reader = data.stream().pipeThrough(new TextDecoderStream(encoding)).getReader();
  const found: string[] = [];
  let [rest, count, done] = ["", 0, false];
  while (!done && found.length < numbers.length) {
    const piece = await reader.read();
    done = piece.done;
    // A carriage return at the end of a piece may be half of a line's end.
    const lines = (rest + (piece.value ?? "\n")).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? "";
    for (const line of lines) if (numbers.includes(++count)) found.push(`${count}: ${line.slice(0, LONGEST_QUOTE)}`);
  }
  await reader.cancel();
  return found;
}

export async function quoteLine(host: Host, name: string, line: number): Promise<string> {
  const { inputs, sample = [], files = [] } = current(host);
  const file = [...inputs.files, ...sample].find((each) => each.name === name);
  const data = new Blob([file?.data ?? ""]);
  const start = data.size < 2 ? 0 : new DataView(await data.slice(0, 2).arrayBuffer()).getUint16(0);
  if (!file || PACKED.includes(start)) return `${name} is in a workbook or an archive. Open it, and go to row ${line}.`;
  const report = files.find((each) => each.name === name);
  const encoding = start === 0xfeff ? "utf-16be" : (report?.encoding ?? "utf-8");
  const header = report?.preview.headerRow;
  return [name, ...(await linesOf(data, encoding, header ? [header, line] : [line]))].join("\n");
}
