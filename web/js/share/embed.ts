/** The HTML that shows the current run in another page, and the file that it names. */

import { fileName } from "../support/text.ts";
import { SERIES, seriesOf } from "../support/series.ts";
import type { Result } from "../../../crates/rollbook-wasm/js/types.ts";
import { download } from "../bridge.ts";
import { current } from "../current.ts";
import type { Host } from "../host.ts";
import { toWorkspace } from "../saved/convert.ts";

type Data = "sample" | "snapshot" | "workspace";

/** `Embedding` in web/src/views/share/embed.rs. */
interface Embedding {
  html: string;
  file?: string;
}

const MOST_ROWS = 8;

/** Braces and backticks too, which MDX, Markdown and template engines would act on. */
const escaped = (text: string): string => text.replace(/[&<>"'`{}\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The last level of each of the latest years, or months in a short run, with the first day's. */
function tableOf({ index, dates, levels }: Result, statement: string): string[] {
  const ends = (length: number): number[] =>
    [...dates.keys()].filter((at) => at === 0 || dates[at].slice(0, length) !== dates[at + 1]?.slice(0, length));
  const [names, days] = [seriesOf(levels), ends(4).length > 3 ? ends(4) : ends(7)];
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>`;
  const rows = days
    .slice(-MOST_ROWS)
    .map((at) => [dates[at], ...names.map((name) => Number(levels[name]?.[at]).toFixed(4))]);
  return [
    `<caption>${escaped(index.name)}. ${escaped(statement)}</caption>`,
    `<thead>${row("th", ["Date", ...names.map((name) => SERIES[name])])}</thead>`,
    "<tbody>",
    ...rows.map((cells) => `  ${row("td", cells)}`),
    "</tbody>",
  ];
}

export async function embedding(host: Host, view: string, data: Data): Promise<Embedding> {
  const { result, inputs, isSample } = current(host);
  const { day, logScale, choices = [] } = host.store.settings ?? {};
  const stem = `${result.index.builtIn ? result.index.id : "custom-index"}${isSample ? " invented" : ""}`;
  const file = {
    sample: undefined,
    snapshot: fileName(`${stem} snapshot`, "json"),
    workspace: fileName(stem, "rollbook"),
  }[data];
  const picked = choices.filter(([name]) => view.split(" ").includes(name.split(".")[0]));
  const period = { start: inputs.start, end: inputs.end, "base-level": inputs.baseLevel };
  const own = data === "sample" ? { index: inputs.index, ...period, choices: String(new URLSearchParams(picked)) } : {};
  const attributes = Object.entries({ src: file, ...own, view, day }).flatMap(([name, value]) =>
    value ? ` ${name}="${escaped(value)}"` : [],
  );
  const script = location.protocol === "file:" ? "embed/element.js" : new URL("embed/element.js", location.href).href;
  const html = [
    `<script type="module" src="${escaped(script)}"></script>`,
    `<rollbook-chart${attributes.join("")}${logScale ? " log-scale" : ""}>`,
    "  <table>",
    ...tableOf(result, (await result.provenance({ sample: isSample })).statement).map((line) => `    ${line}`),
    "  </table>",
    "</rollbook-chart>\n",
  ];
  return { html: html.join("\n"), file };
}

export async function saveEmbedded(host: Host, data: Data, name: string): Promise<void> {
  const { result, isSample } = current(host);
  download(name, (await (data === "snapshot" ? result.saveSnapshot({ sample: isSample }) : toWorkspace(host))).data);
}
