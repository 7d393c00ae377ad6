import { button, card, choose, clipboard, detail, drop, expect, expectVerdicts, FAILS, field, fileUnder, fillRadio, INCOMPLETE, newBluetooth, newDevice, notice, openExample, PASSES, radio, table, test, verdict } from "./support.js";

const BELT_CLIP_RADIOS = [
  { name: "5.8 GHz DTS", gain: "7.1", distance: "42", channels: [["5734.375", "11.52 dBm"], ["5780.077", "11.08 dBm"], ["5841.013", "11.23 dBm"]] },
  { name: "2.4 GHz Wi-Fi", gain: "2.6", distance: "50", channels: [["2412", "17.76 dBm"], ["2437", "17.48 dBm"], ["2462", "17.69 dBm"]] },
];

test("the belt-clip sender, typed in, gives the same result from its link", async ({ page, browser }) => {
  await newDevice(page);
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  for (const [index, { name, gain, distance, channels }] of BELT_CLIP_RADIOS.entries()) {
    if (index > 0) await button(page, "Add a radio").click();
    await field(radio(page, index), "Radio name").fill(name);
    await fillRadio(radio(page, index), ...channels[0], gain, distance);
    for (const [frequency, power] of channels.slice(1)) {
      await button(radio(page, index), "Add a channel").click();
      await field(radio(page, index), "Frequency (MHz)").last().pressSequentially(frequency);
      await field(radio(page, index), "Power").last().pressSequentially(power);
    }
  }
  await button(page, "Copy link").click();
  await expect(notice(page)).toContainText("Link copied");
  const link = await clipboard(page);
  await expect(page).toHaveURL(link);
  const recipient = await browser.newPage();
  await recipient.goto(link);
  for (const tab of [page, recipient]) {
    await expectVerdicts(tab, PASSES, PASSES);
    await expect(table(tab, "FCC KDB 447498 v06").locator(".equation")).toHaveText("0.11 + 0.25 = 0.36 W/kg < 1.6");
    await expect(field(radio(tab, 1), "Power").last()).toHaveValue("17.69 dBm");
  }
  await recipient.close();
});

test("the RC transmitter fails, and the page shows why its filing thought otherwise", async ({ page }) => {
  await openExample(page, "RC transmitter");
  await expectVerdicts(page, FAILS, FAILS);
  await expect(detail(page, "FCC")).toContainText(/against 438\.2 mW.*2\.5 × the whole 1-g threshold.*738\.2 mW/);
  await expect(detail(page, "ISED")).toContainText("Without its tune-up tolerance this row would pass");
  await expect(detail(page, "FCC")).toContainText("The whole filing may use 2021 rules");
  await button(page, "Try changes on the example").click();
  await button(page, /^Population, readings/).click();
  await page.getByLabel(/2\.5 × the whole 1-g threshold/).check();
  await expect(verdict(page, "FCC")).toHaveText(PASSES);
  await expect(card(page, "FCC")).toContainText("provided that the rule is read this way");
  await expect(detail(page, "FCC")).toContainText("rests on a reading");
});

test("a bad field keeps its text, and clears just the verdicts that depend on it", async ({ page }) => {
  await newBluetooth(page, "1 mW");
  await field(page, "Antenna gain (dBi)").fill("2 dBx");
  await expectVerdicts(page, PASSES, INCOMPLETE);
  await expect(field(page, "Antenna gain (dBi)")).toHaveAccessibleDescription(/“2 dBx” cannot be read/);
  for (const text of ["", "1", "1 m", "-"]) {
    await field(page, "Power").fill(text);
    await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
    await expect(page.locator('[data-verdict="exempt"]')).toHaveCount(0);
  }
  await page.reload();
  await expect(field(page, "Power")).toHaveValue("-");
  await expect(field(page, "Antenna gain (dBi)")).toHaveValue("2 dBx");
  await field(page, "Power").fill("8±1");
  await button(page, "dBm").click();
  await expect(field(page, "Power")).toHaveAccessibleDescription("9 dBm = 7.943 mW at most");
});

test("typing never loses focus or moves the caret", async ({ page }) => {
  await choose(radio(page), /share of the time/);
  await button(page, "Add another way it is used").click();
  for (const label of ["Device name", "Condition name", "Radio name", "Channel name", "Frequency (MHz)", "Power", /Distance \(mm\)$/, "Duty (%)"]) {
    const input = field(page, label).first();
    const before = await input.inputValue();
    const start = Math.min(1, before.length);
    await input.evaluate((element, at) => (element.focus(), element.setSelectionRange(at, at)), start);
    for (const [count, key] of [..."1x 2"].entries()) {
      await page.keyboard.type(key, { delay: 60 });
      await expect(input).toBeFocused();
      expect(await input.evaluate((element) => element.selectionStart), String(label)).toBe(start + count + 1);
    }
    await expect(input).toHaveValue(`${before.slice(0, start)}1x 2${before.slice(start)}`);
  }
});

test("a name that is taken stays in its field, and the device stays whole", async ({ page }) => {
  const name = field(radio(page, 1), "Radio name");
  await name.fill("5.8 GHz DTS");
  await expect(name).toHaveAccessibleDescription(/That name is taken/);
  await name.pressSequentially(" 2");
  await page.reload();
  await expect(name).toHaveValue("5.8 GHz DTS 2");
});

test("editions that disagree say so, and the link keeps the choice", async ({ page, browser }) => {
  await newBluetooth(page);
  await expectVerdicts(page, PASSES, FAILS);
  for (const regulator of ["FCC", "ISED"]) await expect(detail(page, regulator)).toContainText("The editions disagree");
  await expect(card(page, "ISED")).toContainText("not yet checked against the official text");
  await fileUnder(page, /2021 rules/);
  await fileUnder(page, /Issue 5/);
  await button(page, "Copy link").click();
  const recipient = await browser.newPage();
  await recipient.goto(await clipboard(page));
  await expectVerdicts(recipient, FAILS, PASSES);
  await expect(detail(recipient, "FCC")).toContainText("The whole filing may use KDB 447498 v06");
  await expect(card(recipient, "ISED")).toContainText("only Issue 6 since 2024-12-15");
  await recipient.close();
});

test("one click applies advice, and undo takes it back", async ({ page }) => {
  await newBluetooth(page);
  await fileUnder(page, /2021 rules/);
  await expect(detail(page, "FCC")).toContainText("Exempt at 4.3 dBm or less, at 6 mm or more, or at 77 % duty or less.");
  for (const option of ["at 4.3 dBm or less", "at 6 mm or more", "at 77 % duty or less"]) {
    await button(detail(page, "FCC"), option).click();
    await expect(verdict(page, "FCC")).toHaveText(PASSES);
    await expect(detail(page, "FCC")).toContainText("Margin");
    await page.keyboard.press("ControlOrMeta+Z");
    await expect(verdict(page, "FCC")).toHaveText(FAILS);
  }
  await button(page, "Redo").click();
  await expect(field(page, "Duty (%)")).toHaveValue("77 %");
});

test("one click lowers the power until both regulators pass", async ({ page }) => {
  await newBluetooth(page, "10 dBm");
  await expect(card(page, "FCC")).toContainText("10 dBm is too much at 5 mm to skip the test.");
  await button(detail(page, "FCC"), "Lower the power until everything passes").click();
  await expectVerdicts(page, PASSES, PASSES);
  // Issue 6 allows 3 − 30/1050 = 2.971 mW, or 4.73 dBm, at 2480 MHz.
  await expect(notice(page)).toContainText("Passes with Radio 1 at 4.7 dBm.");
  await button(notice(page), "Undo").click();
  await expect(field(page, "Power")).toHaveValue("10 dBm");
});

test("a tolerance that the power's ± replaces is pointed out on the cards", async ({ page }) => {
  await newBluetooth(page, "0±1 dBm");
  await button(radio(page), /^Tune-up, cable/).click();
  await field(page, "Tune-up tolerance (dB)").fill("6");
  for (const regulator of ["FCC", "ISED"]) await expect(card(page, regulator)).toContainText("in place of a larger tune-up tolerance");
});

test("in a large device, a keystroke's own frame shows its answer and its rows", async ({ page }) => {
  const channels = Array.from({ length: 200 }, (_, index) => ({ name: `Ch ${index}`, frequency: "2450", power: "-4 dBm" }));
  const transmitters = [{ name: "Radio", gain: "0", exposure: { Body: { distance: "5" } }, channels }];
  await drop(page, "large.json", JSON.stringify({ format: 1, rules: ["fcc-v06", "ised-6"], conditions: [{ name: "Body", body: "trunk" }], transmitters }));
  const power = field(page, "Power").first();
  await expect(power).toHaveValue("-4 dBm");
  for (const name of ["FCC KDB 447498 v06", "ISED RSS-102 Issue 6"]) await button(page, name).click();
  const drawnAfter = async (text) => {
    await page.evaluate(() => {
      const verdicts = () => [...document.querySelectorAll(".card, .verdict-bar .badge, .rows thead + tbody .badge")].map((element) => element.dataset.verdict);
      window.drawn = new Promise((resolve) => addEventListener("input", () => requestAnimationFrame(() => resolve(verdicts())), { once: true, capture: true }));
    });
    await power.fill(text);
    return page.evaluate(() => window.drawn);
  };
  expect(await drawnAfter("24 dBm")).toEqual(Array(6).fill("evaluate"));
  await button(page, "Margins, and what would pass").click();
  await expect(detail(page, "ISED")).toContainText("at 4.7 dBm or less");
  expect(await drawnAfter("-4 dBm")).toEqual(Array(6).fill("exempt"));
});

test("a row opens to its working and its chart", async ({ page }) => {
  await newBluetooth(page);
  const rules = table(page, "FCC KDB 447498 v06");
  await button(rules, "Radio 1").click();
  await expect(rules.locator("msqrt").first()).toBeVisible();
  await expect(rules).toContainText("KDB 447498 D01 v06, 4.3.1 a)");
  await expect(rules.getByRole("img", { name: /Threshold power against distance/ }).locator(".line")).toHaveCount(4);
  await expect(rules.locator("figcaption")).toContainText("ISED RSS-102 Issue 6: 3.5 mW conducted against 2.971 mW");
});

test("the pair test asks for a separation, then passes on peak positions", async ({ page }) => {
  await newDevice(page);
  await button(page, "Add a radio").click();
  for (const [index, sar] of ["1.2", "0.55"].entries()) {
    await fillRadio(radio(page, index), "1900", "23 dBm", "0", "5");
    await button(radio(page, index), /^Tune-up, cable/).click();
    await field(radio(page, index), "Measured SAR (W/kg)").fill(sar);
  }
  const pair = table(page, "FCC KDB 447498 v06").getByRole("row", { name: /Radio 1 and Radio 2/ });
  await expect(verdict(page, "FCC")).toHaveText(FAILS);
  await expect(pair.getByRole("cell")).toHaveText(["Radio 1 and Radio 2", "1.75", "not given", "52"]);
  for (const [index, peak] of [["0", "0", "0"], ["36", "48", "0"]].entries()) {
    for (const [axis, name] of [..."xyz"].entries()) await field(radio(page, index), `Peak ${name} (mm)`).fill(peak[axis]);
  }
  await expect(pair).toContainText(/60\.0.*0\.04 ≤ 0\.04/);
  await expect(verdict(page, "FCC")).toHaveText("Within the exposure limit");
});

test("a router's two radios at 20 cm exceed the limit only together", async ({ page }) => {
  await newDevice(page, /On a wall/);
  await fillRadio(radio(page), "2412-2462", "28 dBm", "6", "20 cm");
  await expect(verdict(page, "FCC")).toHaveText("Within the exposure limit");
  await button(page, "Add a radio").click();
  await fillRadio(radio(page, 1), "5180-5825", "29 dBm", "6", "20 cm");
  await expectVerdicts(page, "Over the exposure limit", "Over the exposure limit");
  await expect(table(page, "FCC KDB 447498 v06").locator(".sum")).toContainText(/0\.50 \+ 0\.63 = 1\.13 > 1.*44 %.*56 %/);
  await button(detail(page, "FCC"), "with 0.6 dB less on every radio").click();
  await expect(verdict(page, "FCC")).toHaveText("Within the exposure limit");
  await button(notice(page), "Undo").click();
  await button(detail(page, "FCC"), "with every antenna at 213 mm or more").click();
  await expect(card(page, "FCC")).toContainText("Within the exposure limitprovided that every antenna stays 213 mm");
  await button(notice(page), "Undo").click();
  await choose(page, "Only in groups");
  await page.getByRole("checkbox", { name: "Radio 2" }).uncheck();
  await expectVerdicts(page, "Within the exposure limit", PASSES);
});

test("presets, conditions and removals never leave a pass behind", async ({ page }) => {
  await newBluetooth(page, "1 mW");
  await field(page, "Which radio?").selectOption("LoRa 915");
  await expect(field(page, "Radio name")).toHaveValue("LoRa 915");
  await expect(field(page, "Frequency (MHz)")).toHaveValue("902-928 MHz");
  await expect(field(page, "Power")).toHaveValue("1 mW");
  await button(page, "Add another way it is used").click();
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await button(card(page, "FCC"), "LoRa 915, Condition 2: give the distance").click();
  await expect(field(page, "Condition 2: Distance (mm)")).toBeFocused();
  await button(radio(page), /^Tune-up, cable/).click();
  await page.getByLabel("“Condition 2” applies to this radio").uncheck();
  await expectVerdicts(page, PASSES, PASSES);
  await button(page, "Remove radio LoRa 915").click();
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await button(notice(page), "Undo").click();
  await expectVerdicts(page, PASSES, PASSES);
});

test("two antennas, their chains and a cable are entered in the form", async ({ page }) => {
  await newDevice(page, /On a wall/);
  await fillRadio(page, "2450", "27 dBm; 27 dBm", "8; 8", ">20 cm");
  // 1 W at 11.01 dBi is 12.6 W, and uncorrelated 6.3 W. The limit at 20 cm is 5.03 W.
  await expect(page.getByText("2 antennas: 11.01 dBi together")).toBeVisible();
  await choose(page, "Uncorrelated");
  await expect(verdict(page, "FCC")).toHaveText("Over the exposure limit");
  await button(page, /^Tune-up, cable/).click();
  await field(page, "Cable loss (dB)").fill("1.5");
  await expect(card(page, "FCC")).toContainText(/the cable loses at least 1.5 dB.*signals are uncorrelated/);
});
