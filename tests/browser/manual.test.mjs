import { assertAccessible, assertCharts, pageTests } from "./harness.mjs";

const pageTest = pageTests();

pageTest("the manual's page for each index draws it live", async (page) => {
  const site = page.url().replace(/#.*/, "");
  for (const name of ["eua", "global-carbon", "power", "ucits", "fallen-angel"]) {
    await page.goto(`${site}docs/indices/${name}.html`);
    await page
      .getByText(/invented/i)
      .first()
      .waitFor();
    await assertCharts(page);
  }
  await assertAccessible(page);
});
