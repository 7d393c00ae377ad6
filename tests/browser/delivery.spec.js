// Loading, failing, privacy, offline use and updates.

import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { serve } from "../../scripts/lib/serve.js";
import { BELT_CLIP, button, download, expect, expectVerdicts, field, linkTo, notice, PASSES, test } from "./support.js";

const RELEASE = readdirSync("dist").find((name) => /^[0-9a-f]{12}$/.test(name));

test("a browser that lacks what the page needs is told so, and fetches no module", async ({ page }) => {
  await page.addInitScript(() => delete HTMLElement.prototype.popover);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText(/too old.*Chrome or Edge 114, Firefox 128, Safari 17\.4/s);
  await expect(page.getByText("Loading")).toHaveCount(0);
  expect(await page.evaluate(() => performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".wasm")))).toEqual([]);
});

test.describe(() => {
  test.use({ expectsErrors: true });

  test("the policy refuses another origin and an inline script", async ({ page }) => {
    let reached = false;
    const other = await serve({ root: "dist", read: (path) => ((reached = true), readFile(path)) });
    const refused = await page.evaluate(async (url) => {
      const directives = [];
      document.addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
      document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }), Object.assign(new Image(), { src: url }));
      await fetch(url, { mode: "no-cors" }).catch(() => {});
      await new Promise((resolve) => setTimeout(resolve, 300));
      return { directives: directives.sort(), ran: "ran" in window };
    }, other.url);
    other.close();
    expect({ ...refused, reached }).toEqual({ directives: ["connect-src", "img-src", "script-src-elem"], ran: false, reached: false });
  });

  test("if the wasm cannot load or stops, no verdict shows and the work is kept", async ({ page }) => {
    const expectFailure = async () => {
      await expect(page.getByRole("alert")).toContainText("could not run");
      await expect(page.locator("[data-verdict]")).toHaveCount(0);
    };
    await field(page, "Device name").fill("Precious");
    await page.route("**/page.wasm", (route) => route.abort());
    await page.reload();
    await expectFailure();
    await page.unrouteAll();
    await button(page, "Reload").click();
    await expect(field(page, "Device name")).toHaveValue("Precious");

    // Yew panics when the browser refuses an attribute.
    await page.evaluate(() => (Element.prototype.setAttribute = () => { throw new DOMException("refused"); }));
    await field(page, "Power").first().fill("1 W");
    await expectFailure();
    await expect(page.getByRole("alert")).toContainText("invalid attribute key");
    await button(page, "Reload").click();
    await expect(field(page, "Device name")).toHaveValue("Precious");
  });
});

test.describe(() => {
  test.use({ serviceWorkers: "allow", expectsErrors: true });

  const caches = (page, url) => page.evaluate(async (url) => (await window.caches.keys()).filter((name) => name.includes(url)), url);
  const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

  test("after one visit it installs, and works with its server gone", async ({ page, context }) => {
    const site = await serve({ root: "dist", folder: "/sar/" });
    await page.goto(site.url + linkTo(BELT_CLIP));
    await controlled(page);
    const { installabilityErrors } = await (await context.newCDPSession(page)).send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    const readPdf = async () => {
      await button(page, "Import").click();
      await page.getByLabel("Choose a file").setInputFiles("tests/reports/files/earbud.pdf");
      await button(page, "Use another file").click();
    };
    await button(page, "Import").click();
    await button(page, "Fetch that too, for use offline").click();
    await expect(notice(page)).toContainText("The PDF reader is fetched");
    site.close();
    await page.goto("about:blank");
    await page.goto(site.url + linkTo(BELT_CLIP));
    await expectVerdicts(page, PASSES, PASSES);
    await readPdf();
    await button(page, "Exhibit").click();
    expect((await download(page, "Word")).bytes.includes("word/document.xml")).toBe(true);
    await button(page, "Import").click();
    await page.getByLabel("Choose a file").setInputFiles("tests/tables/workbook.xlsx");
    await expect(field(page, "Cell A6")).toHaveValue("LoRa");
  });

  test("a site that has moved is followed with its link, and its old copy is dropped", async ({ page }) => {
    let newAddress;
    const [old, home] = await Promise.all([serve({ root: "dist", movedTo: () => newAddress }), serve({ root: "dist", folder: "/new/" })]);
    await page.goto(old.url + linkTo(BELT_CLIP));
    await controlled(page);
    await page.goto("about:blank");
    newAddress = home.url;
    await page.goto(old.url + linkTo(BELT_CLIP));
    await expectVerdicts(page, PASSES, PASSES);
    expect(page.url()).toContain(`${home.url}#1.`);
    // The browser remembers the redirect, so the old address is looked at under another path.
    newAddress = undefined;
    await page.goto(`${old.url}icon.svg?`);
    expect(await page.evaluate(() => window.caches.keys())).toEqual([]);
    [old, home].forEach((site) => site.close());
  });

  test("an open tab learns that its site has moved, and takes its edit along", async ({ page }) => {
    let newAddress;
    const [old, home] = await Promise.all([serve({ root: "dist", movedTo: () => newAddress }), serve({ root: "dist" })]);
    await page.goto(old.url + linkTo(BELT_CLIP));
    await controlled(page);
    await field(page, "Device name").fill("Mid-edit");
    newAddress = home.url;
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await button(page, "Reload to update").click();
    await page.waitForURL((url) => url.href.startsWith(home.url));
    await expect(field(page, "Device name")).toHaveValue("Mid-edit");
    [old, home].forEach((site) => site.close());
  });

  test("a new release replaces the old one whole, and keeps the edit", async ({ page }) => {
    const NEXT = "0123456789ab";
    let isNext = false;
    const read = async (path) => {
      if (!isNext) return readFile(path);
      if (path.includes(RELEASE)) throw new Error("the old release is gone");
      const bytes = (await readFile(path.replace(NEXT, RELEASE))).toString("latin1");
      const changed = Buffer.from(bytes.replaceAll(RELEASE, NEXT).replace("No SAR test needed", "No SAR test wanted"), "latin1");
      // The new scripts need their own hashes in the policy.
      if (!path.endsWith(".html")) return changed;
      const scripts = [...changed.toString().matchAll(/<script>([^]*?)<\/script>/g)];
      const hashes = scripts.map(([, script]) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);
      return Buffer.from(changed.toString().replace(/script-src 'self' '[^']*' '[^']*'/, `script-src 'self' ${hashes.join(" ")}`));
    };
    const site = await serve({ root: "dist", read });
    await page.goto(site.url + linkTo(BELT_CLIP));
    await controlled(page);
    await expect(page.locator("#update")).toBeHidden();
    await field(page, "Device name").fill("Mid-edit");
    isNext = true;
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await button(page, "Reload to update").click();
    await expectVerdicts(page, "No SAR test wanted", "No SAR test wanted");
    expect(await caches(page, site.url)).toEqual([`sarcheck ${site.url} ${NEXT}`]);
    site.close();
    await page.reload();
    await expectVerdicts(page, "No SAR test wanted", "No SAR test wanted");
    await expect(field(page, "Device name")).toHaveValue("Mid-edit");
  });
});
