/** Checks and names of text that the page's scripts share. */

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Whether `value` is a real day, written `YYYY-MM-DD`. */
export const isDate = (value: unknown): value is string =>
  typeof value === "string" &&
  /^[12]\d{3}-\d\d-\d\d$/.test(value) &&
  new Date(value).toJSON()?.startsWith(value) === true;

/** A name that any file system takes. */
export const fileName = (stem: string, extension: string): string =>
  `${
    stem
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 80)
      .replace(/^-|-$/g, "") || "rollbook"
  }.${extension}`;
