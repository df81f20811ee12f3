// Firefox, driven over WebDriver BiDi.

import puppeteer from "puppeteer-core";
import { findProgram } from "./harness.mjs";

/** What ROLLBOOK_FIREFOX names, or else the Firefox on PATH, if there is one. */
export const firefoxPath =
  process.env.ROLLBOOK_FIREFOX ??
  findProgram(["firefox-esr", "firefox"], "/Applications/Firefox.app/Contents/MacOS/firefox");

/** A first start on a busy machine takes longer than the default allows. */
export const launchFirefox = () =>
  puppeteer.launch({ browser: "firefox", executablePath: firefoxPath, timeout: 120_000 });
