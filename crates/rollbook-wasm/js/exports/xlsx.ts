// The little of the xlsx format that the audit workbook needs. Rows are compressed as they come, so that a long
// history never lies in memory as cells.

import { Zip, ZipDeflate, strToU8 } from "fflate";
import { joined } from "../support/bytes.ts";
import { dayOf } from "../support/days.ts";

/** Text is always stored as text, whatever it begins with. Only `formula` is ever calculated. */
export type Cell = string | number | null | { formula: string } | { date: string };

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
/** A spreadsheet's number for 1970-01-01. */
const EPOCH = 25_569;
/** The styles, by their place in `cellXfs`, are plain, date and heading. */
const STYLES = `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts>
<fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164" applyNumberFormat="1"/>
<xf fontId="1" applyFont="1" applyAlignment="1"><alignment wrapText="1" vertical="top"/></xf></cellXfs></styleSheet>`;

/** The letter of one of the first 26 columns. */
export const letterOf = (column: number): string => String.fromCharCode(65 + column);

const escaped = (text: string): string =>
  text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ");

function cellXml(cell: Cell, place: string, isHeading: boolean): string {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${place}"><v>${cell}</v></c>`;
  if (typeof cell === "string") {
    return `<c r="${place}" t="inlineStr"${isHeading ? ' s="2"' : ""}><is><t>${escaped(cell.slice(0, 32_767))}</t></is></c>`;
  }
  if ("date" in cell) return `<c r="${place}" s="1"><v>${dayOf(cell.date) + EPOCH}</v></c>`;
  return `<c r="${place}"><f>${escaped(cell.formula)}</f></c>`;
}

export class Sheet {
  readonly name: string;
  /** The number of the row that `add` fills next. */
  next = 1;
  readonly #file: ZipDeflate;
  #pending: string;

  constructor(name: string, file: ZipDeflate, width: number) {
    this.name = name;
    this.#file = file;
    this.#pending = `${HEAD}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols><col min="1" max="26" width="${width}" customWidth="1"/></cols><sheetData>`;
  }

  /** Adds a row. The first is the heading. */
  add(cells: Cell[]): void {
    const row = this.next++;
    this.#pending += `<row r="${row}">${cells.map((cell, at) => cellXml(cell, letterOf(at) + row, row === 1)).join("")}</row>`;
    if (this.#pending.length < 2 ** 17) return;
    this.#file.push(strToU8(this.#pending));
    this.#pending = "";
  }

  end(): void {
    this.#file.push(strToU8(`${this.#pending}</sheetData></worksheet>`), true);
  }
}

export class Workbook {
  readonly #parts: Uint8Array[] = [];
  readonly #sheets: Sheet[] = [];
  readonly #zip = new Zip();
  /** A file that had to wait for an earlier one is written in a later task. */
  readonly #written = new Promise<void>((resolve, reject) => {
    this.#zip.ondata = (error, part, isLast) => {
      if (error) return reject(error);
      this.#parts.push(part);
      if (isLast) resolve();
    };
  });

  #file(path: string): ZipDeflate {
    const file = new ZipDeflate(path, { level: 3 });
    this.#zip.add(file);
    return file;
  }

  sheet(name: string, columnWidth = 17): Sheet {
    const sheet = new Sheet(name, this.#file(`xl/worksheets/${this.#sheets.length + 1}.xml`), columnWidth);
    this.#sheets.push(sheet);
    return sheet;
  }

  /** The file. Formulas carry no stored values, so all that a reader sees was calculated by their own program. */
  async finish(): Promise<Uint8Array<ArrayBuffer>> {
    const each = (xml: (number: number, name: string) => string): string =>
      this.#sheets.map(({ name }, at) => xml(at + 1, name)).join("");
    const type = (path: string, kind: string): string =>
      `<Override PartName="/xl/${path}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
    const link = (id: number, kind: string, path: string): string =>
      `<Relationship Id="rId${id}" Type="${RELATIONS}/${kind}" Target="${path}.xml"/>`;
    const links = (xml: string): string =>
      `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${xml}</Relationships>`;
    const files = {
      "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${type("workbook", "sheet.main")}${type("styles", "styles")}${each((number) => type(`worksheets/${number}`, "worksheet"))}</Types>`,
      "_rels/.rels": links(link(1, "officeDocument", "xl/workbook")),
      "xl/_rels/workbook.xml.rels": links(
        each((number) => link(number, "worksheet", `worksheets/${number}`)) +
          link(this.#sheets.length + 1, "styles", "styles"),
      ),
      "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${each((number, name) => `<sheet name="${name}" sheetId="${number}" r:id="rId${number}"/>`)}</sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
      "xl/styles.xml": STYLES,
    };
    for (const sheet of this.#sheets) sheet.end();
    for (const [path, xml] of Object.entries(files)) this.#file(path).push(strToU8(HEAD + xml), true);
    this.#zip.end();
    await this.#written;
    return joined(this.#parts);
  }
}
