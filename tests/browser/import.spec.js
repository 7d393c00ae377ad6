import { writeFileSync } from "node:fs";
import { button, card, clipboard, detail, download, drop, expect, expectVerdicts, FAILS, field, INCOMPLETE, notice, PASSES, paste, read, test, verdict } from "./support.js";

test("a pasted table joins this device, and one undo takes it back", async ({ page }) => {
  await field(page, "Power").first().focus();
  await paste(page, read("tests/tables/plain.csv"));
  await expect(page.getByRole("row", { name: /LoRa: 915 MHz, 9\.5 dBm \+0\.5 dB, -1\.2 dBi, 10 mm/ })).toBeVisible();
  await button(page, "Add to this device").click();
  await expect(field(page, "Radio name")).toHaveCount(4);
  await expect(page.locator(".equation").first()).toHaveText(/^Σ SAR = (\S+ \+ ){3}/);
  await button(notice(page), "Undo").click();
  await expect(field(page, "Radio name")).toHaveCount(2);
  await expect(field(page, "Power").first()).toHaveValue("11.52 dBm");
});

test("a table from Word keeps its merged cells", async ({ page }) => {
  const html = `<table style="width:5in"><tr><td rowspan=2>Mode<td rowspan=2><p>Frequency</p><p>(MHz)</p><td colspan=2>Power<td rowspan=2>Distance (mm)
    <tr><td>dBm<td>mW<tr><td rowspan=2>BLE<td>2402<td>0<td>1<td rowspan=2>7<tr><td>2480<td>3<td>2</table>`;
  await paste(page, "Mode\tFrequency\n(MHz)\tPower", html);
  await expect(page.getByRole("cell", { name: /^BLE: / })).toHaveText(["BLE: 2402 MHz, 0 dBm, 7 mm", "BLE: 2480 MHz, 3 dBm, 7 mm"]);
});

test("a workbook offers its sheets", async ({ page }) => {
  await button(page, "Import").click();
  await page.getByLabel("Choose a file").setInputFiles("tests/tables/workbook.xlsx");
  await field(page, "Sheet").selectOption("Cover");
  await expect(page.getByRole("alert")).toContainText("No radio");
  await button(page, "Back to the first sheet").click();
  await button(page, "Start a new device").click();
  await expectVerdicts(page, PASSES, PASSES);
  await expect(field(page, "Power")).toHaveCount(3);
});

test("the preview takes corrections to a column, a cell and a row, and what the table lacks", async ({ page }) => {
  await drop(page, "lab.csv", "Mode,Frequency (MHz),Level\nBLE,2480,8\nLoRa,nine,5\nLTE,TBD,TBD\n");
  await expect(page.locator(".problems")).toContainText("No column was recognised as the power");
  await field(page, "Meaning of column C").selectOption("Conducted power");
  await expect(page.getByRole("cell", { name: /“8” has no unit/ })).toBeVisible();
  await field(page, "Unit of column C").selectOption("mW");
  await field(page, "Cell B3").fill("");
  await field(page, "Cell B3").pressSequentially("915");
  await page.getByLabel("Use row 4").uncheck();
  await expect(button(page, "Start a new device")).toBeDisabled();
  await field(page, "Distance (mm), where missing").fill("5");
  await expect(page.locator(".review").getByText("Left out: row 4 “LTE TBD TBD”")).toBeVisible();
  await button(page, "Start a new device").click();
  await expectVerdicts(page, PASSES, INCOMPLETE);
  await expect(card(page, "ISED")).toContainText("BLE: give the antenna gain");
  await expect(field(page, "Frequency (MHz)").last()).toHaveValue("915 MHz");
});

test("a report's wrong figure is found, explained and copied", async ({ page }) => {
  await paste(page, read("tests/tables/filings/rc-high-fcc.tsv"));
  const finding = /prints 740; we get 438\.22.*10-g threshold scaled whole.*This changes the verdict/;
  await expect(page.getByRole("region", { name: "Report check" })).toContainText(finding);
  await expect(page.locator(".doubted input").first()).toHaveValue(/740/);
  await expect(page.getByRole("group", { name: "Verdicts in brief" })).toHaveCount(0);
  await button(page, "Copy the list").click();
  expect(await clipboard(page)).toMatch(finding);
  await page.getByText("Supply what the report lacks").click();
  await field(page, "Body part").selectOption("Limb (10-g SAR)");
  await button(page, "Start a new device").click();
  await expect(verdict(page, "FCC")).toHaveText(FAILS);
  await expect(detail(page, "FCC")).toContainText("against 438.2 mW");
});

test("a doubt that would turn a verdict waits for its answer, which can be taken back", async ({ page }) => {
  await paste(page, "Frequency (MHz)\tAverage power (mW)\tDuty (%)\tGain (dBi)\tDistance (mm)\n2480\t20\t10\t0\t5\n");
  await expect(page.locator(".problems")).toContainText(/already includes the duty\? If so: test needed.*If not: exempt/);
  await expect(button(page, "Start a new device")).toBeDisabled();
  await button(page, "Yes").click();
  await button(page, "Start a new device").click();
  await expectVerdicts(page, FAILS, FAILS);
  await button(page, "Import").click();
  await button(page, "Take back my answers").click();
  await button(page, "No").click();
  await button(page, "Start a new device").click();
  await expect(detail(page, "ISED")).toContainText("2 mW conducted against 2.971 mW");
});

test("a doubt is settled for both regulators, whichever the open device has", async ({ page }) => {
  await drop(page, "fcc.json", JSON.stringify({ ...JSON.parse(read("tests/frozen/v1/device.json")), rules: ["fcc-v06"] }));
  await expect(card(page, "ISED")).toHaveAttribute("data-verdict", "");
  // 8 mW passes the FCC's 9.5 mW either way, and ISED's 2.97 mW only with the duty.
  await paste(page, "Frequency (MHz)\tAverage power (mW)\tDuty (%)\tGain (dBi)\tDistance (mm)\n2480\t8\t10\t0\t5\n");
  await expect(page.locator(".problems")).toContainText(/If so: test needed under ISED/);
});

test("a tolerance above the table counts unless its row is left out", async ({ page }) => {
  await paste(page, "Tune-up tolerance:,±2 dB\nFrequency (MHz),Power (dBm),Gain (dBi),Distance (mm)\n2437,9,0,5\n");
  await expect(page.getByRole("cell", { name: /2437 MHz, 9 dBm \+2 dB/ })).toBeVisible();
  await page.getByLabel("Use row 1").uncheck();
  await expect(page.getByRole("cell", { name: /2437 MHz, 9 dBm, / })).toBeVisible();
  await page.getByLabel("Use row 1").check();
  await button(page, "Start a new device").click();
  await expectVerdicts(page, FAILS, FAILS);
});

test("the blank template, filled in, imports as it stands", async ({ page }) => {
  await button(page, "Import").click();
  const template = await download(page, "Download a blank template");
  await drop(page, template.name, `${template.bytes}BLE,All,2402-2480,2,1,0,,5,limb\r\n`);
  await button(page, "Start a new device").click();
  await expectVerdicts(page, PASSES, PASSES);
});

test("a file over the limit is refused unread", async ({ page }) => {
  await button(page, "Import").click();
  const path = test.info().outputPath("huge.pdf");
  writeFileSync(path, Buffer.alloc(50 * 2 ** 20 + 1));
  await page.getByLabel("Choose a file").setInputFiles(path);
  await expect(notice(page)).toContainText("limit of 50 MB");
});
