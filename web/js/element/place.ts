/** An element's shadow root, with what it can show before the rest has loaded: its height, and a failure. */

import type { ErrorDetail, RollbookChartEventMap } from "./api.d.ts";

/** About how high each view is, in pixels, and the frame around them. */
const HEIGHTS: Record<string, number> = { levels: 370, weights: 255, holdings: 240, table: 620 };
const [OTHER_VIEW, FRAME] = [600, 110];

// The host page's rules for the element itself win over these, as they should.
const STYLES = `
:host { display: block; min-width: 0; max-width: 100%; }
:host([hidden]) { display: none; }
.frame { display: grid; container-type: inline-size; contain-intrinsic-inline-size: 760px; }
.frame[aria-busy="true"] { min-height: var(--reserved); }
.frame:empty { border-radius: 10px; background: #8881; }
.failure { margin: 0; padding: 12px 16px; border: 1px solid #d1537a; border-radius: 10px; white-space: pre-line; overflow-wrap: anywhere; }`;

let sheet: CSSStyleSheet | undefined;

export class Place {
  readonly shadow: ShadowRoot;
  readonly frame = Object.assign(document.createElement("div"), { className: "frame", ariaBusy: "true" });

  constructor(readonly element: HTMLElement) {
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(STYLES);
    this.shadow = element.attachShadow({ mode: "open" });
    this.shadow.adoptedStyleSheets = [sheet];
    this.shadow.append(this.frame);
  }

  reserve(views: string[]): void {
    const height = views.reduce((sum, view) => sum + (HEIGHTS[view] ?? OTHER_VIEW), FRAME);
    this.frame.style.setProperty("--reserved", `var(--rollbook-reserve, ${height}px)`);
  }

  fire<Name extends keyof RollbookChartEventMap>(name: Name, detail: RollbookChartEventMap[Name]["detail"]): void {
    this.element.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  /** Shows why there is nothing to draw, over what the element holds for readers without scripts. */
  fail(detail: ErrorDetail): void {
    const message = { className: "failure", role: "alert", textContent: detail.message };
    this.frame.replaceChildren(Object.assign(document.createElement("p"), message), document.createElement("slot"));
    this.frame.ariaBusy = "false";
    this.fire("rollbook-error", detail);
  }

  failToLoad(error: unknown): void {
    const [code, reason] = ["engine-failure" as const, error instanceof Error ? error.message : String(error)];
    const message = `The chart could not start (${reason}). Check the connection, and reload the page.`;
    this.fail({ code, message, problems: [{ code, message, severity: "error" }] });
  }
}
