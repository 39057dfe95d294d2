// What Batten draws on, in CSS pixels and in the page's colours.
/* global outlines */
/* exported Picture, Surface, byId, circle, clamp, glyphOf, inkOf, mapped, polyline, square, textWidth, wheelFactor */
"use strict";

const byId = (id) => document.getElementById(id);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function polyline(points, closed = false) {
  return { closed, numbers: points.flatMap((point, i) => (i === 0 ? point : [...points[i - 1], ...point, ...point])) };
}

function square([x, y], half) {
  return polyline([[x - half, y - half], [x + half, y - half], [x + half, y + half], [x - half, y + half]], true);
}

function circle([x, y], r) {
  const k = 0.5523 * r;
  return { closed: true, numbers: [x + r, y, x + r, y + k, x + k, y + r, x, y + r, x - k, y + r, x - r, y + k, x - r, y,
    x - r, y - k, x - k, y - r, x, y - r, x + k, y - r, x + r, y - k, x + r, y] };
}

function mapped(path, move) {
  return path.map(({ closed, numbers }) =>
    ({ closed, numbers: numbers.flatMap((x, i) => (i % 2 === 0 ? move([x, numbers[i + 1]]) : [])) }));
}

function glyphOf(font, character) {
  const { advance, sixths } = font.glyphs[character.charCodeAt(0) - 32];
  return { advance, path: sixths.map((contour) => ({ closed: true, numbers: contour.map((value) => value / 6) })) };
}

function textWidth(text, size = 11) {
  return ([...text].reduce((sum, character) => sum + glyphOf(outlines[0], character).advance, 0) * size) / outlines[0].em;
}

// One of the colours of page.css, as it is at an element.
function inkOf(element, name, alpha = 1) {
  const digits = getComputedStyle(element).getPropertyValue(`--${name}`).match(/[0-9a-f]{2}/g);
  return [...digits.map((pair) => parseInt(pair, 16)), alpha];
}

// How much a turn of the wheel, or a pinch on a touchpad, zooms in.
function wheelFactor(event) {
  return 2 ** clamp(-event.deltaY / (event.deltaMode === 0 && !event.ctrlKey ? 200 : 50), -1, 1);
}

// A subclass has a `width`, a `height` and a `density`, and can `fill` and `stroke`.
class Surface {
  // Across the whole picture, at these x and these y.
  grid(columns, rows, color, alpha = 1) {
    const { width, height, density } = this;
    const bar = (x, y, across, down) => polyline([[x, y], [x + across, y], [x + across, y + down], [x, y + down]], true);
    this.fill(columns.map((x) => bar(Math.round(x), 0, 1 / density, height)), color, alpha);
    this.fill(rows.map((y) => bar(0, Math.round(y), width, 1 / density)), color, alpha);
  }

  // Each label is [text, x, y], from the start of its baseline.
  labels(all, color, size = 11) {
    const font = outlines[0];
    const scale = size / font.em;
    this.fill(all.flatMap(([text, left, baseline]) => {
      let pen = 0;
      return [...text].flatMap((character) => {
        const { advance, path } = glyphOf(font, character);
        pen += advance;
        return mapped(path, ([x, y]) => [left + (pen - advance + x) * scale, baseline - y * scale]);
      });
    }), color);
  }
}

// A canvas element.
class Picture extends Surface {
  #isWaiting = false;

  // `draw` is called for the frame after each `invalidate`, and when the size or the colours change.
  constructor(engine, canvas, draw) {
    super();
    Object.assign(this, { engine, canvas, draw });
    new ResizeObserver(() => this.invalidate()).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.invalidate());
  }

  get width() { return this.canvas.clientWidth; }
  get height() { return this.canvas.clientHeight; }
  // A whole number, so that a glyph's pixels are all of one size.
  get density() { return devicePixelRatio > 1.1 ? 2 : 1; }

  placeOf(event) {
    const box = this.canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  invalidate() {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    requestAnimationFrame(() => {
      this.#isWaiting = false;
      if (this.width === 0) return;
      const [width, height] = [this.width * this.density, this.height * this.density];
      this.engine.begin(width, height, this.ink("paper"));
      this.draw();
      if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
      this.canvas.getContext("2d").putImageData(this.engine.pixels(width, height), 0, 0);
    });
  }

  ink(name, alpha = 1) {
    return inkOf(this.canvas, name, alpha);
  }

  #inDevicePixels(path) {
    const { density } = this;
    return path.map(({ closed, numbers }) => ({ closed, numbers: numbers.map((value) => value * density) }));
  }

  fill(path, color, alpha = 1) {
    this.engine.fill(this.#inDevicePixels(path), this.ink(color, alpha));
  }

  stroke(path, color, width, { alpha = 1, dash = 0 } = {}) {
    this.engine.stroke(this.#inDevicePixels(path), width * this.density, dash * this.density, this.ink(color, alpha));
  }
}
