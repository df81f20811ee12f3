// The table of a definition's fields for forms and sentences, from its JSON Schema. docs/architecture.md describes the
// line `Form:` of a doc comment, which has the words that a field's name does not give.

const FORM = /\s*Form: (.*)$/;

/** A description without that line. @type {(node: any) => object} */
export const withoutForm = (node) =>
  typeof node.description === "string" ? { ...node, description: node.description.replace(FORM, "") } : node;

/** @type {(node: any) => string[]} */
const wordsOf = (node) => [...(FORM.exec(node.description ?? "")?.[1] ?? "").matchAll(/`(.*?)`/g)].map((it) => it[1]);

/** @type {(name: string) => string} */
const spaced = (name) => name.replace(/[A-Z]/g, " $&").replace("$", "").toLowerCase();

/** @type {(text: string) => string} */
const capitalized = (text) => text[0].toUpperCase() + text.slice(1);

const quoted = JSON.stringify;

/** @param {any} schema */
export function ruleNames(schema) {
  /** A field's type, through references and `null`. @type {(node: any) => any} */
  function typeOf(node) {
    const inner = node.$ref ? schema.definitions[node.$ref.split("/").at(-1)] : (node.allOf ?? node.anyOf)?.[0];
    return inner ? typeOf(inner) : { ...node, type: [node.type].flat()[0] };
  }

  /** The fields of a struct, or the variants of an enum with data. @type {(type: any) => [string, any][]} */
  const fieldsOf = (type) =>
    (type.oneOf ?? [type]).flatMap((each) =>
      Object.entries(each.properties ?? {}).map(([key, field]) => [key, type.oneOf ? { ...each, ...field } : field]),
    );

  /** @type {(type: any) => string[][]} */
  const choicesOf = (type) =>
    type.enum?.map((value) => [value, capitalized(value)]) ??
    (type.oneOf ?? []).filter((each) => each.const).map((each) => [each.const, wordsOf(each)[0] ?? each.const]);

  /** The kind of a field without parts. @type {(key: string, type: any, absent?: string) => string} */
  function kindOf(key, type, absent) {
    if (type.items) return typeOf(type.items).type === "integer" ? "Months" : key === "table" ? "Contracts" : "Words";
    if (type.type === "integer") return key.endsWith("Month") ? "Month" : "Whole";
    const choices = choicesOf(type);
    if (choices.length === 0) return type.pattern?.startsWith("^-?") ? "Amount" : "Text";
    if (absent && !choices.some(([value]) => value === absent)) choices.unshift(["", absent]);
    return `Choice(&[${choices.map((choice) => `(${choice.map((text) => quoted(text)).join(", ")})`).join(", ")}])`;
  }

  /** The rows of what is within a part, which is called `owner`. @type {(type: any, base: string, owner: string) => string[]} */
  function rows(type, base, owner) {
    const depth = base.split("*").length - 1;
    const placed = (text) => text.replace(/\{(.*?)\}/g, depth > 1 ? "$1" : "").replaceAll("~", owner);
    return fieldsOf(type).flatMap(([key, field]) => {
      const own = typeOf(field);
      const part = typeOf(own.items ?? own);
      const hasParts = fieldsOf(part).length > 0;
      const name = spaced(key) + (depth > 0 ? "[ of @]" : "");
      const usual = hasParts ? `${own.items ? "the" : "a"} ${name}` : `The ${name} ${own.items ? "are" : "is"} #`;
      const [label = capitalized(name), sentence = usual, third] = wordsOf(field).map(placed);
      const noun = third ?? (own.items ? spaced(key).replace(/ies$/, "ys").replace(/s$/, "") : label.toLowerCase());
      const kind = hasParts ? (own.items ? `Parts(${quoted(noun)})` : "Part") : kindOf(key, own, third);
      const absent = hasParts || kind.includes('("", ') ? "" : (third ?? String(field.default ?? ""));
      const row = `    Name(${quoted(`${base}/${key}`)}, ${kind}, ${[label, sentence, absent].map((text) => quoted(text)).join(", ")}),\n`;
      return [row, ...rows(part, `${base}/${key}${own.items ? "/*" : ""}`, noun)];
    });
  }

  return `//! Generated from the definition's types by scripts/generate. Do not edit.

use super::place::{Kind::*, Name};

#[rustfmt::skip]
pub(super) const NAMES: &[Name] = &[
${rows(schema, "", "").join("")}];
`;
}
