// Renews docs/screenshot.png from the site in dist/.

import { join } from "node:path";
import { serveFolder } from "../../scripts/static-server.mjs";
import { fill, launch, ROOT, settled } from "./harness.mjs";

const [site, browser] = await Promise.all([serveFolder(join(ROOT, "dist")), launch()]);
const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
await page.goto(site.url);
await settled(page);
await fill(page, { Day: "2022-10-12" });
await page.getByRole("cell", { name: "EUA-2022-12" }).waitFor();
await page.getByLabel("Day", { exact: true }).blur();
await page.screenshot({ path: join(ROOT, "docs/screenshot.png"), fullPage: true });
await Promise.all([browser.close(), site.close()]);
