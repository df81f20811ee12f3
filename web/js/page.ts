/** The script of index.html. Everything else lies beside it. */

import { startPage } from "./start.ts";

const element = document.getElementById("rollbook");
if (element) void startPage(element, new URL(".", import.meta.url));
