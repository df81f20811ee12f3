// Small invented inputs, and what may be demanded of the package's answers to them.
import { readFileSync } from "node:fs";
import * as api from "rollbook";

export { api };

export function weekdays(from, to) {
  const days = [];
  for (let t = Date.parse(from); t <= Date.parse(to); t += 864e5)
    if (new Date(t).getUTCDay() % 6) days.push(new Date(t).toISOString().slice(0, 10));
  return days;
}

export const file = (name, ...lines) => ({ name, data: `${lines.flat().join("\n")}\n` });

/** A table of prices. Each contract has one price, or a function of the day. */
export const prices = (days, contracts) =>
  file(
    "prices.csv",
    "date,contract,price",
    days.flatMap((day) =>
      Object.entries(contracts).map(([name, price]) => `${day},${name},${price.call ? price(day) : price}`),
    ),
  );

/** A case's options, with each line of its files passed through `change`. */
export function spoilt(name, change) {
  const read = (each) => readFileSync(new URL(`../cases/${name}/${each}`, import.meta.url), "utf8");
  const { index, start, end, files } = JSON.parse(read("case.json"));
  return {
    index,
    start,
    end,
    files: files.map((each) => file(each, read(each).trim().split("\n").map(change).filter(Boolean))),
  };
}

/** Fallen angels in USD from 2024-01-31. Each is given by what differs from a 6% bond of 2031 at par, with its own issuer. */
export function bonds(list) {
  const all = list.map((bond, at) => ({
    id: `B${at}`,
    issuer: `Issuer ${String.fromCharCode(65 + at).repeat(3)}`,
    currency: "USD",
    coupon: 6,
    issue_date: "2015-02-15",
    maturity: "2031-02-15",
    amount: 5e8,
    rating_at_issue: "A",
    price: 100,
    ...bond,
  }));
  const columns = [...new Set(all.flatMap(Object.keys))].filter((name) => name !== "price");
  const files = [
    file(
      "bonds.csv",
      columns.join(),
      all.map((bond) => columns.map((name) => bond[name] ?? "").join()),
    ),
    file(
      "ratings.csv",
      "date,id,agency,rating",
      all.map(({ id }) => `2022-01-07,${id},S&P,BB`),
    ),
    prices(weekdays("2024-01-29", "2024-02-09"), Object.fromEntries(all.map(({ id, price }) => [id, price]))),
  ];
  return { index: "ice-fallen-angel", start: "2024-01-31", files };
}
export const ordinary = (count) => Array(count).fill({});

export const last = async (options, series = "excessReturn") => (await api.calculate(options)).levels[series].at(-1);
export const lots = async (options, notional) =>
  (await (await api.calculate(options)).trades({ notional })).rows[0].target;

export async function is(answer, expected, within = 1e-9) {
  const [got, want] = await Promise.all([answer, expected]);
  if (!(Math.abs(got - want) <= within)) throw new Error(`got ${got}, expected ${want}`);
}

/** The right value, or a refusal that points at a file. A warning beside a wrong value is a failure. */
export const isOrAsks = (answer, want, within) =>
  is(answer, want, within).catch((error) => {
    if (!(error instanceof api.RollbookError && error.problems.some((problem) => problem.file))) throw error;
  });

export const asks = (answer) => isOrAsks(answer, "a question");

export async function failsNaming(answer, text) {
  const message = await answer.then(
    () => "no error",
    (error) => error.message,
  );
  if (!message.includes(text)) throw new Error(`expected an error that names ${text}: ${message}`);
}
