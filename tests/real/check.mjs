// Checks on real downloads, which are licensed and so kept outside the project: node tests/real/check.mjs FOLDER

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { calculate, inspect, needs } from "rollbook";

const file = (...path) => ({ name: path.at(-1), data: readFileSync(join(process.argv[2], ...path)) });

function eua() {
  const { files, index, start, end } = JSON.parse(file("eua", "case.json").data.toString());
  const inputs = files.map((each) => ({ ...(each.name && each), ...file("eua", each.name ?? each) }));
  return calculate({ index, start, end, files: inputs });
}

test("real bill rates give the power document's ratio of total to excess return", async () => {
  // Interest hardly depends on prices, so flat ones serve.
  const period = { index: "ice-us-carbon", start: "2013-12-31", end: "2022-12-30" };
  const filled = { "prices.csv": [/,,,$/gm, ",20,,"], "loads.csv": [/,,$/gm, ",100000000,1000"] };
  const tables = (await needs(period)).templates.filter(({ name }) => name in filled);
  const files = tables.map(({ name, csv }) => ({ name, data: csv.replace(...filled[name]) }));
  const { levels } = await calculate({ ...period, files: [...files, file("eua", "tbill.csv")] });
  // Exhibit G has returns of 133.16% and 115.37%, each to within 0.005.
  const [ratio, published] = [levels.totalReturn.at(-1) / levels.excessReturn.at(-1), 233.16 / 215.37];
  assert.ok(Math.abs(ratio - published) < 5e-5, `${ratio} is not ${published}`);
});

test("nine years of real EUA prices raise no suspicion", async () => {
  const { notices } = await eua();
  assert.deepEqual(
    notices.filter(({ code }) => ["price-jump", "outlying-value", "unused-rows"].includes(code)),
    [],
  );
});

test("a vendor's download is checked by its close alone", async () => {
  const result = await eua();
  for (const name of ["GRN.csv", "investing_en_carbon.csv", "yfinance_multiheader_KRBN.csv"]) {
    const close = (await inspect(file("files", name))).series.find(({ chosen }) => chosen);
    const { columns } = await result.check({ file: { ...file("files", name), column: close.column } });
    assert.equal(columns.length, 1, name);
  }
});
