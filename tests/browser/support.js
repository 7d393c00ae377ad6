// Every test gets the built site from a sub-folder of a plain server, and fails on any error or request elsewhere.

import { readFileSync } from "node:fs";
import { deflateRawSync, gzipSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/lib/serve.js";

export { expect };

export const read = (path) => readFileSync(path, "utf8");

/** The belt-clip filing as someone's own device, and not as the example. */
export const BELT_CLIP = { ...JSON.parse(read("examples/belt-clip-sender.json")), exhibit: { model: "BC-1" } };

export function linkTo(device) {
  const payload = deflateRawSync(JSON.stringify(device)).toString("base64url");
  // A gzip stream ends with the CRC-32 of its text, and then its length.
  const packed = gzipSync(payload);
  return `#1.${payload}.${packed.readUInt32LE(packed.length - 8).toString(16).padStart(8, "0")}`;
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const { url, close } = await serve({ root: "dist", folder: "/tools/sar/" });
      await use(url);
      close();
    },
    { scope: "worker" },
  ],
  expectsErrors: [false, { option: true }],
  // The fragment that the page is opened at; null for a first visit.
  startsOn: [linkTo(BELT_CLIP), { option: true }],
  page: async ({ page, context, site, expectsErrors, startsOn }, use) => {
    const [errors, strangers] = [[], []];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("request", (request) => /^(blob:)?http:\/\/127\.0\.0\.1:|^data:/.test(request.url()) || strangers.push(request.url()));
    await page.goto(startsOn === null ? site : `${site}${startsOn}`);
    await expect(button(page, "New device")).toBeVisible();
    await use(page);
    expect(strangers).toEqual([]);
    if (!expectsErrors) expect(errors).toEqual([]);
  },
});

export const PASSES = "No SAR test needed";
export const FAILS = "SAR test or evaluation needed";
export const INCOMPLETE = "More input needed";

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const field = (scope, name) => scope.getByLabel(name, { exact: true });
export const card = (page, regulator) => page.getByRole("region", { name: `${regulator} verdict` });
export const verdict = (page, regulator) => card(page, regulator).locator(".headline");
export const detail = (page, regulator) => page.getByRole("group", { name: `${regulator} in detail` });
export const table = (page, name) => page.getByRole("region", { name });
export const radio = (page, index = 0) => page.locator(".radio").nth(index);
export const notice = (page) => page.locator("#notice");
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function expectVerdicts(page, fcc, ised) {
  await expect(verdict(page, "FCC")).toHaveText(fcc);
  await expect(verdict(page, "ISED")).toHaveText(ised);
}

export async function openExample(page, name) {
  await button(page, "Start").click();
  await button(page, new RegExp(`^${name}`)).click();
}

export const choose = (scope, name) => scope.getByRole("radio", { name }).check();

export async function fileUnder(page, edition) {
  const editions = button(page, "Markets and editions");
  if ((await editions.getAttribute("aria-expanded")) === "false") await editions.click();
  await choose(page, edition);
}

export async function newDevice(page, where = /In a pocket/) {
  await button(page, "New device").click();
  await choose(page, where);
}

export async function fillRadio(scope, frequency, power, gain, distance) {
  await field(scope, "Frequency (MHz)").fill(frequency);
  await field(scope, "Power").fill(power);
  await field(scope, "Antenna gain (dBi)").fill(gain);
  await field(scope, "Distance (mm)").fill(distance);
}

export async function newBluetooth(page, power = "3.5 mW") {
  await newDevice(page);
  await fillRadio(radio(page), "2402-2480", power, "0", "5");
}

export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], name));
      return data;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export async function paste(page, text, html) {
  await page.evaluate(
    ([text, html]) => {
      const fill = (event) => {
        event.clipboardData.setData("text/plain", text);
        if (html) event.clipboardData.setData("text/html", html);
        event.preventDefault();
      };
      document.addEventListener("copy", fill, { once: true });
      document.execCommand("copy");
    },
    [text, html],
  );
  await page.keyboard.press("ControlOrMeta+V");
}

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
