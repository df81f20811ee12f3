// How each method and export grows with ten times the input. As a script it measures one of them in a fresh process:
// node methods.mjs METHOD INDEX FILE...

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import {
  applyChanges,
  calculate,
  definition,
  indices,
  inspect,
  load,
  needs,
  saveWorkspace,
  statistics,
} from "rollbook";
import { highWaterMark, median, megabytes, ms, onDisk, printTable, timed, times, verdict } from "./support.mjs";
import { bonds, power } from "./workloads.mjs";

const SCRIPT = fileURLToPath(import.meta.url);
const last = (result) => result.dates.at(-1);
const overlay = { volatility: 15, fee: 1 };
const days = "/family/futures/roll/days";
const exported = (table, more) => (result) => result.export({ table, ...more });
const drawn = (names, prefix = "") =>
  Object.fromEntries(names.split(" ").map((name) => [`${prefix}figure ${name}`, (result) => result.figure(name)]));

/** Each takes the result, and the index and files that it came from. */
const OF_FUTURES = {
  holdings: (result) => result.holdings(last(result)),
  "weights by contract": (result) => result.weights(),
  "weights by market": (result) => result.weights({ by: "market" }),
  rollProgress: (result) => result.rollProgress(),
  reviews: (result) => result.reviews(),
  rebalancings: (result) => result.rebalancings(),
  explain: (result) => result.explain(last(result)),
  indicative: (result) => result.indicative({ date: last(result), shocks: { PJM: -10 } }),
  stress: (result) => result.stress({ date: last(result), shocks: { PJM: -10 } }),
  replay: (result) =>
    result.replay({ date: last(result), trades: [{ time: "10:00", contract: "CCA-2026-12", price: 20 }] }),
  roll: (result) => result.roll(),
  projection: (result) => result.projection(),
  performance: (result) => result.performance(),
  attribution: (result) => result.attribution(),
  trades: (result) => result.trades(),
  restatement: (result) => result.restatement(result),
  overlay: (result) => result.overlay(overlay),
  explainOverlay: (result) => result.explainOverlay(overlay, last(result)),
  worstPeriods: (result) => result.worstPeriods(),
  compare: async (result, { index }) =>
    result.compare({
      variants: [{ index: await applyChanges(await definition(index), [{ pointer: days, json: "5" }]), overlay }],
    }),
  sweep: (result) => result.sweep({ parameters: [{ field: days, from: 1, to: 5, step: 1 }] }),
  alternatives: (result) => result.alternatives(),
  check: (result) => result.check({ dates: result.dates, levels: result.levels.excessReturn }),
  statistics: ({ dates, levels }) => statistics({ series: { own: { dates, levels: levels.totalReturn } } }),
  needs: (_, given) => needs(given),
  inspect: (_, { files }) => inspect(files[0]),
  "export of levels": exported("levels"),
  "export of holdings": exported("holdings"),
  "export of notices": exported("notices"),
  "export of weights by market": exported("weights", { by: "market" }),
  "export of weights by contract": exported("weights"),
  "the same as JSON": exported("weights", { format: "json" }),
  exportOverlay: (result) => result.exportOverlay({ overlay }),
  auditWorkbook: (result) => result.auditWorkbook(),
  saveSnapshot: (result) => result.saveSnapshot(),
  saveWorkspace: (_, given) => saveWorkspace(given),
  rows: (result) => result.rows("weights"),
  prices: async (_, given) => (await load(given)).prices(),
  extract: (result) => result.extract(),
  explainer: (result) => result.explainer(),
  document: (result) => result.document(),
  ...drawn("levels weights holdings returns statistics calendar table formula attribution strip offsets"),
  ...drawn("roll.cost roll.slope roll.curve roll.weights"),
};
const OF_BONDS = {
  "bonds: weights by bond": (result) => result.weights(),
  "bonds: export of those": exported("weights"),
  "bonds: rebalancing": (result) => result.rebalancing(last(result)),
  "bonds: search": (result) => result.bonds({ text: "B001" }),
  "bonds: bond": (result) => result.bond("B00001"),
  "bonds: characteristics": (result) => result.characteristics(),
  "bonds: characteristicsHistory": (result) => result.characteristicsHistory(),
  "bonds: attribution": (result) => result.attribution(),
  "bonds: trades": (result) => result.trades(),
  "bonds: worstPeriods": (result) => result.worstPeriods(),
  "bonds: screening": (result) => result.screening(last(result)),
  "bonds: explainer": (result) => result.explainer(),
  ...drawn("weights rating universe cap", "bonds: "),
};

async function measure(name, index, ...paths) {
  await indices();
  const [idle, files] = [
    process.memoryUsage.rss(),
    paths.map((path) => ({ name: basename(path), data: readFileSync(path) })),
  ];
  let result = await calculate({ index, files });
  // The last day is a strike, into a contract that has no price yet.
  if (name === "trades") result = await calculate({ index, files, end: result.dates.at(-3) });
  const once = () => timed(() => ({ ...OF_FUTURES, ...OF_BONDS })[name](result, { index, files }));
  // The first call also compiles the code and hashes the files, so it gives the peak and no time.
  await once();
  const [peak, runs] = [highWaterMark() - idle, [await once()]];
  while (runs.length < 9 && runs.length * runs.at(-1) < 1000) runs.push(await once());
  console.log(JSON.stringify({ time: median(runs), peak }));
}

export async function methods() {
  const rows = [];
  for (const [all, workload] of [
    [OF_FUTURES, (scale) => power({ years: 1.2 * scale })],
    [OF_BONDS, (scale) => bonds({ count: 380 * scale })],
  ]) {
    const [smaller, larger] = [workload(1), workload(10)];
    const alone = (name, paths) =>
      JSON.parse(execFileSync(process.execPath, ["--expose-gc", SCRIPT, name, smaller.index, ...paths]));
    function row(name, both) {
      function pair() {
        const [small, large] = both.map((paths) => alone(name, paths));
        return { ...large, slower: large.time / small.time, larger: large.peak / small.peak };
      }
      const pairs = [pair()];
      // One pair is too noisy to tell 10× from 12×.
      while (pairs[0].slower > 10 && pairs.length < 3) pairs.push(pair());
      const [time, slower, peak, larger] = ["time", "slower", "peak", "larger"].map((key) =>
        median(pairs.map((each) => each[key])),
      );
      return [name, ms(time), times(slower), megabytes(peak), times(larger), verdict(slower <= 12 && larger <= 12)];
    }
    await onDisk(smaller.files, (few) =>
      onDisk(larger.files, (many) => rows.push(...Object.keys(all).map((name) => row(name, [few, many])))),
    );
  }
  printTable(["ten times the input", "time", "grown", "peak, with the run", "grown", "12×"], rows);
}

if (process.argv[1] === SCRIPT) await measure(...process.argv.slice(2));
