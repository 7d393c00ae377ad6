import { randomBytes } from "node:crypto";
import { button, choose, expect, expectVerdicts, field, fillRadio, INCOMPLETE, notice, openExample, read, test, verdict } from "./support.js";

const FROZEN = read("tests/frozen/v1/link.txt").trim().split("#")[1];

test("the address follows a half-finished device without filling the history", async ({ page, browser }) => {
  await button(page, "New device").click();
  const entries = await page.evaluate(() => history.length);
  await choose(page, /In a pocket/);
  await fillRadio(page, "2402-2480", "3.5 m", "0", "5");
  await expect(async () => {
    const recipient = await browser.newPage();
    await recipient.goto(page.url());
    await expect(field(recipient, "Distance (mm)").first()).toHaveValue("5", { timeout: 3000 });
    await expect(field(recipient, "Power")).toHaveValue("3.5 m");
    await expectVerdicts(recipient, INCOMPLETE, INCOMPLETE);
    await recipient.close();
  }).toPass();
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("the belt-clip example's link is under 600 characters", async ({ page }) => {
  await openExample(page, "See an example");
  await expect(page).toHaveURL(/#1\./);
  expect(page.url().split("#")[1].length).toBeLessThan(600);
});

test("a new fragment opens its device, and undo returns to the edited one", async ({ page }) => {
  await field(page, "Device name").fill("Edited");
  await page.evaluate((fragment) => (location.hash = fragment), FROZEN);
  await expect(field(page, "Device name")).toHaveValue("Wrist tracker");
  await expect(verdict(page, "FCC")).toHaveText("Within the exposure limit");
  await button(page, "Undo").click();
  await expect(field(page, "Device name")).toHaveValue("Edited");
});

test("a cut or altered link says so, and shows no verdict", async ({ page, site }) => {
  for (const fragment of [FROZEN.slice(0, -1), FROZEN.slice(0, 200), `${FROZEN.slice(0, 50)}_${FROZEN.slice(51)}`, ""]) {
    await page.goto("about:blank");
    await page.goto(`${site}#${fragment}`);
    await expect(page.getByRole("alert")).toContainText("cut short or altered");
    await expect(page.locator("[data-verdict]")).toHaveCount(0);
    expect(page.url()).toBe(`${site}#${fragment}`);
  }
  await button(page, "New device").click();
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
});

test("a link too long for mail warns, and offers the file", async ({ page }) => {
  await button(page, /^Population, readings/).click();
  await page.getByLabel(/^Notes/).fill(randomBytes(1500).toString("hex"));
  await button(page, "Copy link").click();
  await expect(notice(page)).toContainText("over 2,000 characters");
  await expect(button(notice(page), "Save to a file")).toBeVisible();
});

test("on a phone, a link shows both verdicts before any input", async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`${site}#${FROZEN}`);
  await expect(page.getByText("From a link")).toBeVisible();
  for (const regulator of ["FCC", "ISED"]) await expect(verdict(page, regulator)).toBeInViewport();
  await button(page, "Edit").click();
  await expect(field(page, "Device name")).toBeInViewport();
  await expect(page.getByRole("group", { name: "Verdicts in brief" })).toBeInViewport();
});
