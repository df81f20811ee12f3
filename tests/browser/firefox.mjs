// Firefox, driven over WebDriver BiDi.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";

/**
 * Starts the browser that ROLLBOOK_FIREFOX names, or else the Firefox on PATH.
 * @returns {Promise<import("puppeteer-core").Browser>}
 */
export function launchFirefox() {
  const names = ["firefox-esr", "firefox"];
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const usual = "/Applications/Firefox.app/Contents/MacOS/firefox";
  const executablePath = process.env.ROLLBOOK_FIREFOX ?? [...onPath, usual].find((path) => existsSync(path));
  assert.ok(executablePath, "Install Firefox, or set ROLLBOOK_FIREFOX to its path.");
  // A first start on a busy machine takes longer than the default allows.
  return puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
}
