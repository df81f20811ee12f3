import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";

/** A case's options, and its input files as text by name. */
export function readCase(name) {
  const read = (file) => readFileSync(new URL(`../cases/${name}/${file}`, import.meta.url), "utf8");
  const { index, start, end, files } = JSON.parse(read("case.json"));
  return { options: { index, start, end }, texts: Object.fromEntries(files.map((file) => [file, read(file)])) };
}

export const asFiles = (texts) => Object.entries(texts).map(([name, data]) => ({ name, data }));

/** The rows of a canonical table, without its header. */
export const rowsOf = (text) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

export function groupBy(rows, column) {
  const groups = {};
  for (const row of rows) (groups[row[column]] ??= []).push(row);
  return groups;
}

export const zip = (members) =>
  zipSync(
    Object.fromEntries(
      Object.entries(members).map(([path, data]) => [path, typeof data === "string" ? strToU8(data) : data]),
    ),
  );

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const relations = (links) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${links
    .map(([type, target], at) => `<Relationship Id="r${at}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** An xlsx workbook of `{ sheet: rows }`. A cell is text, a number, a `Date`, or null for none. */
export function xlsx(sheets, { from1904 = false } = {}) {
  const cell = (value, place) => {
    if (value === null) return "";
    if (value instanceof Date) return `<c r="${place}" s="1"><v>${value / 864e5 + (from1904 ? 24107 : 25569)}</v></c>`;
    if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
    return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, String.fromCharCode(65 + column) + (at + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  const list = names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join("");
  return zip({
    "[Content_Types].xml": "<Types/>",
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr date1904="${+from1904}"/><sheets>${list}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(names.map((_, at) => ["worksheet", `worksheets/sheet${at}.xml`])),
    "xl/styles.xml": `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet ${MAIN}><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  });
}

/** An ods workbook of `{ sheet: rows }`. A cell is text, a number or a `Date`. */
export function ods(sheets) {
  const cell = (value) => {
    if (value instanceof Date)
      return `<table:table-cell office:value-type="date" office:date-value="${value.toISOString().slice(0, 10)}"/>`;
    if (typeof value === "number") return `<table:table-cell office:value-type="float" office:value="${value}"/>`;
    return `<table:table-cell office:value-type="string"><text:p>${value}</text:p></table:table-cell>`;
  };
  const row = (cells) => `<table:table-row>${cells.map(cell).join("")}</table:table-row>`;
  const tables = Object.entries(sheets).map(
    ([name, rows]) => `<table:table table:name="${name}">${rows.map(row).join("")}</table:table>`,
  );
  return zip({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "META-INF/manifest.xml": "<manifest:manifest/>",
    "content.xml": `<office:document-content><office:body><office:spreadsheet>${tables.join("")}</office:spreadsheet></office:body></office:document-content>`,
  });
}
