// A methodology at work: a day explained, a roll played, a rule changed, levels checked and prices quoted.

import assert from "node:assert/strict";
import { applyChanges, calculate, definition } from "rollbook";
import { lastLevel, sample } from "./fixtures.mjs";
import {
  addFile,
  assertAccessible,
  assertCharts,
  chooseIndex,
  download,
  drop,
  eventually,
  figure,
  figureRows,
  fill,
  openFigure,
  openTab,
  openView,
  pageTests,
  press,
  rows,
  settled,
  slide,
  type,
  unfold,
} from "./harness.mjs";

const pageTest = pageTests();
const optionsOf = (index) => ({ index, files: sample(index) });
const [eua, global] = [optionsOf("ice-eua"), optionsOf("ice-global-carbon")];
const shown = (level) => Number(level).toFixed(4);
const sentence = (page) => page.locator(".sentence").innerText();

pageTest(
  "explain: a day's steps sum to its return, open into contracts, and lead to the line of the file",
  async (page) => {
    await chooseIndex(page, global.index);
    await openView(page, "Explain a day", "The formulas", "Where each value");
    await fill(page, { Day: "2023-09-12" });
    const day = await (await calculate(global)).explain("2023-09-12");
    await eventually(() => figure(page, "Level"), shown(day.level));
    await (await openFigure(page, "in basis points")).getByRole("button", { name: "Open EUA" }).click();
    await eventually(async () => (await figureRows(page, "in basis points")).join(), /EUA Dec 2024/);
    const steps = (await figureRows(page, "in basis points")).map((row) =>
      Number(row.split(" ").at(-1).replace("−", "-")),
    );
    const total = steps.pop();
    assert.equal(total, Number((day.return * 1e4).toFixed(2)));
    assert.ok(Math.abs(steps.reduce((sum, step) => sum + step) - total) <= 0.005 * (steps.length + 1));
    await page.getByText(day.formulas.at(-1).working).waitFor();
    await page.getByText("Rests on a reading: Total return formula").first().waitFor();

    const { file, line, value } = day.contributions[0].after.sources[0];
    await press(page, `${file}, line ${line}`);
    await eventually(
      () => page.locator(".quoted").innerText(),
      new RegExp(`1: date,.*\n${line}: 2023-09-12,EUA-2023-12,${value}`),
    );
    await assertAccessible(page);
    await fill(page, { Day: "2023-08-31" });
    assert.equal(await page.locator(".quoted").count(), 0);
    await unfold(page, "A strike day");
    assert.equal((await rows(page, "The new basket")).length, 8);
  },
);

pageTest("explain: a carried price says so", async (page) => {
  await drop(page, [{ name: "gaps.csv", data: eua.files[0].data.replace(/^2015-03-10,.*\n/gm, "") }]);
  await openView(page, "Explain a day", "Where each value");
  await fill(page, { Day: "2015-03-10" });
  await eventually(
    async () => (await rows(page, "Values read")).at(-1).join(),
    /^EUA-2015-12,2015-03-09,.*,Carried,gaps.csv, line \d+$/,
  );
});

pageTest("roll: it steps and plays, and gives lots for a notional amount and a projection", async (page) => {
  await chooseIndex(page, global.index);
  await openView(page, "Day by day");
  await page.getByLabel(/^Roll/).first().selectOption("2023-08-31");
  await page.getByRole("heading", { name: "2023-08-31", exact: true }).waitFor();
  await press(page, "Next day");
  await press(page, "Next day");
  assert.match(await sentence(page), /^Day 2 of 15\..*CCA.* still.*closed/);
  await slide(page.getByRole("slider", { name: "Day of the roll" }), 15);
  await eventually(() => sentence(page), /^Day 15 of 15/);
  await press(page, "Next day");
  assert.match(await sentence(page), /^Strike day\. The basket for October 2023/);

  // Playing stops only at the end of the roll's last month.
  await page.getByLabel(/^Roll/).first().selectOption("2023-10-31");
  await page.getByRole("heading", { name: "2023-10-31", exact: true }).waitFor();
  await slide(page.getByRole("slider", { name: "Day of the roll" }), 13);
  await press(page, "Play");
  await eventually(() => sentence(page), /^Day 15 of 15/);
  await page.getByRole("button", { name: "Play", exact: true }).waitFor();

  const story = await (await calculate(global)).roll({ date: "2023-10-31", notional: "5000000" });
  await page.getByText(`roll costs ${(-story.earned * 1e4).toFixed(2)} bp`).waitFor();
  await unfold(page, "Lots held");
  await fill(page, { "Notional, USD": "0" });
  await page.getByText("Give a number above zero.").waitFor();
  assert.match(await sentence(page), /^Day 15 of 15/);
  await type(page.getByLabel("Notional, USD"), "5000000");
  await page.keyboard.press("Enter");
  await eventually(async () => (await rows(page, "Lots by day"))[0][4], Number(story.days[0].lines[0].lots).toFixed(2));
  await unfold(page, "The next rebalancing");
  await page.getByRole("heading", { name: "As it would be set on 2025-08-29" }).waitFor();
  await assertAccessible(page);
});

pageTest("roll: the slope turns contango into backwardation", async (page) => {
  assert.ok(Number(await figure(page, "Excess return")) < Number(await figure(page, "Spot")));
  await openTab(page, "How it works");
  await page.getByRole("slider", { name: "Slope of the curve" }).press("Home");
  await press(page, "Give the sample this curve");
  await openTab(page, "Overview");
  assert.ok(Number(await figure(page, "Excess return")) > Number(await figure(page, "Spot")));
});

pageTest("calendar: a future year as a table, CSV and iCalendar", async (page) => {
  await openView(page, "Calendar");
  await type(page.getByLabel("Year", { exact: true }), "2031");
  await page.keyboard.press("Enter");
  await eventually(async () => (await rows(page, "Calendar")).find((row) => row.includes("Strike"))[0], "2031-08-29");
  assert.match((await download(page, page.getByRole("button", { name: "Download CSV" }))).data, /2031-08-29/);
  assert.match(
    (await download(page, page.getByRole("button", { name: "Download iCalendar" }))).data,
    /DTSTART;VALUE=DATE:20310829/,
  );
});

pageTest(
  "change: a rule is drawn over the original as it is typed, and never goes under the publisher's name",
  async (page) => {
    await openView(page, "Design", "The whole definition");
    await type(page.getByLabel("Roll months"), "");
    await page.getByLabel("Roll months").pressSequentially("6, 7", { delay: 60 });
    const months = "/family/futures/schedules/0/holds/annual/rollMonths";
    const changed = await applyChanges(await definition("ice-eua"), [{ pointer: months, json: "[6,7]" }]);
    const expected = await lastLevel({ ...eua, index: changed }, "totalReturn");
    await eventually(() => figure(page, "Changed rules"), expected);
    assert.equal(await figure(page, "Original"), await lastLevel(eua, "totalReturn"));
    assert.match(
      await page.getByRole("list", { name: "What was changed" }).innerText(),
      /June and July, not September/,
    );
    assert.deepEqual(JSON.parse(await page.getByLabel("The definition as JSON").inputValue()), changed);
    await assertCharts(page, 1);

    await type(page.getByLabel("Roll days"), "99");
    await eventually(() => page.getByRole("alert").first().innerText(), /Roll days.*expected/i);
    await type(page.getByLabel("Roll days"), "15");
    const saved = await download(page, page.getByRole("button", { name: "Download the definition" }));
    assert.doesNotMatch(JSON.parse(saved.data).name, /ICE/);
    await press(page, "Undo all changes");
    await eventually(() => page.getByLabel("Roll months").inputValue(), "9, 10, 11");
    await addFile(page, "Load a definition", saved);
    await eventually(() => figure(page, "Changed rules"), expected);
    await press(page, "Use these rules on the whole page");
    await openTab(page, "Overview");
    assert.equal(await figure(page, "Total return"), expected);
    assert.doesNotMatch(await page.getByRole("heading", { level: 1 }).innerText(), /ICE/);
  },
);

pageTest("change: the alternatives are ranked, and each can be switched on", async (page) => {
  await openView(page, "Readings");
  const ranked = await (await calculate(eua)).alternatives();
  assert.ok((await rows(page, "Readings"))[0][0].startsWith(ranked[0].title));
  await press(page, `Try it: ${ranked[0].text}`);
  await openFigure(page, "The return would have been");
  await press(page, "Spot");
  await eventually(() => figure(page, "Changed rules"), Number(ranked[0].largest.level).toFixed(2));
  await press(page, "Undo all changes");
  await page.getByText("As it stands").first().waitFor();
});

pageTest(
  "check: it finds nothing in a clean series, names a bad price, and continues from a published level",
  async (page) => {
    const { dates, levels } = await calculate(eua);
    const file = (edit) => ({
      name: "published.csv",
      data: [
        "Date,Index level",
        ...dates.map((date, at) => `${date},${shown(edit(levels.excessReturn[at], date))}`),
      ].join("\n"),
    });
    await openView(page, "Check a published level");
    await addFile(page, "Add published levels", file(Number));
    await page.getByRole("heading", { name: "The levels agree" }).waitFor();
    assert.equal(await figure(page, "Compared with"), "Excess return");
    await addFile(
      page,
      "Add published levels",
      file((level, date) => level * (date === "2018-05-16" ? 1.01 : 1)),
    );
    await page.getByRole("heading", { name: "The levels part on 2018-05-16" }).waitFor();
    await page.getByRole("heading", { name: "Bad price" }).waitFor();
    await assertAccessible(page);

    await openView(page, "Where the index starts");
    await fill(page, {
      "Published on": "2022-06-30",
      "Excess return": "1234.5678",
      "Weights really held, in percent": "EUA-2022-12 60, EUA-2023-12 40",
    });
    await press(page, "Continue from these levels");
    await page.getByText("Continued from a given level").waitFor();
    await openTab(page, "Overview");
    const anchor = {
      date: "2022-06-30",
      levels: { excessReturn: "1234.5678" },
      weights: { "EUA-2022-12": "0.6", "EUA-2023-12": "0.4" },
    };
    assert.equal(await figure(page, "Excess return"), await lastLevel({ ...eua, anchor }));
  },
);

pageTest("check: a file whose dates could be read two ways is asked about", async (page) => {
  await openView(page, "Check a published level");
  await addFile(page, "Add published levels", {
    name: "few.csv",
    data: "Date,Level\n02/03/2020,100\n03/03/2020,101\n02/04/2020,99\n03/04/2020,98\n",
  });
  await press(page, "The day comes first");
  await page.getByText("2020-03-02 to 2020-04-03").first().waitFor();
});

pageTest("check: a bad cell in a file of several series is named, until a sound column is chosen", async (page) => {
  await openView(page, "Check a published level");
  await addFile(page, "Add published levels", {
    name: "both.csv",
    data: "date,ours,theirs\n2020-03-02,100,100\n2020-03-03,101,about 100\n2020-03-04,99,98\n",
  });
  const fault = page.getByText(/both\.csv, line 3: "about 100"/).first();
  await fault.waitFor();
  await page.getByLabel(/^Column/).selectOption("ours");
  await fault.waitFor({ state: "detached" });
  await page.getByText("ours · 2020-03-02 to 2020-03-04").waitFor();
});

pageTest("during the day: typed quotes give the level, and trades are replayed up to a fixing", async (page) => {
  await chooseIndex(page, global.index);
  await openView(page, "Prices during the day");
  await fill(page, { "EUA-2025-12": "70.5", EURUSD: "1.2" });
  const result = await calculate(global);
  const now = await result.indicative({ date: "2025-01-02", prices: { "EUA-2025-12": "70.5" }, fx: { EURUSD: "1.2" } });
  await eventually(() => figure(page, "Total return"), shown(now.totalReturn));
  assert.doesNotMatch(page.url(), /70\.5/);

  await addFile(page, "Add the day's trades", {
    name: "trades.csv",
    data: "time,contract,price\n03:00,EUA-2025-12,70.5\n12:00,EURUSD,1.5\n",
  });
  await fill(page, { "EURUSD fixing": "1.2" });
  await page.getByText("The fixing counts from 11:00:00").waitFor();
  const { data } = await download(page, page.getByRole("button", { name: "Download the levels" }));
  assert.ok(data.trimEnd().endsWith(`2025-01-02,19:15:00,${now.spot},${now.excessReturn},${now.totalReturn}`));
  await press(page, "Remove trades.csv");
  await press(page, "Try invented trades");
  await page.getByRole("button", { name: "Download the trades, as a template" }).waitFor();
  await assertCharts(page, 1);
});

for (const index of ["ice-carbon-neutral-power", "markit-carbon-ucits", "ice-fallen-angel"]) {
  pageTest(`${index} is explained, presented, changed and quoted`, async (page) => {
    await chooseIndex(page, index);
    const last = await figure(page, "Total return");
    await openView(page, "Explain a day");
    const level = await figure(page, "Level");
    assert.equal(Number(level).toFixed(2), last);
    await openView(page, "Day by day");
    const first = await sentence(page);
    await press(page, "Next day");
    assert.notEqual(await sentence(page), first);
    await unfold(page, "The next rebalancing");
    await rows(page, "Projected holdings");
    await openView(page, "Design");
    await type(page.getByLabel(/^(Roll days|Issuer cap, %)$/), "4");
    await settled(page);
    assert.notEqual(await figure(page, "Changed rules"), level);
    await openView(page, "Prices during the day");
    const close = await figure(page, "Total return");
    await type(page.locator(".quotes input").first(), "200");
    await eventually(async () => Number(await figure(page, "Total return")) > Number(close), true);
    assert.equal(await page.getByRole("alert").count(), 0);
  });
}
