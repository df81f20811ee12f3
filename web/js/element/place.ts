/** An element's shadow root, with what it can show before the rest has loaded: its height, and a failure. */

import { heightOf } from "./heights.ts";
import type { ErrorDetail, RollbookChartEventMap } from "./api.d.ts";

// The host page's rules for the element itself win over these, as they should.
const STYLES = `
:host { display: block; min-width: 0; max-width: 100%; }
:host([hidden]) { display: none; }
.frame { display: grid; container-type: inline-size; contain-intrinsic-inline-size: 760px; }
.frame[aria-busy="true"] { min-height: var(--reserved); }
.frame[aria-busy="true"] > * { display: block; grid-area: 1 / 1; }
.frame[aria-busy="true"] > .root { visibility: hidden; }
.failure { margin: 0; padding: 12px 16px; border: 1px solid #d1537a; border-radius: 10px; white-space: pre-line; overflow-wrap: anywhere; }`;

let sheet: CSSStyleSheet | undefined;

export class Place {
  readonly shadow: ShadowRoot;
  private readonly slot = document.createElement("slot");
  readonly frame = Object.assign(document.createElement("div"), { className: "frame", ariaBusy: "true" });

  constructor(readonly element: HTMLElement) {
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(STYLES);
    this.shadow = element.attachShadow({ mode: "open" });
    this.shadow.adoptedStyleSheets = [sheet];
    this.shadow.append(this.frame);
    this.empty();
  }

  reserve(view: string | null): void {
    this.frame.style.setProperty("--reserved", `var(--rollbook-reserve, ${heightOf(view)}px)`);
  }

  /** Shows what the element holds, which is a picture of what is to come. */
  empty(): void {
    this.frame.replaceChildren(this.slot);
    this.frame.ariaBusy = "true";
  }

  /** Puts `root` under that picture, where it can lay itself out unseen. */
  hold(root: HTMLElement): void {
    if (root.parentNode === this.frame) return;
    this.empty();
    this.frame.append(root);
  }

  reveal(): void {
    this.slot.remove();
    this.frame.ariaBusy = "false";
  }

  fire<Name extends keyof RollbookChartEventMap>(name: Name, detail: RollbookChartEventMap[Name]["detail"]): void {
    this.element.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  /** Shows why there is nothing to draw, over what the element holds for readers without scripts. */
  fail(detail: ErrorDetail): void {
    const message = { className: "failure", role: "alert", textContent: detail.message };
    this.frame.replaceChildren(Object.assign(document.createElement("p"), message), this.slot);
    this.frame.ariaBusy = "false";
    this.fire("rollbook-error", detail);
  }

  failToLoad(error: unknown): void {
    const reason = error instanceof Error ? error.message : String(error);
    this.failWith(`The chart could not start (${reason}). Check the connection, and reload the page.`);
  }

  failWith(message: string): void {
    const code = "engine-failure";
    this.fail({ code, message, problems: [{ code, message, severity: "error" }] });
  }
}
