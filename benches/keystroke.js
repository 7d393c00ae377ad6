// From a key going down to the end of the frame that draws its verdict.

import { serve } from "../scripts/lib/serve.js";
import { judge, launch, percentile } from "./harness.js";

const KEYSTROKES = 200;

/**
 * Radios of ten channels each, all transmitting together. A few rows fail, so advice is shown too.
 * @param {number} rows
 */
function device(rows) {
  const channel = (/** @type {number} */ index) => ({ name: `Ch ${index}`, frequency: index % 2 ? "2402-2480 MHz" : `${5180 + 20 * index} MHz`, power: `${index - 4} dBm` });
  const radio = (/** @type {number} */ index) => ({
    name: `Radio ${index}`,
    gain: "1 dBi",
    tolerance: "1 dB",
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

const browser = await launch();
const site = await serve({ root: "dist" });
for (const [rows, most] of [[50, 16], [500, 50]]) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, serviceWorkers: "block" });
  await page.goto(site.url);
  await page.getByRole("button", { name: "Saved" }).click();
  await page.getByLabel("Open a file").setInputFiles({ name: "device.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(device(rows))) });
  // Each keystroke turns -4 dBm into 24 dBm or back, and so changes what decides both cards.
  const power = page.getByLabel("Power", { exact: true }).first();
  await power.focus();
  await page.evaluate(watch);
  const headlines = new Set();
  for (let count = 0; count < KEYSTROKES; count += 1) {
    await page.evaluate(() => document.activeElement.setSelectionRange(0, 1));
    await page.waitForTimeout(60 + (count % 17));
    await page.keyboard.press(count % 2 ? "-" : "2");
    await page.waitForTimeout(60);
    headlines.add(await page.evaluate(() => document.querySelector(".grounds").textContent));
  }
  const samples = await page.evaluate(() => window.samples);
  if (samples.length !== KEYSTROKES || headlines.size !== 2) throw new Error("the keystrokes did not change the result");
  judge(`${rows} rows: median ${percentile(samples, 0.5).toFixed(1)} ms; 95th percentile`, percentile(samples, 0.95), most);
  await page.close();
}
await browser.close();
site.close();
