import { button, choose, clipboard, drop, expect, expectVerdicts, FAILS, field, INCOMPLETE, notice, PASSES, paste, test } from "./support.js";

const COLUMNS = ["Radio", "Mode", "Channel", "Frequency", "Power", "Stated as", "Tune-up", "Gain", "Cable", "Duty", "Distance", "FCC", "ISED"];
const cells = (page, name) => page.locator(`.cells td[aria-colindex="${COLUMNS.indexOf(name) + 1}"]`);
const column = (page, name) => cells(page, name).evaluateAll((all) => all.map((cell) => cell.querySelector("input")?.value ?? cell.textContent));
const expectColumn = (page, name, texts) => expect.poll(() => column(page, name)).toEqual(texts);

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

/** Counts every key, modifiers too, and every click. */
async function countActions(page) {
  await page.evaluate(() => {
    window.actions = 0;
    for (const name of ["keydown", "mousedown"]) addEventListener(name, () => (window.actions += 1), true);
  });
  return () => page.evaluate(() => window.actions);
}

function ble(powers) {
  const channels = powers.map((power, index) => ({ name: `Ch ${index}`, frequency: "2450", power }));
  const transmitters = [{ name: "BLE", gain: "0 dBi", exposure: { Body: { distance: "5 mm" } }, channels }];
  return { format: 1, name: "Tag", rules: ["fcc-v06", "ised-6"], conditions: [{ name: "Body", body: "trunk" }], transmitters };
}

async function openGrid(page, powers = ["1 mW", "2 mW", "1.5 mW"]) {
  await drop(page, "tag.json", JSON.stringify(ble(powers)));
  await expect(field(page, "Device name")).toHaveValue("Tag");
  await button(page, "Grid").click();
  await cells(page, "Power").first().click();
}

test("27 channels take at most 450 keys and clicks, and 1 dB more on all of them at most 5", async ({ page }) => {
  test.slow();
  await button(page, "Start").click();
  const count = await countActions(page);
  await button(page, /^Check my device/).click();
  await choose(page, /In a pocket/);
  await button(page, "Grid").click();
  const bands = [["Wi-Fi 2.4 GHz", ["802.11b", "802.11g", "802.11n"]], ["U-NII-1", ["802.11a", "802.11n", "802.11ac"]], ["U-NII-3", ["802.11a", "802.11n", "802.11ac"]]];
  const powers = Array.from({ length: 27 }, (_, index) => (10.1 + index / 10).toFixed(1));
  const typed = [...powers];
  for (const [index, [band, modes]] of bands.entries()) {
    if (index > 0) await button(page, "Add a radio").click();
    await cells(page, "Tune-up").last().click();
    await page.keyboard.type("1");
    await keys(page, "Tab");
    await page.keyboard.type("2.5");
    await keys(page, "Tab", "Tab", "Tab");
    await page.keyboard.type("45");
    await field(page, "Band").selectOption(band);
    await button(page, "Add low, middle, high").click();
    for (const mode of modes) {
      if (mode !== modes[0]) await button(page, "Duplicate mode").click();
      await page.keyboard.type(mode);
      await keys(page, "Control+Enter", "Tab", "Tab", "Tab");
      for (const power of typed.splice(0, 3)) await page.keyboard.type(`${power}\n`);
    }
  }
  // Choosing from a list is two clicks, which the test's own way of choosing does not send.
  const entering = (await count()) + 2 * bands.length;
  test.info().annotations.push({ type: "keys and clicks", description: String(entering) });
  expect(entering).toBeLessThanOrEqual(450);
  await expectColumn(page, "Power", powers.map((power) => `${power} dBm`));
  await expectColumn(page, "Mode", bands.flatMap(([, modes]) => modes.flatMap((mode) => [mode, mode, mode])));
  expect((await column(page, "Frequency")).slice(6, 12)).toEqual(["2412", "2437", "2462", "5180", "5200", "5240"]);
  await expectColumn(page, "Gain", Array(27).fill("2.5"));
  await expectVerdicts(page, PASSES, PASSES);

  const before = await count();
  await page.getByRole("columnheader", { name: /^Power/ }).click();
  await button(page, "Power +1 dB").click();
  expect((await count()) - before).toBeLessThanOrEqual(5);
  await expectColumn(page, "Power", powers.map((power) => `${Number((Number(power) + 1).toFixed(1))} dBm`));
  await keys(page, "Control+z");
  await expectColumn(page, "Power", powers.map((power) => `${power} dBm`));
});

test("typing replaces, the verdict follows each key, and Escape takes it back", async ({ page }) => {
  await openGrid(page);
  // Issue 6 allows 3 mW here: 4.77 dBm.
  await expectColumn(page, "ISED", ["Exempt 4.77", "Exempt 1.76", "Exempt 3.01"]);
  await page.keyboard.type("5");
  await expectVerdicts(page, PASSES, FAILS);
  await expect(cells(page, "ISED").first()).toHaveText("Test needed -0.23");
  await page.keyboard.type("x");
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await expect(page.locator("#grid-hint")).toContainText("cannot be read");
  await keys(page, "Escape");
  await expectColumn(page, "Power", ["1 mW", "2 mW", "1.5 mW"]);
  await keys(page, "ArrowDown", "F2", "Home", "1", "Enter");
  await expectColumn(page, "Power", ["1 mW", "12 mW", "1.5 mW"]);
  await expect(field(page, "Power dBm: BLE, Ch 2")).toBeFocused();
  await keys(page, "Escape");
  await expect(button(page, "Add a line")).toBeFocused();
});

test("a text that a cell refuses is named when the cell is left", async ({ page }) => {
  await openGrid(page);
  await keys(page, "Tab");
  // The first letters of the second are those of ERP.
  for (const typed of ["peak", "ERIP"]) {
    await page.keyboard.type(`${typed}\n`);
    await expect(notice(page)).toContainText(`“${typed}” was not entered. Write conducted, EIRP, ERP or field.`);
    await expectColumn(page, "Stated as", ["conducted", "conducted", "conducted"]);
  }
});

test("three markets' verdicts and margins fit a laptop's width", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.getByRole("checkbox", { name: "Europe" }).check();
  await button(page, "Grid").click();
  await expect(page.getByRole("columnheader", { name: /^EU/ })).toBeInViewport({ ratio: 0.99 });
});

test("a line's duty is its own, and a bulk edit is one undo", async ({ page }) => {
  await openGrid(page);
  await cells(page, "Duty").first().click();
  await page.keyboard.type("10");
  await keys(page, "Shift+ArrowDown");
  await expectColumn(page, "Duty", ["10", "", ""]);
  await keys(page, "Shift+ArrowDown", "Control+d");
  await expectColumn(page, "Duty", ["10", "10", "10"]);
  await field(page, "Value for the selected cells").fill("25");
  await button(page, "Set selected").click();
  await page.keyboard.type("50");
  await keys(page, "Control+Enter");
  await expectColumn(page, "Duty", ["50", "50", "50"]);
  for (const earlier of [["25", "25", "25"], ["10", "10", "10"], ["10", "", ""]]) {
    await keys(page, "Control+z");
    await expectColumn(page, "Duty", earlier);
  }
});

test("ranges go to a spreadsheet and come back, and an empty cell keeps its place", async ({ page }) => {
  await openGrid(page, ["-4 dBm", "2 mW", "1.5 mW"]);
  await cells(page, "Channel").nth(1).click({ modifiers: ["Shift"] });
  await keys(page, "Control+c");
  expect(await clipboard(page)).toBe("Ch 0\t2450\t'-4 dBm\nCh 1\t2450\t2 mW\n");
  await cells(page, "Power").first().click();
  await paste(page, "3\r\n\r\n'-2 dBm\r\n1\r\n");
  await expectColumn(page, "Power", ["3 dBm", "", "-2 dBm", "1 dBm"]);
  await keys(page, "Control+z");
  await cells(page, "Radio").last().click();
  await paste(page, "LoRa\t\tLow\t902\t8\tEIRP\t\t1\t\t\t7\nLoRa\t\tHigh\t928\t9\tEIRP\t\t1\t\t\t7\n");
  await expectColumn(page, "Radio", ["BLE", "BLE", "LoRa", "LoRa"]);
  await expectColumn(page, "Stated as", ["conducted", "conducted", "EIRP", "EIRP"]);
  await expectColumn(page, "Distance", ["5 mm", "5 mm", "7", "7"]);
});

test("two distances for one radio are refused, and a table with headings goes to the reader", async ({ page }) => {
  await openGrid(page);
  await cells(page, "Distance").first().click();
  await paste(page, "5\n40\n");
  await expect(notice(page)).toContainText("Nothing was changed. The lines of BLE share one “Distance”");
  await expectColumn(page, "Distance", ["5 mm", "5 mm", "5 mm"]);
  await paste(page, "Frequency (MHz)\tPower (mW)\tDistance (mm)\n2480\t2\t5\n");
  await expect(page.getByText("Rows read: 1.")).toBeVisible();
});

test("lines sort by margin and filter to what fails, and hold still while one is typed in", async ({ page }) => {
  await openGrid(page, ["1 mW", "4 mW", "2 mW", "8 mW"]);
  await page.getByLabel("Sort by margin").check();
  await expectColumn(page, "Power", ["8 mW", "4 mW", "2 mW", "1 mW"]);
  await page.getByLabel("Only what fails").check();
  await cells(page, "Power").first().click();
  await page.keyboard.type("0\n0\n");
  await expectColumn(page, "Channel", ["Ch 3", "Ch 1"]);
  await expectVerdicts(page, PASSES, PASSES);
  await button(page, "Duplicate radio").click();
  await expectColumn(page, "Radio", [...Array(4).fill("BLE"), ...Array(4).fill("BLE copy")]);
});

test("a long grid draws only what is in view, and a phone is not offered it", async ({ page }) => {
  await openGrid(page, Array.from({ length: 500 }, (_, index) => `${index + 1} uW`));
  await expect(page.getByRole("grid")).toHaveAttribute("aria-rowcount", "501");
  await keys(page, "Control+ArrowDown");
  await expect(field(page, "Power dBm: BLE, Ch 499")).toBeInViewport();
  await expect(page.getByRole("gridcell", { name: "495 uW" })).toBeInViewport();
  expect(await cells(page, "Power").count()).toBeLessThan(60);
  await button(page, "Calculator").click();
  await page.setViewportSize({ width: 390, height: 844 });
  await expect(button(page, "Grid")).toBeHidden();
});

test.describe(() => {
  test.use({ expectsErrors: true });

  test("if the desk cannot be fetched the page says so, and can try again", async ({ page, context }) => {
    await context.route("**/desk.wasm", (route) => route.abort());
    await button(page, "Grid").click();
    await expect(page.getByRole("alert")).toContainText("could not be fetched");
    await context.unrouteAll();
    await button(page, "Try again").click();
    await expect(page.getByRole("grid")).toBeVisible();
  });
});
