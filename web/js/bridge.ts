/** The functions that the Rust code imports. `web/src/js/mod.rs` declares them. */

import { asRollbookError } from "../../crates/rollbook-wasm/js/error.ts";
import type { Definition } from "../../crates/rollbook-wasm/js/wire.ts";

export { Chart } from "./chart/chart.ts";
export { showView } from "./deferred.ts";

type Methods = Record<string, (...args: unknown[]) => unknown>;

export async function invoke(target: Methods, method: string, args: unknown[]): Promise<unknown> {
  try {
    return await target[method](...args);
  } catch (thrown) {
    throw asRollbookError(thrown);
  }
}

export function download(name: string, data: BlobPart): void {
  const href = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Some browsers read the Blob only once the user has chosen a place for it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadJson(name: string, value: unknown): void {
  download(name, `${JSON.stringify(value, null, 2)}\n`);
}

export function fieldValue(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function parsedOrText(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function publishedWeights(definition: Definition | undefined): { name: string; data: Blob } | undefined {
  const weighting = definition && "futures" in definition.family ? definition.family.futures.weighting : undefined;
  const weights = weighting && "loads" in weighting ? weighting.loads.publishedWeights : undefined;
  if (!definition || !weights?.length) return undefined;
  const rows = ["year,constituent,percent"];
  for (let year = parseInt(definition.baseDate) - 1; year <= parseInt(today()) + 1; year++) {
    rows.push(...weights.map(({ market, percent }) => `${year},"${market.replaceAll('"', '""')}",${percent}`));
  }
  return { name: "published-hub-weights.csv", data: new Blob([`${rows.join("\n")}\n`]) };
}

/** Fires `error` if the Rust code panics, after which it can draw nothing more. */
export const crashes = new EventTarget();

export function reportCrash(): void {
  crashes.dispatchEvent(new Event("error"));
}
