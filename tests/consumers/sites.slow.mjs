// Real sites, built from the text of docs/embedding.md.

import { delimiter } from "node:path";
import { test } from "node:test";
import { follow, recipe } from "../package/recipes.mjs";
import { Folder, ROOT } from "../package/support.mjs";
import { assertElement, visitFolder } from "./support.mjs";

const build = (folder, heading, env) =>
  follow(folder.addData(), recipe("embedding.md", heading), { ROLLBOOK: ROOT, ...env });

/** An environment whose PATH has the commands of a Python package. */
async function python(name) {
  const tools = new Folder("python-");
  await tools.run(["python3", "-m", "venv", "."]);
  await tools.run([tools.at("bin/pip"), "install", "--quiet", name]);
  return { PATH: tools.at("bin") + delimiter + process.env.PATH };
}

/** Asserts that the chart draws, and draws again after following the site's link to "Other" and going back. */
async function assertThereAndBack(page) {
  await assertElement(page);
  await page.getByRole("link", { name: "Other", exact: true }).first().click();
  await page.locator("rollbook-chart").waitFor({ state: "detached" });
  await page.goBack();
  await assertElement(page);
}

test("plain HTML", async () => {
  const folder = new Folder();
  await build(folder, "Plain HTML");
  await visitFolder(folder.path, { base: "/site/" }, assertElement);
});

test("MkDocs", async () => {
  const folder = new Folder().write({ "docs/index.md": "# Home\n", "docs/other.md": "# Other\n" });
  // The default theme fetches a highlighter from another site, which the test has no need of.
  const steps = recipe("embedding.md", "MkDocs").map((step) =>
    step.file === "mkdocs.yml" ? { ...step, text: `${step.text}theme: { name: mkdocs, highlightjs: false }\n` } : step,
  );
  await follow(folder.addData(), steps, { ROLLBOOK: ROOT, ...(await python("mkdocs")) });
  await visitFolder(folder.at("site"), { base: "/site/", path: "carbon/" }, assertThereAndBack);
});

test("Sphinx", async () => {
  const folder = new Folder();
  await build(folder, "Sphinx", await python("sphinx"));
  await visitFolder(folder.at("_build"), { base: "/site/" }, assertElement);
});

test("Docusaurus", async () => {
  const folder = new Folder("docusaurus-").write({
    "package.json": '{ "private": true }\n',
    "docs/index.md": "# Home\n",
    "docs/other.md": "# Other\n",
  });
  const packages = ["@docusaurus/core@3", "@docusaurus/preset-classic@3", "react@19", "react-dom@19"];
  await folder.run(["npm", "install", "--prefer-offline", ...packages]);
  await build(folder, "Docusaurus");
  await visitFolder(folder.at("build"), { base: "/indices/", path: "carbon/" }, assertThereAndBack);
});
