// Editing points, and the spline's options, coefficients and files.
/* global PointsPicture, byId, clamp, pathOfPieces */
/* exported PointsView */
"use strict";

class PointsView {
  points = [[0.5, 1.5], [2, 5], [4.5, 4], [5.5, 1.5], [8, 2], [9.5, 5.5]].map(([x, y]) => ({ x, y, corner: false }));
  chosen = 2;
  pieces = [];
  #drag = null;

  constructor(engine) {
    this.engine = engine;
    this.form = byId("points-form");
    this.picture = new PointsPicture(engine, byId("points-picture"), () => this.picture.drawAll(this));
    const { canvas } = this.picture;
    canvas.addEventListener("pointerdown", (event) => this.#press(event));
    canvas.addEventListener("pointermove", (event) => this.#move(event));
    canvas.addEventListener("lostpointercapture", () => { this.#drag = null; });
    canvas.addEventListener("keydown", (event) => this.#key(event));
    this.form.addEventListener("input", () => this.update());
    const actions = { add: this.addAfterChosen, delete: this.deleteChosen, corner: this.toggleCorner, clear: this.clear,
      "save-csv": this.saveCsv, "save-svg": this.saveSvg };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", () => { action.call(this); this.update(); });
    this.update();
  }

  get options() {
    const fields = this.form.elements;
    const closed = fields.closed.checked;
    const end = (name) => ({ kind: closed ? "natural" : fields[name].value,
      value: ["X", "Y"].map((axis) => clamp(Number(fields[name + axis].value), -1000, 1000)) });
    return { closed, parameter: fields.parameter.value, ends: [end("start"), end("end")],
      polynomial: fields.polynomial.checked, curvature: fields.curvature.checked };
  }

  // To a hundredth, so that the saved numbers are the very ones, and within the picture.
  #place(point, screen) {
    const { width, height } = this.picture;
    const [x, y] = this.picture.fromScreen([clamp(screen[0], 6, width - 6), clamp(screen[1], 6, height - 6)]);
    return Object.assign(point, { x: Math.round(x * 100) / 100, y: Math.round(y * 100) / 100 });
  }

  #screenOf({ x, y }) {
    return this.picture.toScreen([x, y]);
  }

  #insert(index, screen) {
    this.points.splice(index, 0, this.#place({ corner: false }, screen));
    this.chosen = index;
  }

  // A press on the curve adds a point there, and one elsewhere adds it at the end.
  #press(event) {
    if (event.button !== 0 || !event.isPrimary) return;
    const at = this.picture.placeOf(event);
    const reach = event.pointerType === "touch" ? 24 : 12;
    const nearest = (places) => {
      const distances = places.map(([x, y]) => Math.hypot(x - at[0], y - at[1]));
      return distances.indexOf(distances.reduce((least, one) => Math.min(least, one), reach));
    };
    this.chosen = nearest(this.points.map((point) => this.#screenOf(point)));
    if (this.chosen < 0) {
      const steps = 64;
      const positions = this.pieces.flatMap(({ t, length }) => Array.from({ length: steps }, (_, i) => t + (length * i) / steps));
      const sample = nearest(this.engine.sampleCurve(positions).map(({ point }) => this.picture.toScreen(point)));
      this.#insert(sample < 0 ? this.points.length : Math.floor(sample / steps) + 1, at);
    }
    this.#drag = { pointer: event.pointerId, grip: this.#screenOf(this.points[this.chosen]).map((value, i) => value - at[i]) };
    this.picture.canvas.setPointerCapture(event.pointerId);
    this.update();
  }

  #move(event) {
    if (this.#drag?.pointer !== event.pointerId || !this.points[this.chosen]) return;
    this.#place(this.points[this.chosen], this.picture.placeOf(event).map((value, i) => value + this.#drag.grip[i]));
    this.update();
  }

  #key(event) {
    const point = this.points[this.chosen];
    const step = this.picture.unit * (event.shiftKey ? 0.5 : 0.1);
    const move = (dx, dy) => point && this.#place(point, this.#screenOf(point).map((value, i) => value + [dx, dy][i] * step));
    const pick = (by) => { this.chosen = point ? (this.chosen + by + this.points.length) % this.points.length : -1; };
    const action = {
      arrowleft: () => move(-1, 0), arrowright: () => move(1, 0), arrowup: () => move(0, -1), arrowdown: () => move(0, 1),
      n: () => pick(1), p: () => pick(-1), a: this.addAfterChosen, enter: this.addAfterChosen, c: this.toggleCorner,
      delete: this.deleteChosen, backspace: this.deleteChosen,
    }[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action.call(this);
    this.update();
  }

  // Half way along the next piece, or else a step towards the middle.
  addAfterChosen() {
    const piece = this.pieces[this.chosen];
    const { x, y } = this.points[this.chosen] ?? { x: 3, y: 3 };
    const at = piece ? this.engine.sampleCurve([piece.t + piece.length / 2])[0].point : [x + (x < 8 ? 1 : -1), y + (y < 3.5 ? 1 : -1)];
    this.#insert(this.chosen + 1, this.picture.toScreen(at));
  }

  deleteChosen() {
    this.points.splice(this.chosen, 1);
    this.chosen = Math.min(this.chosen, this.points.length - 1);
  }

  toggleCorner() {
    const point = this.points[this.chosen];
    if (point) point.corner = !point.corner;
  }

  clear() {
    Object.assign(this, { points: [], chosen: -1 });
  }

  update() {
    const { options, points } = this;
    const point = points[this.chosen];
    let status = point ? `Point ${this.chosen + 1} of ${points.length}: ${point.x}, ${point.y}${point.corner ? ", a corner" : ""}` : "Click to add a point.";
    this.pieces = [];
    try {
      if (points.length > 1) this.pieces = this.engine.fitCurve(points, options);
    } catch (error) {
      status = error.message;
    }
    byId("points-status").textContent = status;
    byId("corner").setAttribute("aria-pressed", Boolean(point?.corner));
    for (const id of ["delete", "corner", "clear", "save-csv"]) byId(id).disabled = !point;
    byId("save-svg").disabled = this.pieces.length === 0;
    this.form.elements.ends.disabled = options.closed;
    const hasValue = options.ends.map(({ kind }) => ["clamped", "curvature"].includes(kind));
    ["start-value", "end-value"].forEach((id, i) => { byId(id).hidden = !hasValue[i]; });
    byId("command").hidden = points.some(({ corner }) => corner);  // The program has no corners.
    byId("command").textContent = `batten curve points.csv --parameter ${options.parameter} ` +
      (options.closed ? "--closed" : `--ends ${options.ends.map(({ kind }) => kind)}`) +
      (hasValue.includes(true) ? ` --end-values ${options.ends.map(({ value }, i) => (hasValue[i] ? value : [0, 0]))}` : "");
    this.#listPieces();
    this.picture.invalidate();
  }

  #listPieces() {
    const body = byId("pieces").tBodies[0];
    body.replaceChildren();
    this.pieces.forEach(({ t, x, y }, index) => {
      const row = body.insertRow();
      row.classList.toggle("chosen", index === this.chosen);
      row.insertCell().textContent = index + 1;
      for (const value of [t, ...x, ...y])
        Object.assign(row.insertCell(), { title: value, textContent: (Math.round(value * 1e4) / 1e4 + 0).toFixed(4).replace("-", "−") });
    });
  }

  static #save(name, type, text) {
    const href = URL.createObjectURL(new Blob([text], { type }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  saveCsv() {
    const columns = this.points.some(({ corner }) => corner) ? ["x", "y", "corner"] : ["x", "y"];
    const rows = this.points.map((point) => columns.map((name) => Number(point[name])));
    PointsView.#save("points.csv", "text/csv", [columns, ...rows].map((row) => `${row}\n`).join(""));
  }

  // A unit is 100 px, and y is turned over.
  saveSvg() {
    const [{ closed, numbers }] = pathOfPieces(this.pieces, this.options.closed);
    const all = numbers.map((value, i) => Math.round(value * (i % 2 === 0 ? 1e5 : -1e5)) / 1e3);
    const [[left, width], [top, height]] = [0, 1].map((axis) => {
      const values = all.filter((_, i) => i % 2 === axis);
      const low = Math.floor(Math.min(...values)) - 10;
      return [low, Math.ceil(Math.max(...values)) + 10 - low];
    });
    PointsView.#save("curve.svg", "image/svg+xml",
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}">\n` +
      `<path d="M${all.slice(0, 2).join(" ")}C${all.slice(2).join(" ")}${closed ? "Z" : ""}" fill="none" stroke="black" stroke-width="2"/>\n</svg>\n`);
  }
}
