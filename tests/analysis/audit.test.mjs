import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { applyChanges, calculate, definition } from "rollbook";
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

async function withInterest(method) {
  const change = { pointer: "/family/futures/interest/method", json: `"${method}"` };
  return { ...caseOptions("eua-disrupted"), index: await applyChanges(await definition("ice-eua"), [change]) };
}

test("LibreOffice recalculates each family's workbook to the engine's levels within 1e-9", { skip }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "rollbook-audit-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const ucits = caseOptions("ucits-start-mid-roll");
  const runs = [
    ...["eua-one-roll", "eua-start-mid-roll", "global-2021-2022", "power-into-2021", "ucits-from-base"].map(
      caseOptions,
    ),
    { ...ucits, files: ucits.files.filter(({ name }) => name !== "rates.csv") },
    await withInterest("bill-period"),
    await withInterest("overnight"),
  ];
  const results = await Promise.all(runs.map((options) => calculate(options)));
  const paths = results.map((_, at) => join(folder, `${at}.xlsx`));
  for (const [at, result] of results.entries()) {
    writeFileSync(paths[at], (await result.auditWorkbook({ start: result.dates[at] })).data);
  }
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "xlsx", "--outdir", join(folder, "out"), ...paths]);
  let worst = 0;
  for (const [at, { levels }] of results.entries()) {
    const stored = storedLevels(readFileSync(join(folder, "out", `${at}.xlsx`)));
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

test("a bond index, and a period outside the run, are refused", async () => {
  await assert.rejects((await calculate(caseOptions("bonds-few-issuers"))).auditWorkbook(), { code: "not-applicable" });
  await assert.rejects((await calculate(caseOptions("eua-one-roll"))).auditWorkbook({ end: "2030-01-01" }), {
    code: "outside-run",
  });
});

test("levels that LibreOffice has saved agree with the run that they came from", { skip }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "rollbook-saved-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const result = await calculate(caseOptions("global-2021-2022"));
  const { data } = await result.export({ table: "levels" });
  writeFileSync(join(folder, "levels.csv"), data.replace(/^#.*\r\n/gm, ""));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  for (const format of ["csv", "xlsx"]) {
    const saved = join(folder, format);
    execFileSync("soffice", [
      profile,
      "--headless",
      "--convert-to",
      format,
      "--outdir",
      saved,
      join(folder, "levels.csv"),
    ]);
    const name = `levels.${format}`;
    const { columns } = await result.check({ file: { name, data: readFileSync(join(saved, name)) } });
    assert.deepEqual(
      columns.map(({ matches }) => matches),
      [true, true, true],
    );
  }
});

test("one price, changed in the workbook, gives the engine's levels for that price", { skip }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "rollbook-audit-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const options = caseOptions("global-2021-2022");
  const result = await calculate(options);
  // A day within a roll, whose price the next day's return and the spot level read too.
  const { price, sources } = (await result.explain("2021-10-12")).contributions[0].after;
  const parts = unzipSync((await result.auditWorkbook()).data);
  const place = [...strFromU8(parts["xl/sharedStrings.xml"]).matchAll(/<t[^>]*>([^<]*)/g)].findIndex(([, text]) =>
    text.endsWith(`${sources[0].file}, line ${sources[0].line}`),
  );
  const inputs = strFromU8(parts["xl/worksheets/sheet3.xml"]);
  const cell = new RegExp(`<v>${Number(price)}</v>(?=</c><c r="D\\d+" t="s"><v>${place}<)`, "g");
  assert.equal(inputs.match(cell).length, 1);
  writeFileSync(
    join(folder, "a.xlsx"),
    zipSync({ ...parts, "xl/worksheets/sheet3.xml": strToU8(inputs.replace(cell, "<v>70</v>")) }),
  );
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  execFileSync("soffice", [
    profile,
    "--headless",
    "--convert-to",
    "xlsx",
    "--outdir",
    join(folder, "out"),
    join(folder, "a.xlsx"),
  ]);

  const fix = { name: "fix.csv", rows: [{ date: "2021-10-12", contract: sources[0].name, price: 70 }], prefer: true };
  const { levels } = await calculate({ ...options, files: [...options.files, fix] });
  assert.notDeepEqual(levels, result.levels);
  const stored = storedLevels(readFileSync(join(folder, "out/a.xlsx")));
  for (const [series, expected] of Object.entries(levels)) {
    stored[HEADINGS[series]].forEach(({ value }, row) => near(value, Number(expected[row]), 1e-9));
  }
});
