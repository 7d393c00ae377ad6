// The answer block: what it says, where it stands, and the hand-over from the link's module to the page's.

import { BELT_CLIP, button, card, drop, expect, expectVerdicts, FAILS, field, fillRadio, INCOMPLETE, linkTo, newDevice, PASSES, radio, read, test, verdict } from "./support.js";

const example = (name) => ({ ...JSON.parse(read(`examples/${name}.json`)), exhibit: { model: "Own" } });

/** Opens a link afresh, with the page's module held back until the returned function is called. */
async function openEarly(page, site, device) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.goto("about:blank");
  await page.route("**/page.{wasm,js,css}", (route) => held.then(() => route.continue()), { times: 3 });
  await page.goto(site + linkTo(device), { waitUntil: "commit" });
  await expect(verdict(page, "FCC")).toBeVisible();
  return async () => {
    release();
    await expect(button(page, "Copy link")).toBeVisible();
  };
}

const layout = (page) =>
  page.locator("h1:visible, .answer h2, .card, .card :is(h3, p, svg, rect)").evaluateAll((elements) =>
    elements.map((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      // A long name is cut shorter once the tag stands beside it.
      return { text: element.textContent, verdict: element.dataset.verdict, x, y, height, width: element.matches("h2") ? 0 : width };
    }),
  );

for (const [width, height] of [[1366, 768], [390, 844]]) {
  test(`both verdicts, their provisos and the sums are on the first screen at ${width} × ${height}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await expectVerdicts(page, PASSES, PASSES);
    await expect(card(page, "FCC").locator(".proviso")).toHaveText([
      "provided that the 5.8 GHz DTS antenna stays 42 mm from the body,",
      "and that the 2.4 GHz Wi-Fi antenna stays 50 mm from the body.",
    ]);
    await expect(card(page, "FCC").locator(".equation")).toHaveText("Σ SAR = 0.11 + 0.25 = 0.36 W/kg < 1.6");
    await expect(card(page, "ISED").locator(".proviso")).toHaveCount(2);
    await expect(card(page, "ISED").locator(".equation")).toHaveText(/^Σ SAR = .* W\/kg < 1\.6$/);
    const bar = await page.getByRole("group", { name: "Verdicts in brief" }).boundingBox();
    const cards = await page.locator(".cards").boundingBox();
    expect(cards.y + cards.height).toBeLessThanOrEqual(bar.y > cards.y ? bar.y : height);
  });

  test(`three markets fit the first screen at ${width} × ${height}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.getByRole("checkbox", { name: "Europe" }).check();
    // 72.8 mW and 108.6 mW of EIRP at 5 % are 0.18 and 0.27 of Europe's 20 mW.
    const quiet = { ...BELT_CLIP, rules: ["fcc-v06", "ised-6", "eu"], transmitters: BELT_CLIP.transmitters.map((radio) => ({ ...radio, duty: "5 %" })) };
    for (const device of [null, quiet]) {
      if (device) await drop(page, "quiet.json", JSON.stringify(device));
      await expect(verdict(page, "EU/UK")).toHaveText(device ? PASSES : FAILS);
      await page.evaluate(() => scrollTo(0, 0));
      const bar = await page.getByRole("group", { name: "Verdicts in brief" }).boundingBox();
      const cards = await page.locator(".cards").boundingBox();
      expect(cards.y + cards.height).toBeLessThanOrEqual(bar.y > cards.y ? bar.y : height);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
    await expect(card(page, "EU/UK").locator(".equation")).toHaveText("Σ ratios = 0.18 + 0.27 = 0.45 ≤ 1");
  });

  test(`nothing moves when the page takes over at ${width} px`, async ({ page, site }) => {
    await page.setViewportSize({ width, height });
    const odd = { ...example("ble-tag"), name: "<img src=x> & a name too long for one line of any phone's screen", rules: ["fcc-2021"], unevaluated: ["<b>Wi-Fi"] };
    for (const device of [BELT_CLIP, example("rc-transmitter"), example("five-radio-remote"), odd, { ...BELT_CLIP, rules: ["fcc-v06", "ised-6", "eu"] }]) {
      const takeOver = await openEarly(page, site, device);
      const early = await layout(page);
      await takeOver();
      expect(await layout(page), device.name).toEqual(early);
    }
  });
}

test("a link's answer needs only the page and the engine", async ({ page, site }) => {
  const takeOver = await openEarly(page, site, BELT_CLIP);
  await expectVerdicts(page, PASSES, PASSES);
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name.split("/").pop()));
  expect(fetched.filter((name) => !/manifest|icon/.test(name))).toEqual(["answer.wasm"]);
  await takeOver();
});

test("keys before the hand-over do no harm, and one in the very first frame after it counts", async ({ page, site }) => {
  const takeOver = await openEarly(page, site, BELT_CLIP);
  for (const key of ["Tab", "9", "Enter", "ControlOrMeta+Z"]) await page.keyboard.press(key);
  await page.evaluate(() => {
    window.firstFrame = new Promise((resolve) =>
      new MutationObserver((_, observer) => {
        const power = document.getElementById("Power-0-0");
        if (!power) return;
        observer.disconnect();
        power.focus();
        power.setSelectionRange(0, 1);
        document.execCommand("insertText", false, "3");
        requestAnimationFrame(() => resolve([...document.querySelectorAll(".card")].map((card) => card.dataset.verdict)));
      }).observe(document, { childList: true, subtree: true }),
    );
  });
  await takeOver();
  expect(await page.evaluate(() => window.firstFrame)).toEqual(["evaluate", "evaluate"]);
  await page.keyboard.type("0");
  await page.reload();
  await expect(field(page, "Power").first()).toHaveValue("301.52 dBm");
});

test("a new fragment before the hand-over changes the answer", async ({ page, site }) => {
  const takeOver = await openEarly(page, site, BELT_CLIP);
  await page.evaluate((fragment) => (location.hash = fragment), linkTo(example("rc-transmitter")));
  await expectVerdicts(page, FAILS, FAILS);
  await takeOver();
  await expectVerdicts(page, FAILS, FAILS);
});

test("a reload straight after a keystroke never shows the answer from before it", async ({ page }) => {
  await page.addInitScript(() => {
    window.seen = new Set();
    new MutationObserver(() => document.querySelectorAll(".card").forEach((card) => window.seen.add(card.dataset.verdict))).observe(document, { childList: true, subtree: true });
  });
  await page.evaluate(() => (window.setTimeout = () => 0));
  await field(page, "Power").first().fill("1 W");
  await page.reload();
  await expect(field(page, "Power").first()).toHaveValue("1 W");
  expect(await page.evaluate(() => [...window.seen])).toEqual(["evaluate"]);
});

test.describe(() => {
  test.use({ expectsErrors: true });

  test("if the engine alone cannot be fetched, the page still gives the answer", async ({ page, site }) => {
    await page.goto("about:blank");
    await page.route("**/answer.wasm", (route) => route.abort());
    await page.goto(site + linkTo(BELT_CLIP));
    await expectVerdicts(page, PASSES, PASSES);
  });
});

test("a proviso comes and goes as one edits", async ({ page }) => {
  await newDevice(page);
  await fillRadio(page, "2450", "2 mW", "0", "42");
  const provisos = (regulator) => card(page, regulator).locator(".proviso");
  const brief = page.getByRole("group", { name: "Verdicts in brief" }).locator(".badge");
  await expectVerdicts(page, PASSES, PASSES);
  await expect(page.locator(".proviso")).toHaveCount(0);
  // At 5 mm the FCC allows 9.6 mW, and ISED 3.
  await field(page, "Power").fill("5 mW");
  await expect(provisos("ISED")).toHaveText("provided that the antenna stays 42 mm from the body.");
  await expect(provisos("FCC")).toHaveCount(0);
  await expect(brief).toHaveText(["Exempt", "Exempt, if…"]);
  await field(page, "Power").fill("50 mW");
  await expect(card(page, "FCC")).toContainText(/provided that the antenna stays 42 mm.*25 mm with a documented holder/);
  await button(page, "Exhibit").click();
  await expect(page.locator(".conclusion").first()).toContainText("provided that the antenna stays 42 mm from the body.");
  await button(page, "Calculator").click();
  await field(page, "Power").fill("2 mW");
  await expectVerdicts(page, PASSES, PASSES);
  await expect(page.locator(".proviso")).toHaveCount(0);
});

test("a device that files under both editions shows the provisos of both", async ({ page }) => {
  // At 5 mm, 5 mW passes v06, but not the 2021 rules' 2.7 mW.
  const transmitters = [{ name: "BLE", gain: "0", exposure: { Body: { distance: "15" } }, channels: [{ name: "All", frequency: "2450", power: "5 mW" }] }];
  await drop(page, "both.json", JSON.stringify({ format: 1, conditions: [{ name: "Body", body: "trunk" }], transmitters }));
  await expect(card(page, "FCC").locator(".proviso")).toHaveText("provided that the antenna stays 15 mm from the body.");
});

test("a bare 2.45 asks for its unit, and passes nothing meanwhile", async ({ page }) => {
  await newDevice(page);
  await fillRadio(page, "2.45", "100 mW", "0", "5");
  await expectVerdicts(page, INCOMPLETE, INCOMPLETE);
  await button(card(page, "FCC"), "Radio 1: give the unit of the frequency").click();
  await expect(field(page, "Frequency (MHz)")).toBeFocused();
  await expect(field(page, "Frequency (MHz)")).toHaveAccessibleDescription("Is that GHz or MHz?");
  await button(page, "GHz").click();
  await expectVerdicts(page, FAILS, FAILS);
});

test("an error names its radio and field, and leads there through whatever folds it away", async ({ page }) => {
  const device = structuredClone(BELT_CLIP);
  device.transmitters[1].channels[2].duty = "often";
  await drop(page, "slip.json", JSON.stringify(device));
  await button(card(page, "ISED"), "2.4 GHz Wi-Fi, High: check the duty factor").click();
  await expect(field(radio(page, 1), "Own duty (%)")).toBeFocused();
  await expect(field(radio(page, 1), "Own duty (%)")).toHaveValue("often");
});
