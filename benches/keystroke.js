// From a key going down to the end of the frame that draws its verdict.

import { serve } from "../scripts/lib/serve.js";
import { judge, launch, percentile } from "./harness.js";

const KEYSTROKES = 200;

/**
 * Radios of ten channels each, all transmitting together.
 * @param {number} rows
 * @param {boolean} [isPassing] with a duty low enough for fifty radios to pass their sum, so that provisos are worked out
 */
function device(rows, isPassing) {
  const channel = (/** @type {number} */ index) => ({ name: `Ch ${index}`, frequency: index % 2 ? "2402-2480 MHz" : `${5180 + 20 * index} MHz`, power: `${index - 4} dBm` });
  const radio = (/** @type {number} */ index) => ({
    name: `Radio ${index}`,
    gain: "1 dBi",
    tolerance: "1 dB",
    duty: isPassing ? "5 %" : "",
    exposure: { Body: { distance: "10 mm" } },
    channels: Array.from({ length: 10 }, (_, position) => channel(position)),
  });
  const transmitters = Array.from({ length: rows / 10 }, (_, index) => radio(index));
  return { format: 1, name: "Benchmark", rules: ["fcc-v06", "ised-6"], conditions: [{ name: "Body", body: "trunk" }], transmitters };
}

function watch() {
  window.samples = [];
  let pressed = 0;
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  addEventListener("input", () => requestAnimationFrame(() => {
    // A message posted from a frame callback arrives once that frame is drawn.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => window.samples.push(performance.now() - pressed);
    port2.postMessage(0);
  }), true);
}

// Each keystroke replaces the sign of the first channel's -4 dBm, or puts it back, and so turns both verdicts.
const KEYS = ["2", "-"];
const CASES = [
  { what: "50 rows", rows: 50 },
  { what: "50 rows, both tables open", rows: 50, unfolds: ["FCC KDB 447498 v06", "ISED RSS-102 Issue 6"] },
  { what: "500 rows", rows: 500 },
  { what: "500 rows that pass on provisos", rows: 500, isPassing: true },
  { what: "50 rows in the grid", rows: 50, inGrid: true },
  { what: "500 rows in the grid", rows: 500, inGrid: true },
];

/**
 * @param {import("@playwright/test").Page} page with the focus in a field
 * @param {() => string} result runs in the page
 * @returns {Promise<number[]>} the median and the 95th percentile
 */
async function time(page, result) {
  await page.evaluate(watch);
  const results = new Set();
  for (let count = 0; count < KEYSTROKES; count += 1) {
    await page.evaluate(() => document.activeElement.setSelectionRange(0, 1));
    await page.waitForTimeout(60 + (count % 17));
    await page.keyboard.press(KEYS[count % 2]);
    await page.waitForTimeout(60);
    results.add(await page.evaluate(result));
  }
  const samples = await page.evaluate(() => window.samples);
  if (samples.length !== KEYSTROKES || results.size !== 2) throw new Error("the keystrokes did not change the result");
  await page.close();
  return [0.5, 0.95].map((share) => percentile(samples, share));
}

const browser = await launch();
const site = await serve({ root: "dist" });
const newPage = () => browser.newPage({ viewport: { width: 1400, height: 900 }, serviceWorkers: "block" });

// What the machine and the browser cost before the page does anything.
const bare = await newPage();
await bare.setContent('<input value="-4 dBm" oninput="this.nextSibling.textContent = this.value"><p></p>');
await bare.focus("input");
const floor = await time(bare, () => document.body.textContent);
console.log(`One bare field and its echo: median ${floor[0].toFixed(1)} ms; 95th percentile: ${floor[1].toFixed(2)}`);

for (const { what, rows, isPassing, inGrid, unfolds = [] } of CASES) {
  const page = await newPage();
  await page.goto(site.url);
  await page.getByRole("button", { name: "Saved" }).click();
  await page.getByLabel("Open a file").setInputFiles({ name: "device.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(device(rows, isPassing))) });
  for (const name of unfolds) await page.getByRole("button", { name }).click();
  if (inGrid) {
    await page.getByRole("button", { name: "Grid" }).click();
    await page.getByRole("gridcell", { name: "-4 dBm" }).first().click();
    await page.keyboard.press("F2");
  } else {
    await page.getByLabel("Power", { exact: true }).first().focus();
  }
  const [median, tail] = await time(page, () => document.querySelector(".cards").textContent);
  const times = `median ${median.toFixed(1)} ms, 95th percentile ${tail.toFixed(1)} ms`;
  judge(`${what}: ${times}; against the bare field`, tail / floor[1], 5);
}
await browser.close();
site.close();
