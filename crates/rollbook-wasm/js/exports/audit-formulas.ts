// The audit workbook's formulas. `{name}` is a column on the same row, and `{name'}` the same on the row above.

import type { InterestMethod, SeriesName } from "../wire.ts";

/** A calculated column: its name in formulas, its heading, and its formula. */
export type Working = [name: string, heading: string, formula: string];

export const RETURN: Working = ["r", "r: return of the contracts", "IF({before}=0,0,{after}/{before}-1)"];

const BILL: Working = ["i", "i: daily return of the bill", "(1/(1-{rate}/100*91/360))^(1/91)-1"];

/** The columns that each kind of interest needs, and the total return level that follows. */
export const INTEREST: Record<InterestMethod, { workings: Working[]; level: string }> = {
  "bill-daily": { workings: [BILL], level: "{totalReturn'}*(1+{r}+{i})*(1+{i})^({days}-1)" },
  "bill-period": { workings: [BILL], level: "{totalReturn'}*({r}+(1+{i})^{days})" },
  overnight: { workings: [], level: "{totalReturn'}*(1+{r}+{rate}/100*{days}/360)" },
  "cash-and-collateral": {
    workings: [
      ["fw", "FW: futures weight", "{before}/{totalReturn'}"],
      ["cash", "Cash yield", "(1-{fw})*{rate}/100*{days}/360"],
      ["collateral", "Collateral yield", "{yearly}/{totalReturn'}*{days}/360"],
    ],
    level: "{totalReturn'}*(1+{fw}*{r}+{cash}+{collateral})",
  },
};

export function levelFormula(series: SeriesName, method: InterestMethod): string {
  if (series === "totalReturn") return INTEREST[method].level;
  return series === "spot" ? "{basket}" : `{${series}'}*(1+{r})`;
}
