import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { caseOptions, near } from "./support.mjs";

const result = await calculate(caseOptions("global-2021-2022"));

test("the grid follows New York's daylight saving, and the fixing London's", async () => {
  // On 15 March 2022 New York was on summer time and London was not yet.
  for (const [date, open, fixed] of [
    ["2022-02-15", "06:30", "11:00:00"],
    ["2022-03-15", "05:30", "12:00:00"],
    ["2022-07-15", "05:30", "11:00:00"],
  ]) {
    const { times, instants, fixingFrom } = await result.replay({
      date,
      trades: [],
      fixing: { rates: { EURUSD: "1.1" } },
    });
    assert.deepEqual([times[0], times.at(-1), times.length], ["01:30:00", "19:15:00", 17.75 * 240 + 1]);
    assert.deepEqual([instants[0], fixingFrom], [Date.parse(`${date}T${open}Z`), fixed]);
  }
});

test("a trade counts from the next step, and the closing prices and fixing give the closing level", async () => {
  const date = "2022-07-15";
  const holdings = await result.holdings(date);
  const rates = Object.fromEntries(
    holdings.filter(({ currency }) => currency !== "USD").map(({ currency, fx }) => [`${currency}USD`, fx]),
  );
  const rows = [
    ...holdings.map(({ contract, price }) => `16:00,${contract},${price}`),
    ...[
      "2022-07-15T13:30:01Z,EUA-2022-12,90",
      "10:00,USDEUR,0.875",
      "12:00,EURUSD,1.2",
      "20:00,EUA-2022-12,60",
      "09:00,EUA-2030-12,1",
    ],
  ];
  const trades = { name: "trades.csv", data: ["time,contract,price", ...rows].join("\n") };
  const { times, levels, ignored } = await result.replay({ date, trades, fixing: { rates } });
  const at = (time) => levels.totalReturn[times.indexOf(time)];
  assert.equal(at("09:30:00"), at("01:30:00"));
  assert.equal(at("09:30:15"), (await result.indicative({ date, prices: { "EUA-2022-12": "90" } })).totalReturn);
  near(Number(at("19:15:00")), Number(result.levels.totalReturn[result.dates.indexOf(date)]), 1e-10);
  assert.deepEqual(ignored, { otherDays: 0, afterHours: 1, afterFixing: 1, notHeld: ["EUA-2030-12"] });
});

test("trades are read as a spreadsheet saves them, but not where a comma could mean either", async () => {
  const replay = (data) => result.replay({ date: "2022-07-15", trades: { name: "t.csv", data } });
  const { levels } = await replay("time,contract,price\n09:30,EUA-2022-12,90.5");
  for (const data of [
    "sep=;\r\nTrades of the day\r\nTime;Contract;Price\r\n;;\r\n09:30;EUA-2022-12;90,50\r\n",
    "time\tcontract\tprice\n09:30\tEUA-2022-12\t9.05E+01\n",
    Buffer.from("\ufeffTimestamp|Symbol|Last|Size\r\n09:30|EUA-2022-12|90.5|4\r\n", "utf16le"),
    "Date,Time,Contract,Price\n2022-07-15,09:30,EUA-2022-12,90.5\n2022-07-16,10:00,EUA-2022-12,70",
  ]) {
    assert.deepEqual((await replay(data)).levels, levels);
  }
  await assert.rejects(replay("Title\ntime;contract;price\n09:30;EUA-2022-12;90,500"), { message: /line 3.*90,500/ });
});

test("every bad row is named, and an index without hours is refused", async () => {
  const trades = { name: "t.csv", data: "time,contract,price\n25:00,EUA-2022-12,90\n10:00,EUA-2022-12,high" };
  await assert.rejects(result.replay({ date: "2022-07-15", trades }), {
    code: "invalid-row",
    message: /t\.csv, line 2.*25:00.*\nt\.csv, line 3.*high/,
  });
  const ucits = await calculate(caseOptions("ucits-start-mid-roll"));
  await assert.rejects(ucits.replay({ date: ucits.dates[1], trades: [] }), { code: "not-applicable" });
});
