// A year of daily jobs, with late files, corrections, repeats and kills. One day in twelve runs the command and kills it.
// The others call `daily` on the same workspace, which is quicker; with ROLLBOOK_EVERY_DAY=1 all run the command.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { test } from "node:test";
import { calculate, daily, openWorkspace } from "rollbook";
import { CLI, pricesTable, weekdays } from "./command.mjs";
import { Folder } from "./support.mjs";

const [index, start] = ["ice-eua", "2024-01-02"];
const DAYS = weekdays(start, "2024-12-31");
const RATES = `date,series,percent\n${DAYS.filter((_, at) => at % 5 === 0)
  .map((day) => `${day},TBILL,5\n`)
  .join("")}`;

let seed = 2024;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const pick = (items) => items[Math.floor(random() * items.length)];
const tableOf = (prices) => pricesTable([...prices].map(([key, price]) => `${key},${price}`));

/** A vendor that is sometimes late, repeats itself and corrects itself. `known` is its last word on each price. */
class Vendor {
  first = new Map();
  known = new Map();
  late = [];
  sent = [];
  level = 70;

  /** The files of a day, and the names of those that are corrections. */
  deliver(day, isLast) {
    this.level += random() - 0.5;
    const prices = new Map(
      [2024, 2025].map((year) => [`${day},EUA-${year}-12`, (this.level + year - 2024).toFixed(2)]),
    );
    this.late.push({ name: `prices-${day}.csv`, prices });
    const due = this.late.filter(() => isLast || day === start || random() > 0.15);
    this.late = this.late.filter((file) => !due.includes(file));
    const [files, corrections] = [{}, []];
    if (this.sent.length > 0 && random() < 0.1) {
      const { name, prices } = pick(this.sent);
      files[pick([name, `again-${day}.csv`])] = tableOf(prices);
    }
    if (this.sent.length > 0 && random() < 0.12) {
      const corrected = [...this.known.keys()].filter((key) => this.known.get(key) !== this.first.get(key));
      const key = pick(corrected.length > 0 && random() < 0.4 ? corrected : [...this.known.keys()].slice(-20));
      this.known.set(key, pick([this.first.get(key), (Number(this.known.get(key)) + 0.25).toFixed(2)]));
      corrections.push(pick(["fix.csv", `fix-${day}.csv`]));
      files[corrections[0]] = tableOf([[key, this.known.get(key)]]);
    }
    for (const file of due) {
      files[file.name] = tableOf(file.prices);
      file.prices.forEach((price, key) => [this.first, this.known].forEach((all) => all.set(key, price)));
    }
    this.sent.push(...due);
    if (isLast || random() < 0.15) files[`history-${day}.csv`] = tableOf(this.first);
    return { files, corrections };
  }
}

/** Runs the command, and kills it after `limit` ms. Gives its report if it got as far as saving. */
async function command(folder, corrections, limit) {
  const read = (name) => (existsSync(folder.at(name)) ? folder.read(name) : undefined);
  const hints = corrections.flatMap((name) => ["--hint", `${name}:preferDays=true`]);
  const line = `--daily --index ${index} --start ${start} in --save work.rollbook --output report.json`;
  const [before, child] = [read("work.rollbook"), folder.start([...CLI, ...line.split(" "), ...hints])];
  const timer = limit && setTimeout(() => child.kill("SIGKILL"), limit);
  child.stderr.resume();
  const [status] = await once(child, "close");
  clearTimeout(timer);
  assert.ok([0, 3, null].includes(status));
  const report = status !== null || read("work.rollbook") !== before ? JSON.parse(read("report.json")) : undefined;
  rmSync(folder.at("report.json"), { force: true });
  return report;
}

async function call(folder, corrections) {
  const files = readdirSync(folder.at("in")).map((name) => ({ name: `in/${name}`, data: folder.read(`in/${name}`) }));
  const hints = corrections.map((file) => ({ file, hints: { preferDays: true } }));
  const { report, workspace } = await daily({ workspace: folder.read("work.rollbook"), files, hints });
  folder.write({ "work.rollbook": workspace.data });
  return report;
}

test("a year ends on the digits of one fresh run, and has reported each day and each restatement once", async () => {
  const [vendor, folder] = [new Vendor(), new Folder().write({ "in/rates.csv": RATES })];
  const [days, seen] = [[], { restatements: 0, kills: 0 }];
  let [before, duration] = [{ dates: [] }, 0];
  for (const [at, day] of DAYS.entries()) {
    const { files, corrections } = vendor.deliver(day, day === DAYS.at(-1));
    for (const [name, text] of Object.entries(files)) folder.write({ [`in/${name}`]: text });
    // The folder is tidied now and then.
    if (at % 20 === 0)
      readdirSync(folder.at("in")).forEach((name) => at > 0 && !files[name] && rmSync(folder.at(`in/${name}`)));

    const [reports, share] = [[], 0.4 + 0.8 * random()];
    if (process.env.ROLLBOOK_EVERY_DAY || at % 12 === 0 || day === DAYS.at(-1)) {
      if (duration > 0) reports.push(await command(folder, corrections, share * duration));
      const began = performance.now();
      reports.push(await command(folder, corrections));
      duration = performance.now() - began;
    } else reports.push(await call(folder, corrections));
    seen.kills += reports.filter((report) => !report).length;

    const fresh = [RATES, tableOf(vendor.known)].map((data, at) => ({ name: `${at}.csv`, data }));
    const now = await calculate({ index, start, files: fresh });
    const hasMoved = (levels, old, at) => Math.abs(levels[at] / old[at] - 1) > 1e-13;
    const moved = before.dates.find((_, at) =>
      Object.keys(now.levels).some((name) => hasMoved(now.levels[name], before.levels[name], at)),
    );
    const told = reports.flatMap((report) => report?.restatement.firstAffected ?? []);
    assert.deepEqual(told, moved ? [moved] : [], day);
    days.push(...reports.flatMap((report) => report?.restatement.addedDays ?? []));
    [before, seen.restatements] = [now, seen.restatements + told.length];
  }

  const workspace = folder.read("work.rollbook");
  assert.deepEqual((await calculate({ workspace })).levels, before.levels);
  assert.deepEqual(days, before.dates);
  assert.ok(seen.restatements > 10 && seen.kills > 0, JSON.stringify(seen));
  assert.ok((await openWorkspace(workspace)).files.length < 30);
  assert.deepEqual(readdirSync(folder.path).sort(), ["in", "work.rollbook"]);
});
