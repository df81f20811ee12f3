/** Draws a chart at a fixed size on white, for slides, whatever the theme and width of the page. */

import { stack } from "../chart/paint.ts";
import { prepare, toSeconds, type ChartSpec, type Plotted } from "../chart/spec.ts";
import { dateLabels, dateTicks, evenTicks, logTicks, valueLabel } from "../chart/ticks.ts";

export type Drawing = Pick<ChartSpec, "dates" | "series" | "percent" | "stacked" | "log">;
export type Box = [left: number, top: number, right: number, bottom: number];

/** The light theme of web/css/tokens.css. */
const TONES: Record<string, string> = {
  ...["", "#12877c", "#e08a1e", "#4c6fdc", "#d1537a", "#7aa83a", "#8f62c9", "#35a8cf", "#b5714a"],
  cash: "#aab2bf",
  rest: "#ccd2dc",
} as unknown as Record<string, string>;
export const [INK, MUTED, GRID] = ["#161b26", "#596273", "#e4e7ec"];
const MOST_IN_LEGEND = 16;

export function write(
  canvas: CanvasRenderingContext2D,
  text: string,
  [x, y]: number[],
  style: string,
  colour: string,
  room?: number,
): number {
  canvas.font = `${style} system-ui, sans-serif`;
  canvas.fillStyle = colour;
  canvas.fillText(text, x, y, room);
  return canvas.measureText(text).width;
}

/** Draws the legend along the top of `box`, and gives its lower edge. */
function legend(canvas: CanvasRenderingContext2D, all: Plotted[], [left, top, right]: Box): number {
  let [x, y] = [left, top + 12];
  const shown = all.slice(0, MOST_IN_LEGEND).map(({ shown, tone }) => [shown, TONES[tone]]);
  if (all.length > shown.length) shown.push([`and ${all.length - shown.length} more`, "#fff"]);
  for (const [name, colour] of shown) {
    canvas.font = "13px system-ui, sans-serif";
    if (x > left && x + 16 + canvas.measureText(name).width > right) [x, y] = [left, y + 19];
    canvas.fillStyle = colour;
    canvas.fillRect(x, y - 10, 10, 10);
    x += 32 + write(canvas, name, [x + 16, y], "13px", INK, right - left - 16);
  }
  return y + 16;
}

function rangeOf(columns: ArrayLike<number | null>[], { stacked, log }: Drawing): [number, number] {
  const values = columns.flatMap((column) => Array.from(column)).filter((value) => value !== null);
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0] ?? 0));
  const margin = 0.05 * (high - low || Math.abs(high) || 1);
  return stacked ? [0, high || 1] : log ? [low / 1.05, high * 1.05] : [low - margin, high + margin];
}

export function paint(canvas: CanvasRenderingContext2D, drawing: Drawing, box: Box): void {
  const all = prepare(drawing, new Set());
  const [left, top, right, bottom] = [box[0] + 48, legend(canvas, all, box), box[2] - 8, box[3] - 22];
  const times = drawing.dates.map(toSeconds);
  const { bands, total } = stack(drawing.stacked ? all : [], times.length);
  const [low, high] = rangeOf(drawing.stacked ? [total] : all.map(({ values }) => values), drawing);
  const [first, last, scale] = [times[0], times[times.length - 1], drawing.log ? Math.log : Number];
  const xOf = (time: number): number => left + ((right - left) * (time - first)) / (last - first || 1);
  const yOf = (value: number): number =>
    bottom - ((bottom - top) * (scale(value) - scale(low))) / (scale(high) - scale(low));

  canvas.textAlign = "right";
  for (const value of drawing.log ? logTicks(low, high) : evenTicks(low, high * (1 + 1e-9))) {
    write(canvas, valueLabel(value, drawing.percent), [left - 8, yOf(value) + 4], "12px", MUTED);
    canvas.fillStyle = GRID;
    canvas.fillRect(left, yOf(value), right - left, 1);
  }
  canvas.textAlign = "center";
  const ticks = dateTicks(first, last, (right - left) / 72);
  dateLabels(ticks).forEach((label, at) => write(canvas, label, [xOf(ticks[at]), bottom + 18], "12px", MUTED));
  canvas.textAlign = "left";

  for (const { tone, first, floor, ceiling } of bands) {
    canvas.beginPath();
    ceiling.forEach((value, at) => canvas.lineTo(xOf(times[first + at]), yOf(value)));
    for (let at = floor.length - 1; at >= 0; at--) canvas.lineTo(xOf(times[first + at]), yOf(floor[at]));
    canvas.fillStyle = TONES[tone];
    canvas.fill();
  }
  for (const { tone, values } of drawing.stacked ? [] : all) {
    canvas.beginPath();
    values.forEach((value, at) => value !== null && canvas.lineTo(xOf(times[at]), yOf(value)));
    Object.assign(canvas, { strokeStyle: TONES[tone], lineWidth: 1.5, lineJoin: "round" }).stroke();
  }
}
