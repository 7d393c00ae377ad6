import { readFileSync } from "node:fs";
import { button, choose, detail, drop, expect, FAILS, field, fillRadio, newBluetooth, notice, openExample, PASSES, paste, radio, read, table, test, verdict } from "./support.js";

const AXE = read("node_modules/axe-core/axe.min.js");

async function audit(page, view) {
  await page.evaluate(AXE);
  const violations = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ rules: { "target-size": { enabled: true } } });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`));
  });
  expect.soft(violations, view).toEqual([]);
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth), `${view} scrolls sideways`).toBe(0);
}

for (const [colorScheme, width] of [["light", 1400], ["dark", 1400], ["light", 360], ["dark", 360]]) {
  test(`every view passes axe and fits, ${colorScheme} at ${width} px`, async ({ page, site }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await audit(page, "a link's answer");
    await button(page, "Start").click();
    await audit(page, "the start");
    await button(page, /^Check my device/).click();
    await audit(page, "a blank device");
    await choose(page, /On a wrist/);
    await choose(page, "In short bursts");
    await fillRadio(page, "2.45", "20", "2", "5 m");
    await page.evaluate(() => scrollTo(0, 0));
    await audit(page, "every question at once");

    await openExample(page, "RC transmitter");
    await audit(page, "an example");
    await button(page, "Try changes on the example").click();
    await button(table(page, "FCC KDB 447498 v06"), "High power").click();
    await field(page, "Power").first().fill("8");
    await page.evaluate(() => scrollTo(0, 0));
    await audit(page, "failing, with the working and an error");

    await drop(page, "device.json", read("tests/frozen/v1/device.json"));
    for (const name of [/^More/, /^Overrides/, /^Population/, "Working", "Markets and editions"]) await button(page, name).first().click();
    await page.getByRole("checkbox", { name: "Europe", exact: true }).check();
    await page.getByText("What the terms mean").click();
    await page.evaluate(() => scrollTo(0, 0));
    await audit(page, "everything unfolded");

    await button(page, "Exhibit").click();
    await expect(page.locator(".exhibit")).toBeVisible();
    await audit(page, "the exhibit");
    if (width > 1060) {
      await button(page, "Grid").click();
      await page.getByRole("grid").getByRole("gridcell").nth(3).click();
      await page.keyboard.type("x");
      await audit(page, "the grid");
    }
    await button(page, "Saved").click();
    await audit(page, "saved devices");
    await button(page, "Versions and changes").click();
    await button(page, "Keep this version").click();
    await audit(page, "versions and changes");
    await button(page, "Start").click();
    await audit(page, "the start, with saved devices");
    await button(page, "Import").click();
    await audit(page, "import");
    await paste(page, read("tests/tables/wrong-results.tsv"));
    await expect(page.getByRole("region", { name: "Report check" })).toBeVisible();
    await audit(page, "findings");
    await field(page, "Cell B2").fill("x");
    await expect(field(page, "Cell B2")).toHaveAttribute("aria-invalid", "true");
    await audit(page, "a problem in a table");
    await drop(page, "tracker.pdf", readFileSync("tests/reports/files/tracker.pdf"));
    await button(page, "Page 1, table 1, F6").click();
    await expect(page.locator(".page image").first()).toBeAttached();
    await page.evaluate(() => scrollTo(0, 0));
    await audit(page, "a marked-up PDF, with a figure picked");
    await page.goto(`${site}#1.cut`);
    await expect(page.getByRole("alert")).toBeVisible();
    await audit(page, "a cut link");
  });
}

test("long names do not widen a phone's page", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await button(page, "Add another way it is used").click();
  for (const label of ["Device name", "Radio name", "Channel name", "Condition name", "Power"]) await field(page, label).first().fill("W".repeat(120));
  await page.getByRole("radio", { name: "Only in groups" }).check();
  await button(radio(page), /^Tune-up/).click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("the whole job can be done by keyboard", async ({ page }) => {
  const reach = async (target, key = "Tab") => {
    for (let presses = 0; presses < 80 && !(await target.evaluate((element) => element === document.activeElement)); presses += 1) await page.keyboard.press(key);
    await expect(target).toBeFocused();
    await expect(target).toBeInViewport();
  };
  const press = async (target, key) => {
    await reach(target, key);
    await page.keyboard.press("Enter");
  };
  await press(button(page, "New device"));
  await reach(field(page, "Device name"));
  await page.keyboard.type("Tag");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await reach(field(page, "Which radio?"));
  await page.keyboard.press("ArrowDown");
  for (const [label, text] of [["Power", "3.5 mW"], ["Antenna gain (dBi)", "0"], ["Distance (mm)", "5"]]) {
    await reach(field(page, label));
    await page.keyboard.type(text);
  }
  await expect(verdict(page, "ISED")).toHaveText(FAILS);
  await press(button(detail(page, "ISED"), /dBm or less/), "Shift+Tab");
  await expect(verdict(page, "ISED")).toHaveText(PASSES);
  await expect(page.getByRole("region", { name: "Margins and options" })).toBeFocused();
  await press(button(page, "Copy link"), "Shift+Tab");
  await expect(notice(page)).toContainText("Link copied");
  await press(button(page, "Exhibit"), "Shift+Tab");
  const downloaded = page.waitForEvent("download");
  await press(button(page, "Word"));
  expect((await downloaded).suggestedFilename()).toBe("Tag RF exposure.docx");
});

test("a changed verdict is announced once, and an unchanged one not at all", async ({ page }) => {
  await page.clock.install();
  await page.reload();
  await newBluetooth(page, "1 mW");
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => {
    const region = document.querySelector(".announcer");
    window.heard = [];
    new MutationObserver(() => region.textContent && window.heard.push(region.textContent)).observe(region, { childList: true, subtree: true, characterData: true });
  });
  for (const power of ["2 mW", "3.5 mW", "3.6 mW"]) {
    await field(page, "Power").selectText();
    await page.keyboard.type(power);
    await page.clock.runFor(2000);
  }
  expect(await page.evaluate(() => window.heard)).toEqual([`FCC: ${PASSES}. ISED: ${FAILS}.`]);
});
