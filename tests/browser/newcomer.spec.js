// A first visit, by someone who does not know the terms.

import { button, card, choose, clipboard, detail, drop, expect, expectVerdicts, FAILS, field, fillRadio, INCOMPLETE, newBluetooth, newDevice, PASSES, radio, read, test } from "./support.js";

test.use({ startsOn: null, viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

test("a first visit opens on the start, with no verdict and no module but the page's", async ({ page, site }) => {
  for (const name of [/^Check my device/, /^Check a lab's report/, /^See an example/, "Saved"]) await expect(button(page, name)).toBeInViewport();
  await expect(page.locator("[data-verdict]")).toHaveCount(0);
  expect(page.url()).toBe(site);
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name.split("/").pop()));
  expect(fetched.filter((name) => name.endsWith(".wasm"))).toEqual(["page.wasm"]);
  await drop(page, "lab.csv", read("tests/tables/plain.csv"));
  await expect(button(page, "Start a new device")).toBeEnabled();
});

test("a wristband with Wi-Fi at 20 dBm, sending for 2 s in every 5 minutes", async ({ page }) => {
  await button(page, /^Check my device/).tap();
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await page.getByText("On a wrist or ankle").tap();
  await field(page, "Which radio?").selectOption("Wi-Fi 2.4 GHz");
  await field(page, "Power").fill("20");
  await button(page, "dBm").tap();
  await field(page, "Antenna gain (dBi)").fill("2");
  await expectVerdicts(page, FAILS, FAILS);
  await page.getByText("In short bursts").tap();
  await field(page, "Sends for").pressSequentially("2");
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await field(page, "in every").pressSequentially("5 min");
  await expect(field(page, "in every")).toHaveAccessibleDescription(/Type the number alone/);
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await field(page, "in every").fill("5");
  await expectVerdicts(page, PASSES, PASSES);
  await button(page, /^FCC Exempt, if…/).tap();
  await expect(button(page, "Copy link")).toBeInViewport({ ratio: 1 });
  // Six bursts in 30 minutes, and two in 6.
  for (const [regulator, share] of [["FCC", "0.667 % of any 30 minutes"], ["ISED", "1.11 % of any 6 minutes"]]) {
    const proviso = card(page, regulator).locator(".proviso");
    await expect(proviso).toHaveText(`provided that Wi-Fi 2.4 GHz transmits at most 2 s in every 5 minutes (${share}), enforced by the design.`);
    await expect(proviso).toBeInViewport({ ratio: 1 });
  }
  await field(page, "Unit of the period").selectOption("seconds");
  await expectVerdicts(page, FAILS, FAILS);
  await button(page, "Undo").tap();
  await expect(field(page, "Unit of the period")).toHaveValue("minutes");
});

test("a field holds still while the answer above it changes, even where the browser does not see to that", async ({ page }) => {
  await newBluetooth(page, "1 mW");
  await page.evaluate(() => (document.documentElement.style.overflowAnchor = "none"));
  const power = field(page, "Power");
  await power.evaluate((input) => (input.focus(), input.scrollIntoView({ block: "center" }), input.setSelectionRange(1, 1)));
  const before = await power.boundingBox();
  await page.keyboard.type("00");
  await expectVerdicts(page, FAILS, FAILS);
  expect(Math.abs((await power.boundingBox()).y - before.y)).toBeLessThan(1.5);
});

test("a worn product at 5 m is asked about, and passes nowhere until that is answered", async ({ page, browser }) => {
  await newDevice(page, /On a wrist/);
  await fillRadio(page, "2450", "1 W", "0", "");
  const distance = field(page, "Distance (mm)");
  await distance.pressSequentially("5 m");
  await expect(distance).toHaveAccessibleDescription(/really always 5000 mm from the body/);
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await button(page, "Copy link").tap();
  const recipient = await browser.newPage();
  await recipient.goto(await clipboard(page));
  await expect(field(recipient, "Distance (mm)")).toHaveValue("5 m");
  await expectVerdicts(recipient, INCOMPLETE, INCOMPLETE);
  await button(recipient, "Yes, that far").click();
  await expect(card(recipient, "ISED")).toContainText("provided that the antenna stays 5000 mm (5 m) from the body.");
  await recipient.close();
  await button(page, "No, 5 mm").tap();
  await expect(distance).toHaveValue("5 mm");
  await expectVerdicts(page, FAILS, FAILS);
});

test("advice for one of two radios says that it is for that alone, and cannot move a wristband away unasked", async ({ page }) => {
  await newDevice(page, /On a wrist/);
  await page.getByRole("checkbox", { name: "Europe" }).check();
  await fillRadio(radio(page), "2450", "20 dBm", "2", "0");
  await button(page, "Add a radio").tap();
  await fillRadio(radio(page, 1), "2450", "4 dBm", "2", "0");
  await expect(card(page, "FCC")).toContainText("No Σ SAR against 4 W/kg while a radio needs a test of its own.");
  // A limb's 40 mW is 16.02 dBm, less the gain.
  await expect(detail(page, "EU/UK")).toContainText("Passes by itself at 14 dBm or less");
  await button(detail(page, "EU/UK"), "at 200 mm or more").tap();
  const distance = field(radio(page), "Distance (mm)");
  await expect(distance).toBeFocused();
  await expect(distance).toHaveAccessibleDescription(/really always 200 mm/);
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await button(page, "Yes, that far").tap();
  await expect(card(page, "FCC")).toContainText("stays 200 mm");
});

test("a far distance is asked about whichever is said first, and not of a product on a wall or from a file", async ({ page }) => {
  await button(page, "New device").tap();
  await fillRadio(page, "2450", "1 W", "0", "30 cm");
  await choose(page, /In a pocket/);
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await choose(page, /On a wall/);
  await expect(card(page, "ISED")).toContainText("stays 300 mm (30 cm)");
  const transmitters = [{ name: "AP", gain: "0", exposure: { Body: { distance: "5 m" } }, channels: [{ name: "All", frequency: "2450", power: "1 W" }] }];
  await drop(page, "far.json", JSON.stringify({ format: 1, conditions: [{ name: "Body", body: "trunk" }], transmitters }));
  await expect(card(page, "ISED")).toContainText("stays 5000 mm (5 m)");
  await field(page, "Distance (mm)").fill("");
  await field(page, "Distance (mm)").pressSequentially("250");
  await expect(card(page, "ISED")).toContainText("stays 250 mm (25 cm)");
});

test("an example's figures never become the user's own", async ({ page, browser }) => {
  await button(page, /^See an example/).tap();
  await expect(page.getByText("An example, not your device")).toBeVisible();
  await expect(field(page, "Power").first()).toBeDisabled();
  await button(page, "Try changes on the example").tap();
  await field(page, "Power").first().fill("10 dBm");
  await expect(field(page, "Device name")).toHaveCount(0);
  await button(page, "Copy link").tap();
  const recipient = await browser.newPage();
  await recipient.goto(await clipboard(page));
  await expect(recipient.getByRole("heading", { name: "Example, changed: Belt-clip sender" })).toBeVisible();
  await expect(recipient.getByText("An example, not your device")).toBeVisible();
  await recipient.close();
  await drop(page, "lab.csv", read("tests/tables/plain.csv"));
  await expect(button(page, "Start a new device")).toBeEnabled();
  await expect(button(page, "Add to this device")).toHaveCount(0);
  await button(page, "Calculator").tap();
  await button(page, "Check my device").tap();
  for (const label of ["Frequency (MHz)", "Power", "Antenna gain (dBi)", "Distance (mm)"]) await expect(field(page, label)).toHaveValue("");
  await expect(page.getByRole("radio", { name: /wrist|pocket|ear|wall|Implanted/, checked: true })).toHaveCount(0);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("Back and Forward move between screens and devices, and lose nothing", async ({ page, site }) => {
  const current = page.locator(".tab[aria-current]");
  const go = async (step, screen) => {
    await page.evaluate((step) => history.go(step), step);
    await expect(current).toHaveText(screen);
  };
  await button(page, /^Check my device/).tap();
  await field(page, "Device name").fill("Band");
  await button(page, "Exhibit").tap();
  await field(page, "Model").fill("B-1");
  await go(-1, "Calculator");
  await field(page, "Power").fill("7 dBm");
  await go(-1, "Start");
  expect(page.url()).toBe(site);
  await expect(button(page, /^Band/)).toBeVisible();
  await go(2, "Exhibit");
  await expect(field(page, "Model")).toHaveValue("B-1");
  await page.reload();
  await expect(field(page, "Model")).toHaveValue("B-1");
  await go(-1, "Calculator");
  await expect(field(page, "Power")).toHaveValue("7 dBm");
  await field(page, "Power").fill("8 dBm");
  await drop(page, "lab.csv", read("tests/tables/plain.csv"));
  await button(page, "Start a new device").tap();
  await go(-1, "Import");
  await expect(page.getByText("Rows read: 3")).toBeVisible();
  await go(-1, "Calculator");
  await expect(field(page, "Power")).toHaveValue("8 dBm");
  await go(2, "Calculator");
  await expect(field(page, "Power")).toHaveCount(3);
  expect(await page.evaluate(() => localStorage.length)).toBe(2);
});
