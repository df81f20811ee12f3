// However the data is written, the levels are those of the canonical tables.

import assert from "node:assert/strict";
import test from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { calculate } from "rollbook";
import { asFiles, groupBy, readCase, rowsOf, xlsx, zip } from "./support.mjs";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const DATES = {
  iso: (date) => date,
  american: (date) => date.replace(/(....)-(..)-(..)/, "$2/$3/$1"),
  german: (date) => date.replace(/(....)-(..)-(..)/, "$3.$2.$1"),
  named: (date) => date.replace(/..(..)-(..)-(..)/, (_, year, month, day) => `${day}-${MONTHS[month - 1]}-${year}`),
  serial: (date) => String(Date.parse(date) / 864e5 + 25569),
  eveningBefore: (date) => String(Date.parse(date) / 1000 - 7200),
};
const grouped = (digits, separator) => digits.replace(/\B(?=(\d{3})+$)/g, separator);
const table = (rows, delimiter = ",") => rows.map((row) => row.join(delimiter)).join("\r\n") + "\r\n";
const quoted = (rows) => table(rows.map((row) => row.map((cell) => `"${cell}"`)));

/** Vendors' layouts, each a function from one contract's `[date, price, volume]` rows to a file. */
const VENDORS = [
  (root, year, rows) => ({
    name: `${root.toLowerCase()}z${year}_daily_historical-data-01-05-2023.csv`,
    data: table([
      ["Time", "Open", "Last", "Volume", "Open Int"],
      ...rows.toReversed().map(([date, price, volume]) => [DATES.american(date), 1, price, volume, 7]),
      ['"Downloaded as of 01-05-2023 04:39pm CST"'],
    ]),
  }),
  (root, year, rows) => ({
    name: `${root} Dez ${year}.csv`,
    data: quoted([
      ["Datum", "Zuletzt", "Eröffn.", "Vol."],
      ...rows.map(([date, price, volume]) => [
        DATES.german(date),
        price.replace(".", ","),
        "1,00",
        grouped(volume, "."),
      ]),
    ]),
  }),
  (root, year, rows) => ({
    name: `grid ${root}.xlsx`,
    data: xlsx({
      Sheet1: [
        ["Security", `${root}Z${year[1]} Comdty`],
        ["Start Date", new Date(rows[0][0])],
        [],
        ["Date", "PX_LAST", "PX_SETTLE", "PX_VOLUME"],
        ...rows.map(([date, price, volume]) => [
          new Date(date),
          1,
          Number(price),
          volume ? Number(volume) : "#N/A N/A",
        ]),
      ],
    }),
  }),
  (root, year, rows) => ({
    name: `Price History ${root}.txt`,
    data: Buffer.from(
      table(
        [
          [`\ufeff${root} Dec-${year} | Price History`],
          ["Exchange Date", "Close", "Turnover", "Volume"],
          ...rows.map(([date, price, volume]) => [DATES.named(date), price, 5, grouped(volume, ",")]),
        ],
        "\t",
      ),
      "utf16le",
    ),
  }),
];

const contractsOf = (text) =>
  Object.entries(groupBy(rowsOf(text), 1)).map(([contract, rows]) => ({
    root: contract.split("-")[0],
    year: contract.split("-")[1].slice(2),
    rows: rows.map(([date, , price, volume = ""]) => [date, price, volume]),
  }));

test("the global index from one vendor's file to a contract", async () => {
  const { options, texts } = readCase("global-2021-2022");
  const { "prices.csv": prices, ...others } = texts;
  const canonical = await calculate({ ...options, files: asFiles(texts) });
  for (let first = 0; first < VENDORS.length; first++) {
    const files = contractsOf(prices).map(({ root, year, rows }, at) =>
      VENDORS[(first + at) % VENDORS.length](root, year, rows),
    );
    const result = await calculate({ ...options, files: [...files, ...asFiles(others)] });
    assert.deepEqual(result.levels, canonical.levels);
  }
});

test("any combination of forms gives the same levels", async () => {
  const { options, texts } = readCase("eua-one-roll");
  const canonical = await calculate({ ...options, files: asFiles(texts) });
  const contracts = contractsOf(texts["prices.csv"]);
  const forms = fc.record({
    date: fc.constantFrom(...Object.keys(DATES)),
    delimiter: fc.constantFrom(",", ";", "\t", "|"),
    mark: fc.constantFrom(".", ","),
    code: fc.constantFrom("ECFZ#", "MOZ# Comdty", "EUA Dec-#", "EUA-20#-12"),
    shape: fc.constantFrom("long", "wide", "files"),
    container: fc.constantFrom("text", "gzip", "zip", "utf16"),
    reversed: fc.boolean(),
  });
  const property = fc.asyncProperty(forms, async (form) => {
    const code = ({ year }) => form.code.replace("#", year);
    const file = (header, rows) => {
      const price = (cell, at) => (at && /^[\d.]+$/.test(cell) ? cell.replace(".", form.mark) : cell);
      const lines = (form.reversed ? rows.toReversed() : rows).map(([date, ...cells]) =>
        [DATES[form.date](date), ...cells].map(price),
      );
      return table(
        [header, ...lines].map((row) => row.map((cell) => (cell.includes(form.delimiter) ? `"${cell}"` : cell))),
        form.delimiter,
      );
    };
    const days = [...new Set(contracts.flatMap(({ rows }) => rows.map(([date]) => date)))];
    const priceOn = (date) => (contract) => contract.rows.find((row) => row[0] === date)?.[1] ?? "#N/A";
    const written = {
      long: () => ({
        "a.csv": file(
          ["Date", "Symbol", "Settle"],
          contracts.flatMap((one) => one.rows.map(([date, price]) => [date, code(one), price])),
        ),
      }),
      wide: () => ({
        "a.csv": file(
          ["Date", ...contracts.map(code)],
          days.map((date) => [date, ...contracts.map(priceOn(date))]),
        ),
      }),
      files: () =>
        Object.fromEntries(
          contracts.map((one) => [
            `${code(one)}.csv`,
            file(
              ["Fecha", "Cierre"],
              one.rows.map((row) => row.slice(0, 2)),
            ),
          ]),
        ),
    }[form.shape]();
    const pack = {
      text: (text) => text,
      gzip: gzipSync,
      utf16: (text) => Buffer.from(`\ufeff${text.replace(/^\ufeff/, "")}`, "utf16le"),
    }[form.container];
    const files = pack
      ? asFiles(written).map(({ name, data }) => ({ name, data: pack(data) }))
      : [{ name: "all.zip", data: zip(written) }];
    const result = await calculate({ ...options, files: [...files, { name: "rates.csv", data: texts["rates.csv"] }] });
    assert.deepEqual(result.levels, canonical.levels);
  });
  await fc.assert(property, { seed: 20201215, numRuns: 80 });
});
