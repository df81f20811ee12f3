/** A chart's legend, which shows the values of one day. */

import type { ChartSpec, Plotted } from "./spec.ts";

/** More entries than this would push the chart off the screen; the holdings table has them all. */
const MOST_ENTRIES = 16;

/** Thousands are grouped from 10,000 on, as in `number` in web/src/format.rs. */
const formats = (digits: number, style: "decimal" | "percent"): Intl.NumberFormat =>
  new Intl.NumberFormat("en-US", {
    style,
    useGrouping: "min2",
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
const [LEVEL, PERCENT] = [formats(4, "decimal"), formats(2, "percent")];

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...content: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...content);
  return made;
}

export class Legend {
  readonly root = element("div", "legend");
  private readonly date = element("span", "legend-date");
  private readonly more = element("span", "muted");
  private entries: { series: Plotted; node: HTMLElement; value: HTMLElement }[] = [];

  constructor(private readonly press: (name: string) => void) {}

  /** Makes an entry for every series. They are kept from day to day, so that a focused one stays focused. */
  list(spec: ChartSpec, all: Plotted[]): void {
    this.entries = all.map((series) => {
      const { opens } = series;
      const value = element("b", "");
      const swatch = element("i", `swatch tone-${series.tone}`);
      const node = element(
        opens || !spec.stacked ? "button" : "span",
        "legend-entry",
        swatch,
        series.shown,
        " ",
        value,
      );
      if (node instanceof HTMLButtonElement) {
        node.title = opens ? `Open ${series.shown}` : `Hide or show ${series.shown}`;
        node.classList.toggle("opens", opens);
        node.onclick = () => this.press(series.name);
      }
      return { series, node, value };
    });
    this.root.style.minHeight = "";
    this.root.replaceChildren(this.date, ...this.entries.map(({ node }) => node), this.more);
  }

  show(spec: ChartSpec, at: number): void {
    this.date.textContent = spec.dates[at] ?? "";
    let count = 0;
    for (const { series, node, value } of this.entries) {
      const number = series.values[at];
      const held = Boolean(number) || !spec.percent || this.entries.length <= 5;
      node.hidden = !held || ++count > MOST_ENTRIES;
      if (node.hidden) continue;
      value.textContent = typeof number === "number" ? (spec.percent ? PERCENT : LEVEL).format(number) : "–";
      if (!spec.stacked && !series.opens) node.ariaPressed = String(!series.hidden);
    }
    this.more.textContent = count > MOST_ENTRIES ? `and ${count - MOST_ENTRIES} more` : "";
    // It may grow a line as the cursor moves, but if it also shrank the page would jitter.
    this.root.style.minHeight = `${this.root.offsetHeight}px`;
  }
}
