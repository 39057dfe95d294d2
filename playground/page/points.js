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
    canvas.addEventListener("pointerup", (event) => this.#release(event));
    canvas.addEventListener("lostpointercapture", () => { this.#drag = null; });
    canvas.addEventListener("touchstart", (event) => this.#drag && event.preventDefault(), { passive: false });
    canvas.parentElement.addEventListener("keydown", (event) => this.#key(event));
    this.form.addEventListener("input", () => this.update());
    this.form.addEventListener("change", ({ target }) => { if (target.type === "number") target.value = PointsView.#derivative(target); });
    const actions = { add: this.addAfterChosen, delete: this.deleteChosen, corner: this.toggleCorner, clear: this.clear,
      "save-csv": this.saveCsv, "save-svg": this.saveSvg };
    for (const [id, action] of Object.entries(actions)) {
      byId(id).addEventListener("click", () => {
        action.call(this);
        this.update();
        if (byId(id).disabled) canvas.focus();
      });
    }
    this.update();
  }

  static #derivative(field) {
    return clamp(Number(field.value), -1000, 1000);
  }

  get options() {
    const fields = this.form.elements;
    const closed = fields.closed.checked;
    const end = (name) => ({ kind: closed ? "natural" : fields[name].value,
      value: ["X", "Y"].map((axis) => PointsView.#derivative(fields[name + axis])) });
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

  // The index of the place on the screen that is nearest to the pointer, or -1 if none is in reach.
  #nearest(places, event) {
    const at = this.picture.placeOf(event);
    const distances = places.map(([x, y]) => Math.hypot(x - at[0], y - at[1]));
    return distances.indexOf(distances.reduce((least, one) => Math.min(least, one), event.pointerType === "touch" ? 24 : 12));
  }

  // Into the piece that the pointer is on, or else at the end.
  #addAt(event) {
    const steps = 64;
    const positions = this.pieces.flatMap(({ t, length }) => Array.from({ length: steps }, (_, i) => t + (length * i) / steps));
    const sample = this.#nearest(this.engine.sampleCurve(positions).map(({ point }) => this.picture.toScreen(point)), event);
    this.#insert(sample < 0 ? this.points.length : this.pieces[Math.floor(sample / steps)].from + 1, this.picture.placeOf(event));
  }

  // A finger adds its point as it lifts, since until then it may be scrolling the page.
  #release(event) {
    if (event.pointerType !== "touch" || !event.isPrimary || this.#drag) return;
    this.#addAt(event);
    this.update();
  }

  #press(event) {
    if (event.button !== 0 || !event.isPrimary) return;
    const at = this.picture.placeOf(event);
    const pressed = this.#nearest(this.points.map((point) => this.#screenOf(point)), event);
    if (pressed >= 0) this.chosen = pressed;
    else if (event.pointerType === "touch") return;
    else this.#addAt(event);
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
    const pressesButton = event.key === "Enter" && event.target !== this.picture.canvas;
    if (!action || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action.call(this);
    this.update();
    this.picture.canvas.focus();
  }

  // Half way along the next piece, or else a step onwards.
  addAfterChosen() {
    const piece = this.pieces.find(({ from }) => from >= this.chosen);
    if (piece) this.#insert(piece.from + 1, this.picture.toScreen(this.engine.sampleCurve([piece.t + piece.length / 2])[0].point));
    else this.#insert(this.points.length, this.#freePlace());
  }

  // Of the places a step from the last point, the one that is furthest from the others.
  #freePlace() {
    const last = this.points.at(-1);
    if (!last) return this.picture.toScreen([2, 3]);
    const others = this.points.slice(0, -1);
    const steps = [[1, 1], [1, -1], [-1, 1], [-1, -1], [1.5, 0], [0, 1.5], [0, -1.5], [-1.5, 0]];
    const places = steps.map(([dx, dy]) => this.#place({}, this.picture.toScreen([last.x + dx, last.y + dy])));
    const room = ({ x, y }) => Math.min(2 * Math.hypot(x - last.x, y - last.y), 2, ...others.map((other) => Math.hypot(x - other.x, y - other.y)));
    return this.#screenOf(places.reduce((best, one) => (room(one) > room(best) ? one : best)));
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
      if (points.length > 1) this.pieces = this.#fit(options);
    } catch (error) {
      status = error.message;
    }
    byId("points-status").textContent = status;
    byId("corner").setAttribute("aria-pressed", Boolean(point?.corner));
    for (const id of ["delete", "corner", "clear", "save-csv"]) byId(id).disabled = !point;
    byId("save-svg").disabled = this.pieces.length === 0;
    this.form.elements.ends.disabled = options.closed;
    const hasValue = options.ends.map(({ kind }) => ["clamped", "curvature"].includes(kind));
    ["start-value", "end-value"].forEach((id, i) => {
      byId(id).hidden = !hasValue[i];
      byId(id).firstElementChild.textContent = options.ends[i].kind === "clamped" ? "x′, y′" : "x″, y″";
    });
    this.#showCommand(options, hasValue);
    this.#listPieces();
    this.picture.invalidate();
  }

  // Neighbours that repeat count as one, so each piece says which point it is `from`.
  #fit(options) {
    const starts = this.points.flatMap(({ x, y }, i) => {
      const next = this.points[(i + 1) % this.points.length];
      return x === next.x && y === next.y ? [] : [i];
    });
    return this.engine.fitCurve(this.points, options).map((piece, i) => ({ ...piece, from: starts[i] }));
  }

  #showCommand({ parameter, closed, ends }, hasValue) {
    const hasCorners = this.points.some(({ corner }) => corner);
    byId("command").hidden = hasCorners;
    byId("no-command").hidden = !hasCorners;
    const parts = ["batten curve points.csv", `--parameter ${parameter}`, closed ? "--closed" : `--ends ${ends.map(({ kind }) => kind)}`,
      ...(hasValue.includes(true) ? [`--end-values=${ends.map(({ value }, i) => (hasValue[i] ? value : [0, 0]))}`] : []), "--json -"];
    byId("command").replaceChildren(...parts.flatMap((textContent) => [" ", Object.assign(document.createElement("span"), { textContent })]).slice(1));
  }

  #listPieces() {
    const body = byId("pieces").tBodies[0];
    body.replaceChildren();
    this.pieces.forEach(({ t, x, y, from }, index) => {
      const row = body.insertRow();
      row.classList.toggle("chosen", from === this.chosen);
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
