// Draws a sketch on a picture: a grid, the spline, what is shown beside it, and the points.
/* global Fit, circle, clamp, mapped, polyline, square, textWidth */
/* exported Plot */
"use strict";

class Plot {
  constructor(picture, framing) {
    Object.assign(this, { picture, framing, toScreen: framing.toScreen });
  }

  draw({ points, options }, fit, chosen = -1) {
    const { picture, toScreen } = this;
    const line = (places, closed) => (places.length > 1 ? [polyline(places.map(toScreen), closed)] : []);
    const spline = mapped(fit.path, toScreen);
    this.#drawGrid();
    if (fit.isLoop) picture.fill(spline, "spline", 0.1);
    picture.stroke(line(fit.places, fit.isLoop), "faint", 1, { alpha: 0.6, dash: 4, name: "chords" });
    if (options.curvature && !fit.isFunction && spline.length > 0) this.#drawCurvature(fit);
    picture.stroke(line(fit.polynomial), "other", 1.5, { name: "polynomial" });
    picture.stroke(line(fit.correction), "comb", 1.5, { name: "correction" });
    picture.stroke(spline, "spline", 2.5, { name: "spline" });
    this.#drawPoints(points, chosen, fit.isFunction && spline.length > 0);
    if (fit.polynomial.length + fit.correction.length > 0) this.#drawLegend(fit);
  }

  #drawGrid() {
    const { picture, framing, toScreen } = this;
    const { width, height } = picture;
    const [columns, rows] = [0, 1].map((axis) => framing.gridValues(axis).map((value) =>
      ({ value, text: Math.abs(value) >= 1e7 && value % 1e4 === 0 ? value.toExponential() : String(value), at: toScreen([value, value])[axis] })));
    const places = (lines) => lines.map(({ at }) => at);
    picture.grid(places(columns), places(rows), "grid");
    picture.grid(...[columns, rows].map((lines) => places(lines.filter(({ value }) => value === 0))), "edge");
    let free = 24;  // Long numbers leave no room for the next one.
    const below = columns.filter(({ text, at }) => {
      if (at < free || at + textWidth(text) + 8 > width) return false;
      free = at + textWidth(text) + 10;
      return true;
    });
    picture.labels([...below.map(({ text, at }) => [text, at + 4, height - 5]),
      ...rows.filter(({ at }) => at > 14 && at < height - 16).map(({ text, at }) => [text, 4, at - 4])], "faint");
  }

  // Many points get small marks and no numbers, which would hide the curve. On a graph, numbers would pass for values.
  #drawPoints(points, chosen, isGraph) {
    const { picture, toScreen } = this;
    const all = points.map(({ x, y, corner }, index) => ({ place: toScreen([x, y]), corner, index }))
      .filter(({ place: [x, y] }) => x > -20 && y > -20 && x < picture.width + 20 && y < picture.height + 20);
    const isCrowded = all.length > 60;
    const marks = (more) => all.map(({ place, corner }) => (corner ? square : circle)(place, (isCrowded ? 2 : 5) + more));
    picture.fill(all.filter(({ index }) => index === chosen).map(({ place }) => circle(place, 14)), "spline", 0.25);
    if (!isCrowded) picture.fill(marks(1.5), "paper");
    picture.fill(marks(0), "text");
    if (isCrowded || isGraph) return;
    picture.labels(all.map(({ place: [x, y], index }) => [String(index + 1), x + 9, y - 9]), "text", 12);
  }

  // A tooth points away from the centre of the turn, and is longer where that is tighter.
  #drawCurvature({ pieces, engine }) {
    const { picture, toScreen } = this;
    const [scale] = this.framing.scale;
    const positions = pieces.flatMap((piece) => {
      const pixels = scale * Math.hypot(...Fit.at(piece, 1).map((value, axis) => value - Fit.at(piece, 0)[axis]));
      const steps = Math.ceil(clamp(pixels / 6 || 1, 1, 4000 / pieces.length));
      return Array.from({ length: steps + 1 }, (_, i) => piece.t + (piece.length * Math.min(i, steps - 1e-6)) / steps);
    });
    const unit = Math.min(picture.width / 11, picture.height / 8);
    const teeth = engine.sampleCurve(positions).map(({ point, velocity: [dx, dy], curvature }) => {
      const reach = (unit * clamp((0.6 * curvature * unit) / scale, -2, 2)) / (Math.hypot(dx, dy) || 1);
      const [x, y] = toScreen(point);
      return [[x, y], [x + dy * reach, y + dx * reach]];
    }).filter((tooth) => tooth.flat().every(Number.isFinite));
    if (teeth.length < 2) return;
    picture.stroke(teeth.map((tooth) => polyline(tooth)), "comb", 1, { alpha: 0.35 });
    picture.stroke([polyline(teeth.map(([, tip]) => tip))], "comb", 1, { alpha: 0.8 });
  }

  #drawLegend({ polynomial, correction }) {
    const { picture } = this;
    const keys = [["spline", "spline"], ["piecewise linear", "faint"],
      ...(polynomial.length > 0 ? [["one polynomial", "other"]] : []), ...(correction.length > 0 ? [["spline - linear", "comb"]] : [])];
    const left = 48;
    let [x, y] = [left, 14];
    for (const [text, color] of keys) {
      const width = textWidth(text) + 36;
      if (x + width > picture.width) [x, y] = [left, y + 18];
      picture.fill([polyline([[x - 6, y - 9], [x + width - 6, y - 9], [x + width - 6, y + 9], [x - 6, y + 9]], true)], "paper", 0.85);
      picture.stroke([polyline([[x, y], [x + 16, y]])], color, 2.5);
      picture.labels([[text, x + 22, y + 4]], "text");
      x += width;
    }
  }
}
