/** Small things that only the browser can do. */

import type { SavedFile } from "../../../crates/rollbook-wasm/js/index.ts";
import { download } from "../bridge.ts";

type Maker = Record<string, (options: unknown) => Promise<SavedFile<BlobPart>>>;

/** Downloads the file that a method of the engine or of a result gives. */
export async function save(maker: Maker, method: string, options: unknown): Promise<void> {
  const { name, data } = await maker[method](options);
  download(name, data);
}

export async function copy(text: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
    return "Copied.";
  } catch {
    return `The browser does not allow copying here. Select this and copy it: ${text}`;
  }
}

export function pause<Value>(milliseconds: number, value: Value): Promise<Value> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds, value));
}

export function toggleFullScreen(element: Element): Promise<void> {
  return (document.fullscreenElement ? document.exitFullscreen() : element.requestFullscreen()).catch(() => {});
}

export const print = (): void => window.print();
