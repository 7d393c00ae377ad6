import { readFileSync } from "node:fs";
import { button, card, drop, expect, expectVerdicts, FAILS, field, fileUnder, paste, table, test, verdict } from "./support.js";

const FILES = "tests/reports/files";
const rowsRead = (page) => page.getByRole("status").filter({ hasText: "Rows read" });

async function pick(page, file) {
  await button(page, "Import").click();
  await page.getByLabel("Choose a file").setInputFiles(typeof file === "string" ? `${FILES}/${file}` : file);
}

const asPdf = (buffer) => ({ name: "report.pdf", mimeType: "application/pdf", buffer });

test("a dropped PDF gives its finding and its device, and only then is the PDF module fetched", async ({ page, context }) => {
  const fetched = [];
  context.on("request", (request) => request.url().endsWith("pdf.wasm") && fetched.push(request.url()));
  await paste(page, "Frequency (MHz)\tPower (mW)\tDistance (mm)\n2480\t2\t5\n");
  await expect(rowsRead(page)).toBeVisible();
  expect(fetched).toHaveLength(0);
  await drop(page, "tracker.pdf", readFileSync(`${FILES}/tracker.pdf`));
  await expect(page.getByRole("region", { name: "Report check" })).toContainText(/Page 1, table 1, F6.*prints 0\.0063; we get 0\.0629/);
  await button(page, "Start a new device").click();
  await expect(verdict(page, "FCC")).toHaveText("Within the exposure limit");
  await expect(field(page, "Power")).toHaveCount(4);
  expect(fetched).toHaveLength(1);
});

test("a picked Word file gives its radios and its product's numbers", async ({ page }) => {
  await pick(page, "gateway.docx");
  await expect(rowsRead(page)).toContainText("Rows read: 8. Of the printed figures that could be checked, none differs");
  await button(page, "Start a new device").click();
  await expect(field(page, "Device name")).toHaveValue("Field gateway");
  await expect(field(page, "Radio name").last()).toHaveValue("LoRa");
  await button(page, "Exhibit").click();
  await expect(field(page, "FCC ID")).toHaveValue("2AAAA-GW200");
});

test("pasted prose loses its struck figure and its footnote mark", async ({ page }) => {
  const html = "<span>At 2480 MHz the power is <s>2</s> 20 mW, the gain is 0 dBi, and the distance is 5<sup>1</sup> mm.</span>";
  await paste(page, "At 2480 MHz the power is 2 20 mW, the gain is 0 dBi, and the distance is 51 mm.", html);
  await expect(page.getByRole("cell", { name: /2480 MHz, 20 mW, 0 dBi, 5 mm/ })).toBeVisible();
  await button(page, "Start a new device").click();
  await expectVerdicts(page, FAILS, FAILS);
});

test("a radio that the report lists and does not evaluate stands beside the pass", async ({ page }) => {
  await paste(page, "Operating frequency: Wi-Fi 5180-5825 MHz\n\nMode\tFrequency (MHz)\tPower (mW)\tGain (dBi)\tDistance (mm)\nBLE\t2480\t2\t0\t5\n");
  await button(page, "Start a new device").click();
  await expect(card(page, "FCC")).toContainText(/provided that it has no Wi-Fi, 5180/);
  await button(page, "I have added it, or the product has no such radio").click();
  await expect(card(page, "FCC")).not.toContainText("Wi-Fi");
});

test("each file that cannot be read says why, and leaves the open device as it was", async ({ page }) => {
  const cut = readFileSync(`${FILES}/gateway.pdf`).subarray(0, 40_000);
  const minutes = { name: "minutes.txt", mimeType: "text/plain", buffer: Buffer.from("We met at ten, and left at noon.") };
  for (const [file, words] of [["scan.pdf", "is a scan"], ["password.pdf", "locked with a password"], [asPdf(cut), "is damaged"], [minutes, "No radio"]]) {
    await pick(page, file);
    await expect(page.getByRole("alert")).toContainText(words);
  }
  await button(page, "Calculator").click();
  await expect(field(page, "Power").first()).toHaveValue("11.52 dBm");
});

test("a long read shows its progress and can be cancelled, and the next file is read", async ({ page, context }) => {
  const printer = await context.newPage();
  await printer.setContent(`<p style="break-before: page; font-size: 7pt">${"The cable was checked before each run. ".repeat(300)}</p>`.repeat(200));
  await pick(page, asPdf(await printer.pdf()));
  await expect(page.getByText(/^Read [1-9]\d* of 200 pages/)).toBeVisible();
  const [reader] = page.workers();
  await Promise.all([reader.waitForEvent("close"), button(page, "Cancel").click()]);
  await page.getByLabel("Choose a file").setInputFiles(`${FILES}/earbud.pdf`);
  await expect(rowsRead(page)).toContainText("Rows read: 3.");
});

test("our own exhibit, printed, reads back to the same rows with no finding", async ({ page }) => {
  const rows = () => Promise.all([/KDB 447498/, /RSS-102/].map((name) => table(page, name).locator("tbody tr").allInnerTexts()));
  await fileUnder(page, /Issue 6/);
  const before = await rows();
  expect(before.flat().length).toBeGreaterThanOrEqual(12);
  await button(page, "Exhibit").click();
  await expect(page.locator(".exhibit")).toContainText("Conclusion");
  await pick(page, asPdf(await page.pdf()));
  await expect(rowsRead(page)).toContainText("Rows read: 6. Of the printed figures that could be checked, none differs");
  await button(page, "Start a new device").click();
  await expect.poll(rows).toEqual(before);
});

test.describe(() => {
  test.use({ expectsErrors: true });

  test("a reader's panic stops only the worker", async ({ page }) => {
    await button(page, "Import").click();
    await page.getByLabel("Choose a file").setInputFiles("tests/fuzzed/short-record.xls");
    await expect(page.getByRole("alert")).toContainText(/The reader stopped on this file.*panicked at/);
    await page.getByLabel("Choose a file").setInputFiles(`${FILES}/beacon.pdf`);
    await expect(rowsRead(page)).toBeVisible();
  });

  test("if the PDF module cannot be fetched the page says so, and can try again", async ({ page, context }) => {
    await context.route("**/pdf.wasm", (route) => route.abort());
    await pick(page, "beacon.pdf");
    await expect(page.getByRole("alert")).toContainText("could not be fetched");
    await context.unrouteAll();
    await pick(page, "beacon.pdf");
    await expect(rowsRead(page)).toBeVisible();
  });
});
