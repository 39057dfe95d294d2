// The picture of the points: a grid with y up, the spline, and what is shown beside it.
/* global Picture, circle, clamp, mapped, polyline, square */
/* exported PointsPicture */
"use strict";

function pathOfPieces(pieces, closed) {
  const controls = ([a, b, c, d], h) => [a + (b * h) / 3, a + ((2 * b + c * h) * h) / 3, a + (b + (c + d * h) * h) * h];
  const numbers = pieces.flatMap(({ x, y, length }) => controls(x, length).flatMap((value, i) => [value, controls(y, length)[i]]));
  return pieces.length > 0 ? [{ closed, numbers: [pieces[0].x[0], pieces[0].y[0], ...numbers] }] : [];
}

class PointsPicture extends Picture {
  #reach = [5.5, 4];  // The least that shows on each side of the middle.
  #framedSize = "";

  get unit() { return Math.min(this.width / this.#reach[0], this.height / this.#reach[1]) / 2; }

  // Only when the size changes, so that the scale stays still under a drag.
  #keepInSight(points) {
    const size = `${this.width} ${this.height}`;
    if (size === this.#framedSize) return;
    this.#framedSize = size;
    this.#reach = [Math.max(5.5, ...points.map(({ x }) => Math.abs(x - 5) + 0.5)), Math.max(4, ...points.map(({ y }) => Math.abs(y - 3.5) + 0.5))];
  }

  toScreen([x, y]) {
    return [this.width / 2 + (x - 5) * this.unit, this.height / 2 - (y - 3.5) * this.unit];
  }

  fromScreen([x, y]) {
    return [(x - this.width / 2) / this.unit + 5, (this.height / 2 - y) / this.unit + 3.5];
  }

  drawAll({ points, chosen, pieces, options }) {
    this.#keepInSight(points);
    this.#drawGrid();
    const toScreen = (point) => this.toScreen(point);
    const places = points.map(({ x, y }) => toScreen([x, y]));
    const spline = mapped(pathOfPieces(pieces, options.closed), toScreen);
    if (pieces.length > 0) {
      if (options.closed) this.fill(spline, "spline", 0.1);
      this.stroke([polyline(places, options.closed)], "faint", 1, { alpha: 0.6, dash: 4 });
      if (options.curvature) this.#drawCurvature(this.#samples(pieces, 6 / this.unit));
      if (options.polynomial) this.#drawPolynomial(this.#samples(pieces, 2 / this.unit));
      this.stroke(spline, "spline", 2.5);
    }
    const marks = (radius) => places.map((place, i) => (points[i].corner ? square : circle)(place, radius));
    if (places[chosen]) this.fill([circle(places[chosen], 14)], "spline", 0.25);
    this.fill(marks(6.5), "paper");
    this.fill(marks(5), "text");
    this.labels(places.map(([x, y], i) => [String(i + 1), x + 9, y - 9]), "text", 12);
  }

  #drawGrid() {
    const [left, top] = this.fromScreen([0, 0]);
    const [right, bottom] = this.fromScreen([this.width, this.height]);
    const between = (low, high) => Array.from({ length: Math.floor(high) - Math.ceil(low) + 1 }, (_, i) => Math.ceil(low) + i);
    const columns = between(left, right).map((x) => [String(x), this.toScreen([x, 0])[0]]);
    const rows = between(bottom, top).map((y) => [String(y), this.toScreen([0, y])[1]]);
    this.grid(columns.map(([, x]) => x), rows.map(([, y]) => y), "grid");
    this.labels([...columns.filter(([, x]) => x > 24 && x < this.width - 20).map(([text, x]) => [text, x + 4, this.height - 5]),
      ...rows.filter(([, y]) => y > 14 && y < this.height - 16).map(([text, y]) => [text, 4, y - 4])], "faint");
  }

  // About `spacing` apart, and at most some thousands.
  #samples(pieces, spacing) {
    const positions = pieces.flatMap(({ t, length, x, y }) => {
      const change = ([, b, c, d]) => (b + (c + d * length) * length) * length;
      const steps = Math.ceil(clamp(Math.hypot(change(x), change(y)) / spacing, 4, Math.max(4000 / pieces.length, 4)));
      return Array.from({ length: steps + 1 }, (_, i) => t + (length * Math.min(i, steps - 1e-6)) / steps);
    });
    return this.engine.sampleCurve(positions);
  }

  // A tooth points away from the centre of the turn, and is longer where that is tighter.
  #drawCurvature(samples) {
    const teeth = samples.map(({ point: [x, y], velocity: [dx, dy], curvature }) => {
      const reach = clamp(curvature * 0.6, -2, 2) / (Math.hypot(dx, dy) || 1);
      return [this.toScreen([x, y]), this.toScreen([x + dy * reach, y - dx * reach])];
    });
    this.stroke(teeth.map((tooth) => polyline(tooth)), "comb", 1, { alpha: 0.35 });
    this.stroke([polyline(teeth.map(([, tip]) => tip))], "comb", 1, { alpha: 0.8 });
  }

  // It may swing without bound, so what is far outside is drawn nearer.
  #drawPolynomial(samples) {
    const places = samples.map(({ polynomial }) => this.toScreen(polynomial)).filter((place) => place.every(Number.isFinite));
    this.stroke([polyline(places.map((place) => place.map((value) => clamp(value, -1e5, 1e5))))], "other", 1.5);
  }
}
