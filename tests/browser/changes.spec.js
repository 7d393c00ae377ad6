import { button, clipboard, download, drop, expect, expectVerdicts, FAILS, field, newBluetooth, notice, PASSES, test } from "./support.js";

const stored = (page) => page.evaluate(() => Object.values(localStorage).map((entry) => JSON.parse(entry).device));
const powers = async (page) => (await stored(page)).map((device) => device.transmitters[0].channels[0].power).sort();

/** Sends a link to a client, who renames the product and its radio, raises its power and sends it back. */
async function returnLink(page, browser) {
  await newBluetooth(page, "2 mW");
  await field(page, "Device name").fill("Tag");
  await button(page, "Copy link").click();
  const client = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  await client.goto(await clipboard(page));
  await field(client, "Device name").fill("Tag Mk 2");
  await field(client, "Radio name").fill("BLE");
  await field(client, "Power").fill("4 mW");
  await button(client, "Copy link").click();
  const link = client.url();
  await client.context().close();
  await page.goto("about:blank");
  await page.goto(link);
  await button(page, "See what changed").click();
}

test("a returned link shows what changed and what that did, and overwrites nothing", async ({ page, browser }) => {
  await returnLink(page, browser);
  await expect(page.locator(".preview tbody tr")).toHaveText([/BLE.*name.*Radio 1.*BLE/, /The device.*name.*Tag.*Tag Mk 2/, /BLE, Main.*power.*2 mW.*4 mW/]);
  await expect(page.locator(".preview h3")).toHaveText([/v06: still Exempt/, /Issue 6: Exempt becomes Test needed/]);
  expect(await powers(page)).toEqual(["2 mW"]);
  await button(page, "Keep mine").click();
  await expect(field(page, "Power")).toHaveValue("2 mW");
  expect(await powers(page)).toEqual(["2 mW"]);
});

test("both can be kept, and then compared", async ({ page, browser }) => {
  await returnLink(page, browser);
  await button(page, "Keep both").click();
  await expect.poll(() => powers(page)).toEqual(["2 mW", "4 mW"]);
  await button(page, "Saved").click();
  await button(page.getByRole("listitem", { name: "Tag", exact: true }), "Compare").click();
  await expect(page.getByRole("row", { name: /power 2 mW 4 mW/ })).toBeVisible();
});

test("taking theirs keeps mine as a version", async ({ page, browser }) => {
  await returnLink(page, browser);
  await button(page, "Take theirs").click();
  await expectVerdicts(page, PASSES, FAILS);
  await expect.poll(() => powers(page)).toEqual(["4 mW"]);
  await button(page, "Saved").click();
  await button(page, "Versions and changes").click();
  await button(page.getByRole("listitem", { name: "Before the link" }), "Restore").click();
  await button(page, "Calculator").click();
  await expect(field(page, "Power")).toHaveValue("2 mW");
  await expect.poll(async () => (await stored(page))[0].versions.map(({ name }) => name)).toEqual(["Before the link", "Before restoring"]);
});

test("a named version goes with the file, and a full store says so and loses nothing", async ({ page }) => {
  const keep = async (name) => {
    await button(page, "Saved").click();
    await button(page, "Versions and changes").click();
    await field(page, "Name of this version").fill(name);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("listitem", { name })).toBeVisible();
  };
  await newBluetooth(page, "2 mW");
  await keep("as filed");
  await button(page, "Calculator").click();
  await field(page, "Antenna gain (dBi)").fill("3");
  await expect.poll(async () => (await stored(page))[0]?.transmitters[0].gain).toBe("3");
  const before = await page.evaluate(() => {
    const entries = { ...localStorage };
    for (let [filler, size] = ["", 2 ** 23]; size >= 1; size /= 2) {
      try {
        filler = localStorage.filler = filler + "x".repeat(size);
      } catch {
        // Too much: try half.
      }
    }
    return entries;
  });
  await keep("new antenna");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(before);
  await button(notice(page), "Dismiss").click();
  const file = await download(page, "Save to a file");
  await page.evaluate(() => localStorage.clear());
  await drop(page, file.name, file.bytes);
  await button(page, "Saved").click();
  await button(page, "Versions and changes").click();
  await field(page, "Before").selectOption({ label: "Version “as filed” of Unnamed" });
  await expect(page.getByRole("row", { name: /gain 0 3/ })).toBeVisible();
});
