import { calculate } from "rollbook";
import { fx, prices, table } from "./support.mjs";

/** The first rebalancing, a Friday. Its lock-out is Tuesday the 28th. */
export const R = "2023-03-31";

const TERMS = {
  currency: "USD",
  coupon: 6,
  issue_date: "2020-01-15",
  maturity: "2030-01-15",
  amount: 500e6,
  frequency: "",
  day_count: "",
  type: "",
  call_date: "",
  float_date: "",
  features: "",
  rating_at_issue: "",
};

/** The ratings of a fallen angel. */
export const FALLEN = ["2020-01-15,S&P,BBB", "2022-06-01,S&P,BB"];

/** The files of some bonds, by id. Each is a fallen angel at 100, of its own issuer, but for what it is given. */
export function bondFiles(bonds, end = R) {
  const entries = Object.entries(bonds);
  const withId = (key, usual) =>
    entries.flatMap(([id, bond]) => (bond[key] ?? usual).map((row) => row.replace(",", `,${id},`)));
  const terms = entries.map(([id, bond]) => [
    id,
    bond.issuer ?? `Issuer ${id}`,
    ...Object.keys(TERMS).map((key) => bond[key] ?? TERMS[key]),
  ]);
  const events = withId("events", []);
  return [
    table("bonds.csv", `id,issuer,${Object.keys(TERMS)}`, terms),
    table("ratings.csv", "date,id,agency,rating", withId("ratings", FALLEN)),
    prices("2023-02-27", end, Object.fromEntries(entries.map(([id, bond]) => [id, bond.price ?? 100]))),
    fx("2023-02-27", end, { EURUSD: 1.1, GBPUSD: 1.25, USDCAD: 1.35 }),
    ...(events.length > 0 ? [table("events.csv", "date,id,event,value", events)] : []),
  ];
}

export const runBonds = (bonds, end = R, index = "ice-fallen-angel") =>
  calculate({ index, start: R, end, files: bondFiles(bonds, end) });
