/** What is drawn on a chart's canvas besides uPlot's own lines and axes. */

import type uPlot from "uplot";
import { toSeconds, type ChartSpec, type Plotted } from "./spec.ts";

/** Looks up a design token, such as `series-1`. */
export type Tokens = (name: string) => string;

/** One layer of a stack, kept only over the days on which it is held: most contracts are held briefly. */
export interface Band {
  tone: string;
  first: number;
  floor: Float32Array;
  ceiling: Float32Array;
}

/** The layers from the bottom up, and their total on each day. */
export function stack(series: Plotted[], days: number): { bands: Band[]; total: Float64Array } {
  const total = new Float64Array(days);
  const bands = series.map(({ tone, values }) => {
    let [first, last] = [0, days - 1];
    while (first < last && !values[first + 1] && !values[first]) first++;
    while (last > first && !values[last - 1] && !values[last]) last--;
    const floor = new Float32Array(total.subarray(first, last + 1));
    for (let at = first; at <= last; at++) total[at] += values[at] ?? 0;
    return { tone, first, floor, ceiling: new Float32Array(total.subarray(first, last + 1)) };
  });
  return { bands, total };
}

function clipped(plot: uPlot, paint: (canvas: CanvasRenderingContext2D) => void): void {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  paint(ctx);
  ctx.restore();
}

const xOf = (plot: uPlot, date: string): number => plot.valToPos(toSeconds(date), "x", true);

/** With more bands than this, each is too thin for an outline or for every day's corner to show. */
const MOST_OUTLINED = 150;

export function paintBands(plot: uPlot, bands: Band[], tokens: Tokens): void {
  const xs = Array.from(plot.data[0], (time) => plot.valToPos(time, "x", true));
  const zero = plot.valToPos(0, "y", true);
  const unit = plot.valToPos(1, "y", true) - zero;
  const [from, to] = [plot.posToIdx(0) - 1, plot.posToIdx(plot.bbox.left + plot.bbox.width, true) + 1];
  const isCrowded = bands.length > MOST_OUTLINED;
  const stride = isCrowded ? Math.ceil((3 * devicePixelRatio * (to - from)) / plot.bbox.width) : 1;
  const colours = new Map([...new Set(bands.map(({ tone }) => tone))].map((tone) => [tone, tokens(`series-${tone}`)]));
  clipped(plot, (canvas) => {
    canvas.strokeStyle = tokens("surface");
    canvas.lineWidth = 0.6 * devicePixelRatio;
    canvas.globalAlpha = 0.85;
    for (const { tone, first, floor, ceiling } of bands) {
      const last = Math.min(to, first + floor.length - 1);
      // Neighbours have their corners on the same days, so that no gap opens between them.
      const days: number[] = [];
      for (let day = Math.max(from, first); day < last; day += stride - (day % stride)) days.push(day);
      if (days.length === 0) continue;
      days.push(last);
      canvas.beginPath();
      for (const day of days) canvas.lineTo(xs[day], zero + ceiling[day - first] * unit);
      for (const day of days.reverse()) canvas.lineTo(xs[day], zero + floor[day - first] * unit);
      canvas.fillStyle = colours.get(tone) ?? "";
      canvas.fill();
      if (!isCrowded) canvas.stroke();
    }
  });
}

/** Under the data: shaded periods. */
export function paintBackdrop(plot: uPlot, spec: ChartSpec, tokens: Tokens): void {
  const { top, width, height } = plot.bbox;
  const spans = spec.shaded.map(({ from: first, to: last }) => [
    xOf(plot, first),
    Math.max(1, xOf(plot, last) - xOf(plot, first)),
  ]);
  const crowded = spans.length > 12 && spans.reduce((sum, [, length]) => sum + length, 0) > width / 2;
  clipped(plot, (canvas) => {
    canvas.fillStyle = tokens("shade");
    // An index that is rolling most of the time would otherwise be all stripes.
    canvas.globalAlpha = crowded ? 0.5 : 1;
    for (const [left, length] of spans) canvas.fillRect(left, top, length, height);
  });
}

/** Words at the plot's left, on a patch that hides the grid behind them. */
function write(plot: uPlot, text: string, y: number, colour: string, tokens: Tokens): void {
  const [left, pixel] = [plot.bbox.left, devicePixelRatio];
  clipped(plot, (canvas) => {
    canvas.font = `600 ${11 * pixel}px ${tokens("font")}`;
    canvas.textAlign = "left";
    canvas.textBaseline = "middle";
    canvas.fillStyle = tokens("surface");
    canvas.fillRect(left + 6 * pixel, y - 8 * pixel, canvas.measureText(text).width + 10 * pixel, 16 * pixel);
    canvas.fillStyle = tokens(colour);
    canvas.fillText(text, left + 11 * pixel, y + pixel);
  });
}

/** Between the grid and the lines, so that they hide no data: the watermark and the guides' labels. */
export function paintLabels(plot: uPlot, spec: ChartSpec, tokens: Tokens): void {
  if (spec.watermark) write(plot, spec.watermark, plot.bbox.top + 12 * devicePixelRatio, "muted", tokens);
  for (const [value, label] of spec.guides) {
    write(plot, label, plot.valToPos(value, "y", true) - 9 * devicePixelRatio, "text", tokens);
  }
}

/** Over the data: guide lines and the chosen day. */
export function paintMarks(plot: uPlot, spec: ChartSpec, tokens: Tokens): void {
  const { left, top, width, height } = plot.bbox;
  const pixel = devicePixelRatio;
  clipped(plot, (canvas) => {
    canvas.fillStyle = tokens("text");
    for (const [value] of spec.guides) {
      const y = plot.valToPos(value, "y", true);
      for (let x = left; x < left + width; x += 9 * pixel) canvas.fillRect(x, y, 5 * pixel, pixel);
    }
    if (spec.day && spec.day !== spec.dates.at(-1)) canvas.fillRect(xOf(plot, spec.day), top, pixel, height);
  });
}
