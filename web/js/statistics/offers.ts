/** The series that the statistics can be of, and the rates that go with them. */

import { asRollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import type { StatisticsOptions, StatisticsSeries } from "../../../crates/rollbook-wasm/js/index.ts";
import { SERIES, seriesOf } from "../support/series.ts";
import type { Inspection, Problem, Result } from "../../../crates/rollbook-wasm/js/types.ts";
import type { SeriesName } from "../../../crates/rollbook-wasm/js/wire.ts";
import { current } from "../current.ts";
import type { Host } from "../host.ts";
import { contentsOf, levelFilesOf, MOST_OF_A_FILE } from "../level-files.ts";
import type { UserFile } from "../store.ts";

export interface Offer extends StatisticsSeries {
  /** Its name in the choices. */
  key: string;
  name: string;
  /** Where it is known. */
  currency?: string;
  /** Whether an investor could hold it, which spot is not. */
  holdable: boolean;
  run?: Result;
}

export interface Conversion {
  from: string;
  to: string;
  fx: NonNullable<StatisticsSeries["fx"]>;
}

function offerOf(run: Result, series: SeriesName, key: string): Offer {
  const name = `${run.index.name.replace(/( Futures)? Index$/, "")}, ${SERIES[series].toLowerCase()}`;
  const [dates, levels] = [run.dates, run.levels[series] ?? []];
  return { key, name, dates, levels, currency: run.index.currency, holdable: series === run.headline, run };
}

/** The run's series, its headline first. */
export function ownOffers(host: Host): Offer[] {
  const { result } = current(host);
  const names = new Set([result.headline, ...seriesOf(result.levels).reverse()]);
  return [...names].map((name) => offerOf(result, name, name));
}

const others = new WeakMap<object, Map<string, Promise<Result>>>();

/** Another built-in index on the user's files, or on its own invented sample. */
export async function otherIndex(host: Host, id: string, problems: Problem[]): Promise<Offer[]> {
  const { engine } = host;
  const { data, isSample, inputs } = current(host);
  const calculate = async (): Promise<Result> => {
    if (!isSample) return engine.calculate({ index: id, data, maxAge: inputs.maxAge ?? undefined });
    const files = await engine.sample(id, { slope: inputs.sampleSlope ?? undefined });
    return engine.calculate({ index: id, files });
  };
  const known = others.get(data ?? host) ?? new Map<string, Promise<Result>>();
  others.set(data ?? host, known.set(id, known.get(id) ?? calculate()));
  try {
    const run = await (known.get(id) as Promise<Result>);
    return [offerOf(run, run.headline, id)];
  } catch (thrown) {
    const [first] = asRollbookError(thrown).problems;
    problems.push({ ...first, message: `${id} is left out. ${first.message}` });
    return [];
  }
}

const isRate = ({ kind }: Inspection["series"][0]): boolean => kind === "FX rate" || kind === "rate";

/** A file that cannot be read says so in the list of files. */
const seriesOfFile = (host: Host, file: UserFile) =>
  contentsOf(host, file).then(
    ({ series, problems }) => (problems.length > 0 ? [] : series),
    () => [],
  );

export async function fileOffers(host: Host): Promise<Offer[]> {
  const each = levelFilesOf(host).map(async (file) => {
    const found = (await seriesOfFile(host, file)).filter((series) => !isRate(series));
    return found.slice(0, MOST_OF_A_FILE).map(({ label, column, dates, values }): Offer => {
      const name = found.length > 1 ? `${file.name}, ${label ?? column}` : file.name;
      return { key: `file ${name}`, name, dates, levels: values, holdable: true };
    });
  });
  return (await Promise.all(each)).flat();
}

const sampleFiles = new WeakMap<object, UserFile>();

/** The FX rates and T-bill rates among the index's files and the files of levels. */
export async function ratesOf(
  host: Host,
): Promise<{ conversions: Conversion[]; riskFree: StatisticsOptions["riskFree"] }> {
  const { inputs, sample = [], files = [] } = current(host);
  const invented = sample.map((file) => {
    if (!sampleFiles.has(file)) sampleFiles.set(file, { name: file.name, data: new Blob([file.data]) });
    return sampleFiles.get(file) as UserFile;
  });
  const reports = files.filter(({ series }) => series.some(isRate));
  const own = [...inputs.files, ...invented].filter(({ name }) =>
    reports.some((report) => report.name.startsWith(name)),
  );
  const preferredLast = [...levelFilesOf(host), ...own].sort(
    (a, b) => Number(a.hints?.prefer ?? 0) - Number(b.hints?.prefer ?? 0),
  );
  const all = (await Promise.all(preferredLast.map((file) => seriesOfFile(host, file)))).flat().filter(isRate);
  // A series may be split over files, and a preferred file's values replace the others'.
  const joined = (symbol: string): [string[], string[]] => {
    const parts = all.filter((series) => series.symbol === symbol);
    const byDate = new Map(parts.flatMap(({ dates, values }) => dates.map((date, at) => [date, values[at]])));
    return [[...byDate.keys()], [...byDate.values()]];
  };
  const pairs = new Set(all.flatMap(({ kind, symbol }) => (kind === "FX rate" && symbol ? [symbol] : [])));
  const conversions = [...pairs].flatMap((pair): Conversion[] => {
    const [[dates, rates], base, quote] = [joined(pair), pair.slice(0, 3), pair.slice(3)];
    const inverse = pairs.has(quote + base) ? [] : [{ from: quote, to: base, fx: { dates, rates, invert: true } }];
    return [{ from: base, to: quote, fx: { dates, rates } }, ...inverse];
  });
  const [dates, percent] = joined("TBILL");
  return { conversions, riskFree: dates.length > 0 ? { dates, percent } : undefined };
}
