// The view of the points: joins the editor to its picture, buttons, keys and fields.
/* global Editor, Fields, Gestures, Picture, Plot, SvgPicture, Values, Framing */
/* global arrowSteps, byId, csvOf, listenForKeys, showCommand, showPieces */
/* exported PointsView */
"use strict";

function saveFile(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

class PointsView {
  constructor(engine, link) {
    this.picture = new Picture(engine, byId("points-picture"), () => this.#plot(this.picture, this.editor.chosen));
    this.framing = new Framing(this.picture);
    const editor = new Editor(engine, this.framing, link, (run) => this.#show(run));
    Object.assign(this, { editor, fields: new Fields(editor), values: new Values(editor) });
    new Gestures(this.picture, editor);
    this.actions = {
      add: () => editor.addAfterChosen(), delete: () => editor.deleteChosen(), corner: () => editor.toggleCorner(),
      clear: () => editor.setPoints([]), sort: () => editor.sortByX(), undo: () => editor.step(-1), redo: () => editor.step(1),
      closer: () => this.#zoom(2), further: () => this.#zoom(0.5), "show-all": () => editor.showAll(),
      "save-csv": () => saveFile("points.csv", "text/csv", csvOf(editor.points)), "save-svg": () => this.#saveSvg(),
      "copy-link": () => this.#copyLink(),
    };
    for (const [id, action] of Object.entries(this.actions)) {
      byId(id).addEventListener("click", () => {
        action();
        if (byId(id).disabled || byId(id).hidden) this.picture.canvas.focus({ preventScroll: true });
      });
    }
    listenForKeys(byId("points"), (event) => this.#actionFor(event));
    this.#show(null);
  }

  followLink() {
    this.editor.followLink();
  }

  #actionFor({ key, shiftKey, ctrlKey, metaKey }) {
    const { editor, actions } = this;
    if (ctrlKey || metaKey) return { z: shiftKey ? actions.redo : actions.undo, y: actions.redo }[key.toLowerCase()];
    if (key in arrowSteps) return () => this.#arrow(arrowSteps[key].map((step) => step * (shiftKey ? 5 : 1)));
    return {
      n: () => editor.chooseNext(1), p: () => editor.chooseNext(-1), escape: () => editor.choose(-1),
      a: actions.add, enter: actions.add, c: actions.corner, delete: actions.delete, backspace: actions.delete,
      "+": actions.closer, "=": actions.closer, "-": actions.further, 0: actions["show-all"],
    }[key.toLowerCase()];
  }

  #arrow([dx, dy]) {
    if (this.editor.point) this.editor.nudge([dx, -dy]);
    else this.framing.pan([-40 * dx, -40 * dy]);
    this.picture.invalidate();
  }

  // About the chosen point, if it shows.
  #zoom(factor) {
    const { framing, editor } = this;
    const place = editor.fit.places[editor.chosen];
    framing.zoom(factor, place && framing.shows(place) ? framing.toScreen(place) : undefined);
    this.picture.invalidate();
  }

  #plot(picture, chosen) {
    new Plot(picture, this.framing).draw(this.editor.sketch, this.editor.fit, chosen);
  }

  #saveSvg() {
    const svg = new SvgPicture(this.picture);
    this.#plot(svg, -1);
    saveFile("curve.svg", "image/svg+xml", svg.text);
  }

  async #copyLink() {
    this.editor.link.writeSketch(this.editor.sketch);
    try {
      await navigator.clipboard.writeText(this.editor.link.address);
      byId("link-note").textContent = "Copied. The link holds the points and the options.";
    } catch {
      byId("link-note").textContent = "Copy the link from the address bar: it holds the points and the options.";
    }
  }

  #show(run) {
    const { sketch, points, point, chosen, fit, refusal, undoList } = this.editor;
    byId("points-status").textContent = point ? `Point ${chosen + 1} of ${points.length}: ${point.x}, ${point.y}${point.corner ? ", a corner" : ""}`
      : points.length > 0 ? "No point is picked." : "Click to add a point.";
    byId("problem").textContent = refusal || fit.problem;
    byId("link-note").textContent = "";
    byId("sort").hidden = fit.outOfOrder < 0 || points.every(({ x }, i) => i === 0 || x >= points[i - 1].x);
    byId("corner").setAttribute("aria-pressed", Boolean(point?.corner));
    const enabled = { delete: point, corner: point, clear: points.length, "save-csv": points.length, "show-all": points.length,
      "save-svg": fit.pieces.length, undo: undoList.canStep(-1), redo: undoList.canStep(1) };
    for (const [id, value] of Object.entries(enabled)) byId(id).disabled = !value;
    this.fields.show(run);
    this.values.show(run);
    showCommand(sketch, fit);
    showPieces(fit, chosen);
    this.picture.invalidate();
  }
}
