/** What an element's attributes and properties say, before any of it is checked. */

import type { RollbookChart } from "./api.d.ts";

export const TEXTS = [
  "index",
  "src",
  "definition",
  "start",
  "end",
  "baseLevel",
  "from",
  "to",
  "day",
  "group",
  "view",
  "series",
  "choices",
  "theme",
  "allowRules",
] as const;
export const FLAGS = ["logScale", "rebase", "allowFiles"] as const;

export type Given = Pick<RollbookChart, (typeof TEXTS | typeof FLAGS)[number] | "files">;

/** A guess by the file's name, which saves a download of the engine when it is right. */
export const isForSnapshot = ({ src }: Given): boolean => /^\s*\S+\.json([?#]\S*)?\s*$/i.test(src ?? "");
