// Names reach the page only through textContent, so they stay text.
"use strict";
const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("data").textContent);
const rowHeight = 56;
const views = ["before", "after", "overlay", "blink"];
const state = { shown: [], index: 0, kinds: new Set(), cause: null, region: -1, view: "overlay", blink: 0, zoom: 1, x: 0, y: 0 };

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function color(name) {
  return getComputedStyle(document.documentElement).getPropertyValue("--" + name);
}

function fillOutlines(context, item, view) {
  const fill = (path, name) => {
    context.fillStyle = color(name);
    context.fill(path);
  };
  if (view !== "overlay") return fill(new Path2D(item[view]), "text");
  const before = new Path2D(item.before);
  const after = new Path2D(item.after);
  fill(before, "removed");
  fill(after, "added");
  context.clip(before);
  fill(after, "both");
}

function drawGuides(context, item, view, scale) {
  const [left, top, width, height] = item.box;
  const upright = (x, name) => {
    context.fillStyle = color(name);
    context.fillRect(x - 0.5 / scale, top, 1 / scale, height);
  };
  upright(0, "line");
  context.fillRect(left, -0.5 / scale, width, 1 / scale);
  const [before, after] = item.advances;
  const differ = view === "overlay" && Math.abs(before - after) > 0.5;
  if (view !== "after") upright(before, differ ? "removed" : "line");
  if (view !== "before") upright(after, differ ? "added" : "line");
}

function drawImage(context, item, view, scale) {
  if (!item[view]) return;
  item.images ??= {};
  const image = (item.images[view] ??= Object.assign(new Image(), {
    onload: scheduleDraw,
    src: "data:image/png;base64," + item[view],
  }));
  if (!image.complete) return;
  context.fillStyle = "#bbb";  // Shows both light and dark ink on a transparent ground.
  context.fillRect(0, 0, image.width, image.height);
  context.imageSmoothingEnabled = scale < 1;
  context.drawImage(image, 0, 0);
  const region = item === state.shown[state.index] && item.regions[state.region];
  if (!region) return;
  context.lineWidth = 2 / scale;
  context.strokeStyle = "#f90";
  context.strokeRect(region[0] - 1, region[1] - 1, region[2] + 2, region[3] + 2);
}

function draw(canvas, item, view, { zoom, x, y }, withGuides) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  if (!item?.box) return;
  const [left, top, width, height] = item.box;
  const scale = 0.92 * zoom * Math.min(canvas.width / (width || 1), canvas.height / height);
  const context = canvas.getContext("2d");
  context.translate(canvas.width / 2 + x * devicePixelRatio, canvas.height / 2 + y * devicePixelRatio);
  context.scale(scale, scale);
  context.translate(-left - width / 2, -top - height / 2);
  if (!item.advances) return drawImage(context, item, view, scale);
  if (withGuides) drawGuides(context, item, view, scale);
  context.scale(1, -1);
  fillOutlines(context, item, view);
}

// Only the rows in sight exist, however many changes there are.
function drawList() {
  const list = byId("list");
  byId("rows").style.height = state.shown.length * rowHeight + "px";
  const first = Math.floor(list.scrollTop / rowHeight);
  const items = state.shown.slice(first, first + Math.ceil(list.clientHeight / rowHeight) + 1);
  const rows = items.map((item, offset) => {
    const row = element("div", "", "row");
    row.setAttribute("role", "option");
    row.setAttribute("aria-selected", first + offset === state.index);
    Object.assign(row.style, { top: (first + offset) * rowHeight + "px", height: rowHeight + "px" });
    row.onclick = () => select(first + offset);
    const words = element("div");
    words.append(element("b", item.name), element("small", item.kinds.join(", ") + " · " + item.detail));
    row.append(element("canvas"), words);
    return row;
  });
  byId("rows").replaceChildren(...rows);
  rows.forEach((row, i) => draw(row.firstChild, items[i], "overlay", { zoom: 1, x: 0, y: 0 }, false));
}

function drawStage() {
  const item = state.shown[state.index];
  const view = state.view === "blink" ? views[state.blink] : state.view;
  const empty = report.items.length ? "Nothing matches" : "No differences";
  byId("name").textContent = item?.name ?? empty;
  byId("detail").textContent = item ? `${item.kinds.join(", ")} · ${item.detail}${item.box ? "" : " · no picture"}` : "";
  byId("zoom-fit").textContent = Math.round(state.zoom * 100) + "%";
  byId("legend").replaceChildren(
    ...(view === "overlay" ? [element("span", "■ removed", "removed"), " ", element("span", "■ added", "added")] : [view]));
  for (const button of byId("views").children) button.setAttribute("aria-pressed", button.dataset.view === state.view);
  [...byId("regions").children].forEach((button, i) => button.setAttribute("aria-pressed", i === state.region));
  draw(byId("picture"), item, view, state, true);
}

// Fills about half of the stage with one of an image's changed regions.
function showRegion(index) {
  const item = state.shown[state.index];
  if (!item?.regions?.length) return;
  const region = index % item.regions.length;
  const [x, y, width, height] = item.regions[region];
  const { clientWidth, clientHeight } = byId("picture");
  const fitted = 0.92 * Math.min(clientWidth / item.box[2], clientHeight / item.box[3]);
  const scale = Math.max(fitted, Math.min(clientWidth / (2 * width + 16), clientHeight / (2 * height + 16)));
  Object.assign(state, {
    region, zoom: scale / fitted,
    x: (item.box[2] / 2 - x - width / 2) * scale, y: (item.box[3] / 2 - y - height / 2) * scale,
  });
  drawStage();
}

function drawAll() {
  drawList();
  drawStage();
}

function scheduleDraw() {
  clearTimeout(state.pendingDraw);
  state.pendingDraw = setTimeout(drawAll);
}

function select(index) {
  Object.assign(state, { index: Math.max(0, Math.min(index, state.shown.length - 1)), zoom: 1, x: 0, y: 0, region: -1 });
  byId("regions").replaceChildren(...(state.shown[state.index]?.regions ?? []).map(([x, y, width, height], i) =>
    Object.assign(element("button", i + 1), { title: `${width}×${height} at ${x}, ${y}`, onclick: () => showRegion(i) })));
  const list = byId("list");
  const top = state.index * rowHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, top + rowHeight - list.clientHeight), top);
  drawAll();
}

function filter() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  state.shown = report.items.filter((item) =>
    (state.cause === null || item.cause === state.cause) &&
    (state.kinds.size === 0 || item.kinds.some((kind) => state.kinds.has(kind))) &&
    words.every((word) => item.name.toLowerCase().includes(word)));
  byId("count").textContent = `${state.shown.length} of ${report.total} changes`;
  select(0);
}

// Zooms about a point, given from the middle of the picture.
function zoomBy(factor, x = 0, y = 0) {
  const zoom = Math.min(Math.max(state.zoom * factor, 0.25), 256);
  const ratio = zoom / state.zoom;
  Object.assign(state, { zoom, x: x + (state.x - x) * ratio, y: y + (state.y - y) * ratio });
  drawStage();
}

function setView(view) {
  state.view = view;
  drawStage();
}

function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  drawAll();
}

function addKindButtons() {
  const counts = new Map();
  for (const item of report.items) for (const kind of item.kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  for (const [kind, count] of counts) {
    const button = element("button", `${kind} ${count}`);
    button.setAttribute("aria-pressed", false);
    button.onclick = () => {
      if (!state.kinds.delete(kind)) state.kinds.add(kind);
      button.setAttribute("aria-pressed", state.kinds.has(kind));
      filter();
    };
    byId("kinds").append(button);
  }
}

function addCauses() {
  const buttons = report.causes.map((cause, i) => Object.assign(element("button", cause), {
    onclick() {
      state.cause = state.cause === i ? null : i;
      buttons.forEach((button, k) => button.setAttribute("aria-pressed", k === state.cause));
      filter();
    },
  }));
  byId("causes").append(...buttons);
  const [first, ...rest] = report.notes;
  byId("notes").hidden = !first;
  byId("notes").firstChild.textContent = rest.length ? `${first} (${rest.length} more)` : first;
  byId("notes").append(...rest.map((note) => element("p", note)));
}

const step = (rows) => () => select(state.index + rows);
const keysWhileTyping = {
  ArrowDown: step(1), ArrowUp: step(-1), PageDown: step(10), PageUp: step(-10),
  Escape: () => byId("list").focus(),
};
const keys = {
  ...keysWhileTyping,
  j: step(1), k: step(-1), Home: step(-Infinity), End: step(Infinity),
  "+": () => zoomBy(1.5), "=": () => zoomBy(1.5), "-": () => zoomBy(1 / 1.5), 0: step(0),
  n: () => showRegion(state.region + 1),
  "/": () => byId("search").select(),
  t: () => setTheme(document.documentElement.dataset.theme !== "dark"),
  ...Object.fromEntries(views.map((view, i) => [i + 1, () => setView(view)])),
};

document.onkeydown = (event) => {
  const action = (event.target === byId("search") ? keysWhileTyping : keys)[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
};
byId("picture").addEventListener("wheel", (event) => {
  event.preventDefault();
  const { clientWidth, clientHeight } = event.target;
  zoomBy(Math.exp(-event.deltaY / 400), event.offsetX - clientWidth / 2, event.offsetY - clientHeight / 2);
}, { passive: false });
byId("picture").onpointermove = (event) => {
  if (event.buttons !== 1) return;
  state.x += event.movementX;
  state.y += event.movementY;
  drawStage();
};
for (const button of byId("views").children) button.onclick = () => setView(button.dataset.view);
byId("zoom-in").onclick = keys["+"];
byId("zoom-out").onclick = keys["-"];
byId("zoom-fit").onclick = keys[0];
byId("theme").onclick = keys.t;
byId("search").oninput = filter;
byId("list").onscroll = drawList;
window.onresize = drawAll;
setInterval(() => {
  state.blink = 1 - state.blink;
  if (state.view === "blink") drawStage();
}, 500);

document.title = byId("title").textContent = report.title;
byId("verdict").textContent = report.verdict;
addKindButtons();
addCauses();
setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
filter();
