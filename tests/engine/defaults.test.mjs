// With no option set, doubtful input gives the right value or a question.

import { test } from "node:test";
import {
  api,
  asks,
  bonds,
  failsNaming,
  file,
  is,
  isOrAsks,
  last,
  lots,
  ordinary,
  prices,
  spoilt,
  weekdays,
} from "./invented.mjs";

const week = weekdays("2021-03-01", "2021-03-05");
const eua = (price) => ({ index: "ice-eua", files: [prices(week, { "EUA-2021-12": price })] });
const midweek = (price) => eua((day) => (day === "2021-03-03" ? price : 40));
const level = async (options, day) => (await api.calculate(options)).levels.excessReturn[day];
const oneColumn = (index, header, price) => ({
  index,
  files: [
    file(
      "download.csv",
      `Date,${header}`,
      weekdays("2023-10-23", "2023-10-25").map((day) => `${day},${price}`),
    ),
  ],
});
const held = async (...lines) =>
  (await (await api.calculate(eua(40))).positions(file("held.csv", lines)))["EUA-2021-12"];
const onTheDay = async (list) => (await api.calculate(bonds(list))).characteristics("2024-01-31");
const first = async (bond, field) =>
  (await onTheDay([bond, ...ordinary(11)])).bonds.find(({ id }) => id === "B0")?.[field];
const inRows = (name, change) => (line) => (line.includes(`,${name},`) ? line.replace(/[^,]+$/, change) : line);
const unspoilt = (name, series) =>
  last(
    spoilt(name, (line) => line),
    series,
  );

const checks = {
  "a price of zero is a day without one": () => is(level(midweek(0), 2), 100),
  "a price ten times too high": () => asks(last(midweek(400))),
  "a last price ten times too high": () => asks(last(eua((day) => (day === "2021-03-05" ? 400 : 40)))),
  "that price can be accepted, or left out": async () => {
    const options = midweek(400);
    const { remedies } = await api.calculate(options).then(
      () => Promise.reject(new Error("no question")),
      (error) => error.problems[0],
    );
    const levels = await Promise.all(
      remedies.map(({ hints }) => level({ ...options, files: [{ ...options.files[0], ...hints }] }, 2)),
    );
    for (const want of [1000, 100])
      await is(
        levels.find((got) => Number(got) === want),
        want,
      );
  },
  "a pair upside down": async () =>
    isOrAsks(
      last(
        spoilt(
          "global-start-january-2022",
          inRows("GBPUSD", (rate) => (1 / rate).toFixed(8)),
        ),
      ),
      unspoilt("global-start-january-2022"),
      1e-5,
    ),
  "bill rates as fractions": async () =>
    isOrAsks(
      last(
        spoilt(
          "power-start-mid-january",
          inRows("TBILL", (rate) => (rate / 100).toFixed(5)),
        ),
        "totalReturn",
      ),
      unspoilt("power-start-mid-january", "totalReturn"),
    ),
  "bill rates that stop give no total return": async () =>
    is(
      Object.keys(
        (await api.calculate(spoilt("eua-one-roll", (line) => !(line.includes(",TBILL,") && line > "2020-10") && line)))
          .levels,
      ).length,
      2,
    ),
  "FX that stops ends the run": async () => {
    const { dates } = await api.calculate({
      ...spoilt("global-start-january-2022", (line) => !(line.includes("USD,") && line > "2022-02-19") && line),
      end: undefined,
    });
    await is(Date.parse(dates.at(-1)), Date.parse("2022-02-18"));
  },
  "prices in another currency": () =>
    asks(
      last({
        index: "ice-eua",
        files: [
          file(
            "eua.csv",
            "Date,EUA Dec21 (USD)",
            week.map((day) => `${day},48`),
          ),
        ],
      }),
    ),
  "a continuous series as one contract": () =>
    asks(
      last({
        index: "ice-eua",
        files: [
          file(
            "EUA Dec21 front continuous.csv",
            "Date,Close",
            week.map((day) => `${day},48`),
          ),
        ],
      }),
    ),

  // A lot of corn is 5,000 bushels, and one of gasoline or heating oil 42,000 gallons.
  "corn in dollars": () => isOrAsks(lots(oneColumn("sp-gsci-corn", "ZCZ23", 6.5), "10000000"), 308),
  "Bloomberg's gasoline is in cents": () =>
    is(lots(oneColumn("sp-gsci-gasoline", "XBZ3 Comdty", 225), "100000000"), 1058),
  "a header says cents": () =>
    is(lots(oneColumn("sp-gsci-heating-oil", "HOZ23 (cents per gallon)", 305), "100000000"), 781),
  // After 9 February the lots are 40% March and 60% May, and March then gains 10%.
  "one contract in dollars, the next in cents": () =>
    isOrAsks(
      last({
        index: "sp-gsci-coffee",
        files: [
          prices(weekdays("2023-01-31", "2023-02-17"), {
            "KC-2023-03": (day) => (day < "2023-02-10" ? 1.8 : 1.98),
            "KC-2023-05": 180,
          }),
        ],
      }),
      104,
    ),
  "London cocoa": () =>
    asks(
      last({
        index: "sp-gsci-cocoa",
        files: [
          file(
            "COCOA_LDN.csv",
            "DATETIME,PRICE,PRICE_CONTRACT",
            "2023-06-20 23:00:00,2500,20230900",
            "2023-06-21 23:00:00,2550,20230900",
          ),
        ],
      }),
    ),
  "another exchange, named in a column": () =>
    asks(
      last({
        index: "sp-gsci-wheat",
        files: [
          file(
            "wheat.csv",
            "Date,Exchange,Symbol,Settle",
            "2023-10-23,Euronext,Wheat Dec23,235",
            "2023-10-24,Euronext,Wheat Dec23,237",
          ),
        ],
      }),
    ),

  // Coffee leaves March from 7 February on, so March's gain on the 15th is not the index's.
  "the next contract has no prices": () =>
    isOrAsks(
      last({
        index: "sp-gsci-coffee",
        files: [
          prices(weekdays("2023-01-31", "2023-02-28"), { "KC-2023-03": (day) => (day < "2023-02-15" ? 180 : 198) }),
        ],
      }),
      100,
    ),
  "and it is the one that is named": () =>
    failsNaming(
      api.calculate({
        index: "sp-gsci-gold",
        start: "2023-06-30",
        end: "2023-08-31",
        files: [prices(weekdays("2023-06-30", "2023-07-31"), { "GC-2023-08": 1900 })],
      }),
      "GC-2023-12",
    ),

  "lots with three decimals": () => is(held("contract,lots", "EUA-2021-12,371.000"), 371),
  "a Buy/Sell column": () => is(held("Symbol,Buy/Sell,Qty", "EUA-2021-12,Buy,400", "EUA-2021-12,Sell,29"), 371),
  "options beside the futures": () =>
    is(held("contract,type,strike,lots", "EUA-2021-12,Future,,371", "EUA-2021-12,Call,60,500"), 371),
  "positions on two days": () =>
    isOrAsks(held("date,contract,lots", "2021-03-04,EUA-2021-12,380", "2021-03-05,EUA-2021-12,371"), 371),

  "one issuer in two spellings": async () => {
    const day = await onTheDay([
      { issuer: "Acme Motor Co.", amount: 5e9 },
      { issuer: "ACME  MOTOR CO", amount: 5e9 },
      ...ordinary(12),
    ]);
    await is(
      day.bonds.filter(({ id }) => id === "B0" || id === "B1").reduce((sum, { weight }) => sum + Number(weight), 0),
      0.1,
    );
  },
  "a perpetual fixed-to-float qualifies": () =>
    is(
      first({ maturity: "", type: "fixed-to-float", call_date: "2027-02-15", float_date: "2027-02-15" }, "weight"),
      1 / 12,
    ),
  "coupons as fractions": () =>
    isOrAsks(
      onTheDay(Array(12).fill({ coupon: 0.06 })).then((day) => day.coupon),
      0.06,
    ),
  // 30/360 counts 150 days from 1 September to 1 February.
  "coupon dates that do not run back from maturity": async () =>
    is(
      (await (await api.calculate(bonds([{ first_coupon_date: "2015-09-01" }]))).holdings("2024-01-31"))[0].accrued,
      2.5,
    ),
  "a cheap perpetual is never called": () =>
    is(
      first({ coupon: 5, maturity: "", type: "perpetual", call_date: "2025-02-15", price: 70 }, "yield"),
      0.0714253,
      1e-7,
    ),
  "a dear bond is called": () =>
    is(first({ coupon: 8, maturity: "2045-02-15", call_date: "2025-02-15", price: 102 }, "yield"), 0.0598152, 1e-7),
  "a call within a period": () =>
    is(
      first({ coupon: 8, maturity: "2045-02-15", call_date: "2025-05-15", call_price: 104, price: 110 }, "duration"),
      1.1920365,
      1e-7,
    ),
  // That bond yields 440.6% with a duration of 0.247 and a value of 12.77; the others 6.00%, 5.521 and 102.77.
  "one bond in distress does not carry the index's yield": () =>
    is(
      onTheDay([{ maturity: "2025-02-15", price: 10 }, ...ordinary(19)]).then((day) => day.yield),
      0.061265,
      1e-5,
    ),

  "an overlay that is wiped out has statistics": async () => {
    const { dates, levels } = await (
      await api.calculate(eua((day) => (day < "2021-03-03" ? 40 : 60)))
    ).overlay({ leverage: "-3" });
    await is((await api.statistics({ series: { inverse: { dates, levels } } })).series.inverse.totalReturn, -1);
  },
  "Parquet is named": () =>
    failsNaming(
      api.inspect({ name: "prices.parquet", data: Buffer.from("PAR1\x15\x04\x15\x00\x00\xff\x00\x00PAR1", "latin1") }),
      "Parquet",
    ),

  // Markets have done these, and they must run unasked.
  "volatility doubles in a day": () => {
    const path = (before, peak, after) => (day) => (day < "2018-02-05" ? before : day === "2018-02-05" ? peak : after);
    return api.calculate({
      index: "sp-vix-short-term",
      end: "2018-02-09",
      files: [
        prices(weekdays("2018-01-29", "2018-02-09"), {
          "VX-2018-02": path(15.5, 33, 24),
          "VX-2018-03": path(15, 28, 21),
        }),
      ],
    });
  },
  "a bond loses 70%": () =>
    is(last(bonds([{ price: (day) => (day < "2024-02-06" ? 100 : 30) }]), "totalReturn"), 32.0305, 1e-4),
};

for (const [name, check] of Object.entries(checks)) test(name, check);
