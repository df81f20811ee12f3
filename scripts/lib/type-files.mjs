// The package's TypeScript types, from the JSON Schemas of the Rust types. See scripts/generate.
import { compile } from "json-schema-to-typescript";

/** @typedef {Record<string, object>} Schemas */

/** Rewrites every object of a schema, the innermost first. @type {(schema: object, edit: (node: any) => object) => any} */
export const rewrite = (schema, edit) =>
  JSON.parse(JSON.stringify(schema), (_, node) => (node?.constructor === Object ? edit(node) : node));

/** The engine takes a JSON number wherever it takes a decimal string. @type {(schema: object) => any} */
export const withNumbers = (schema) =>
  rewrite(schema, (node) =>
    node.pattern?.startsWith?.("^-?") ? { ...node, type: [node.type, "number"].flat() } : node,
  );

/** A field that may be left out is never null. @type {(field: any) => object} */
function withoutNull({ anyOf, type, ...field }) {
  if (anyOf) return { ...anyOf.find((choice) => choice.type !== "null"), ...field };
  return { ...field, type: Array.isArray(type) ? withoutNullType(type) : type };
}

/** @type {(types: string[]) => string | string[]} */
function withoutNullType(types) {
  const others = types.filter((name) => name !== "null");
  return others.length === 1 ? others[0] : others;
}

/** @type {(field: any) => boolean} */
const isAnything = (field) => Object.keys(field).every((key) => ["description", "default"].includes(key));

/** @type {(schemas: Schemas) => Promise<string>} */
async function declarations(schemas) {
  const definitions = rewrite(schemas, (node) => {
    for (const [name, field] of Object.entries(node.type === "object" ? (node.properties ?? {}) : {})) {
      if (isAnything(field)) node.properties[name] = { description: field.description, tsType: "Json" };
      else if (!node.required?.includes(name)) node.properties[name] = withoutNull(field);
    }
    // A reference with a description would become a numbered copy of its type.
    const reference = node.$ref ?? (node.allOf?.length === 1 && node.allOf[0].$ref);
    return reference ? { description: node.description, tsType: reference.split("/").at(-1) } : node;
  });
  const style = { printWidth: 120 };
  const options = { bannerComment: "", additionalProperties: false, unreachableDefinitions: true, style };
  return (await compile({ type: "object", definitions }, "Root", options))
    .replace("export interface Root {}\n", "")
    .replace(/( \*\n)? \* This interface was referenced.*\n.*\n/g, "")
    .replace(/\/\*\*\n\s*\* (.*)\n\s*\*\//g, "/** $1 */");
}

/** Callers may pass `undefined` for what they leave out, and lists that cannot be changed. @type {(text: string) => string} */
const lenient = (text) =>
  text
    .replaceAll("(number | string)[]", "Values")
    .replace(/(dates\??): string\[\]/g, "$1: readonly string[]")
    .replace(/^( {2}\w+\?: (?:.*|\{\n[^}]*\}));$/gm, "$1 | undefined;");

/** @type {(schemas: Schemas, taken: Schemas) => Schemas} */
const without = (schemas, taken) => Object.fromEntries(Object.entries(schemas).filter(([name]) => !(name in taken)));

/** `text` under its imports of those `names` that it uses. @type {(text: string, names: Record<string, string[]>) => string} */
function file(text, names) {
  const code = text.replace(/\/\*[^]*?\*\//g, "");
  const imports = Object.entries(names).flatMap(([path, list]) => {
    const used = list.filter((name) => new RegExp(`\\b${name}\\b(?!\\??:)`).test(code));
    return used.length > 0 ? [`import type { ${used.join(", ")} } from "./${path}";\n`] : [];
  });
  return `// Generated from the Rust types by scripts/generate. Do not edit.\n\n${imports.join("")}\n${text}`;
}

/** Each file's text, by its path. @type {(groups: Record<string, Schemas>) => Promise<Record<string, string>>} */
export async function typeFiles({ inputs, outputs, options, requests, answers }) {
  const wire = { ...outputs, ...inputs };
  const byHand = { "types.ts": ["Json", "RunRules", "Values"] };
  const shared = { ...byHand, "wire.ts": Object.keys(wire) };
  return {
    "crates/rollbook-wasm/js/wire.ts": file(await declarations(wire), byHand),
    "crates/rollbook-wasm/js/options.ts": file(
      lenient(await declarations(withNumbers(without(options, wire)))),
      shared,
    ),
    "crates/rollbook-wasm/js/requests.ts": file(await declarations(without({ ...requests, ...answers }, wire)), shared),
  };
}
