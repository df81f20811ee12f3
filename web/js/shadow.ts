/** The shadow root that the components live in. */

import css from "rollbook:styles";

let sheet: CSSStyleSheet | undefined;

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
  if (!sheet) {
    // A constructed sheet is no inline style, so it needs nothing of the Content-Security-Policy.
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
  }
  const shadow = element.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [sheet];
  const root = shadow.appendChild(document.createElement("div"));
  root.addEventListener("keydown", moveAlongTabs);
  return root;
}
