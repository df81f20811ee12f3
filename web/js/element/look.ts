/** Keeps an element in the theme and font of the page around it. */

import css from "rollbook:element-styles";
import { repaintCharts } from "../chart/chart.ts";
import { sharedSheet, type Restyle } from "../shadow.ts";
import type { Theme } from "./api.d.ts";
import type { Place } from "./place.ts";

/** The page's styles answer to the window and the system. An element's answer to its own width and theme. */
function restyler(dark: boolean): Restyle {
  return (styles) =>
    (styles + css)
      .replace(/:host(?=\s*\{)/g, ".root")
      .replace(/@media\s*\((max|min)-width:/g, "@container ($1-width:")
      .replace(/@media\s*\(prefers-color-scheme:\s*dark\)/g, dark ? "@media all" : "@media not all");
}
const [LIGHT, DARK] = [restyler(false), restyler(true)];

let canvas: OffscreenCanvasRenderingContext2D | null | undefined;

/** Whether a CSS colour, in any notation, is light. */
function isLight(colour: string): boolean {
  canvas ??= new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!canvas) return false;
  // Browsers that guard against fingerprinting spoil a canvas's pixels, so the usual notation is read as it is.
  const written = /^rgba?\((\d+), (\d+), (\d+)/.exec(colour)?.slice(1).map(Number);
  canvas.globalCompositeOperation = "copy";
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  const [red, green, blue] = written ?? canvas.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.59 * green + 0.11 * blue > 140;
}

/**
 * Sites switch theme in many ways, but every dark theme has light text. So an unseen probe inherits the host's text
 * colour, font and custom properties, and says when they change: by a transition, or by a change of its size.
 */
export class Look {
  private readonly probe = Object.assign(document.createElement("span"), { className: "probe", ariaHidden: "true" });
  private readonly sizes = new ResizeObserver(() => this.refresh(true));
  private readonly first: CSSStyleSheet;
  private theme: Theme = "auto";
  private seen = "";

  constructor(private readonly place: Place) {
    this.first = place.shadow.adoptedStyleSheets[0];
    this.probe.addEventListener("transitionend", () => this.refresh());
  }

  follow(theme: Theme): void {
    this.theme = theme;
    if (this.probe.parentNode !== this.place.frame) this.place.frame.append(this.probe);
    this.sizes.observe(this.probe);
    this.refresh();
  }

  stop(): void {
    this.sizes.disconnect();
  }

  /** A font that has just loaded changes no style, but only the probe's size. */
  private refresh(resized = false): void {
    const { shadow, frame } = this.place;
    const { color, fontFamily } = getComputedStyle(frame);
    const dark = this.theme === "auto" ? isLight(color) : this.theme === "dark";
    const sheet = sharedSheet(dark ? DARK : LIGHT);
    if (shadow.adoptedStyleSheets[1] !== sheet) shadow.adoptedStyleSheets = [this.first, sheet];
    frame.style.setProperty("--host-font", fontFamily);
    const look = `${dark} ${fontFamily} ${getComputedStyle(this.probe).boxShadow}`;
    if (look !== this.seen || resized) repaintCharts(shadow);
    this.seen = look;
  }
}
