import { bytesOf } from "../input.ts";
import type { StoredFile } from "../protocol.ts";
import type { RunContext } from "../result.ts";
import { hashOf } from "../support/bytes.ts";
import { expectFlag, expectKeys } from "../support/expect.ts";
import { VERSION } from "../version.ts";
import type { Marks, Provenance } from "./types.ts";

const digests = new WeakMap<StoredFile, { bytes: number; sha256: string }>();

export function statementOf(sample: boolean): string {
  const unofficial = "Unofficial: calculated by Rollbook and not by the index's publisher.";
  return sample ? `${unofficial} Sample data: the prices behind these figures are invented.` : unofficial;
}

export async function provenance({ result, run, definition }: RunContext, marks: Marks = {}): Promise<Provenance> {
  expectKeys(marks, ["sample"]);
  const sample = expectFlag(marks.sample, "sample");
  const inputs = [];
  for (const file of run.data.files) {
    if (!digests.has(file)) {
      const bytes = await bytesOf(file);
      digests.set(file, { bytes: bytes.length, sha256: await hashOf(bytes) });
    }
    inputs.push({ name: file.name, ...digests.get(file)!, hints: structuredClone(file.hints) });
  }
  const rules = await definition();
  return {
    statement: statementOf(sample),
    sample,
    version: VERSION,
    index: result.index,
    period: { from: result.dates[0]!, to: result.dates.at(-1)! },
    definition: rules,
    definitionSha256: await hashOf(new TextEncoder().encode(JSON.stringify(rules))),
    options: JSON.parse(run.options) as Provenance["options"],
    inputs,
  };
}

/** Nested settings as `a.b=1 c=2`. */
function settings(value: unknown, path = ""): string[] {
  if (typeof value !== "object" || value === null) return [`${path}=${String(value)}`];
  return Object.entries(value).flatMap(([key, item]) => settings(item, path ? `${path}.${key}` : key));
}

/** A run's provenance as lines for people. */
export function traceLines({ index, period, definitionSha256, options, inputs }: Provenance): string[] {
  return [
    `Index: ${index.name} (${index.id}) from ${period.from} to ${period.to}`,
    `Definition: SHA-256 ${definitionSha256}`,
    `Options: ${settings(options).join(" ") || "none"}`,
    ...inputs.map(({ name, sha256, hints }) => [`Input: ${name} SHA-256 ${sha256}`, ...settings(hints)].join(" ")),
  ];
}
