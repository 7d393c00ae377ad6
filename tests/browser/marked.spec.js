import { readFileSync } from "node:fs";
import { button, card, choose, download, drop, expect, field, PASSES, paste, test, verdict } from "./support.js";

const dropPdf = (page, name) => drop(page, name, readFileSync(`tests/reports/files/${name}`));
const mark = (page, printed) => page.locator(`g.mark[data-printed="${printed}"]`);
const picked = (page) => page.getByRole("region", { name: "Picked figure" });
const findings = (page) => page.getByRole("region", { name: "Report check" });

async function printed(context, html) {
  const printer = await context.newPage();
  await printer.setContent(html);
  const pdf = await printer.pdf({ width: "600px", height: "800px" });
  const box = await printer.locator("#figure").evaluate((element) => element.getBoundingClientRect().toJSON());
  await printer.close();
  return { pdf, box };
}

test("a dropped PDF's wrong figure is marked, leads to our working, and goes when it is corrected", async ({ page }) => {
  await dropPdf(page, "tracker.pdf");
  await expect(verdict(page, "FCC")).toHaveText("Within the exposure limit");
  await expect(page.locator(".page image")).toHaveCount(1);
  await expect(mark(page, "0.0063").locator(".fate-wrong")).toBeVisible();
  await expect(mark(page, "777").locator(".fate-input")).toBeVisible();
  await expect(mark(page, "0.518").locator(".fate-reproduced")).toBeVisible();
  await button(findings(page), "Page 1, table 1, F6").click();
  await expect(mark(page, "0.0063")).toHaveClass(/picked/);
  await expect(picked(page)).toContainText(/We get 0\.0629.*slipped decimal point/);
  await expect(picked(page).locator(".steps")).toContainText("Power density");
  await field(page, "It should read").fill("0.063");
  await expect(findings(page)).toHaveCount(0);
  await expect(picked(page)).toContainText("Follows from the inputs");

  // 38 dBm and 2 dBi are 10 W, or 1.99 mW/cm² at 20 cm.
  await mark(page, "23.00").first().click();
  await field(page, "It should read").fill("38");
  await expect(verdict(page, "FCC")).toHaveText("Over the exposure limit");
  await choose(page, "Tables");
  await expect(field(page, "Cell C4")).toHaveValue("38");
});

test("a mark sits on its own figure in a sentence, and a figure can be told what it is", async ({ page, context }) => {
  const text = `At 2480 MHz the gain is 5 dBi and the distance is <span id="figure">5</span> mm.<br>The power is 2 mW. The peak is 50 mW.`;
  const { pdf, box } = await printed(context, `<body style="margin: 200px 0 0 40px; font: 14px sans-serif; white-space: nowrap">${text}`);
  await drop(page, "note.pdf", pdf);
  await expect(mark(page, "5")).toHaveCount(2);
  const own = await mark(page, "5").last().locator(".target").evaluate((path) => (({ x, y, width, height }) => [x + width / 2, y + height / 2])(path.getBBox()));
  // A CSS pixel is three quarters of a point.
  expect(Math.abs(own[0] - 0.75 * (box.x + box.width / 2))).toBeLessThan(2);
  expect(Math.abs(own[1] - 0.75 * (box.y + box.height / 2))).toBeLessThan(3);
  await expect(page.locator(".problems")).toContainText("the higher power that “50” gives");
  await mark(page, "50").click();
  await field(page, "It really is").selectOption("Not used");
  await expect(verdict(page, "FCC")).toHaveText(PASSES);
});

test("a question leads to its place, and its answer gives the verdict at once", async ({ page }) => {
  await paste(page, "Frequency (MHz)\tAverage power (mW)\tDuty (%)\tGain (dBi)\tDistance (mm)\n2480\t20\t10\t0\t5\n");
  await button(page.locator(".problems"), "Column B").click();
  await expect(picked(page)).toContainText("Cell B2: “20”");
  await expect(card(page, "FCC")).toHaveCount(0);
  await button(page, "No").click();
  await expect(verdict(page, "FCC")).toHaveText(PASSES);
  await expect(card(page, "FCC")).toContainText("at most 10 %");
});

test("only the pages in view are drawn", async ({ page, context }) => {
  const filler = '<p style="break-before: page">The cable was checked before each run.</p>'.repeat(29);
  const { pdf } = await printed(context, `<p>At 2480 MHz the power is <span id="figure">2</span> mW, the gain is 0 dBi, and the distance is 5 mm.</p>${filler}`);
  await drop(page, "long.pdf", pdf);
  const pages = page.locator(".page");
  await expect(pages).toHaveCount(30);
  await expect(pages.first().locator("image")).toBeAttached();
  await pages.last().scrollIntoViewIfNeeded();
  await expect(pages.last().locator("image")).toBeAttached();
  expect(await page.locator(".page image").count()).toBeLessThanOrEqual(2);
});

test("the review is saved and printed with each finding, and the report stays out of the link", async ({ page }) => {
  const link = page.url();
  await dropPdf(page, "beacon.pdf");
  const row = /Page 1, line 5.*0\.499.*4\.9918.*a slipped decimal point.*Yes/;
  expect((await download(page, "Save the review")).bytes.toString()).toMatch(row);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("row", { name: row })).toBeVisible();
  await expect(page.locator(".review")).toBeHidden();
  expect(page.url().length).toBeLessThan(link.length + 20);
});
