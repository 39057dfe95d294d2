// The spline of a sketch, and the lines that are compared with it, in the sketch's own units.
/* global boxOf, clamp */
/* exported Fit */
"use strict";

class Fit {
  pieces = [];  // As the engine gives them, each with the index of the point that it is `from`.
  problem = "";  // Why the spline, or a line that was asked for, is missing.
  polynomial = [];
  correction = [];  // The spline less its chords.

  constructor(engine, { points, options }) {
    this.engine = engine;
    this.places = points.map(({ x, y }) => [x, y]);
    this.isFunction = options.mode === "function";
    this.isLoop = options.closed && !this.isFunction;
    this.joinsEnds = this.isFunction ? options.periodic : options.closed;
    // The first point that keeps them from being a function's, or -1.
    this.outOfOrder = points.findIndex(({ x, y }, i) =>
      this.isFunction && i > 0 && (x < points[i - 1].x || (x === points[i - 1].x && y !== points[i - 1].y)));
    try {
      if (points.length > 1) this.#solve(points, options);
    } catch (error) {
      this.problem = error.message.replace(/^(spline|curve): /, "There is no spline: ");
    }
  }

  #solve(points, options) {
    if (this.outOfOrder >= 0) {
      const i = this.outOfOrder;
      throw new Error(`For y(x), x must rise from each point to the next, but point ${i} has x = ${points[i - 1].x} and point ${i + 1} has x = ${points[i].x}.`);
    }
    const ends = ["start", "end"].map((name) =>
      ({ kind: this.joinsEnds ? "periodic" : options[name], value: [options[`${name}X`], options[`${name}Y`]] }));
    // Neighbours that repeat count as one.
    const starts = points.flatMap(({ x, y }, i) => {
      const next = points[(i + 1) % points.length];
      return x === next.x && y === next.y ? [] : [i];
    });
    this.pieces = this.engine.fitCurve(points, { isFunction: this.isFunction, parameter: options.parameter, ends })
      .map((piece, i) => ({ ...piece, from: starts[i] }));
    if (options.polynomial || (options.correction && this.isFunction)) this.#compare(options);
  }

  // At the same places as `batten curve --compare`, and with its limit.
  #compare(options) {
    const mostKnots = 500;
    const { pieces } = this;
    if (pieces.length >= mostKnots) throw new Error(`The spline is compared with other lines for up to ${mostKnots} points.`);
    const steps = Math.max(Math.floor(1200 / (pieces.length + 1)), 8);
    const stops = pieces.flatMap((piece) => Array.from({ length: steps }, (_, i) => ({ piece, s: (piece.length * i) / steps })));
    stops.push({ piece: pieces.at(-1), s: pieces.at(-1).length });
    const positions = stops.map(({ piece, s }) => piece.t + s);
    if (options.polynomial) {
      this.polynomial = this.engine.sampleCurve(positions)
        .map(({ polynomial: [x, y] }, i) => [this.isFunction ? positions[i] : x, y]).filter((place) => place.every(Number.isFinite));
    }
    if (options.correction && this.isFunction)
      this.correction = stops.map(({ piece: { length, y: [, , c, d] }, s }, i) => [positions[i], s * (s - length) * (c + d * (s + length))]);
  }

  // The point of a piece, a share of the way along it.
  static at({ x, y, length }, share) {
    const s = length * share;
    return [x, y].map(([a, b, c, d]) => a + (b + (c + d * s) * s) * s);
  }

  // The spline as Béziers.
  get path() {
    const { pieces } = this;
    const controls = ([a, b, c, d], h) => [a + (b * h) / 3, a + ((2 * b + c * h) * h) / 3, a + (b + (c + d * h) * h) * h];
    const numbers = pieces.flatMap(({ x, y, length }) => controls(x, length).flatMap((value, i) => [value, controls(y, length)[i]]));
    return pieces.length > 0 ? [{ closed: this.isLoop, numbers: [pieces[0].x[0], pieces[0].y[0], ...numbers] }] : [];
  }

  // Around all that is drawn. The polynomial may swing without bound, so it widens the box only so far.
  get box() {
    const own = [...this.places, ...this.pieces.flatMap((piece) => Array.from({ length: 16 }, (_, i) => Fit.at(piece, i / 16)))];
    const limits = boxOf(own).map(([low, high]) => [low - (high - low) / 2, high + (high - low) / 2]);
    return boxOf([...own, ...this.correction, ...this.polynomial.map((place) => place.map((value, axis) => clamp(value, ...limits[axis])))]);
  }
}
