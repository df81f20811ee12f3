// Inputs that are too much. Run with one's name, this tries it and prints the outcome as JSON.

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { calculate, definition } from "rollbook";

const HEADER = "date,contract,price\n";
const GOOD = { name: "good.csv", data: `${HEADER}2021-03-01,EUA-2021-12,40\n2021-03-02,EUA-2021-12,44\n` };

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const file = (data, name = "big.csv") => ({ files: [{ name, data }] });
const repeated = (line, count) => Buffer.concat([Buffer.from(HEADER), Buffer.alloc(line.length * count, line)]);

async function changed(edit) {
  const index = await definition("ice-eua");
  edit(index, index.family.futures);
  return { index };
}

/** For each, the options that pass the limit and the figure that the refusal must name. */
export const EXCESSES = {
  bytes: { limit: /400000000|400 MB/, options: () => file(new Uint8Array(400_000_001)) },
  "bytes together": {
    limit: /1000000000|1 GB/,
    options(data = new Uint8Array(350_000_000)) {
      return { files: times(3, (at) => ({ name: `${at}.csv`, data })) };
    },
  },
  rows: { limit: /10000000/, options: () => file(repeated("2021-03-01,A,1\n", 10_000_001)) },
  columns: { limit: /20000/, options: () => file(`date${",x".repeat(20_001)}\n2021-03-01${",1".repeat(20_001)}\n`) },
  "bytes in a cell": { limit: /50000/, options: () => file(`${HEADER}2021-03-01,${"x".repeat(50_001)},1\n`) },
  series: { limit: /100000/, options: () => file(HEADER + times(100_001, (at) => `2021-03-01,B${at},1\n`).join("")) },
  files: { limit: /20000/, options: () => ({ files: times(20_001, (at) => ({ ...GOOD, name: `${at}.csv` })) }) },
  "bytes unpacked": {
    limit: /400000000|400 MB/,
    options: () => file(gzipSync(Buffer.alloc(400_000_001), { level: 1 }), "big.csv.gz"),
  },
  "bytes in a definition": { limit: /262144/, options: () => changed((index) => (index.name = "x".repeat(270_000))) },
  "levels in a definition": {
    limit: /\b32\b/,
    refusal: "invalid-definition",
    options: () => changed((index) => (index.name = JSON.parse("[".repeat(40) + "]".repeat(40)))),
  },
  markets: {
    limit: /1 to 200/,
    refusal: "invalid-definition",
    options: () => changed((_, rules) => (rules.markets = times(201, (at) => ({ ...rules.markets[0], id: `M${at}` })))),
  },
  years: { options: () => ({ end: "9999-12-31" }) },
  prices: { options: () => file(repeated("2021-03-01,A,1\n", 3_000_000)) },
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const good = { index: "ice-eua", files: [GOOD] };
  const options = { ...good, ...(await EXCESSES[process.argv[2]].options()) };
  const began = performance.now();
  const { code, message } = await calculate(options).catch((error) => error);
  const milliseconds = Math.round(performance.now() - began);
  const next = (await calculate(good)).levels.excessReturn.at(-1);
  console.log(JSON.stringify({ code, message, milliseconds, next }));
}
