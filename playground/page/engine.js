// The calls of engine.cpp. A path is a list of contours, each {closed, numbers}: its start, and
// then three points for each cubic.
/* exported Engine */
"use strict";

class Engine {
  constructor(module) {
    this.module = module;
  }

  // Gives the results in rows of `width`.
  #run(command, parts, width = 1) {
    const { module } = this;
    const numbers = parts.flat(Infinity);
    const room = module._room_for_arguments(numbers.length);
    module.HEAPF64.set(numbers, room / 8);
    const commands = ["begin", "fill", "stroke", "fitCurve", "sampleCurve", "drawGlyph", "fitGlyph", "readLevel", "readPoints"];
    const count = module._run_command(commands.indexOf(command));
    if (count < 0) throw new Error(module.UTF8ToString(module._last_error()));
    const first = module._last_results() / 8;
    return Array.from({ length: count / width }, (_, row) =>
      Array.from(module.HEAPF64.subarray(first + row * width, first + (row + 1) * width)));
  }

  static #path(path) {
    return [path.length, path.map(({ closed, numbers }) => [Number(closed), numbers.length, numbers])];
  }

  static #glyph({ path, em, size, fit }) {
    return [Engine.#path(path), em, size, ["faithful", "smooth"].indexOf(fit)];
  }

  begin(width, height, paper) {
    this.#run("begin", [width, height, paper]);
  }

  fill(path, ink) {
    this.#run("fill", [Engine.#path(path), ink]);
  }

  stroke(path, width, dash, ink) {
    this.#run("stroke", [Engine.#path(path), width, dash, ink]);
  }

  pixels(width, height) {
    return new ImageData(new Uint8ClampedArray(this.module.HEAPU8.buffer, this.module._sheet_pixels(), 4 * width * height), width, height);
  }

  // Each piece has its knot `t`, its `length`, and the coefficients of `x` and `y`.
  fitCurve(points, { isFunction, parameter, ends }) {
    const kinds = ["natural", "not-a-knot", "periodic", "clamped", "curvature"];
    return this.#run("fitCurve", [
      Number(isFunction), ["chord", "centripetal", "uniform"].indexOf(parameter),
      ends.map(({ kind, value }) => [kinds.indexOf(kind), value]),
      points.length, points.map(({ x, y, corner }) => [x, y, Number(corner)]),
    ], 10).map(([t, length, ...c]) => ({ t, length, x: c.filter((_, i) => i % 2 === 0), y: c.filter((_, i) => i % 2 === 1) }));
  }

  // As `batten curve` reads a file. Throws an error that begins with `name`.
  readPoints(text, name) {
    const [count, ...rest] = this.#run("readPoints", [text, name].map((part) => {
      const bytes = Array.from(new TextEncoder().encode(part));
      return [bytes.length, bytes];
    })).flat();
    return {
      points: Array.from({ length: count }, (_, i) => ({ x: rest[3 * i], y: rest[3 * i + 1], corner: rest[3 * i + 2] !== 0 })),
      warnings: new TextDecoder().decode(Uint8Array.from(rest.slice(3 * count))).split("\n").slice(0, -1),
    };
  }

  // Of the curve that was last fitted.
  sampleCurve(positions) {
    return this.#run("sampleCurve", [positions.length, positions], 7).map((row) =>
      ({ point: row.slice(0, 2), velocity: row.slice(2, 4), polynomial: row.slice(4, 6), curvature: row[6] }));
  }

  // `box` is [x, y, width, height] in the glyph's pixels, and goes to `corner`, magnified.
  drawGlyph(glyph, box, magnified, corner, ink) {
    this.#run("drawGlyph", [Engine.#glyph(glyph), box, magnified, corner, ink]);
  }

  fitGlyph(glyph) {
    return this.#run("fitGlyph", Engine.#glyph(glyph), 9).map(([start, ...bezier]) =>
      ({ startsRun: start > 0, startsContour: start > 1, bezier }));
  }

  // Of the glyph that was last drawn; undefined outside its box.
  readLevel(x, y) {
    return this.#run("readLevel", [x, y])[0]?.[0];
  }
}
