import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { addMarket, amend, applyChanges, calculate, definition, sample } from "rollbook";
import { power } from "../bench/workloads.mjs";
import { caseOptions, near } from "./support.mjs";

const skip = spawnSync("soffice", ["--version"]).error && "LibreOffice (soffice) is not on PATH";
const HEADINGS = {
  spot: "Spot",
  excessReturn: "Excess return",
  priceReturn: "Price return",
  totalReturn: "Total return",
};

/** The second sheet of a workbook that LibreOffice saved: its stored values, by column, under each heading. */
function storedLevels(bytes) {
  const files = unzipSync(bytes);
  const texts = [...strFromU8(files["xl/sharedStrings.xml"]).matchAll(/<si><t[^>]*>([^<]*)/g)].map(([, text]) => text);
  const columns = {};
  const cells = strFromU8(files["xl/worksheets/sheet2.xml"]).matchAll(
    /<c r="([A-Z])\d+"[^>/]*>(<f[^>]*>[^<]*<\/f>)?<v>([^<]*)/g,
  );
  for (const [, letter, formula, value] of cells) (columns[letter] ??= []).push({ formula, value: Number(value) });
  return Object.fromEntries(Object.values(columns).map(([heading, ...rest]) => [texts[heading.value], rest]));
}

function temporaryFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "rollbook-audit-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Has LibreOffice save files of `folder` in a format, into a subfolder of that name. */
function convert(folder, format, names) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", format, "--outdir", format, ...names], {
    cwd: folder,
  });
}

async function withInterest(method) {
  const change = { pointer: "/family/futures/interest/method", json: `"${method}"` };
  return { ...caseOptions("eua-disrupted"), index: await applyChanges(await definition("ice-eua"), [change]) };
}

async function powerWithGas() {
  const index = await definition("ice-us-power");
  const { markets, weighting } = index.family.futures;
  markets.push({ id: "NG", currency: "USD", unit: "MMBtu", lotSize: "10000", schedule: markets[0].schedule });
  weighting.loads.others = [{ market: "NG", percent: "20" }];
  return { index, start: "2022-12-01", end: "2023-01-31", files: await sample(index) };
}

test("LibreOffice recalculates each family's workbook to the engine's levels within 1e-9", { skip }, async (t) => {
  const folder = temporaryFolder(t);
  const ucits = caseOptions("ucits-start-mid-roll");
  const runs = [
    ...["eua-one-roll", "eua-start-mid-roll", "global-2021-2022", "power-into-2021", "ucits-from-base"].map(
      caseOptions,
    ),
    { ...ucits, files: ucits.files.filter(({ name }) => name !== "rates.csv") },
    await withInterest("bill-period"),
    await withInterest("overnight"),
    await powerWithGas(),
    {
      ...caseOptions("eua-one-roll"),
      index: await amend("ice-eua", {
        effective: "2020-09-15",
        changes: [{ pointer: "/family/futures/interest/method", json: '"overnight"' }],
      }),
    },
  ];
  const results = await Promise.all(runs.map((options) => calculate(options)));
  const paths = results.map((_, at) => join(folder, `${at}.xlsx`));
  for (const [at, result] of results.entries()) {
    writeFileSync(paths[at], (await result.auditWorkbook({ start: result.dates[at] })).data);
  }
  convert(folder, "xlsx", paths);
  let worst = 0;
  for (const [at, { levels }] of results.entries()) {
    const stored = storedLevels(readFileSync(join(folder, "xlsx", `${at}.xlsx`)));
    for (const [series, expected] of Object.entries(levels)) {
      const cells = stored[HEADINGS[series]];
      assert.equal(cells.length, expected.length - at);
      cells.forEach(({ formula, value }, row) => {
        assert.equal(Boolean(formula), row > 0);
        near(value, Number(expected[at + row]), 1e-9);
        worst = Math.max(worst, Math.abs(value - expected[at + row]));
      });
    }
  }
  t.diagnostic(`largest difference: ${worst}`);
});

test("a file's name stays text, and no formula has a stored value", async () => {
  const options = caseOptions("eua-one-roll");
  const files = options.files.map((file) => ({ ...file, name: `</t><f>1+1</f>${file.name}` }));
  const { data } = await (await calculate({ ...options, files })).auditWorkbook();
  const xml = Object.values(unzipSync(data))
    .map((bytes) => strFromU8(bytes))
    .join();
  assert.doesNotMatch(xml, /<f>1\+1|<\/f><v>[^<]/);
  assert.match(xml, /&lt;f&gt;1\+1/);
});

test("the last tenth of a workbook can be cancelled", async () => {
  const { index, files } = power({ years: 2 });
  const [result, controller] = [await calculate({ index, files }), new AbortController()];
  let last = 0;
  const onProgress = (done) => (last = done) > 0.9 && controller.abort();
  await assert.rejects(result.auditWorkbook({ signal: controller.signal, onProgress }), { code: "aborted" });
  assert.ok(last > 0.9 && last < 1, String(last));
});

test("a bond index, and a period outside the run, are refused", async () => {
  await assert.rejects((await calculate(caseOptions("bonds-few-issuers"))).auditWorkbook(), { code: "not-applicable" });
  await assert.rejects((await calculate(caseOptions("eua-one-roll"))).auditWorkbook({ end: "2030-01-01" }), {
    code: "outside-run",
  });
});

test("levels that LibreOffice has saved agree with the run that they came from", { skip }, async (t) => {
  const folder = temporaryFolder(t);
  const result = await calculate(caseOptions("global-2021-2022"));
  const { data } = await result.export({ table: "levels" });
  writeFileSync(join(folder, "levels.csv"), data.replace(/^#.*\r\n/gm, ""));
  for (const format of ["csv", "xlsx"]) {
    const saved = join(folder, format);
    convert(folder, format, ["levels.csv"]);
    const name = `levels.${format}`;
    const { columns } = await result.check({ file: { name, data: readFileSync(join(saved, name)) } });
    assert.deepEqual(
      columns.map(({ matches }) => matches),
      [true, true, true],
    );
  }
});

/** Each kind of basket, with the days besides its first, its strikes and one within a roll whose prices set one. */
async function kindsOfBasket() {
  const changesOf = (rules) =>
    Object.entries(rules).map(([at, value]) => ({ pointer: `/family/futures/${at}`, json: JSON.stringify(value) }));
  const changed = async (index, rules) => applyChanges(await definition(index), changesOf(rules));
  const amended = async (options, effective, rules) => ({
    ...options,
    index: await amend(options.index, { effective, changes: changesOf(rules) }),
  });
  const onSample = async (index, start, end) => ({ index, start, end, files: await sample(index) });
  const exceptions = [{ market: "CL", date: "2024-04-26", into: "2024-07" }];
  const byValue = await changed("sp-gsci-crude-oil", { "roll/keep": "value", spot: "unit-for-unit", exceptions });
  const twoMarkets = await addMarket(await changed("sp-gsci-crude-oil", { exceptions }), { id: "GC", percent: "30" });
  const [power, january] = ["power-into-2021", "power-start-mid-january"].map(caseOptions);
  const first = await calculate(power);
  const day = first.dates.find((date) => date.slice(8) > "24");
  const held = (await first.holdings(day)).slice(0, 50);
  const weights = Object.fromEntries(held.map(({ contract }) => [contract, "0.02"]));
  const levels = { spot: "90", excessReturn: "80", totalReturn: "70" };
  const softs = await onSample("bcom-softs", "2021-12-09", "2022-02-18");
  const rows = ["2021,SB,600", "2021,KC,80", "2021,CT,90", "2022,SB,500", "2022,KC,70", "2022,CC,0.03"];
  const multipliers = { name: "multipliers.csv", data: ["year,constituent,multiplier", ...rows, ""].join("\n") };
  const bestYield = { contractMonths: [3, 5, 7, 9, 12], daysBefore: 3, within: 1, nearest: 2, farthest: 12 };
  const capped = await changed("bcom-softs", {
    "schedules/0/holds": { bestYield },
    "markets/0/group": "Sweet",
    "roll/keep": "value",
    weighting: {
      targets: {
        from: { equal: ["SB", "KC", "CC", "CT"] },
        groups: [{ name: "Softs", cap: "60" }],
        rebalanceMonths: [1, 4],
        rebalancing: "in-full",
      },
    },
  });
  const chosen = { "SB-2024-03": "0.4", "KC-2024-03": "0.2", "CC-2024-05": "0.2", "CT-2024-03": "0.2" };
  return [
    [softs],
    [{ ...softs, files: [...softs.files, multipliers] }],
    [{ ...softs, start: "2022-01-10", files: [...softs.files, multipliers] }],
    [await onSample(await changed("bcom-livestock", { monthsLater: 2 }), "2023-12-11", "2024-02-15")],
    [await onSample("sp-gsci-crude-oil-enhanced", "2024-01-03", "2024-04-15")],
    [{ ...(await onSample(capped, undefined, "2024-04-19")), anchor: { date: "2023-12-19", levels, weights: chosen } }],
    ...["eua-disrupted", "eua-start-mid-roll", "global-start-january-2022", "ucits-start-mid-roll"].map((name) => [
      caseOptions(name),
    ]),
    [caseOptions("global-2021-2022")],
    [caseOptions("ucits-from-base"), "2021-07-30", "2022-12-21"],
    [power],
    [january],
    [await amended(power, "2020-10-14", { "weighting/loads/offsets/0/share": "40", spot: "unit-for-unit" })],
    [await amended(caseOptions("global-2021-2022"), "2021-09-14", { "roll/days": 5, spot: "holdings" })],
    [{ ...power, index: await changed(power.index, { "weighting/loads/newYear": "at-once" }) }],
    [{ ...power, start: undefined, anchor: { date: day, levels, weights } }],
    [await onSample("sp-vix-mid-term", "2024-01-08", "2024-03-28")],
    [await onSample(byValue, "2024-03-11", "2024-06-28"), "2024-04-26"],
    [await onSample(twoMarkets, "2024-03-11", "2024-06-28"), "2024-04-26"],
  ];
}

/** The same prices, each up to 3% higher, in the files and in the workbook. Gives the files and the workbook. */
async function withPricesChanged(options, result, days) {
  const parts = unzipSync((await result.auditWorkbook()).data);
  const file = options.files.find(({ name }) => name.includes("prices"));
  const lines = String(file.data).split("\n");
  const priceCell = /<v>([^<]+)<\/v>(?=<\/c><c r="D\d+"[^>]*><is><t[^>]*>([^<]*))/g;
  const inputs = strFromU8(parts["xl/worksheets/sheet3.xml"]).replace(priceCell, (cell, price, source) => {
    const line = new RegExp(`: ${file.name}, line (\\d+)$`).exec(source)?.[1];
    const row = lines[line - 1]?.split(",");
    if (!days.includes(row?.[0])) return cell;
    row[2] = (price * (1 + ((line % 3) + 1) / 100)).toFixed(4);
    lines[line - 1] = row.join(",");
    return `<v>${row[2]}</v>`;
  });
  const files = options.files.map((each) => (each === file ? { ...file, data: lines.join("\n") } : each));
  return [files, zipSync({ ...parts, "xl/worksheets/sheet3.xml": strToU8(inputs) })];
}

test("prices that are changed in the workbook give the engine's levels for those prices", { skip }, async (t) => {
  const folder = temporaryFolder(t);
  const expected = [];
  for (const [options, ...special] of await kindsOfBasket()) {
    const result = await calculate(options);
    const days = [result.dates[0], result.dates[8], ...result.rolls.map(({ from }) => from), ...special];
    const [files, workbook] = await withPricesChanged(options, result, days);
    const { levels } = await calculate({ ...options, files });
    assert.notDeepEqual(levels, result.levels);
    writeFileSync(join(folder, `${expected.length}.xlsx`), workbook);
    expected.push(levels);
  }
  convert(
    folder,
    "xlsx",
    expected.map((_, at) => `${at}.xlsx`),
  );
  for (const [at, levels] of expected.entries()) {
    const stored = storedLevels(readFileSync(join(folder, "xlsx", `${at}.xlsx`)));
    for (const [series, all] of Object.entries(levels)) {
      const gaps = all.map((level, row) => Math.abs(stored[HEADINGS[series]][row].value - level));
      assert.equal(
        gaps.findIndex((gap) => !(gap < 1e-9)),
        -1,
        `kind ${at}, ${series}: ${Math.max(...gaps)}`,
      );
    }
  }
});
