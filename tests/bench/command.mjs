// The command, which says on its way out how much memory it took: node command.mjs ARGUMENT...

import { highWaterMark } from "./support.mjs";

process.on("exit", () => console.log(highWaterMark()));
await import("../../pkg/cli.js");
