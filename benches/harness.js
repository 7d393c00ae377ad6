// What the browser benchmarks share.

import { chromium } from "@playwright/test";

export const launch = () => chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-background-networking"] });

/**
 * @param {number[]} samples
 * @param {number} share
 */
export function percentile(samples, share) {
  return [...samples].sort((first, second) => first - second)[Math.ceil(samples.length * share) - 1];
}

/**
 * @param {string} what
 * @param {number} figure
 * @param {number} most
 */
export function judge(what, figure, most) {
  console.log(`${what}: ${figure.toFixed(2)} (at most ${most})${figure <= most ? "" : " MISSED"}`);
  if (!(figure <= most)) process.exitCode = 1;
}
