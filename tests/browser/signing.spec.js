// From a draft to an exhibit that can be signed.

import { execFileSync } from "node:child_process";
import { button, card, choose, clipboard, detail, drop, expect, expectVerdicts, FAILS, field, INCOMPLETE, newBluetooth, PASSES, paste, read, table, test, verdict } from "./support.js";

const TABLE = /^Issue 6's SAR exemption limits/;
const preview = (page) => page.locator(".exhibit");
const checklist = (page) => page.getByRole("region", { name: "Before you file" });
const figures = (page) => page.getByRole("region", { name: "Unchecked figures" });

async function toFigures(page) {
  await newBluetooth(page, "2 mW");
  await field(page, "Device name").fill("Tag");
  await button(page, "Which figures are unchecked?").click();
  await expect(figures(page)).toBeFocused();
}

async function confirmAll(page) {
  await field(page, "Prepared by").fill("A. Preparer");
  for (const group of await figures(page).getByRole("group").all()) await button(group, "The document says the same").click();
}

async function asRecipient(page, browser) {
  await button(page, "Copy link").click();
  const recipient = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  await recipient.goto(await clipboard(page));
  return recipient;
}

test("each item of the checklist leads to its field, and goes once that is filled", async ({ page }) => {
  await newBluetooth(page, "5 mW");
  await field(page, "Distance (mm)").fill("10");
  for (const [item, label, text] of [[/FCC ID/, "FCC ID", "2AAAA-T"], [/rests on its distance/, "Why this distance holds", "A clip."], [/no tune-up/, "Tune-up tolerance (dB)", "0"]]) {
    await button(page, "Exhibit").click();
    await button(checklist(page), item).click();
    await expect(field(page, label)).toBeFocused();
    await page.keyboard.type(text);
    await button(page, "Exhibit").click();
    await expect(checklist(page)).toContainText("to mend");
    await expect(button(checklist(page), item)).toHaveCount(0);
  }
});

test("a confirmation needs a name, shows whose it is in a link, and lapses with the preparer", async ({ page, browser }) => {
  await toFigures(page);
  await expect(figures(page).getByRole("group")).toHaveCount(2);
  await expect(figures(page).getByRole("group", { name: TABLE })).toContainText(/Look in RSS-102 Issue 6, 6\.3.*2450 MHz: 3, 7, 16/s);
  await expect(button(figures(page), "The document says the same").first()).toBeDisabled();
  await confirmAll(page);
  await expect(preview(page)).toContainText("Checked by A. Preparer on");
  await expect(preview(page)).not.toContainText("not yet checked");

  const recipient = await asRecipient(page, browser);
  await expect(card(recipient, "ISED")).toContainText("A. Preparer checked the rule's figures");
  await button(recipient, "Exhibit").click();
  await field(recipient, "Prepared by").fill("B. Other");
  await expect(figures(recipient)).toContainText("no longer the preparer");
  await expect(preview(recipient)).toContainText("not yet checked");
  await recipient.context().close();
});

test("a confirmation stays with its own device", async ({ page }) => {
  await toFigures(page);
  await confirmAll(page);
  await button(page, "Saved").click();
  await button(page.getByRole("listitem", { name: "Tag" }), "Duplicate").click();
  await button(page.getByRole("listitem", { name: "Tag (copy)" }), "Open").click();
  await expect(card(page, "ISED")).toContainText("not yet checked");
  await newBluetooth(page, "2 mW");
  await expect(card(page, "ISED")).toContainText("not yet checked");
});

test("a denial makes the verdict incomplete for whoever opens it, until it is taken back", async ({ page, browser }) => {
  await toFigures(page);
  await field(page, "Prepared by").fill("A. Preparer");
  await button(figures(page).getByRole("group", { name: TABLE }), "It differs").click();
  await expect(preview(page)).toContainText("DRAFT");
  const recipient = await asRecipient(page, browser);
  await expectVerdicts(recipient, PASSES, INCOMPLETE);
  await button(card(recipient, "ISED"), /A\. Preparer says that a figure used here differs/).click();
  await button(figures(recipient), "Take that back").click();
  await button(recipient, "Calculator").click();
  await expectVerdicts(recipient, PASSES, PASSES);
  await recipient.context().close();
});

test("every printed page carries the product, its numbers and its own, on the chosen paper", async ({ page }) => {
  await drop(page, "signed.json", read("tests/frozen/v1/signed.json"));
  await button(page, "Exhibit").click();
  await expect(checklist(page)).toContainText("Nothing is left");
  for (const [paper, size] of [["A4", "(A4)"], ["Letter", "(letter)"]]) {
    await choose(page, paper);
    await expect(preview(page)).toHaveAttribute("data-paper", paper.toLowerCase());
    const input = await page.pdf({ preferCSSPageSize: true });
    expect(execFileSync("pdfinfo", ["-"], { input }).toString()).toContain(size);
    const pages = execFileSync("pdftotext", ["-layout", "-", "-"], { input }).toString().split("\f").slice(0, -1);
    expect(pages.length).toBeGreaterThan(4);
    for (const [index, text] of pages.entries()) {
      expect(text).toMatch(new RegExp(`Asset tracker · Model: AT-2 · FCC ID: 2AAAA-AT2[^]*R-2026-014 +Page ${index + 1} of ${pages.length}`));
    }
    expect(pages[0]).toMatch(/47 CFR 2\.1091[^]*RSS-102, Issue 6[^]*2014\/53\/EU[^]*waive certification/);
    expect(pages[0]).not.toContain("The product and its use");
  }
});

test("a picture of the antennas is in the exhibit, and stays out of the link", async ({ page, browser }) => {
  await button(page, "Exhibit").click();
  await page.getByLabel("Choose a picture of the antennas").setInputFiles("tests/frozen/v1/logo.png");
  await expect(preview(page).locator("figure img")).toHaveAttribute("src", /^data:image\/jpeg/);
  const recipient = await asRecipient(page, browser);
  await button(recipient, "Exhibit").click();
  await expect(preview(recipient)).toContainText("Conclusion");
  await expect(preview(recipient).locator("figure")).toHaveCount(0);
  await recipient.context().close();
});

test("Europe is there once it is chosen, with advice, working, a chart and its own exhibit", async ({ page }) => {
  await newBluetooth(page, "30 mW");
  await expect(card(page, "EU/UK")).toHaveCount(0);
  await page.getByRole("checkbox", { name: "Europe" }).check();
  await expect(verdict(page, "EU/UK")).toHaveText(FAILS);
  await button(detail(page, "EU/UK"), "at 13 dBm or less").click();
  await expect(verdict(page, "EU/UK")).toHaveText(PASSES);
  await button(table(page, /^EU.UK EN/), "Radio 1").click();
  await expect(page.locator(".chart")).toContainText(/EN 62311: 19\.95 mW conducted against 20 mW/);
  await button(page, "Exhibit").click();
  await choose(page, "EU/UK only");
  await expect(preview(page)).not.toContainText("KDB");
  await expect(preview(page)).toContainText("Radio Equipment Directive 2014/53/EU");
});

test("a report is checked for Europe once that is ticked", async ({ page }) => {
  await paste(page, "Frequency (MHz)\tPower (dBm)\tGain (dBi)\tDistance (cm)\tE-field (V/m)\tLimit (V/m)\n2412\t20\t2\t20\t10.90\t61\n");
  await page.getByRole("checkbox", { name: "Europe" }).check();
  await expect(button(page, "10.90: Follows from the inputs")).toBeVisible();
  await button(page, "Start a new device").click();
  await expect(verdict(page, "EU/UK")).toHaveText("Within the exposure limit");
});
