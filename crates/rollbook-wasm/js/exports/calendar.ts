// An index's calendar of one year, as CSV or iCalendar.

import { fileName } from "../support/bytes.ts";
import { dateOf, dayOf } from "../support/days.ts";
import { VERSION } from "../version.ts";
import type { CalendarEvent, IndexInfo } from "../wire.ts";
import type { SavedFile } from "../workspace/types.ts";
import { csv } from "./csv.ts";
import { statementOf } from "./provenance.ts";

export interface Calendar {
  index: Pick<IndexInfo, "id" | "name">;
  year: number;
  events: CalendarEvent[];
}

const LINE_BYTES = 75;

export async function calendarCsv({ index, year, events }: Calendar): Promise<SavedFile<string>> {
  const comments = [statementOf(false), `Rollbook ${VERSION}`, `Index: ${index.name} (${index.id})`];
  const rows = events.map(({ period, kind, title }) => [period.from, period.to, kind, title]);
  const data = await csv(comments, [["from", "to", "kind", "title"], ...rows]);
  return { name: fileName(`${index.id} calendar ${year}`, "csv"), data };
}

const text = (value: string): string => value.replace(/[\\;,]/g, "\\$&").replace(/\p{Cc}+/gu, "\\n");
const compact = (date: string): string => date.replaceAll("-", "");

/** Breaks a line before it passes the limit, and never within a character. */
function folded(line: string): string {
  const encoder = new TextEncoder();
  let used = 0;
  return line.replace(/[^]/gu, (character) => {
    const bytes = encoder.encode(character).length;
    if ((used += bytes) <= LINE_BYTES) return character;
    used = 1 + bytes;
    return `\r\n ${character}`;
  });
}

export function calendarIcs({ index, year, events }: Calendar): SavedFile<string> {
  const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, "");
  const counts = new Map<string, number>();
  const entries = events.flatMap(({ kind, period, title }) => {
    // The same entry keeps its id from one export to the next, so that importing again does not double it.
    const key = `${kind}-${period.from}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return [
      "BEGIN:VEVENT",
      `UID:${text(`rollbook-${index.id}-${key}-${counts.get(key)}`)}`,
      `DTSTAMP:${stamp}`,
      `DTSTART;VALUE=DATE:${compact(period.from)}`,
      `DTEND;VALUE=DATE:${compact(dateOf(dayOf(period.to) + 1))}`,
      `SUMMARY:${text(`${title} (${index.name})`)}`,
      `DESCRIPTION:${text(statementOf(false))}`,
      `CATEGORIES:${kind}`,
      "TRANSP:TRANSPARENT",
      "END:VEVENT",
    ];
  });
  const lines = ["BEGIN:VCALENDAR", "VERSION:2.0", `PRODID:-//Rollbook//${VERSION}//EN`, ...entries, "END:VCALENDAR"];
  return { name: fileName(`${index.id} calendar ${year}`, "ics"), data: `${lines.map(folded).join("\r\n")}\r\n` };
}
