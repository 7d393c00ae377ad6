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

// Each keystroke replaces one character of the first channel's -4 dBm, or puts it back.
const TURNING = { what: "each key turns both verdicts", at: 0, keys: ["2", "-"] };
const STEADY = { what: "each key changes a row's figures", at: 1, keys: ["5", "4"] };

/**
 * @param {import("@playwright/test").Page} page with the focus in a field
 * @param {{ at: number, keys: string[] }} typing
 * @param {() => string} result runs in the page
 * @returns {Promise<number[]>} the median and the 95th percentile
 */
async function time(page, { at, keys }, result) {
  await page.evaluate(watch);
  const results = new Set();
  for (let count = 0; count < KEYSTROKES; count += 1) {
    await page.evaluate((at) => document.activeElement.setSelectionRange(at, at + 1), at);
    await page.waitForTimeout(60 + (count % 17));
    await page.keyboard.press(keys[count % 2]);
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
const floor = await time(bare, TURNING, () => document.body.textContent);
console.log(`One bare field and its echo: median ${floor[0].toFixed(1)} ms; 95th percentile: ${floor[1].toFixed(2)}`);

for (const [rows, typing, isPassing] of [[50, TURNING], [50, STEADY], [500, TURNING], [500, TURNING, true]]) {
  const page = await newPage();
  await page.goto(site.url);
  await page.getByRole("button", { name: "Saved" }).click();
  await page.getByLabel("Open a file").setInputFiles({ name: "device.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(device(rows, isPassing))) });
  await page.getByLabel("Power", { exact: true }).first().focus();
  const [median, tail] = await time(page, typing, () => document.querySelector(".verdicts").textContent.replace("Saved in this browser", ""));
  const times = `median ${median.toFixed(1)} ms, 95th percentile ${tail.toFixed(1)} ms`;
  judge(`${rows} rows${isPassing ? " that pass on provisos" : ""}, ${typing.what}: ${times}; against the bare field`, tail / floor[1], 5);
}
await browser.close();
site.close();
