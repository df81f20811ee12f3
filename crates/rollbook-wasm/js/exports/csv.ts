import { breathe } from "../slices.ts";

export type Cell = string | number | boolean | null | undefined;

const NUMBER = /^-?\d+(\.\d+)?$/;

/** Text that a spreadsheet would run as a formula gets an apostrophe, also after what it may take for a separator. */
function cellText(cell: Cell): string {
  if (typeof cell !== "string" || NUMBER.test(cell)) return String(cell ?? "");
  const inert = cell.replace(/(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])|^(?=[\t\r])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A comment is never quoted, so that programs can skip it; what would start another cell is percent-encoded. */
const commentText = (line: string): string => `# ${line.replace(/[%",;\p{Cc}]/gu, encodeURIComponent)}`;

export async function csv(comments: string[], rows: Iterable<Cell[]>): Promise<string> {
  const lines = comments.map(commentText);
  for (const row of rows) {
    if (lines.push(row.map(cellText).join(",")) % 32 === 0) await breathe();
  }
  return `${lines.join("\r\n")}\r\n`;
}

/** A header, then these fields of each record. */
export function records<T>(fields: (keyof T & string)[], list: T[]): Cell[][] {
  return [fields, ...list.map((record) => fields.map((field) => record[field] as Cell))];
}

/** A header, then a row for each date. */
export function* byDate(dates: string[], columns: [string, ArrayLike<Cell>][]): Iterable<Cell[]> {
  yield ["date", ...columns.map(([name]) => name)];
  for (const [at, date] of dates.entries()) yield [date, ...columns.map(([, values]) => values[at])];
}
