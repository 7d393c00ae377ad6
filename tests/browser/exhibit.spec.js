import { button, download, drop, expect, field, notice, openExample, read, table, test } from "./support.js";

const preview = (page) => page.locator(".exhibit");

test("each download holds the exhibit", async ({ page }) => {
  await button(page, "Exhibit").click();
  await field(page, "FCC ID").fill("2AAAA-BELT");
  await expect(preview(page)).toContainText(/2AAAA-BELT[^]*0\.11 \+ 0\.25 = 0\.36 W\/kg < 1\.6/);
  const html = await download(page, "HTML");
  expect(html.name).toBe("Belt-clip sender RF exposure.html");
  expect(html.bytes.toString()).toMatch(/^<!doctype html>[^]*<style>[^]*2AAAA-BELT/);
  const word = await download(page, "Word");
  expect([word.name.endsWith(".docx"), word.bytes.subarray(0, 2).toString(), word.bytes.includes("word/document.xml")]).toEqual([true, "PK", true]);
  expect((await download(page, "CSV")).bytes.toString().trim().split("\n")).toHaveLength(7);
  await page.getByRole("radio", { name: "FCC only" }).check();
  await expect(preview(page)).toContainText("KDB 447498");
  await expect(preview(page)).not.toContainText("RSS-102");
});

test("printing shows the exhibit and none of the controls", async ({ page }) => {
  await openExample(page, "Five-radio");
  await button(page, "Exhibit").click();
  await expect(preview(page)).toContainText("DRAFT");
  await page.evaluate(() => (window.print = () => (window.printed = true)));
  await button(page, "Print or PDF").click();
  await page.waitForFunction(() => window.printed);
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 672, height: 900 });
  await expect(page.locator("button:visible, input:visible")).toHaveCount(0);
  expect(await page.locator(".exhibit table").evaluateAll((tables) => tables.length > 3 && tables.every((it) => it.offsetWidth <= 672))).toBe(true);
});

test("the preview never shows a verdict for other inputs", async ({ page }) => {
  await button(page, "Exhibit").click();
  await expect(preview(page)).toContainText("is exempt");
  await button(page, "Calculator").click();
  await field(page, "Power").first().fill("1 W");
  await page.evaluate(() => {
    window.stale = false;
    new MutationObserver(() => (window.stale ||= document.querySelector(".exhibit")?.textContent.includes("is exempt") ?? false)).observe(document, { childList: true, subtree: true });
  });
  await button(page, "Exhibit").click();
  await expect(preview(page)).toContainText("evaluation is needed");
  expect(await page.evaluate(() => window.stale)).toBe(false);
});

test("a logo survives a reload, and stays out of the link", async ({ page, browser }) => {
  await button(page, "Exhibit").click();
  await page.getByLabel("Choose a logo").setInputFiles("tests/frozen/v1/logo.png");
  await expect(preview(page).getByRole("img")).toBeVisible();
  await page.reload();
  await button(page, "Exhibit").click();
  await expect(preview(page).getByRole("img")).toBeVisible();
  expect((await download(page, "Word")).bytes.includes("word/media/")).toBe(true);
  const recipient = await browser.newPage();
  await recipient.goto(await preview(page).getByRole("link").getAttribute("href"));
  await button(recipient, "Exhibit").click();
  await expect(preview(recipient)).toContainText("Belt-clip sender");
  await expect(preview(recipient).getByRole("img")).toHaveCount(0);
  await recipient.close();
});

test("names stay text on the page, in the preview and on the clipboard", async ({ page }) => {
  const device = JSON.parse(read("examples/five-radio-remote.json"));
  const names = ["<img src=x>", "=1+1", 'a"b&c', "蓝牙模块"];
  names.forEach((name, index) => (device.transmitters[index].name = name));
  await drop(page, "odd.json", JSON.stringify(device));
  const rules = table(page, "FCC KDB 447498 v06");
  await button(rules, "Working").click();
  for (const name of names) await expect(rules.getByRole("cell", { name, exact: true })).toBeVisible();
  await expect(page.locator("img")).toHaveCount(0);
  await button(rules, "Copy table").click();
  const [text, html] = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return Promise.all(["text/plain", "text/html"].map(async (type) => (await item.getType(type)).text()));
  });
  expect(text.split("\n").slice(0, 5).map((line) => line.split("\t")[0])).toEqual(["Radio", "<img src=x>", "'=1+1", '"a""b&c"', "蓝牙模块"]);
  expect(html).toMatch(/<table[^]*&lt;img src=x&gt;[^]*'=1\+1/);
  await button(page, "Exhibit").click();
  for (const name of names) await expect(preview(page)).toContainText(name);
  await expect(page.locator("img")).toHaveCount(0);
});

test.describe(() => {
  test.use({ expectsErrors: true });

  for (const file of ["files.js", "files.wasm"]) {
    test(`if ${file} cannot be fetched the page says so, and can try again`, async ({ page, context }) => {
      let refuse;
      const held = new Promise((resolve) => (refuse = resolve));
      await context.route(`**/${file}`, (route) => held.then(() => route.abort()));
      await button(page, "Exhibit").click();
      await button(page, "Word").click();
      await expect(page.getByText("Making the file")).toBeVisible();
      refuse();
      await expect(notice(page)).toContainText("could not be fetched");
      await context.unrouteAll();
      await button(page, "Try again").click();
      await expect(preview(page)).toContainText("Conclusion");
    });
  }
});
