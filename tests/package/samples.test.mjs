import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { calculate } from "rollbook";
import { sample } from "rollbook/samples";

test("rollbook/samples gives files to calculate with, by import and by require", async () => {
  const files = await sample("ice-eua");
  assert.deepEqual(await createRequire(import.meta.url)("rollbook/samples").sample("ice-eua"), files);
  assert.equal((await calculate({ index: "ice-eua", files })).dates.at(-1), "2024-12-31");
});

test("the months of a sample that only set its first targets are not told of as missing data", async () => {
  const { notices } = await calculate({ index: "ice-global-carbon", files: await sample("ice-global-carbon") });
  const { severity, message } = notices.find(({ code }) => code === "history-passed-over");
  assert.equal(severity, "info");
  assert.match(message, /^The index starts on 2019-09-02\. [^.]* serve only to set its first targets\.$/);
});
