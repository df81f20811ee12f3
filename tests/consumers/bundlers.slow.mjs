// The tarball in bundlers: on the page, in a worker, behind a worker, and as the element.

import { test } from "node:test";
import { follow, recipe } from "../package/recipes.mjs";
import { Folder, install } from "../package/support.mjs";
import { assertElement, assertOutputs, visitFolder, visitServer } from "./support.mjs";

const CHART = '<rollbook-chart index="ice-eua" src="prices.csv rates.csv" start="2020-08-14"></rollbook-chart>';
const page = (script) =>
  `<!doctype html><meta charset="utf-8"><p id="direct"></p><p id="inside"></p><p id="behind"></p>${CHART}<script type="module" src="${script}"></script>`;

const LEVEL = `export async function level(calculate, base = location.href) {
  const read = async (name) => ({ name, data: await (await fetch(new URL(name, base))).text() });
  const files = await Promise.all(["prices.csv", "rates.csv"].map(read));
  return (await calculate({ index: "ice-eua", files, start: "2020-08-14" })).levels.totalReturn.at(-1);
}`;

const MAIN = `import { calculate } from "rollbook";
import "rollbook/element";
import { level } from "./level.js";
import { calculate as behind } from "./rollbook.js";

const show = (id) => (text) => (document.getElementById(id).textContent = text);
level(calculate).then(show("direct"));
level(behind).then(show("behind"));
const worker = new Worker(new URL("./inside.js", import.meta.url), { type: "module" });
worker.onmessage = ({ data }) => show("inside")(data);
worker.postMessage(location.href);`;

const INSIDE = `import { calculate } from "rollbook";
import { level } from "./level.js";

onmessage = async ({ data }) => postMessage(await level(calculate, data));`;

/** The app's scripts, with the docs' recipe for a worker among them. */
const SOURCES = {
  ...Object.fromEntries(recipe("package.md", "In a worker").map(({ file, text }) => [`src/${file}`, text])),
  "src/level.js": LEVEL,
  "src/index.js": MAIN,
  "src/inside.js": INSIDE,
};

async function assertApp(tab) {
  await assertOutputs(tab, "direct", "inside", "behind");
  await assertElement(tab);
}

test("a plain module script", async () => {
  const paths = { rollbook: "index.js", "rollbook/worker": "worker.js", "rollbook/element": "element/element.js" };
  const unbundled = (text) =>
    text.replace(/"(rollbook[/\w]*)"/g, (_, id) => `"../node_modules/rollbook/pkg/${paths[id]}"`);
  const folder = await install(new Folder().addData());
  folder.write(Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [name, unbundled(text)])));
  await visitFolder(folder.write({ "index.html": page("src/index.js") }).path, { base: "/app/" }, assertApp);
});

for (const [version, configuration] of [
  [8, {}],
  [7, { "vite.config.mjs": 'export default { worker: { format: "es" } };' }],
]) {
  test(`Vite ${version}`, async (t) => {
    const folder = await install(new Folder().addData("public"), `vite@${version}`);
    folder.write({ ...SOURCES, ...configuration, "index.html": page("/src/index.js") });
    const vite = folder.at("node_modules/.bin/vite");
    await t.test("dev", () => visitServer(folder, (port) => [vite, "--host", "127.0.0.1", "--port", port], assertApp));
    await t.test("build", async () => {
      await folder.run([vite, "build", "--base", "/app/"]);
      await visitFolder(folder.at("dist"), { base: "/app/" }, assertApp);
    });
  });
}

test("webpack 5", async () => {
  const folder = await install(new Folder().addData("dist"), "webpack@5", "webpack-cli@6");
  folder.write({ ...SOURCES, "dist/index.html": page("main.js").replace('type="module" ', "") });
  await follow(folder, [{ lang: "sh", text: "npx webpack --mode production" }]);
  await visitFolder(folder.at("dist"), { base: "/app/" }, assertApp);
});

const SERVER_PAGE = `import { readFile } from "node:fs/promises";
import { calculate } from "rollbook";
import Client from "./client.js";

export const dynamic = "force-dynamic";

export default async function Page() {
  const read = async (name) => ({ name, data: await readFile("public/" + name) });
  const files = await Promise.all(["prices.csv", "rates.csv"].map(read));
  const { levels } = await calculate({ index: "ice-eua", files, start: "2020-08-14" });
  return <><p id="server">{levels.totalReturn.at(-1)}</p><Client /></>;
}`;

const CLIENT = `"use client";
import { useEffect, useState } from "react";
import { calculate } from "rollbook";
import "rollbook/element";
import { level } from "./level.js";

export default function Client() {
  const [text, setText] = useState("");
  useEffect(() => void level(calculate).then(setText), []);
  return <><p id="client">{text}</p>${CHART}</>;
}`;

test("Next.js, on the server and the client", async (t) => {
  const folder = await install(new Folder("next-").addData("public"), "next@16", "react@19", "react-dom@19");
  folder.write({
    "app/layout.js": "export default function Layout({ children }) { return <html><body>{children}</body></html>; }",
    "app/page.js": SERVER_PAGE,
    "app/client.js": CLIENT,
    "app/level.js": LEVEL,
  });
  const next = folder.at("node_modules/.bin/next");
  for (const bundler of ["--turbopack", "--webpack"]) {
    await t.test(bundler, async () => {
      await folder.run([next, "build", bundler]);
      const start = (port) => [next, "start", "--hostname", "127.0.0.1", "--port", port];
      await visitServer(folder, start, async (tab) => {
        await assertOutputs(tab, "server", "client");
        await assertElement(tab);
      });
    });
  }
});
