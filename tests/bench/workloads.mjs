// Invented inputs of any size, the same on every run.

import { definition, sample, setMarkets } from "rollbook";

/** A seeded generator of numbers from 0 to 1. */
function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

function weekdays(from, to) {
  const days = [];
  for (let time = Date.parse(from); time <= Date.parse(to); time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) days.push(new Date(time).toISOString().slice(0, 10));
  }
  return days;
}

const table = (name, header, rows) => ({ name, data: Buffer.from(`${header}\n${rows.join("\n")}\n`) });
const HUBS = { PJM: "PMI", ERCOT: "ERN", NYISO: "NGY", ISONE: "NEP", CAISO: "SPM", MISO: "CIN" };

function shuffled(rows, next) {
  for (let at = rows.length - 1; at > 0; at--) {
    const other = Math.floor(next() * (at + 1));
    [rows[at], rows[other]] = [rows[other], rows[at]];
  }
  return rows;
}

/** The power index from its base date: about 21,000 prices a year, in `parts` files. The price files come first. */
export function power({ years = 12, shuffle = false, parts = 1 } = {}) {
  const [next, rows, rates, loads] = [random(1), [], [], []];
  const end = new Date(Date.UTC(2014, Math.round(years * 12), 0)).toISOString().slice(0, 10);
  const markets = Object.fromEntries([...Object.values(HUBS), "CCA", "RGGI"].map((root) => [root, 40]));
  for (const [at, day] of weekdays("2013-12-23", end).entries()) {
    const [year, month] = day.split("-").map(Number);
    for (const root of Object.keys(markets)) markets[root] += (40 - markets[root]) * 0.005 + next() - 0.5;
    for (const root of Object.values(HUBS)) {
      for (let ahead = 1; ahead <= 13; ahead++) {
        const delivery = new Date(Date.UTC(year, month - 1 + ahead)).toISOString().slice(0, 7);
        rows.push(`${day},${root}-${delivery},${(markets[root] + 6 * Math.cos(month + ahead) + next()).toFixed(2)}`);
      }
    }
    for (const root of ["CCA", "RGGI"]) {
      if (month < 12) rows.push(`${day},${root}-${year}-12,${(markets[root] / 2).toFixed(2)}`);
      if (month > 8) rows.push(`${day},${root}-${year + 1}-12,${(markets[root] / 1.9).toFixed(2)}`);
    }
    if (at % 5 === 0) rates.push(`${day},TBILL,${(2 + next()).toFixed(3)}`);
  }
  for (let year = 2009; year < 2015 + years; year++) {
    for (const hub of Object.keys(HUBS))
      loads.push(`${year},${hub},${Math.round(2e8 + next() * 5e8)},${800 + (year % 7)}`);
  }
  if (shuffle) shuffled(rows, next);
  const size = Math.ceil(rows.length / parts);
  const part = (_, at) => table(`prices-${at}.csv`, "date,contract,price", rows.slice(at * size, (at + 1) * size));
  const others = [
    table("rates.csv", "date,series,percent", rates),
    table("loads.csv", "year,hub,load_mwh,lb_per_mwh", loads),
  ];
  return {
    index: "ice-carbon-neutral-power",
    files: [...Array.from({ length: parts }, part), ...others],
    rows: rows.length,
  };
}

/** The bond index over three years: about 800 prices a bond. Every second bond is held. The price file comes first. */
export function bonds({ count = 3800 } = {}) {
  const [next, terms, ratings, prices, fx, chunks] = [random(2), [], [], [], [], ["date,contract,price\n"]];
  const id = (number) => `B${String(number).padStart(5, "0")}`;
  for (let number = 0; number < count; number++) {
    const [currency, month] = [
      ["USD", "USD", "EUR", "GBP", "CAD"][number % 5],
      String(1 + (number % 12)).padStart(2, "0"),
    ];
    const issuer = `Issuer ${Math.floor(next() ** 3 * (count / 4))}`;
    terms.push(
      `${id(number)},${issuer},${currency},${3 + (number % 40) / 8},2015-${month}-15,2035-${month}-15,500000000`,
    );
    ratings.push(`2015-01-01,${id(number)},S&P,BBB`, `2019-06-03,${id(number)},S&P,${number % 2 ? "BB" : "BBB-"}`);
    prices.push(85 + 20 * next());
  }
  const days = weekdays("2020-12-21", "2023-12-29");
  for (const day of days) {
    const row = (price, number) => `${day},${id(number)},${(prices[number] = price + (next() - 0.5) / 3).toFixed(3)}\n`;
    chunks.push(prices.map(row).join(""));
    for (const [pair, rate] of Object.entries({ EURUSD: 1.1, GBPUSD: 1.3, USDCAD: 1.3 })) {
      fx.push(`${day},${pair},${(rate + next() / 50).toFixed(4)}`);
    }
  }
  const files = [
    { name: "prices.csv", data: Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))) },
    table("bonds.csv", "id,issuer,currency,coupon,issue_date,maturity,amount", terms),
    table("ratings.csv", "date,id,agency,rating", ratings),
    table("fx.csv", "date,pair,rate", fx),
  ];
  return { index: "ice-fallen-angel", files, rows: count * days.length };
}

/** The 25 markets of `bcom` over 30 years from its base date, at equal weights. Each has the contracts that it holds and rolls into. */
export async function broad() {
  const [{ family }, invented] = await Promise.all([definition("bcom"), sample("bcom")]);
  const [next, prices, weights, rates] = [random(3), [], [], []];
  const days = weekdays("1999-12-20", "2029-12-31");
  for (const { id, schedule } of family.futures.markets) {
    const { table: months } = family.futures.schedules.find((own) => own.id === schedule).holds;
    const heldIn = (year, month) => {
      const entry = months[month % 12];
      const delivery = String(1 + "FGHJKMNQUVXZ".indexOf(entry[0])).padStart(2, "0");
      return `${id}-${year + Math.floor(month / 12) + entry.length - 1}-${delivery}`;
    };
    const usual = Number(invented.flatMap(({ data }) => new RegExp(`,${id}-.{7},([\\d.]+)`).exec(data)?.[1] ?? [])[0]);
    let level = 1;
    for (const day of days) {
      const [year, month] = day.split("-").map(Number);
      level += (1 - level) * 0.005 + (next() - 0.5) / 40;
      for (const contract of new Set([heldIn(year, month - 1), heldIn(year, month), heldIn(year, month + 1)])) {
        prices.push(`${day},${contract},${(usual * (level + next() / 200)).toFixed(4)}`);
      }
    }
    for (let year = 1999; year <= 2029; year++) weights.push(`${year},${id},4`);
  }
  for (const day of days.filter((_, at) => at % 5 === 0)) rates.push(`${day},TBILL,${(2 + next()).toFixed(3)}`);
  const files = [
    table("prices.csv", "date,contract,price", prices),
    table("weights.csv", "year,constituent,percent", weights),
    table("rates.csv", "date,series,percent", rates),
  ];
  return { index: "bcom", files, rows: prices.length };
}

/** 60 invented markets over 30 years, each of which rolls into a new contract every month. */
export async function wide() {
  const ids = Array.from({ length: 60 }, (_, at) => `M${String(at).padStart(2, "0")}`);
  const crude = await definition("sp-gsci-crude-oil");
  const markets = ids.map((id) => ({ id, currency: "USD", unit: "tonne", lotSize: "100" }));
  const index = { ...(await setMarkets(crude, markets)), id: "wide", name: "Wide", baseDate: "2000-01-03" };
  const [next, rows, days] = [random(4), [], weekdays("1999-12-20", "2029-12-31")];
  for (const day of days) {
    const [year, month] = day.split("-").map(Number);
    for (const ahead of [1, 2, 3]) {
      const delivery = new Date(Date.UTC(year, month - 1 + ahead)).toISOString().slice(0, 7);
      rows.push(ids.map((id) => `${day},${id}-${delivery},${(50 + next()).toFixed(2)}`).join("\n"));
    }
  }
  return { index, files: [table("prices.csv", "date,contract,price", rows)] };
}
