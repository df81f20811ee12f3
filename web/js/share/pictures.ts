/** Charts as PNG files for slides, and on the factsheet. */

import type { Provenance } from "../../../crates/rollbook-wasm/js/index.ts";
import { fileName } from "../support/text.ts";
import { SERIES } from "../support/series.ts";
import { download } from "../bridge.ts";
import { current, refuse } from "../current.ts";
import type { Host } from "../host.ts";
import { sourcesOf, type Whole } from "../statistics/measure.ts";
import { INK, MUTED, paint, write, type Drawing } from "./painter.ts";
import { withComment } from "./png.ts";

type Chart = "levels" | "weights";

const MOST_INPUTS_LISTED = 8;

const traceOf = (host: Host): Promise<Provenance> =>
  current(host).result.provenance({ sample: current(host).isSample });

/** Clears `element` to white at twice the size given, and gives the means to draw on it at that size. */
function blank(element: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  Object.assign(element, { width: 2 * width, height: 2 * height });
  const canvas = element.getContext("2d") ?? refuse("This browser cannot draw pictures.");
  canvas.scale(2, 2);
  canvas.fillStyle = "#fff";
  canvas.fillRect(0, 0, width, height);
  return canvas;
}

async function drawingOf(host: Host, chart: Chart): Promise<Drawing> {
  const { dates, levels, weights, index } = current(host).result;
  if (chart === "levels") {
    return {
      label: "Levels",
      dates,
      series: { ...levels },
      names: Object.entries(SERIES),
      log: host.store.settings?.logScale,
    };
  }
  const markets = await weights({ by: "market", top: index.family === "bonds" ? 8 : undefined });
  const series = Object.keys(markets).length > 1 ? markets : await weights({ by: "contract" });
  const names: Drawing["names"] = [
    ["CASH", "Cash"],
    ["(others)", "All others"],
  ];
  return { label: "Weights", dates, series, names, percent: true, stacked: true };
}

export async function savePicture(host: Host, drawing: Drawing, statistics?: Whole): Promise<void> {
  const trace = await traceOf(host);
  const { sources, notes } = statistics ? await sourcesOf(statistics) : { sources: [trace], notes: [] };
  const element = document.createElement("canvas");
  const canvas = blank(element, 960, 540);
  const title = statistics ? drawing.label : `${trace.index.name}: ${drawing.label.toLowerCase()}`;
  write(canvas, title, [36, 48], "600 22px", INK, 888);
  write(canvas, trace.statement, [36, 70], trace.sample ? "600 13px" : "13px", trace.sample ? "#80500a" : MUTED, 888);
  paint(canvas, drawing, [36, 88, 924, 496]);
  const foot = `Rollbook ${trace.version} · ${drawing.dates[0]} to ${drawing.dates.at(-1)} · definition ${trace.definitionSha256.slice(0, 12)} · the inputs' hashes are in this file's comment`;
  write(canvas, foot, [36, 520], "11px", MUTED);
  const png = await new Promise<Blob | null>((resolve) => element.toBlob(resolve));
  const comment = (
    await host.engine.send({ Head: { sample: trace.sample, sources: JSON.stringify(sources), notes } })
  ).join("\n");
  const stem = `${trace.index.builtIn ? trace.index.id : "custom-index"} ${drawing.label.toLowerCase()}`;
  const name = fileName(`${stem} ${trace.sample ? "invented" : "unofficial"}`, "png");
  download(name, withComment(png ?? refuse("This browser cannot save pictures."), comment));
}

export async function saveRunPicture(host: Host, chart: Chart): Promise<void> {
  await savePicture(host, await drawingOf(host, chart));
}

export async function paintRun(host: Host, chart: Chart, element: HTMLCanvasElement): Promise<void> {
  const [drawing, height] = [await drawingOf(host, chart), chart === "levels" ? 250 : 170];
  paint(blank(element, 760, height), drawing, [0, 0, 760, height]);
}

/** The factsheet's small print. */
export async function traceInBrief(host: Host): Promise<string[]> {
  const trace = await traceOf(host);
  const more = trace.inputs.length - MOST_INPUTS_LISTED;
  const sources = JSON.stringify([{ ...trace, inputs: trace.inputs.slice(0, MOST_INPUTS_LISTED) }]);
  const lines = (await host.engine.send({ Head: { sample: trace.sample, sources, notes: [] } })).slice(3);
  const rest = more > 0 ? [`And ${more} more inputs, which any exported table lists.`] : [];
  return [`${trace.statement} Rollbook ${trace.version}.`, ...lines, ...rest];
}
