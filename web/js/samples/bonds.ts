/** An invented universe of bonds, in which every kind of event happens. */

import { inYears, Random, table, wander, type SampleFile, type Trend } from "./paths.ts";

const MOODYS = "Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca C".split(" ");
const OTHERS = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C".split(" ");
const NAMES = "Madeup Notreal Pretend Imaginary Fictive Makebelieve Storybook Daydream Nowhere".split(" ");
const TRADES = "Motors Energy Telecom Airways Retail".split(" ");

// prettier-ignore
const YIELDS: Trend = [[2022, 3.4], [2022.8, 6.2], [2023.8, 6], [2025, 5.1]];

/** From a date on, the issuer's rating: 1 is AAA and 11 is BB+. */
type Step = [date: string, notch: number];

interface Issuer {
  name: string;
  code: string;
  steps: Step[];
  /** How many bonds it has, and their usual size in millions. */
  bonds: number;
  size: number;
  defaults?: string;
}

/** The stories that the sample must tell. Other issuers get a random one. */
// prettier-ignore
const STORIES: Partial<Issuer>[] = [
  { bonds: 12, size: 1900, steps: [["2020-03-25", 11]] },
  { bonds: 9, size: 1700, steps: [["2022-09-14", 11], ["2023-11-08", 12]] },
  { bonds: 6, size: 1100, steps: [["2020-06-10", 11], ["2023-05-17", 10]] },
  { bonds: 3, size: 550, steps: [["2020-04-08", 13], ["2022-11-16", 16], ["2023-06-07", 19]], defaults: "2023-09-12" },
  { bonds: 4, size: 800, steps: [] },
];

/** Terms that keep a bond out, or make it unusual, by its number in the universe. */
const ODDITIES: Record<number, { amount?: number; currency?: string; type?: string; features?: string }> = {
  40: { amount: 75 },
  47: { currency: "CHF" },
  54: { features: "coco" },
  61: { features: "144a" },
  68: { type: "perpetual", features: "hybrid" },
  75: { features: "retail" },
};
const CALLS: Record<number, string> = { 2: "2023-03-15", 15: "2024-06-14" };

function issuers(random: Random, days: string[]): Issuer[] {
  return Array.from({ length: NAMES.length * TRADES.length }, (_, number) => {
    const [name, trade] = [NAMES[number % NAMES.length], TRADES[number % TRADES.length]];
    const fell = number % 3 === 0 ? random.pick(days) : `2020-0${1 + (number % 9)}-15`;
    return {
      name: `${name} ${trade}`,
      code: (name.slice(0, 3) + trade.slice(0, 1)).toUpperCase(),
      steps: [[fell, random.pick([11, 11, 12, 12, 13, 14])]],
      bonds: random.pick([3, 3, 4, 5]),
      size: random.between(400, 800),
      ...STORIES[number],
    };
  });
}

/** The yield that a rating adds, in percent, approached over some weeks so that prices slide and do not jump. */
function spreads(issuer: Issuer, days: string[]): number[] {
  const noise = wander(issuer.name, days, [[0, 1]], 0.3);
  let spread: number | undefined;
  return days.map((day, at) => {
    const notch = issuer.steps.filter(([date]) => date <= day).at(-1)?.[1] ?? 9;
    const fair = 0.6 * 1.42 ** (notch - 9);
    spread = spread === undefined ? fair : spread + 0.08 * (fair - spread);
    return spread * noise[at];
  });
}

function ratingRows(id: string, steps: Step[]): string[] {
  // At the edge of investment grade one agency disagrees, which gives the composite something to do.
  return steps.flatMap(([date, notch]) => [
    `${date},${id},Moodys,${MOODYS[notch - 1]}`,
    `${date},${id},S&P,${OTHERS[notch - 1]}`,
    `${date},${id},Fitch,${OTHERS[notch === 11 ? 9 : notch - 1]}`,
  ]);
}

function cleanPrice(coupon: number, yieldPercent: number, years: number): number {
  const discount = (1 + yieldPercent / 100) ** -years;
  return (100 * coupon * (1 - discount)) / yieldPercent + 100 * discount;
}

/** Terms, ratings, events and daily prices of some 190 bonds of 45 issuers. */
export function bondUniverse(days: string[]): SampleFile[] {
  const random = new Random("bonds");
  const market = wander("yields", days, YIELDS, 0.16);
  const years = days.map(inYears);
  const [terms, ratings, events, prices]: string[][] = [[], [], [], []];
  for (const issuer of issuers(random, days)) {
    const spread = spreads(issuer, days);
    const home = issuer.size > 1000 ? "USD" : random.pick(["USD", "USD", "USD", "EUR", "EUR", "GBP", "CAD"]);
    for (let count = 1; count <= issuer.bonds; count++) {
      const [id, call] = [`${issuer.code}${String(count).padStart(2, "0")}`, CALLS[terms.length]];
      const usual = Math.round((issuer.size * random.between(0.7, 1.3)) / 25) * 25;
      const { amount = usual, currency = home, type = "fixed", features = "" } = ODDITIES[terms.length] ?? {};
      const monthDay = `0${random.pick([1, 2, 3, 4, 5, 6, 7, 8, 9])}-15`;
      const issued = `${random.pick([2015, 2016, 2017, 2018, 2019])}-${monthDay}`;
      const due = `${Math.floor(random.between(call || issuer.defaults ? 2027 : 2024, 2035))}-${monthDay}`;
      const coupon = Math.round(random.between(3.5, 7) * 8) / 8;
      const [maturity, firstCall] = type === "perpetual" ? ["", due] : [due, ""];
      terms.push([id, issuer.name, currency, coupon, issued, maturity, amount * 1e6, type, firstCall, features].join());
      ratings.push(...ratingRows(id, [[issued, 9], ...issuer.steps]));
      if (call) events.push(`${call},${id},call,101.5`);
      if (issuer.defaults) events.push(`${issuer.defaults},${id},default,`);
      const [last, dueYear] = [call ?? due, inYears(due)];
      for (let at = 0; at < days.length && days[at] < last; at++) {
        const defaulted = issuer.defaults !== undefined && days[at] >= issuer.defaults;
        const price = cleanPrice(coupon, market[at] + spread[at], dueYear - years[at]);
        prices.push(`${days[at]},${id},${(defaulted ? 0.6 * price : price).toFixed(3)}`);
      }
    }
  }
  return [
    table("bonds", "id,issuer,currency,coupon,issue_date,maturity,amount,type,call_date,features", terms),
    table("ratings", "date,id,agency,rating", ratings),
    table("bond-events", "date,id,event,value", events),
    table("bond-prices", "date,contract,price", prices),
  ];
}
