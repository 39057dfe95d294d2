// The edits that can be made to a sketch, each of which can be undone and goes into the link.
/* global Fit, UndoList, checkPoints, firstSketch, roundTo */
/* exported Editor */
"use strict";

class Editor {
  sketch = firstSketch();
  chosen = 2;  // A point's index, or -1.
  refusal = "";  // Why the last edit was not made.
  undoList = new UndoList(this.sketch);

  // `onChange` is called after each edit, with the `run` that it is part of.
  constructor(engine, framing, link, onChange) {
    Object.assign(this, { engine, framing, link, onChange });
    this.fit = new Fit(engine, this.sketch);
  }

  get points() { return this.sketch.points; }
  get point() { return this.points[this.chosen]; }

  // Edits of one `run` are undone together. A drag goes into the link only when it ends.
  #edit(change, { run = null, view = () => {}, keepsLast = false } = {}) {
    const before = structuredClone(this.sketch);
    this.refusal = "";
    change();
    try {
      checkPoints(this.points);
    } catch (error) {
      [this.sketch, this.refusal] = [before, error.message];
    }
    this.chosen = Math.min(this.chosen, this.points.length - 1);
    this.fit = new Fit(this.engine, this.sketch);
    this.framing.hasOneScale = !this.fit.isFunction;
    view();
    this.undoList.record(this.sketch, run);
    if (run !== "drag" && run !== "link") this.link.writeSketch(this.sketch, keepsLast);
    this.onChange(run);
  }

  #frame = () => {
    if (this.points.length > 0) this.framing.frame(this.fit.box);
  };

  #frameIfHidden = () => {
    if (!this.fit.places.every((place) => this.framing.shows(place))) this.#frame();
  };

  #revealChosen = () => {
    if (this.point) this.framing.reveal([this.point.x, this.point.y]);
  };

  showAll() {
    this.#frame();
    this.onChange("view");
  }

  choose(index) {
    this.chosen = index;
    this.undoList.endRun();
    this.#revealChosen();
    this.onChange("view");
  }

  chooseNext(by) {
    const count = this.points.length;
    if (count > 0) this.choose(this.point ? (this.chosen + by + count) % count : by > 0 ? 0 : count - 1);
  }

  followLink() {
    const sketch = this.link.readSketch();
    if (JSON.stringify(sketch) === JSON.stringify(this.sketch)) return;
    this.undoList.endRun();
    this.#edit(() => Object.assign(this, { sketch, chosen: 0 }), { run: "link", view: this.#frame });
  }

  forgetEdits() {
    this.undoList = new UndoList(this.sketch);
    this.onChange("view");
  }

  // By -1 to undo, and by 1 to redo.
  step(by) {
    if (!this.undoList.canStep(by)) return;
    const [sketch, before] = [this.undoList.step(by), this.sketch];
    const isOther = sketch.options.mode !== before.options.mode || sketch.points.filter(({ x }) => !before.points.some((old) => old.x === x)).length > 1;
    this.#edit(() => Object.assign(this, { sketch, chosen: Math.max(this.chosen, 0) }), { view: isOther ? this.#frame : this.#frameIfHidden });
  }

  setOption(name, value) {
    const addsLine = value === true && (name === "polynomial" || name === "correction");
    this.#edit(() => { this.sketch.options[name] = value; },
      { run: typeof value === "number" ? name : null, view: name === "mode" || addsLine ? this.#frame : undefined });
  }

  setPoints(points, run = null) {
    this.#edit(() => {
      this.sketch.points = points;
      this.chosen = Math.max(this.chosen, 0);
    }, { run, view: this.#frame, keepsLast: run === null });
  }

  setCoordinate(name, value) {
    if (this.point) this.#edit(() => { this.point[name] = value; }, { run: name, view: this.#frameIfHidden });
  }

  sortByX() {
    this.#edit(() => this.points.sort((a, b) => a.x - b.x), { view: this.#frameIfHidden });
  }

  deleteChosen() {
    if (this.point) this.#edit(() => this.points.splice(this.chosen, 1));
  }

  toggleCorner() {
    if (this.point) this.#edit(() => { this.point.corner = !this.point.corner; });
  }

  // On the grid, or else with no more digits than a pixel needs.
  #rounded(place, snaps = this.sketch.options.snap) {
    const steps = snaps ? this.framing.gridStep : this.framing.fineStep;
    return place.map((value, axis) => roundTo(value, steps[axis]));
  }

  // A function's point cannot pass its neighbours.
  #move([x, y], options) {
    const { point, points, chosen, fit } = this;
    const passes = fit.isFunction && fit.outOfOrder < 0 && (x <= points[chosen - 1]?.x || x >= points[chosen + 1]?.x);
    this.#edit(() => Object.assign(point, { x: passes ? point.x : x, y }), options);
  }

  dragTo(screen) {
    if (this.point) this.#move(this.#rounded(this.framing.fromScreen(this.framing.inside(screen))), { run: "drag" });
  }

  endDrag() {
    this.undoList.endRun();
    this.link.writeSketch(this.sketch);
  }

  // By tenths of the grid, or by whole steps of it with snap.
  nudge(counts) {
    const { snap } = this.sketch.options;
    const place = [this.point.x, this.point.y].map((value, axis) => {
      const step = this.framing.gridStep[axis] / (snap ? 1 : 10);
      return counts[axis] === 0 ? value : roundTo(value + counts[axis] * step, snap ? step : step / 1e6);
    });
    this.#move(place, { run: "keys", view: this.#revealChosen });
  }

  // A function's point goes where its x belongs, and takes the place of one with the same x.
  #insert(index, [x, y]) {
    const { points } = this;
    const { isFunction } = this.fit;
    this.#edit(() => {
      this.chosen = isFunction ? points.findLastIndex((point) => point.x < x) + 1 : index;
      if (isFunction && this.point?.x === x) this.point.y = y;
      else points.splice(this.chosen, 0, { x, y, corner: false });
    }, { view: this.#revealChosen });
  }

  // Into `piece`, or without one at the end.
  addAt(screen, piece) {
    this.#insert(piece ? piece.from + 1 : this.points.length, this.#rounded(this.framing.fromScreen(screen)));
  }

  // Half way along the next piece, where the grid may have no room, or else a step onwards.
  addAfterChosen() {
    const piece = this.point && this.fit.pieces.find(({ from }) => from >= this.chosen);
    if (piece) this.#insert(piece.from + 1, this.#rounded(Fit.at(piece, 0.5), false));
    else this.#insert(this.points.length, this.#freePlace());
  }

  // Of the places a step from the last point, the one that is furthest from the others.
  #freePlace() {
    const { framing, fit } = this;
    const { gridStep, picture } = framing;
    const last = fit.places.at(-1);
    if (!last) return this.#rounded(framing.fromScreen([picture.width / 4, picture.height / 2]), true);
    const steps = fit.isFunction ? [[1, 0]] : [[1, 1], [1, -1], [-1, 1], [-1, -1], [2, 0], [0, 2], [0, -2], [-2, 0]];
    const places = steps.map((step) => this.#rounded(last.map((value, axis) => value + step[axis] * gridStep[axis])));
    const room = ([x, y]) => Math.min(1.4 * gridStep[0], ...fit.places.map((other) => Math.hypot(x - other[0], y - other[1]))) * (framing.shows([x, y]) ? 1 : 0.5);
    return places.reduce((best, one) => (room(one) > room(best) ? one : best));
  }
}
