// Times of day in New York and London, as instants in milliseconds.

import { DAY_MS, isDate } from "../support/days.ts";

export const NEW_YORK = "America/New_York";
export const LONDON = "Europe/London";

const TIME =
  /^(?:(\d{4}-\d\d-\d\d)[T ])?([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(Z|[+-]\d\d(?::?[0-5]\d)?)?$/;

/** Reads times on one day in one zone. */
export class Clock {
  readonly #date: string;
  /** Both zones change their clocks on a Sunday, when no index is open, so one offset serves the day. */
  readonly #offset: number;

  constructor(date: string, timeZone: string) {
    const noon = Date.parse(date) + DAY_MS / 2;
    const hour = new Intl.DateTimeFormat("en", { timeZone, hour: "numeric", hourCycle: "h23" }).format(noon);
    this.#date = date;
    this.#offset = (parseInt(hour) - 12) * 3_600_000;
  }

  /** The instant, or undefined if `text` is no time. */
  read(text: unknown): number | undefined {
    const [matched, date = this.#date, hours, minutes, seconds = 0, zone] =
      (typeof text === "string" && TIME.exec(text)) || [];
    if (!matched || !isDate(date)) return undefined;
    const wall = Date.parse(date) + ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
    if (!zone) return wall - this.#offset;
    const digits = zone.replace(/\D/g, "");
    const ahead = (Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2))) * 60_000;
    return zone.startsWith("-") ? wall + ahead : wall - ahead;
  }

  /** `HH:MM:SS`. */
  show(instant: number): string {
    return new Date(instant + this.#offset).toISOString().slice(11, 19);
  }
}
