import { BELT_CLIP, button, download, drop, expect, expectVerdicts, FAILS, field, newBluetooth, notice, PASSES, read, test } from "./support.js";

const name = (page) => field(page, "Device name");
const stored = (page) => page.evaluate(() => ({ ...localStorage }));

async function expectSaved(page, names) {
  await button(page, "Saved").click();
  await expect.poll(async () => (await field(page, "Rename").evaluateAll((inputs) => inputs.map((it) => it.value))).sort()).toEqual(names);
}

test("a reload straight after a keystroke loses nothing, and makes no copy", async ({ page }) => {
  await name(page).fill("");
  await name(page).pressSequentially("Tracker");
  await page.reload();
  await expect(name(page)).toHaveValue("Tracker");
  await name(page).fill("Tracker 2");
  await expectSaved(page, ["Tracker 2"]);
});

test("saved devices open, rename, duplicate and delete, and a delete can be undone", async ({ page }) => {
  await name(page).fill("First");
  await newBluetooth(page);
  await name(page).fill("Second");
  await expectSaved(page, ["First", "Second"]);
  await field(page.getByRole("listitem", { name: "First" }), "Rename").focus();
  await page.keyboard.press("End");
  await page.keyboard.type(" one");
  await button(page.getByRole("listitem", { name: "First one" }), "Duplicate").click();
  await button(page.getByRole("listitem", { name: "Second" }), "Delete").click();
  await expectSaved(page, ["First one", "First one (copy)"]);
  await button(page, "Undo delete").click();
  await expectSaved(page, ["First one", "First one (copy)", "Second"]);
  await button(page.getByRole("listitem", { name: "First one (copy)" }), "Open").click();
  await expect(field(page, "Power")).toHaveCount(6);
});

test("a device goes to a file, and comes back by button or by drop", async ({ page }) => {
  await button(page, "Saved").click();
  const file = await download(page, "Save this device to a file");
  expect(JSON.parse(file.bytes)).toEqual(BELT_CLIP);
  await page.getByLabel("Open a file").setInputFiles("tests/frozen/v1/device.json");
  await expect(name(page)).toHaveValue("Wrist tracker");
  await drop(page, "cut.json", file.bytes.subarray(0, 200));
  await expect(page.getByRole("alert")).toContainText("cut short");
  await drop(page, "typo.json", file.bytes.toString().replace('"gain"', '"gian"'));
  await expect(page.getByRole("alert")).toContainText("At transmitters[0].gian: unknown field");
  await button(page, "Calculator").click();
  await expect(name(page)).toHaveValue("Wrist tracker");
  await drop(page, file.name, file.bytes);
  await expect(name(page)).toHaveValue("Belt-clip sender");
});

test("a link overwrites nothing, and editing it makes a copy", async ({ page, context }) => {
  await name(page).fill("Mine");
  await button(page, "Copy link").click();
  const [before, other] = [await stored(page), await context.newPage()];
  await other.goto(page.url());
  await expect(name(other)).toHaveValue("Mine");
  expect(await stored(other)).toEqual(before);
  await name(other).fill("Theirs");
  await expectSaved(other, ["Mine", "Theirs"]);
});

test("two tabs that edit one device keep both versions", async ({ page, context, site }) => {
  await name(page).fill("Shared");
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  const other = await context.newPage();
  await other.goto(site);
  await button(other, "Saved").click();
  await button(other, "Open").click();
  await name(other).fill("From the second tab");
  await expectSaved(other, ["From the second tab"]);
  await name(page).fill("From the first tab");
  await expect(notice(page)).toContainText("Both are kept");
  await expectSaved(other, ["From the first tab", "From the second tab"]);
  await page.reload();
  await expect(name(page)).toHaveValue("From the first tab");
});

test("a full store is reported, and neither the old entry nor the new edit is lost", async ({ page }) => {
  await name(page).fill("Old");
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  await page.evaluate(() => {
    let filler = "";
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.filler = filler + "x".repeat(size);
        filler = localStorage.filler;
      } catch {
        // Too much: try half.
      }
    }
  });
  await name(page).fill("A new and much longer name");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await expectVerdicts(page, PASSES, PASSES);
  await page.reload();
  await expect(name(page)).toHaveValue("A new and much longer name");
  await expectSaved(page, ["Old"]);
});

test("a blocked store is reported, and the page still works", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("", "SecurityError"); } }));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("blocks storage");
  await name(page).fill("Kept in the address");
  await button(page, "Copy link").click();
  await page.reload();
  await expect(name(page)).toHaveValue("Kept in the address");
});

test("a version-1 store opens whole, and a damaged entry beside it is left as it is", async ({ page }) => {
  const entries = { ...JSON.parse(read("tests/frozen/v1/store.json")), "sarcheck.device.bad": '{"version":1,"dev', "sarcheck.device.new": '{"version":2}' };
  await page.evaluate((entries) => Object.assign(localStorage, entries), entries);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("cannot be read");
  await expectSaved(page, ["Wrist tracker"]);
  await expect(page.getByText("This entry cannot be read")).toHaveCount(2);
  await button(page, "Open").click();
  await button(page, "Saved").click();
  expect(JSON.parse((await download(page, "Save this device to a file")).bytes)).toEqual(JSON.parse(read("tests/frozen/v1/device.json")));
  expect(await stored(page)).toEqual(entries);
});

test("on a slow device, a keystroke is drawn and kept without waiting for a timer", async ({ page }) => {
  await newBluetooth(page, "1 mW");
  await page.evaluate(() => {
    let now = Date.now();
    Date.now = () => (now += 50);
    window.setTimeout = () => 0;
  });
  await field(page, "Power").fill("2 mW");
  await field(page, "Power").fill("200 mW");
  await expectVerdicts(page, FAILS, FAILS);
  await page.reload();
  await expect(field(page, "Power")).toHaveValue("200 mW");
});

test("the first save asks the browser to keep the store, and the list warns of Safari's seven days", async ({ page }) => {
  await page.evaluate(() => (navigator.storage.persist = async () => (window.asked = (window.asked ?? 0) + 1)));
  for (const text of ["One", "Two"]) {
    await name(page).fill(text);
    await expectSaved(page, [text]);
    await button(page, "Calculator").click();
  }
  expect(await page.evaluate(() => window.asked)).toBe(1);
  for (const screen of ["Saved", "Start"]) {
    await button(page, screen).click();
    await expect(page.getByText("Safari clears a site's data after seven days")).toBeVisible();
  }
});

test("a tab that release 760f775 left in mid-edit reloads into this one with nothing lost", async ({ page, site }) => {
  const tab = JSON.parse(read("tests/frozen/v1/tab.json"));
  await page.route(site, (route) => route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }), { times: 1 });
  await page.goto(site);
  await page.evaluate(([site, { local, trail, state, fragment }]) => {
    Object.assign(localStorage, local);
    sessionStorage.clear();
    sessionStorage[`sarcheck.address ${new URL(site).pathname}`] = JSON.stringify({ ...trail, link: site + new URL(trail.link).hash });
    history.replaceState(state, "", site + fragment);
  }, [site, tab]);
  await page.reload();
  await expect(name(page)).toHaveValue("Open at the update");
  await button(page, "Exhibit").click();
  await expect(page.locator(".exhibit").getByRole("img")).toBeVisible();
  await expectSaved(page, ["First saved", "Open at the update", "Wrist tracker"]);
  expect(await stored(page)).toEqual(tab.local);
  await button(page, "Calculator").click();
  await name(page).fill("Edited after it");
  await expectSaved(page, ["Edited after it", "First saved", "Wrist tracker"]);
});
