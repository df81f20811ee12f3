// The page's first screen, written into index.html with the engine's own figures, so that it can be read before any
// WebAssembly arrives. Its links and fields are the browser's own, which work before any script does.
// tests/browser/first-screen.test.mjs holds it to the live page's words and places.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { calculate, sample } from "rollbook";
import { styles } from "./bundler.mjs";

const INDEX = "ice-eua";
const PLACE = "<!-- first screen -->";
const TABS = [
  ["Overview", ""],
  ["How it works", "description"],
  ["Performance", "attribution"],
  ["What if", "change"],
  ["Data", "files"],
  ["Share", "saved"],
];

/** @param {string} view */
const href = (view) => `href="#index=${INDEX}&amp;view=${view}"`;

/** A figure in its card, without the numbers that only the live page reads out. @param {{ html: string }} figure */
const card = ({ html }) =>
  `<section class="card">${html.replace(/ data-chart="[^"]*"/, "").replace(">Table<", ">Table and options<")}</section>`;

async function markup() {
  const result = await calculate({ index: INDEX, files: await sample(INDEX) });
  const figures = [await result.figure("levels", { series: ["totalReturn"] }), await result.figure("weights")];
  const tabs = TABS.map(([name, view]) => `<a ${href(view)}${view ? "" : ' aria-current="page"'}>${name}</a>`);
  return `<div class="app">
<header class="masthead"><div class="column row">
<span class="brand"><svg viewBox="0 0 24 24" aria-hidden="true"><path d="M0 18h5v-4h5v-4h5V6h9v18H0z"/></svg>Rollbook</span>
<div class="search" role="search"><input type="text" aria-label="Find an index" placeholder="Find an index by name, ticker or subject" autocomplete="off"></div>
</div></header>
<main class="column stack">
<section class="welcome" aria-label="What Rollbook is">
<p><b>Rollbook calculates carbon, power, commodity and bond indices, and shows how they work.</b> Your files stay in this browser.</p>
<div class="row">
<a class="button primary" ${href("description")}>See how an index works</a>
<label class="button">Add your files<input type="file" multiple></label>
<a class="button" ${href("change")}>Design your own</a>
</div>
</section>
<div class="title"><h1>${result.index.name}</h1>
<div class="row"><span class="badge warn">Invented sample data, not the index’s history</span>
<span class="muted">Unofficial · ${result.index.currency}</span>
<a class="link" ${href("check")}>Rules matched on real prices</a></div></div>
<div class="tab-bar"><nav class="tabs" aria-label="Questions">${tabs.join("\n")}</nav>
<details class="period-opener"><summary class="opener"><span class="muted">Period </span>${result.dates[0]} to ${result.dates.at(-1)}</summary></details></div>
<div class="lead-figures">${figures.map(card).join("")}</div>
<noscript><p class="callout warn">All else needs JavaScript.</p></noscript>
</main>
<p class="working" role="status" hidden></p>
</div>`;
}

/** @param {string} staging */
export async function addFirstScreen(staging) {
  const [path, screen] = [join(staging, "index.html"), await markup()];
  const page = await readFile(path, "utf8");
  if (!page.includes(PLACE)) throw new Error("index.html has no place for the first screen");
  await writeFile(
    path,
    page.replace(/ *<link\s+data-trunk[^>]*>\n/g, "").replace(PLACE, () => screen),
  );
  await writeFile(join(staging, "first-screen.css"), (await styles("first-screen")).replaceAll(":host", ":root"));
}
