// Edits of definitions, and the edits between two.

import { toJson } from "../input.ts";
import { isRecord, refuse } from "../support/expect.ts";
import type { Change, Definition } from "../wire.ts";
import type { Json } from "../workspace/types.ts";
import type { Difference } from "./types.ts";

function copyOf(definition: Definition, path: string): Json {
  if (!isRecord(definition)) refuse(path, "expected a definition, such as definition(id) gives");
  return JSON.parse(toJson(definition, path)) as Json;
}

function apply(root: Json, change: Change, path: string): void {
  if (typeof change?.pointer !== "string" || !change.pointer.startsWith("/")) {
    refuse(`${path}.pointer`, "expected a JSON Pointer such as /family/futures/spot");
  }
  let value: Json;
  try {
    value = JSON.parse(change.json) as Json;
  } catch {
    refuse(`${path}.json`, "expected the new value as JSON text");
  }
  const [, ...keys] = change.pointer.split("/").map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  const last = keys.pop()!;
  const child = (node: unknown, key: string): unknown =>
    typeof node === "object" && node !== null && Object.hasOwn(node, key) ? Reflect.get(node, key) : undefined;
  const parent = keys.reduce<unknown>(child, root);
  if (Array.isArray(parent) && /^(\d+|-)$/.test(last) && !(Number(last) > parent.length)) {
    parent.splice(last === "-" ? parent.length : Number(last), 1, ...(value === null ? [] : [value]));
  } else if (!isRecord(parent) || last === "__proto__") {
    refuse(`${path}.pointer`, `the definition has no place ${change.pointer}`);
  } else if (value === null) delete parent[last];
  else parent[last] = value;
}

export function applyChanges(definition: Definition, changes: readonly Change[]): Definition {
  const changed = copyOf(definition, "definition");
  if (!Array.isArray(changes)) refuse("changes", "expected a list of { pointer, json }");
  changes.forEach((change, at) => apply(changed, change, `changes[${at}]`));
  return changed as unknown as Definition;
}

function between(before: Json, after: Json, pointer: string, path: string): Difference[] {
  // A list of plain values, or one whose length changed, reads better as one change than item by item.
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length && before.every(isRecord)) {
    return before.flatMap((item, at) => between(item as Json, after[at]!, `${pointer}/${at}`, `${path}[${at}]`));
  }
  if (isRecord(before) && isRecord(after)) {
    const [was, is] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
    return [...new Set([...was.keys(), ...is.keys()])].flatMap((key) => {
      const step = key.replaceAll("~", "~0").replaceAll("/", "~1");
      return between(was.get(key) ?? null, is.get(key) ?? null, `${pointer}/${step}`, path ? `${path}.${key}` : key);
    });
  }
  const json = JSON.stringify(after);
  return JSON.stringify(before) === json ? [] : [{ pointer, path, before, after, json }];
}

export function differences(a: Definition, b: Definition): Difference[] {
  return between(copyOf(a, "a"), copyOf(b, "b"), "", "");
}
