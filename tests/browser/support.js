// Every test gets the built site from a sub-folder of a plain server, and fails on any error or request elsewhere.

import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/lib/serve.js";

export { expect };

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
  page: async ({ page, context, site, expectsErrors }, use) => {
    const [errors, strangers] = [[], []];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("request", (request) => /^(blob:)?http:\/\/127\.0\.0\.1:|^data:/.test(request.url()) || strangers.push(request.url()));
    await page.goto(site);
    await expect(field(page, "Device name")).toBeVisible();
    await use(page);
    expect(strangers).toEqual([]);
    if (!expectsErrors) expect(errors).toEqual([]);
  },
});

export const PASSES = "No SAR test needed";
export const FAILS = "SAR test or evaluation needed";
export const INCOMPLETE = "More input needed";

export const read = (path) => readFileSync(path, "utf8");
export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const field = (scope, name) => scope.getByLabel(name, { exact: true });
export const card = (page, regulator) => page.getByRole("region", { name: `${regulator} verdict` });
export const verdict = (page, regulator) => card(page, regulator).locator(".headline");
export const table = (page, name) => page.getByRole("region", { name });
export const radio = (page, index = 0) => page.locator(".radio").nth(index);
export const notice = (page) => page.locator("#notice");
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function expectVerdicts(page, fcc, ised) {
  await expect(verdict(page, "FCC")).toHaveText(fcc);
  await expect(verdict(page, "ISED")).toHaveText(ised);
}

export async function openExample(page, name) {
  await button(page, "Examples").click();
  await button(page, new RegExp(`^${name}`)).click();
}

export async function fillRadio(scope, frequency, power, gain, distance) {
  await field(scope, "Frequency (MHz)").fill(frequency);
  await field(scope, "Power").fill(power);
  await field(scope, "Antenna gain (dBi)").fill(gain);
  await field(scope, "Distance (mm)").fill(distance);
}

export async function newBluetooth(page, power = "3.5 mW") {
  await button(page, "New device").click();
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
