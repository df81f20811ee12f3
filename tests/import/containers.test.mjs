import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { inspect, load } from "rollbook";
import { ods, xlsx, zip } from "./support.mjs";

const PRICES = "Date,Close\n2022-03-01,68.85\n2022-03-02,68.49\n";
const XLS = readFileSync(new URL("fixtures/two-sheets.xls", import.meta.url));
const day = (text) => new Date(text);
const SHEET = [
  ["Date", "Close"],
  [day("2022-03-01"), 68.85],
  [day("2022-03-02"), 68.49],
];
const EXPECTED = { symbol: "EUA-2022-12", dates: ["2022-03-01", "2022-03-02"], values: ["68.85", "68.49"] };

async function chosen(name, data) {
  const { series } = await inspect({ name, data });
  return series.filter((one) => one.chosen).map(({ symbol, dates, values }) => ({ symbol, dates, values }));
}

test("gzips and zips are opened, whatever they are called", async () => {
  assert.deepEqual(await chosen("ECFZ22.csv.gz", gzipSync(PRICES)), [EXPECTED]);
  assert.deepEqual(await chosen("ECFZ22.csv", gzipSync(PRICES)), [EXPECTED]);
  const members = {
    "EUA/Dec22.csv.gz": gzipSync(PRICES),
    "__MACOSX/._a.csv": "\0\0",
    ".DS_Store": "\0",
    "README.txt": "Hello",
  };
  assert.deepEqual(await chosen("download.zip", zip(members)), [EXPECTED]);
});

test("what an archive holds besides tables is named in a notice", async () => {
  const data = zip({ "ECFZ22.csv": PRICES, "terms.pdf": "%PDF" });
  const { notices } = await inspect({ name: "download.zip", data });
  assert.match(notices.find(({ code }) => code === "unused-file").message, /terms\.pdf/);
});

test("an HTML table is read as a workbook, and a page without one is refused", async () => {
  const rows = PRICES.trim().replaceAll(",", "<td>").replaceAll("\n", "<tr><td>");
  assert.deepEqual(await chosen("ECFZ22.xls", `\ufeff\n<table><tr><td>${rows}</table>`), [EXPECTED]);
  await assert.rejects(inspect({ name: "a.xls", data: "<html>Sign in</html>" }), { code: "unreadable-file" });
});

test("a workbook's dates are the same in both date systems", async () => {
  for (const from1904 of [false, true])
    assert.deepEqual(await chosen("ECFZ22.xlsx", xlsx({ Sheet1: SHEET }, { from1904 })), [EXPECTED]);
});

test("sheets name their contracts, and notes and empty sheets do no harm", async () => {
  const data = xlsx({
    Notes: [["From our broker"]],
    Empty: [],
    Dec22: SHEET,
    "UKA Dec23": [
      ["Date", "Settle"],
      [day("2022-03-01"), 1.234],
    ],
  });
  assert.deepEqual(await chosen("eua.xlsx", data), [
    EXPECTED,
    { symbol: "UKA-2023-12", dates: ["2022-03-01"], values: ["1.234"] },
  ]);
  await load({ files: [{ name: "eua.xlsx", data }] });
});

test("xls and ods are read like xlsx", async () => {
  assert.deepEqual(await chosen("a.xls", XLS), [
    EXPECTED,
    { ...EXPECTED, symbol: "EUA-2023-12", values: ["70.1", "69.75"] },
  ]);
  assert.deepEqual(await chosen("a.ods", ods({ "EUA Dec22": SHEET })), [EXPECTED]);
});

test("an error's line is the sheet's row", async () => {
  const data = xlsx({
    ECFZ22: [[], ["Two\nlines"], [], ...SHEET.map((row) => [null, ...row]), [null, day("2022-03-03"), "oops"]],
  });
  await assert.rejects(
    inspect({ name: "a.xlsx", data }),
    ({ code, problems }) => code === "invalid-number" && problems[0].line === 7,
  );
});

test("a damaged or empty container is an error that names it, and the next call works", async () => {
  const whole = [gzipSync(PRICES.repeat(9)), zip({ "a.csv": PRICES }), xlsx({ Sheet1: SHEET })];
  const cut = [...whole, XLS].map((data) => data.subarray(0, data.length >> 1));
  for (const data of [
    ...cut,
    whole[0].subarray(0, 3),
    zip({ "a.pdf": "%PDF" }),
    xlsx({ Empty: [] }),
    zip({ "[Content_Types].xml": "" }),
  ]) {
    await assert.rejects(inspect({ name: "bad.bin", data }), { code: "unreadable-file", message: /bad\.bin/ });
  }
  assert.deepEqual(await chosen("ECFZ22.xlsx", whole[2]), [EXPECTED]);
});

test("what would unpack to too much is refused by name", async () => {
  const stated = Buffer.from(zip({ "a.csv": randomBytes(1e6) }));
  stated.writeUInt32LE(500e6, stated.lastIndexOf("PK\x01\x02") + 24);
  const members = Buffer.concat(Array(41).fill(gzipSync(Buffer.alloc(10e6))));
  const nested = [1, 2, 3, 4, 5].reduce((data) => gzipSync(data), PRICES);
  const many = zip(Object.fromEntries(Array.from({ length: 20_001 }, (_, at) => [`${at}.csv`, ""])));
  for (const [data, message] of [
    [stated, /400000000 bytes/],
    [members, /400000000 bytes/],
    [nested, /4 archives/],
    [many, /20000 files/],
  ]) {
    await assert.rejects(inspect({ name: "big.zip", data }), { code: "limit-exceeded", message });
  }
});
