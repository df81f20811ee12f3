import type { Control, InputFile } from "../types.ts";
import type { Hours, Levels } from "../wire.ts";

/** A price at a time. */
export interface Trade {
  /** `HH:MM` or `HH:MM:SS` in New York, or a date and time in ISO 8601, which is New York's unless it has an offset. */
  time: string;
  /** A contract, or an FX pair such as `EURUSD`. */
  contract: string;
  price: string | number;
}

export interface ReplayOptions extends Control {
  date: string;
  /** In any order; or a CSV file with the columns `time,contract,price`. */
  trades: readonly Trade[] | InputFile | File;
  /** The closing FX rates by pair. From `time`, by default 4 pm in London, they replace all FX trades. */
  fixing?: { rates: Record<string, string | number>; time?: string | undefined } | undefined;
}

/** A day's indicative levels, every 15 seconds. */
export interface Replay {
  date: string;
  hours: Hours;
  /** In New York, as `HH:MM:SS`. */
  times: string[];
  /** The same in milliseconds from 1970. */
  instants: number[];
  /** One a time. */
  levels: Levels;
  /** The first of `times` at which the fixing counts. */
  fixingFrom: string | null;
  /** The trades that had no effect. */
  ignored: { otherDays: number; afterHours: number; afterFixing: number; notHeld: string[] };
}
