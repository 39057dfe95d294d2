// Which part of the plane a picture shows, with y up, and its grid. Pairs are [x, y].
/* global clamp, largestValue */
/* exported Framing, boxOf, roundTo */
"use strict";

// Without the stray last digits of binary fractions.
const roundTo = (value, step) => Number((Math.round(value / step) * step).toPrecision(15));

// The least and the greatest value on each axis.
function boxOf(places) {
  return [0, 1].map((axis) => places.reduce(([low, high], place) =>
    (Number.isFinite(place[axis]) ? [Math.min(low, place[axis]), Math.max(high, place[axis])] : [low, high]), [Infinity, -Infinity]));
}

class Framing {
  #middle = [5, 3.5];
  #span = [11, 8];  // The least that shows.
  hasOneScale = true;  // A function's axes have a scale each.

  // `picture` has the width and the height.
  constructor(picture) {
    this.picture = picture;
  }

  get #size() { return [this.picture.width || 800, this.picture.height || 560]; }

  // In pixels for each unit.
  get scale() {
    const own = this.#size.map((side, axis) => side / this.#span[axis]);
    return this.hasOneScale ? own.map(() => Math.min(...own)) : own;
  }

  // Functions, since to ask for the picture's size at each of many points is slow.
  get toScreen() {
    const [[width, height], [across, up], [x0, y0]] = [this.#size, this.scale, this.#middle];
    const near = (value) => clamp(value, -1e7, 1e7);
    return ([x, y]) => [near(width / 2 + (x - x0) * across), near(height / 2 - (y - y0) * up)];
  }

  get fromScreen() {
    const [[width, height], [across, up], [x0, y0]] = [this.#size, this.scale, this.#middle];
    return ([x, y]) => [x0 + (x - width / 2) / across, y0 - (y - height / 2) / up];
  }

  // 1, 2 or 5 times a power of ten.
  get gridStep() {
    const pixels = clamp(Math.min(...this.#size) / 9, 36, 70);
    return this.scale.map((scale) => {
      const power = 10 ** Math.floor(Math.log10(pixels / scale));
      const multiple = pixels / scale / power;
      return power * (multiple < 1.5 ? 1 : multiple < 3.5 ? 2 : multiple < 7.5 ? 5 : 10);
    });
  }

  // The power of ten that is just under a pixel.
  get fineStep() { return this.scale.map((scale) => 10 ** Math.floor(-Math.log10(scale))); }

  gridValues(axis) {
    const [low, high] = boxOf([[0, 0], this.#size].map(this.fromScreen))[axis];
    const step = this.gridStep[axis];
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => roundTo((first + i) * step, step));
  }

  shows(place) {
    return this.toScreen(place).every((value, axis) => value >= 0 && value <= this.#size[axis]);
  }

  // The place on the screen, or the nearest one that is well inside the picture.
  inside(screen, margin = 6) {
    return screen.map((value, axis) => clamp(value, margin, this.#size[axis] - margin));
  }

  // Moves no further than it must.
  reveal(place) {
    if (this.shows(place)) return;
    const wanted = this.fromScreen(this.inside(this.toScreen(place), 24));
    this.#set(this.#middle.map((value, axis) => value + place[axis] - wanted[axis]), this.#span);
  }

  frame(box) {
    const sizes = box.map(([low, high]) => high - low);
    const ifFlat = (this.hasOneScale && Math.max(...sizes)) || 8;
    this.#set(box.map(([low, high]) => low / 2 + high / 2), sizes.map((size) => (size || ifFlat) * 1.25));
  }

  pan([dx, dy]) {
    this.#set(this.fromScreen([this.#size[0] / 2 - dx, this.#size[1] / 2 - dy]), this.#span);
  }

  // The place on the screen stays still.
  zoom(factor, screen = this.#size.map((side) => side / 2)) {
    const still = this.fromScreen(screen);
    this.#set(this.#middle, this.#span.map((span) => span / factor));
    this.pan(this.toScreen(still).map((value, axis) => screen[axis] - value));
  }

  // Within what doubles can tell apart.
  #set(middle, span) {
    this.#middle = middle.map((value) => clamp(value, -largestValue, largestValue));
    this.#span = span.map((value, axis) => clamp(value, Math.max(Math.abs(this.#middle[axis]) * 1e-11, 1 / largestValue), 4 * largestValue));
  }
}
