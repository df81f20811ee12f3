import { asRollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import type { Control, Engine, Inspection, Problem } from "../../../crates/rollbook-wasm/js/types.ts";

/**
 * The cells that `series` had to leave out. A look at a file passes over bad cells in the columns that a run would not
 * use, so each of those is read again by name.
 */
export async function unreadCells(
  inspect: Engine["inspect"],
  file: Parameters<Engine["inspect"]>[0],
  series: Inspection["series"],
  control: Control = {},
): Promise<Problem[]> {
  const whole = file instanceof Blob ? { name: (file as Partial<File>).name ?? "file", data: file } : file;
  const problems: Problem[] = [];
  for (const column of new Set(series.filter(({ chosen }) => !chosen).map(({ column }) => column))) {
    const found = await inspect({ ...whole, column }, control).then(
      () => [],
      (thrown: unknown) => asRollbookError(thrown).problems,
    );
    // Another sheet of the file need not have the column.
    problems.push(...found.filter(({ code }) => code !== "missing-column"));
  }
  return problems;
}
