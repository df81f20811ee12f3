/** The client's document: its logo, and the whole of it as one file. */

import css from "rollbook:styles";
import { download } from "./download.ts";

/** Twice the size at which a logo is shown. It may travel in a link, so it is no larger. */
const [LOGO_WIDTH, LOGO_HEIGHT] = [360, 112];

export async function pickLogo(): Promise<string> {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: "image/*" });
  input.click();
  await new Promise((chosen) => (input.onchange = chosen));
  const image = Object.assign(new Image(), { src: URL.createObjectURL(input.files![0]!) });
  try {
    await image.decode();
  } catch {
    throw new Error("That file is no picture. Choose a PNG, JPEG or SVG.");
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const scale = Math.min(LOGO_WIDTH / image.width, LOGO_HEIGHT / image.height);
  const size = { width: Math.ceil(scale * image.width), height: Math.ceil(scale * image.height) };
  const canvas = Object.assign(document.createElement("canvas"), size);
  canvas.getContext("2d")?.drawImage(image, 0, 0, size.width, size.height);
  return canvas.toDataURL("image/png");
}

export function saveDocument(content: Element, name: string, title: string): void {
  const heading = Object.assign(document.createElement("title"), { textContent: title });
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width">${heading.outerHTML}`;
  const styles = `${css.replaceAll(":host", ":root")}body{margin:0}@page{margin:14mm}`;
  download(
    name,
    `<!doctype html><html lang="en">${head}<style>${styles}</style><main>${content.outerHTML}</main></html>`,
  );
}
