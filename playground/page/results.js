// The table of coefficients, and the command that gives the same.
/* global byId, clamp, takesValue */
/* exported showCommand, showPieces */
"use strict";

function showCommand({ options }, { isFunction, joinsEnds, polynomial, correction }) {
  const ends = ["start", "end"];
  const values = ends.flatMap((end) => (isFunction ? ["Y"] : ["X", "Y"]).map((axis) => (takesValue(options[end]) ? options[end + axis] : 0)));
  const parts = ["batten curve points.csv", isFunction ? "--function" : `--parameter ${options.parameter}`];
  if (joinsEnds) parts.push(isFunction ? "--ends periodic" : "--closed");
  else parts.push(`--ends ${ends.map((end) => options[end])}`);
  if (!joinsEnds && ends.some((end) => takesValue(options[end]))) parts.push(`--end-values=${values}`);
  if (polynomial.length + correction.length > 0) parts.push("--compare", "-o plot.svg");
  parts.push("--json -");
  byId("command").replaceChildren(...parts.flatMap((textContent) => [" ", Object.assign(document.createElement("span"), { textContent })]).slice(1));
}

// A coefficient that adds next to nothing over its piece is only rounding. Any other keeps its digits, however small.
function coefficientTexts(coefficients, length) {
  const terms = coefficients.map((value, power) => Math.abs(value) * length ** power);
  return coefficients.map((value, power) => numberText(power > 0 && terms[power] < 1e-13 * Math.max(...terms.slice(1)) ? 0 : value));
}

function numberText(value) {
  const size = Math.abs(value);
  return (size === 0 || (size >= 1e-3 && size < 1e10) ? value.toFixed(4) : value.toExponential(3)).replaceAll("-", "−");
}

// Of many pieces, those around the chosen point.
function showPieces({ pieces, isFunction }, chosen) {
  const mostRows = 100;
  const first = clamp(pieces.findLastIndex(({ from }) => from <= chosen) - mostRows / 2, 0, Math.max(pieces.length - mostRows, 0));
  const body = byId("pieces").tBodies[0];
  body.replaceChildren();
  pieces.slice(first, first + mostRows).forEach(({ t, length, x, y, from }, index) => {
    const row = body.insertRow();
    row.classList.toggle("chosen", from === chosen);
    row.insertCell().textContent = first + index + 1;
    const cubics = isFunction ? [y] : [x, y];
    const texts = [numberText(t), ...cubics.flatMap((cubic) => coefficientTexts(cubic, length))];
    [t, ...cubics.flat()].forEach((title, i) => Object.assign(row.insertCell(), { title, textContent: texts[i] }));
  });
  byId("more-pieces").textContent = pieces.length > mostRows ? `These are ${mostRows} of ${pieces.length} pieces, around the chosen point.` : "";
}
