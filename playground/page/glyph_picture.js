// The picture of a glyph: its pixels, magnified, under its fitted splines.
/* global Picture, circle, mapped, square */
/* exported GlyphPicture */
"use strict";

function bezierPoint(numbers, t) {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  return [0, 1].map((axis) => weights.reduce((sum, weight, i) => sum + weight * numbers[2 * i + axis], 0));
}

class GlyphPicture extends Picture {
  glyph = null;  // Its path, em, size and fit.
  magnified = 1;
  middle = [0, 0];  // In font units, with y up.
  #fits = new Map();

  get scale() { return (this.glyph.size * this.magnified) / this.glyph.em; }

  // On a whole pixel of the screen.
  get pen() {
    return [Math.round(this.width / 2 - this.middle[0] * this.scale), Math.round(this.height / 2 + this.middle[1] * this.scale)];
  }

  fromScreen([x, y]) {
    return [this.middle[0] + (x - this.width / 2) / this.scale, this.middle[1] - (y - this.height / 2) / this.scale];
  }

  pixelAt(screen) {
    return this.pen.map((start, i) => Math.floor((screen[i] - start) / this.magnified));
  }

  piecesOf(fit) {
    const { path, size } = this.glyph;
    const known = this.#fits.get(fit);
    if (known?.path !== path || known.size !== size) this.#fits.set(fit, { path, size, pieces: this.engine.fitGlyph({ ...this.glyph, fit }) });
    return this.#fits.get(fit).pieces;
  }

  // Some points of each piece of the filled outline, in font units.
  pointsOnOutline() {
    return this.piecesOf(this.glyph.fit).flatMap(({ bezier }) => Array.from({ length: 8 }, (_, i) => bezierPoint(bezier, i / 8)));
  }

  // The point of the filled outline that is nearest to one in font units.
  nearestOnOutline([x, y]) {
    const distance = (bezier, t) => Math.hypot(...bezierPoint(bezier, t).map((value, i) => value - [x, y][i]));
    const tries = this.piecesOf(this.glyph.fit).flatMap(({ bezier }) =>
      Array.from({ length: 9 }, (_, i) => ({ bezier, t: i / 8, away: distance(bezier, i / 8) })));
    const refined = tries.sort((a, b) => a.away - b.away).slice(0, 24).map(({ bezier, t }) => {
      for (let step = 1 / 8; step > 1e-9; step /= 2)
        t = [Math.max(t - step, 0), Math.min(t + step, 1)].reduce((best, one) => (distance(bezier, one) < distance(bezier, best) ? one : best), t);
      return { point: bezierPoint(bezier, t), away: distance(bezier, t) };
    });
    return refined.reduce((best, one) => (one.away < best.away ? one : best)).point;
  }

  drawAll({ shown, probe }) {
    const { magnified, pen, density } = this;
    const first = this.pixelAt([0, 0]);
    const count = this.pixelAt([this.width, this.height]).map((last, i) => last - first[i] + 1);
    const screenOf = (pixel) => pixel.map((value, i) => pen[i] + value * magnified);
    const corner = screenOf(first);
    this.engine.drawGlyph(this.glyph, [...first, ...count], magnified * density, corner.map((value) => value * density),
      this.ink("pixel", magnified > 1 ? 0.75 : 1));
    if (magnified >= 8) this.grid(...count.map((lines, axis) => Array.from({ length: lines }, (_, i) => corner[axis] + i * magnified)), "edge", 0.35);
    if (shown.faithful) this.#drawFit("faithful", "spline", shown.knots);
    if (shown.smooth) this.#drawFit("smooth", "other", shown.knots);
    if (probe) this.stroke([square(screenOf(probe.map((value) => value + 0.5)), magnified / 2 + 1)], "comb", 2);
  }

  // A square is where one spline ends and the next begins.
  #drawFit(fit, color, withKnots) {
    const { pen, scale, width, height } = this;
    const isInSight = ({ numbers }) => [width, height].every((side, axis) => {
      const values = numbers.filter((_, i) => i % 2 === axis);
      return Math.max(...values) > -8 && Math.min(...values) < side + 8;
    });
    const pieces = this.piecesOf(fit);
    const path = mapped(pieces.map(({ bezier }) => ({ closed: false, numbers: bezier })), ([x, y]) => [pen[0] + x * scale, pen[1] - y * scale]);
    this.stroke(path.filter(isInSight), color, 1.5);
    if (!withKnots) return;
    const marks = (more) => path.map(({ numbers }, i) => (pieces[i].startsRun ? square(numbers, 3 + more) : circle(numbers, 2 + more))).filter(isInSight);
    this.fill(marks(1), "paper");
    this.fill(marks(0), color);
  }
}
