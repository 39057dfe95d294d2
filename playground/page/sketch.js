// A sketch is what the user has made: {points, options}. The link holds it, and undo brings it back.
/* exported choices, checkPoints, defaultOptions, firstSketch, largestValue, quoted, takesValue */
"use strict";

const mostPoints = 2000;
const largestValue = 1e100;

// Each option has the name of its field in the form.
const defaultOptions = Object.freeze({
  mode: "curve", closed: false, periodic: false, parameter: "chord",
  start: "natural", startX: 1, startY: 0, end: "natural", endX: 1, endY: 0,
  polynomial: false, correction: false, curvature: true, snap: false,
});

const endKinds = ["natural", "not-a-knot", "clamped", "curvature"];
const choices = { mode: ["curve", "function"], parameter: ["chord", "centripetal", "uniform"], start: endKinds, end: endKinds };

const takesValue = (kind) => kind === "clamped" || kind === "curvature";

// The user's own text, short enough for a message.
const quoted = (text) => `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;

function firstSketch() {
  const points = [[0.5, 1.5], [2, 5], [4.5, 4], [5.5, 1.5], [8, 2], [9.5, 5.5]].map(([x, y]) => ({ x, y, corner: false }));
  return { points, options: { ...defaultOptions } };
}

// Throws for points that the page cannot show.
function checkPoints(points) {
  if (points.length > mostPoints) throw new Error(`The page takes up to ${mostPoints} points, not ${points.length}. batten curve takes more.`);
  const index = points.findIndex(({ x, y }) => !(Math.max(Math.abs(x), Math.abs(y)) <= largestValue));
  if (index >= 0) throw new Error(`Point ${index + 1} is beyond ±${largestValue}; scale the values.`);
}
