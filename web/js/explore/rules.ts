/** The fields of the form over a definition, for web/src/views/explore/rule_form.rs. */

import type { BondRules, Definition, FuturesRules, Reading } from "../../../crates/rollbook-wasm/js/wire.ts";

/** How a field's text becomes a value. Text that fits no value is passed on as it is, for the engine to refuse. */
type Kind = "whole" | "wholes" | "text" | "words" | string[];
type Rule = [label: string, pointer: string, kind: Kind];
type Group = [name: string, rules: Rule[]];

/** `Field` in rule_form.rs. */
interface Field {
  id: string;
  group: string;
  label: string;
  kind: string;
  value: string;
  choices: [string, string][];
  changed: boolean;
}

const HOLIDAYS = ["weekends", "ice-carbon", "nyse", "bond", "federal-reserve", "nerc"];

export const indented = (definition: unknown): string => JSON.stringify(definition ?? null, null, 2);

const under = (base: string, rules: Rule[]): Rule[] =>
  rules.map(([label, end, kind]) => [label, `${base}/${end}`, kind]);

function schedules({ schedules }: FuturesRules): Rule[] {
  return schedules.flatMap(({ id, holds }, at) => {
    const of = schedules.length > 1 ? ` (${id})` : "";
    const annual: Rule[] = [
      [`Roll months${of}`, "annual/rollMonths", "wholes"],
      [`Contract month${of}`, "annual/contractMonth", "whole"],
      [`% rolled after each month${of}`, "annual/shares", "words"],
    ];
    const nearest: Rule[] = [
      [`Contracts held${of}`, "nearest/count", "whole"],
      [`Months ahead${of}`, "nearest/monthsAhead", "whole"],
    ];
    return under(`schedules/${at}/holds`, "annual" in holds ? annual : nearest);
  });
}

function weights({ weighting }: FuturesRules): Group[] {
  if ("loads" in weighting) {
    const offsets = weighting.loads.offsets.flatMap(({ market }, at): Rule[] => [
      [`${market} share, %`, `offsets/${at}/share`, "text"],
      [`${market} pounds a ton`, `offsets/${at}/poundsPerTon`, "text"],
      [`${market} divisor`, `offsets/${at}/divisor`, "text"],
    ]);
    const years: Rule[] = [
      ["Years averaged", "averageYears", "whole"],
      ["Years of lag", "lagYears", "whole"],
    ];
    return [["Loads and offsets", under("weighting/loads", [...years, ...offsets])]];
  }
  if ("constant" in weighting) {
    const { constituents, liquidity } = weighting.constant;
    const shares = constituents.map(({ id }, at): Rule => [`${id}, %`, `constituents/${at}/percent`, "text"]);
    const test: Rule[] = liquidity ? [["Least value traded a month", "liquidity/monthlyValue", "text"]] : [];
    return [["Weights", under("weighting/constant", [...shares, ...test])]];
  }
  const { from } = weighting.targets;
  if ("fixed" in from) {
    const shares = from.fixed.map(({ market }, at): Rule => [`${market}, %`, `${at}/percent`, "text"]);
    return shares.length > 1 ? [["Targets", under("weighting/targets/from/fixed", shares)]] : [];
  }
  const window: Rule[] = [
    ["Months of volume", "windowMonths", "whole"],
    ["Days of lag", "lagDays", "whole"],
  ];
  const eras = from.volume.eras.map(({ fromYear, markets }, era): Group => {
    const bounds = (end: string): Rule[] =>
      markets.map(({ market }, at) => [`${market} ${end}, %`, `eras/${era}/markets/${at}/${end}`, "text"]);
    return [`Caps and floors from ${fromYear}`, [...bounds("cap"), ...bounds("floor")]];
  });
  const groups: Group[] = [["Targets", window], ...eras.reverse()];
  return groups.map(([name, rules]) => [name, under("weighting/targets/from/volume", rules)]);
}

function bonds({ currencies, ratingAtIssue }: BondRules): Group[] {
  const amounts = currencies.map(({ currency }, at): Rule => [
    `Least in ${currency}`,
    `currencies/${at}/minimum`,
    "text",
  ]);
  const weighting: Rule[] = [
    ["Issuer cap, %", "issuerCap", "text"],
    ["Lock-out days", "lockOutDays", "whole"],
  ];
  const eligibility: Rule[] = [
    ["Best rating now", "ratingNow/best", "text"],
    ["Worst rating now", "ratingNow/worst", "text"],
    ...(ratingAtIssue ? [["Worst rating at issue", "ratingAtIssue/worst", "text"] satisfies Rule] : []),
    ["Least months at issue", "monthsAtIssue", "whole"],
    ["Least months remaining", "monthsRemaining", "whole"],
    ["Types", "types", "words"],
    ["Excluded features", "excludedFeatures", "words"],
  ];
  return [
    ["Rebalancing", weighting],
    ["Eligibility", eligibility],
    ["Amounts outstanding", amounts],
  ];
}

function groupsOf({ family }: Definition): Group[] {
  const own: Group[] =
    "bonds" in family
      ? bonds(family.bonds)
      : [["Roll", [["Roll days", "roll/days", "whole"], ...schedules(family.futures)]], ...weights(family.futures)];
  const general: Rule[] = [
    ["Holidays", "/calendar/holidays", HOLIDAYS],
    ["Currency", "/currency", "text"],
    ["Further closed days", "/calendar/closures", "words"],
  ];
  const base = "bonds" in family ? "/family/bonds" : "/family/futures";
  return [...own.map(([name, rules]): Group => [name, under(base, rules)]), ["Calendar and currency", general]];
}

function valueAt(root: unknown, pointer: string): unknown {
  const keys = pointer.split("/").slice(1);
  return keys.reduce((within, key) => (within as Record<string, unknown> | undefined)?.[key], root) ?? null;
}

const textOf = (value: unknown): string => (Array.isArray(value) ? value.join(", ") : String(value ?? ""));

function valueOf(typed: string, kind: Kind): unknown {
  const whole = (text: string): unknown => (/^\d{1,9}$/.test(text) ? Number(text) : text);
  const words = typed.match(/[^\s,;]+/g) ?? [];
  if (words.length === 0) return null;
  if (kind === "whole") return whole(typed.trim());
  return kind === "wholes" ? words.map(whole) : kind === "words" ? words : typed.trim();
}

/** Whether `only`, a list of paths such as `family.futures.roll` or `roll.days`, lets a field be changed. */
function isAllowed(pointer: string, only: string): boolean {
  const paths = only.match(/\S+/g)?.map((path) => `/${path.replace(/[.[\]/]+/g, "/")}/`.replace(/\/+/g, "/"));
  return !paths || paths.some((path) => `${pointer}/`.includes(path));
}

export function ruleFields(draft: string, original: Definition, readings: Reading[] = [], only = ""): Field[] {
  try {
    const rules = JSON.parse(draft) as Definition;
    const fields = groupsOf(rules).flatMap(([group, all]) =>
      all.map(([label, id, kind]): Field => {
        const value = textOf(valueAt(rules, id));
        const choices = Array.isArray(kind) ? kind.map((word): [string, string] => [word, word]) : [];
        const changed = value !== textOf(valueAt(original, id));
        return { id, group, label, value, choices, changed, kind: Array.isArray(kind) ? "choice" : kind };
      }),
    );
    const alternatives = readings.flatMap(({ title, alternatives }) =>
      alternatives.map(({ id, text, changes }): Field => {
        const changed = changes.every(
          ({ pointer, json }) => textOf(valueAt(rules, pointer)) === textOf(JSON.parse(json)),
        );
        const [group, label] = ["Alternative readings", `${title}: ${text}`];
        return {
          id: `/readings/${id}`,
          group,
          label,
          kind: "reading",
          value: changed ? "on" : "",
          choices: [],
          changed,
        };
      }),
    );
    return [...fields, ...alternatives].filter(({ id }) => isAllowed(id, only));
  } catch {
    // The JSON is being typed, and is no definition just now.
    return [];
  }
}

/** The draft with one field set to what was typed. */
export function withField(
  draft: string,
  original: Definition,
  readings: Reading[] = [],
  id: string,
  typed: string,
): string {
  const rules = JSON.parse(draft) as Definition;
  const alternative = readings.flatMap((reading) => reading.alternatives).find((each) => id === `/readings/${each.id}`);
  const kind = groupsOf(rules)
    .flatMap(([, all]) => all)
    .find((rule) => rule[1] === id)?.[2];
  // An emptied list stays a list, unless the original does without the field.
  const empty = Array.isArray(valueAt(original, id)) && !id.endsWith("/shares") ? [] : null;
  const changes = alternative?.changes.map(({ pointer, json }) => {
    return { pointer, json: typed ? json : JSON.stringify(valueAt(original, pointer)) };
  }) ?? [{ pointer: id, json: JSON.stringify(valueOf(typed, kind ?? "text") ?? empty) }];
  try {
    for (const { pointer, json } of changes) {
      const [at, value] = [pointer.lastIndexOf("/"), JSON.parse(json) as unknown];
      const parent = valueAt(rules, pointer.slice(0, at)) as Record<string, unknown>;
      parent[pointer.slice(at + 1)] = value ?? undefined;
    }
    return indented(rules);
  } catch {
    // The JSON was edited so that the field has no place in it.
    return draft;
  }
}
