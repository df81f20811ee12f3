/** What the views that load on demand call through `js::tool`: the work with files, text and the browser. */

import * as check from "./explore/check.ts";
import * as intraday from "./explore/intraday.ts";
import * as lines from "./explore/lines.ts";
import * as trial from "./explore/trial.ts";
import * as levelFiles from "./level-files.ts";
import * as browser from "./share/browser.ts";
import * as embed from "./share/embed.ts";
import * as pictures from "./share/pictures.ts";
import * as sending from "./share/sending.ts";
import * as measure from "./statistics/measure.ts";

const all = [check, intraday, lines, trial, levelFiles, browser, embed, pictures, sending, measure];
const gathered: object = Object.assign({}, ...all);

export const tools = (): object => gathered;
