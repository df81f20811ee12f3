/** The shadow root that the components live in. */

import css from "rollbook:styles";

/** Makes of the page's styles those of another kind of root. */
export type Restyle = (css: string) => string;

const asTheyAre: Restyle = (css) => css;
const sheets = new Map<Restyle, CSSStyleSheet>();

/** A constructed sheet is no inline style, so it needs nothing of the Content-Security-Policy. */
export function sharedSheet(restyle: Restyle): CSSStyleSheet {
  let sheet = sheets.get(restyle);
  if (!sheet) {
    sheets.set(restyle, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(restyle(css));
  }
  return sheet;
}

/** The arrow keys, Home and End move along a row of tabs, as they do in native ones. */
function moveAlongTabs(event: KeyboardEvent): void {
  const tab = event.target;
  if (!(tab instanceof HTMLElement) || tab.role !== "tab" || event.altKey || event.metaKey) return;
  const tabs = [...(tab.parentElement?.children ?? [])] as HTMLElement[];
  const at = tabs.indexOf(tab);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  tabs.at(to)?.focus();
  tabs.at(to)?.click();
}

/** Gives `element` an open shadow root with Rollbook's styles, and returns the element in it to draw into. */
export function attachRoot(element: HTMLElement): HTMLElement {
  const shadow = element.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [sharedSheet(asTheyAre)];
  const root = shadow.appendChild(document.createElement("div"));
  root.addEventListener("keydown", moveAlongTabs);
  return root;
}
