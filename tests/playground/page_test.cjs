// Usage: node page_test.cjs PAGE PROGRAM [FOLDER_FOR_SCREENSHOTS]
// Drives the playground in Chromium with real input, and checks it against the batten program.
"use strict";

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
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

const savedText = async (page, button) => fs.readFileSync(await saved(page, button), "utf8");
const values = (page) => page.inputValue("#values");
const openFile = (page, name, buffer) => page.setInputFiles("#file", { name, mimeType: "text/csv", buffer });

// The page's own command, on the points that it saves or on another file. Gives the plot, if that has one.
async function expectTheProgramsPieces(page, count, file) {
  const words = (await page.textContent("#command")).split(" ").slice(3);
  const points = file ?? await saved(page, "#save-csv");
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "playground-"));
  const fit = JSON.parse(execFileSync(path.resolve(program), ["curve", points, ...words], { cwd }));
  const plot = words.includes("plot.svg") && fs.readFileSync(path.join(cwd, "plot.svg"), "utf8");
  fs.rmSync(cwd, { recursive: true });
  const rows = await page.$$eval("#pieces tbody tr", (all) => all.map((row) => [...row.cells].slice(1).map((cell) => Number(cell.title))));
  assert.equal(rows.length, count);
  assert.equal(fit.coefficients.length, count);
  rows.forEach((row, i) => {
    const cubics = (words.includes("--function") ? [1] : [0, 1]).flatMap((axis) => fit.coefficients[i].map((pair) => pair[axis]));
    expectNear(row, [fit.parameter[i], ...cubics], 1e-11, words);
  });
  return plot;
}

function expectNear(found, expected, tolerance, what) {
  assert.equal(found.length, expected.length, `${what}`);
  found.forEach((value, i) => assert.ok(Math.abs(value - expected[i]) < tolerance, `${what}: ${value} is not ${expected[i]}, at ${i}`));
}

// The places that the first path with this attribute goes through.
function placesOf(svg, attribute) {
  const data = svg.split("\n").find((line) => line.includes(attribute)).match(/ d="([^"]*)"/)[1];
  return data.match(/[MLC][^MLC]*/g).flatMap((command) => {
    const numbers = command.match(/-?[\d.]+/g).map(Number);
    const size = command[0] === "C" ? 6 : 2;
    return Array.from({ length: numbers.length / size }, (_, i) => numbers.slice(size * (i + 1) - 2, size * (i + 1)));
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
  await expectTheProgramsPieces(page, 5);
  assert.equal(await page.getAttribute("#pieces tr.chosen td:nth-child(5)", "title"), "0");
  for (const key of ["Delete", "a", "a"]) await page.keyboard.press(key);
  await expectTheProgramsPieces(page, 6);
}));

test("new points find room, and their place after a repeated one", () => withPage(desktop, async (page) => {
  const savedRows = async () => (await savedText(page, "#save-csv")).trim().split("\n").slice(1);
  await page.focus("#points-picture");
  for (const key of [...Array(5).fill("Shift+ArrowLeft"), "Shift+ArrowUp", "Shift+ArrowUp", "n", "a"]) await page.keyboard.press(key);
  const xs = (await savedRows()).map((row) => parseFloat(row));
  assert.deepEqual(xs.slice(1, 4), [2, 2, 5.5]);
  assert.ok(xs[4] > 5.5 && xs[4] < 8, `${xs}`);
  await page.click("#clear");
  for (let i = 0; i < 20; ++i) await page.keyboard.press("a");
  assert.equal(new Set(await savedRows()).size, 20);
}));

test("the digits give the numbers and the picture of curve --function --compare", () => withPage(desktop, async (page) => {
  const digits = path.join(__dirname, "../../examples/digits.csv");
  await page.fill("#values", "");
  await page.keyboard.type(fs.readFileSync(digits, "utf8"));
  await page.selectOption("[name=mode]", "function");
  for (const name of ["polynomial", "correction"]) await page.check(`[name=${name}]`);
  assert.match(await page.textContent("#command"), /--function .*--compare/);
  const theirs = await expectTheProgramsPieces(page, 10, digits);
  const ours = await savedText(page, "#save-svg");

  // The two have other sizes, so the spline's ends give the way from one to the other.
  const [from, to] = [placesOf(theirs, 'stroke="#0060df"'), placesOf(ours, 'id="spline"')];
  const moved = (place) => place.map((value, i) => to[0][i] + ((value - from[0][i]) * (to.at(-1)[i] - to[0][i])) / (from.at(-1)[i] - from[0][i]));
  for (const [name, color] of Object.entries({ spline: "0060df", chords: "828892", polynomial: "d95f02", correction: "1b8c64" }))
    expectNear(placesOf(ours, `id="${name}"`).flat(), placesOf(theirs, `stroke="#${color}"`).flatMap(moved), 0.05, name);

  // The screen has the polynomial's swings too, wherever they are in the program's frame.
  await settled(page);
  const swings = placesOf(theirs, 'stroke="#d95f02"').slice(10, 100).filter(([, y]) => y > 48 && y < 512).map(moved);
  const pixels = await page.$eval("#points-picture", (own, places) =>
    places.map(([x, y]) => [...own.getContext("2d").getImageData(x, y, 1, 1).data]), swings);
  assert.ok(pixels.length > 10 && pixels.filter(([red, , blue]) => red > blue + 60).length > 0.8 * pixels.length);
}));

test("a function's ends, corners and order are the program's", () => withPage(desktop, async (page) => {
  await page.fill("#values", "Corner;x;y\n0;0;1\n0;3;2,5\n1;1;40\n0;5;-7\n0;6;1\n");
  await page.selectOption("[name=mode]", "function");
  assert.match(await page.textContent("#problem"), /point 2 has x = 3 and point 3 has x = 1/);
  await page.click("#sort");
  await page.selectOption("[name=end]", "clamped");
  await page.fill("[name=endY]", "-2500");
  await expectTheProgramsPieces(page, 4);
  await page.check("[name=periodic]");
  await expectTheProgramsPieces(page, 4);
  await page.mouse.click(420, 100);
  await expectTheProgramsPieces(page, 5);
}));

test("values come from fields, files and the clipboard", () => withPage(desktop, async (page) => {
  await openFile(page, "wide.csv", Buffer.from("\ufeffy\tx\r\n5\t1990\r\n−2e6\t2000\r\n", "utf16le"));
  await page.waitForFunction("document.getElementById('values').value.includes('1990')");
  await page.fill("#point-y", "");
  await page.keyboard.type("-0.125");
  assert.equal(await values(page), "x,y\n1990,5\n2000,-0.125\n");
  await page.fill("#values", "3\n1\n4\n");
  for (const key of ["Control+a", "Control+c"]) await page.keyboard.press(key);
  await page.click("#clear");
  await page.keyboard.press("Control+v");
  assert.equal(await values(page), "x,y\n0,3\n1,1\n2,4\n");
}));

test("bad values and links are told of as text, and lose nothing", () => withPage(desktop, async (page) => {
  const start = await page.textContent("#pieces tbody");
  const told = (id, text) => page.locator(id, { hasText: text }).waitFor();
  for (const [text, message] of [["0,1\n1,<b>2</b>\n2,3", "line 2: '<b>2</b>' is not a number"], ["0,1\n1,1e200", "Point 2 is beyond"],
    ["1\n".repeat(2001), "up to 2000 points"], ["PK\x03\x04", "is not text"], ["", "no points"]]) {
    await openFile(page, "<i>.csv", Buffer.from(text));
    await told("#values-note", message);
  }
  for (const [hash, message] of [["xy=1,2;<b>3", "'<b>3' is not a point"], ["xy=1,NaN", "'NaN' is not a number"], ["mode=<i>", "mode is '<i>'"]]) {
    await page.goto(`${pathToFileURL(pageFile).href}#points&${hash}`);
    await told("#failure", message);
  }
  assert.equal(await page.locator("b, i").count(), 0);
  assert.equal(await page.textContent("#pieces tbody"), start);
}));

test("values of any size are drawn", () => withPage(desktop, async (page) => {
  await page.check("[name=polynomial]");
  for (const mode of ["curve", "function"]) {
    await page.selectOption("[name=mode]", mode);
    for (const text of ["1,1", "1,1\n1,1", "0,5\n1,5", "0,0\n1e-90,1e-90\n3e-90,0", "-1e100,0\n0,1e100\n1e100,0", "1e15,1\n1000000000000001,2", "0,0\n1e-300,1\n1,0"]) {
      await page.fill("#values", text);
      await settled(page);
    }
  }
}));

test("undo, reload and Back bring the points back", () => withPage(desktop, async (page) => {
  const first = await values(page);
  await page.mouse.click(300, 120);
  await page.check("[name=closed]");
  await page.keyboard.press("c");
  const [marked, table] = [await values(page), await page.textContent("#pieces tbody")];
  await drag(page, [300, 120], [400, 150]);
  await page.keyboard.press("Control+z");
  assert.equal(await values(page), marked);
  await page.click("#clear");
  await page.click("#undo");
  assert.equal(await values(page), marked);
  for (let i = 0; i < 3; ++i) await page.click("#undo");
  assert.equal(await values(page), first);
  for (let i = 0; i < 4; ++i) await page.click("#redo");
  await page.reload();
  await page.locator("#points-status", { hasText: "Click to add" }).waitFor();
  await page.goBack();
  await page.waitForSelector("#pieces td");
  assert.equal(await page.textContent("#pieces tbody"), table);
}));

test("points snap to a grid that zooms and pans", () => withPage(desktop, async (page) => {
  const added = async () => {
    await page.mouse.click(310, 120);
    return (await values(page)).trim().split("\n").at(-1).split(",").map(Number);
  };
  await page.click("#clear");
  await page.check("[name=snap]");
  assert.deepEqual(await added(), [3, 7]);
  await drag(page, [700, 100], [700, 513]);
  assert.deepEqual(await added(), [3, 13]);
  await page.click("#clear");
  await page.mouse.move(310, 120);
  for (let i = 0; i < 3; ++i) await page.mouse.wheel(0, -200);
  await settled(page);
  assert.ok(!(await added()).every(Number.isInteger));
}));

test("keys work after a click on a checkbox, but not in a field", () => withPage(desktop, async (page) => {
  await page.click("[name=curvature]");
  await page.keyboard.press("Delete");
  await page.focus("#values");
  await page.keyboard.press("End");
  await page.keyboard.type("ac");
  assert.match(await page.textContent("#points-status"), /^Point 3 of 5: [\d., ]*$/);
  await page.click("#show-glyphs");
  await page.click("[name=knots]");
  await settled(page);
  const size = await page.inputValue("[name=size]");
  await page.keyboard.press("+");
  assert.equal(Number(await page.inputValue("[name=size]")), 2 * size);
}));

test("magnifying keeps the size, and the outline and the view follow the fit", () => withPage(desktop, async (page) => {
  // Of the outline's two colours, the one that shows.
  const outline = async () => {
    await settled(page);
    return page.$eval("#glyph-picture", (own) => {
      const { data } = own.getContext("2d").getImageData(0, 0, own.width, own.height);
      const has = (red, blue) => data.some((value, i) => i % 4 === 0 && value === red && data[i + 2] === blue);
      return [has(0, 0xdf) && "faithful", has(0xc8, 0) && "smooth"].filter(Boolean).join();
    });
  };
  await page.click("#show-glyphs");
  await settled(page);
  const size = await page.inputValue("[name=size]");
  await page.selectOption("[name=magnified]", "8");
  assert.equal(await outline(), "faithful");
  assert.equal(await page.inputValue("[name=size]"), size);
  await page.fill("[name=size]", "100000");
  for (const fit of ["smooth", "faithful"]) {
    await page.selectOption("[name=fit]", fit);
    assert.equal(await outline(), fit);
  }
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
  const dragged = await values(page);
  await touch([[60, 350], [110, 350]], [[45, 350], [125, 350]], [[35, 350], [135, 350]]);
  await touch([[250, 130]]);
  assert.notEqual(await values(page), dragged, "after a pinch, the point is elsewhere");
  await page.tap("#undo");
  assert.equal(await values(page), dragged);
  await page.tap("#show-all");
  await touch([[60, 380]], [[60, 360]], [[60, 330]]);
  await page.waitForFunction("scrollY > 0");
  await expectTheProgramsPieces(page, 6);
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), phone.viewport.width);

  await page.tap("[name=polynomial]");
  assert.ok((await page.locator("#points-picture").boundingBox()).y >= 0, "the picture is in sight of its options");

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
