// A cold link to its verdict on a slow connection, beside a one-field Yew page.

import { serve } from "../scripts/lib/serve.js";
import { judge, launch, percentile } from "./harness.js";

const RUNS = 11;
const NETWORK = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };

const browser = await launch();
const [site, baseline] = await Promise.all(["dist", "benches/baseline/dist"].map((root) => serve({ root })));

/** The link that the page itself gives the belt-clip example. */
async function exampleLink() {
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.getByRole("button", { name: /^See an example/ }).click();
  await page.waitForURL(/#/);
  const link = page.url();
  await page.close();
  return link;
}

function watch() {
  let shift = 0;
  new PerformanceObserver((list) => list.getEntries().forEach((entry) => (shift += entry.value))).observe({ type: "layout-shift", buffered: true });
  window.measured = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".headline")) return;
      observer.disconnect();
      // A task queued from a frame callback runs once that frame is drawn.
      requestAnimationFrame(() =>
        setTimeout(() => {
          const verdict = performance.now();
          // Until the page has taken over, and has had time to move something.
          const settle = setInterval(() => {
            if (!document.querySelector("input")) return;
            clearInterval(settle);
            const ready = performance.now();
            setTimeout(() => resolve({ verdict, ready, shift }), 300);
          }, 20);
        }),
      );
    });
    observer.observe(document, { childList: true, subtree: true });
  });
}

/** @param {string} url */
async function load(url) {
  const page = await browser.newPage({ viewport: { width: 360, height: 740 } });
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", NETWORK);
  await page.addInitScript(watch);
  await page.goto(url, { waitUntil: "commit" });
  const measured = await page.evaluate(() => window.measured);
  await page.close();
  return measured;
}

const link = await exampleLink();
await load(baseline.url);
const [ours, theirs] = [[], []];
for (let run = 0; run < RUNS; run += 1) {
  ours.push(await load(link));
  theirs.push(await load(baseline.url));
}
const median = (/** @type {Record<string, number>[]} */ runs, /** @type {string} */ key) => percentile(runs.map((run) => run[key]), 0.5);
console.log(`Cold link to verdict: ${median(ours, "verdict").toFixed(0)} ms; one-field page: ${median(theirs, "verdict").toFixed(0)} ms`);
console.log(`The page takes over at ${median(ours, "ready").toFixed(0)} ms`);
judge("Ratio", median(ours, "verdict") / median(theirs, "verdict"), 1.4);
judge("Layout shift", Math.max(...ours.map((run) => run.shift)), 0);
await browser.close();
site.close();
baseline.close();
