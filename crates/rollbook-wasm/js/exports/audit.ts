// A workbook whose live formulas take prices, FX rates and quantities to a futures index's levels.

import { RollbookError, abortedError, problem } from "../error.ts";
import { checkControl } from "../input.ts";
import type { RunContext } from "../result.ts";
import { breathe } from "../slices.ts";
import { fileName } from "../support/bytes.ts";
import { expectDate, refuse } from "../support/expect.ts";
import { SERIES, seriesOf } from "../support/series.ts";
import type { Explanation, Interest, Mark } from "../wire.ts";
import type { SavedFile } from "../workspace/types.ts";
import { INTEREST, RETURN, type Working, levelFormula } from "./audit-formulas.ts";
import { provenance, traceLines } from "./provenance.ts";
import type { AuditOptions } from "./types.ts";
import { type Cell, type Sheet, Workbook, letterOf } from "./xlsx.ts";

/** A sheet holds 1,048,576. */
const MOST_ROWS = 1_000_000;

const GUIDE = [
  "Levels: a row a day. The first row's levels are Rollbook's. Every later level is a formula, with Rollbook's beside it.",
  "Positions: what was held at the previous close, for a holding worth the previous level, at both days' prices and FX rates.",
  "Spot, where the index has it: the basket whose value is the day's spot level.",
  "Quantities are Rollbook's, and are values. Change a price or a rate and the levels follow.",
  "The formulas are calculated on opening. If their cells are empty, enable editing.",
];

const POSITION_HEADINGS = [
  "Date",
  "Contract",
  "Currency",
  "Quantity",
  "Previous price",
  "Previous FX",
  "Price",
  "FX",
  "Previous value",
  "Value",
  "Source",
];

const sourceOf = ({ sources }: Mark): string =>
  sources
    .map(
      ({ name, file, line, carried, date }) =>
        `${name}: ${file}, line ${line}${carried ? `, carried from ${date}` : ""}`,
    )
    .join("; ");

const rateOf = ({ rates }: Explanation, series: string | undefined): number =>
  Number(rates.find(({ name }) => name.toUpperCase() === series?.toUpperCase())?.value ?? 0);

/** Adds a row for each item, and gives a function that sums one of their columns. */
function addBlock<T>(sheet: Sheet, items: T[], cells: (item: T, row: number) => Cell[]): (column: string) => Cell {
  const first = sheet.next;
  for (const item of items) sheet.add(cells(item, sheet.next));
  const last = sheet.next - 1;
  if (last > MOST_ROWS) {
    const message = `The audit workbook is past the limit of ${MOST_ROWS.toLocaleString("en")} rows. Choose a shorter period.`;
    throw new RollbookError([problem("limit-exceeded", message)]);
  }
  return (column) => (last < first ? 0 : { formula: `SUM(${sheet.name}!${column}${first}:${column}${last})` });
}

function addPositions(sheet: Sheet, day: Explanation, collateral: Interest["collateral"]) {
  return addBlock(sheet, day.contributions, ({ contract, currency, quantity, before, after }, row) => [
    { date: day.date },
    contract,
    currency,
    ...[quantity, before.price, before.fx, after.price, after.fx].map(Number),
    { formula: `D${row}*E${row}*F${row}` },
    { formula: `D${row}*G${row}*H${row}` },
    sourceOf(after),
    ...(collateral
      ? [rateOf(day, collateral.find((each) => each.currency === currency)?.series), { formula: `I${row}*L${row}/100` }]
      : []),
  ]);
}

function addSpot(sheet: Sheet, { date, spotBasket }: Explanation): Cell {
  return addBlock(sheet, spotBasket, ({ contract, quantity, mark }, row) => [
    { date },
    contract,
    ...[quantity, mark.price, mark.fx].map(Number),
    { formula: `C${row}*D${row}*E${row}` },
    sourceOf(mark),
  ])("F");
}

function datesOf(all: string[], { start, end }: AuditOptions): { first: number; last: number } {
  const [first, last] = Object.entries({ start: start ?? all[0], end: end ?? all.at(-1) }).map(([key, given]) => {
    const date = expectDate(given, key);
    if (date < all[0]! || date > all.at(-1)!) {
      const message = `Options, ${key}: ${date} is outside the run. Choose a day from ${all[0]} to ${all.at(-1)}.`;
      throw new RollbookError([problem("outside-run", message, { date })]);
    }
    return all.findLastIndex((each) => each <= date);
  }) as [number, number];
  if (last <= first) refuse("end", "expected a day with a level after the start");
  return { first, last };
}

export async function auditWorkbook(context: RunContext, options: AuditOptions = {}): Promise<SavedFile> {
  checkControl(options, ["start", "end", "sample"]);
  const { dates, levels, explain } = context.result;
  const trace = await provenance(context, { sample: options.sample });
  if (!("futures" in trace.definition.family)) {
    throw new RollbookError([
      problem("not-applicable", "Only a futures index has an audit workbook. Export this index's holdings instead."),
    ]);
  }
  const { interest } = trace.definition.family.futures;
  const { first, last } = datesOf(dates, options);
  const series = seriesOf(levels);
  const collateral =
    levels.totalReturn && interest.method === "cash-and-collateral" ? (interest.collateral ?? []) : undefined;

  // A column without a formula is filled day by day.
  const when = (wanted: unknown, ...columns: Working[]): Working[] => (wanted ? columns : []);
  const columns: Working[] = [
    ["date", "Date", ""],
    ["days", "D: calendar days", "{date}-{date'}"],
    ["before", "V(p): previous value", ""],
    ["after", "V(t): value", ""],
    RETURN,
    ...when(levels.spot, ["basket", "Spot basket", ""]),
    ...when(collateral, ["yearly", "Collateral interest a year", ""]),
    ...when(levels.totalReturn, ["rate", `${interest.series}, %`, ""], ...INTEREST[interest.method].workings),
    ...series.flatMap((name): Working[] => [
      [name, SERIES[name], levelFormula(name, interest.method)],
      [`${name}Ours`, `${SERIES[name]}: Rollbook`, ""],
      [`${name}Gap`, `${SERIES[name]}: difference`, `{${name}}-{${name}Ours}`],
    ]),
  ];
  const letters = new Map(columns.map(([name], at) => [name, letterOf(at)]));

  const book = new Workbook();
  const [about, sheet, positions] = [book.sheet("About", 130), book.sheet("Levels"), book.sheet("Positions")];
  const spot = levels.spot && book.sheet("Spot");
  const lines = [trace.statement, ...GUIDE, `Rollbook ${trace.version}`, ...traceLines(trace)];
  for (const line of [...lines, `Definition: ${JSON.stringify(trace.definition)}`]) about.add([line]);
  sheet.add(columns.map(([, heading]) => heading));
  positions.add([...POSITION_HEADINGS, ...(collateral ? ["Collateral rate, %", "Collateral interest a year"] : [])]);
  spot?.add(["Date", "Contract", "Quantity", "Price", "FX", "Value", "Source"]);

  for (let at = first; at <= last; at++) {
    if (options.signal?.aborted) throw abortedError();
    const cells: Record<string, Cell> = { date: { date: dates[at]! } };
    for (const name of series) cells[at === first ? name : `${name}Ours`] = Number(levels[name]![at]);
    if (at > first) {
      const day = await explain(dates[at]!);
      const total = addPositions(positions, day, collateral);
      Object.assign(cells, { before: total("I"), after: total("J"), yearly: total("M") });
      Object.assign(cells, { rate: rateOf(day, interest.series), basket: spot && addSpot(spot, day) });
      const place = (_: string, name: string, above: string): string =>
        `${letters.get(name)}${sheet.next - above.length}`;
      for (const [name, , formula] of columns) cells[name] ??= { formula: formula.replace(/\{(\w+)('?)\}/g, place) };
    }
    sheet.add(columns.map(([name]) => cells[name] ?? null));
    options.onProgress?.((at - first) / (last - first));
    await breathe();
  }
  const name = fileName(`${trace.index.id} audit${trace.sample ? " sample" : ""}`, "xlsx");
  return { name, data: await book.finish() };
}
