// Usage: node page_test.cjs PAGE PROGRAM [FOLDER_FOR_SCREENSHOTS]
// Drives the playground in Chromium with real input, and checks it against the batten program.
"use strict";

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { inflateSync } = require("node:zlib");
const { chromium } = require("playwright-core");

const [pageFile, program, screenshots] = process.argv.slice(2);
const phone = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true };
const desktop = { viewport: { width: 1200, height: 860 } };
let browser;

before(async () => {
  const executablePath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium")).find(fs.existsSync);
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
after(() => browser.close());

const settled = (page) => page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");

async function withPage(options, use) {
  const page = await browser.newPage({ ...options, offline: true });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(request.url()));
  await page.goto(pathToFileURL(pageFile).href);
  await page.waitForSelector("#pieces td");
  await use(page);
  await settled(page);
  assert.deepEqual(faults, []);
  await page.close();
}

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return download.path();
}

// The page's own command, on the points that it saves, gives second derivatives, and those the cubics.
async function expectTheProgramsPieces(page, count) {
  const words = (await page.textContent("#command")).split(" ").slice(3);
  const fit = JSON.parse(execFileSync(program, ["curve", await saved(page, "#save-csv"), ...words]));
  const rows = await page.$$eval("#pieces tbody tr", (all) => all.map((row) => [...row.cells].slice(1).map((cell) => Number(cell.title))));
  assert.equal(rows.length, count);
  assert.equal(fit.knots.length, count + 1);
  rows.forEach((row, i) => {
    const h = fit.parameter[i + 1] - fit.parameter[i];
    const expected = [0, 1].flatMap((axis) => {
      const [[y0, y1], [m0, m1]] = [fit.knots, fit.second_derivatives].map((list) => [list[i][axis], list[i + 1][axis]]);
      return [y0, (y1 - y0) / h - (h * (2 * m0 + m1)) / 6, m0 / 2, (m1 - m0) / (6 * h)];
    });
    [fit.parameter[i], ...expected].forEach((value, k) => assert.ok(Math.abs(row[k] - value) < 1e-11, `${words}: ${row} is not ${expected}`));
  });
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

test("clicked and dragged points have the program's coefficients", () => withPage(desktop, async (page) => {
  await page.click("#clear");
  for (const place of [[100, 500], [220, 150], [480, 300], [600, 520], [800, 200]]) await page.mouse.click(...place);
  const start = await page.textContent("#pieces tbody");
  await drag(page, [482, 301], [420, 420]);
  assert.notEqual(await page.textContent("#pieces tbody"), start);
  for (const [parameter, first, last] of [["chord", "natural", "natural"], ["centripetal", "not-a-knot", "clamped"], ["uniform", "curvature", "not-a-knot"]]) {
    for (const [name, value] of Object.entries({ parameter, start: first, end: last })) await page.selectOption(`[name=${name}]`, value);
    await expectTheProgramsPieces(page, 4);
  }
  await page.check("[name=closed]");
  await page.check("[name=polynomial]");
  await expectTheProgramsPieces(page, 5);
  assert.deepEqual(JSON.parse(execFileSync(program, ["draw", await saved(page, "#save-svg"), "--json", "-"])).warnings, []);
}));

test("the keyboard adds, moves, marks and deletes", () => withPage(desktop, async (page) => {
  await page.focus("#points-picture");
  for (const key of ["p", "Shift+ArrowUp", "ArrowRight", "c"]) await page.keyboard.press(key);
  assert.equal(await page.textContent("#points-status"), "Point 2 of 6: 2.1, 5.5, a corner");
  assert.equal(await page.getAttribute("#pieces tr.chosen td:nth-child(5)", "title"), "0");
  for (const key of ["Delete", "a", "a"]) await page.keyboard.press(key);
  await expectTheProgramsPieces(page, 6);
}));

test("new points find room, and their place after a repeated one", () => withPage(desktop, async (page) => {
  const savedRows = async () => fs.readFileSync(await saved(page, "#save-csv"), "utf8").trim().split("\n").slice(1);
  await page.focus("#points-picture");
  for (const key of [...Array(5).fill("Shift+ArrowLeft"), "Shift+ArrowUp", "Shift+ArrowUp", "n", "a"]) await page.keyboard.press(key);
  const xs = (await savedRows()).map((row) => parseFloat(row));
  assert.deepEqual(xs.slice(1, 4), [2, 2, 5.5]);
  assert.ok(xs[4] > 5.5 && xs[4] < 8, `${xs}`);
  await page.click("#clear");
  for (let i = 0; i < 20; ++i) await page.keyboard.press("a");
  assert.equal(new Set(await savedRows()).size, 20);
}));

test("a typed size stays, for the next glyph too", () => withPage(desktop, async (page) => {
  await page.click("#show-glyphs");
  await settled(page);
  await page.locator("[name=size]").selectText();
  await page.keyboard.type("12.5", { delay: 30 });
  await page.selectOption("[name=character]", "e");
  await page.focus("#zoom-in");
  await settled(page);
  assert.equal(await page.inputValue("[name=size]"), "12.5");
}));

test("fingers add and drag points, and pinch a glyph", () => withPage(phone, async (page) => {
  const session = await page.context().newCDPSession(page);
  const touch = async (...steps) => {
    for (const [i, places] of [...steps, []].entries()) {
      const type = i === 0 ? "touchStart" : places.length > 0 ? "touchMove" : "touchEnd";
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
      await settled(page);
    }
  };
  await touch([[200, 100]]);
  const added = await page.textContent("#points-status");
  await touch([[205, 105]], [[220, 120]], [[250, 130]]);
  assert.notEqual(await page.textContent("#points-status"), added);
  await touch([[60, 380]], [[60, 360]], [[60, 330]]);
  await page.waitForFunction("scrollY > 0");
  await expectTheProgramsPieces(page, 6);
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), phone.viewport.width);

  await page.tap("#show-glyphs");
  await settled(page);
  const size = await page.inputValue("[name=size]");
  await touch([[170, 200], [220, 200]], [[145, 200], [245, 200]], [[120, 200], [270, 200]]);
  assert.ok(Math.abs((await page.inputValue("[name=size]")) / size - 3) < 0.02);
}));

test("a glyph's pixels are the program's, down to a million an em", () => withPage(desktop, async (page) => {
  await page.click("#show-glyphs");
  await page.selectOption("[name=character]", "S");
  const box = await page.locator("#glyph-picture").boundingBox();
  const expectTheProgramsLevels = async () => {
    await settled(page);
    const size = await page.inputValue("[name=size]");
    let partial = 0;
    for (let step = -12; step <= 12; ++step) {
      for (const [dx, dy] of [[step, 0], [0, step]]) {
        await page.mouse.move(box.x + box.width / 2 + 16 * dx, box.y + box.height / 2 + 16 * dy);
        await settled(page);
        const [x, y, level] = (await page.textContent("#coverage")).match(/-?\d+/g).map(Number);
        if (level === 0 || level === 255) continue;
        ++partial;
        const expected = programsLevel(size, x, y);
        assert.ok(Math.abs(expected - level) <= 1, `${level} is not ${expected} at ${x}, ${y} of ${size} px`);
      }
    }
    assert.ok(partial > 0, `no edge is in sight at ${size} px`);
  };
  await expectTheProgramsLevels();
  for (let i = 0; i < 17; ++i) await page.click("#zoom-in");
  assert.equal(await page.inputValue("[name=size]"), "1000000");
  await expectTheProgramsLevels();
}));

// A PNG of one grey pixel holds a filter's byte and the level.
function programsLevel(size, x, y) {
  const png = execFileSync(program, ["text", "S", "-s", size, "--canvas", "1x1", `--origin=${-x},${-y}`, "-o", "-"]);
  return 255 - inflateSync(png.subarray(png.indexOf("IDAT") + 4))[1];
}

test("it follows the system's colours", async () => {
  for (const [device, options] of Object.entries({ desktop, phone })) {
    for (const [colorScheme, paper] of [["light", 255], ["dark", 29]]) {
      await withPage({ ...options, colorScheme }, async (page) => {
        await page.check("[name=polynomial]");
        for (const [view, canvas] of [["points", "points-picture"], ["glyphs", "glyph-picture"]]) {
          await page.click(`#show-${view}`);
          await settled(page);
          const reds = await page.$eval(`#${canvas}`, (own) => [...own.getContext("2d").getImageData(0, 0, 9, 9).data.filter((_, i) => i % 4 === 0)]);
          assert.ok(reds.includes(paper));
          if (screenshots) await page.screenshot({ path: path.join(screenshots, `${view}-${device}-${colorScheme}.png`), scale: "css" });
        }
      });
    }
  }
});
