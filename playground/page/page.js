// Starts the engine, and switches between the two views.
/* global Engine, GlyphView, Link, PointsView, byId, loadEngine */
"use strict";

let pointsView = null;
const link = new Link(followLink);

function showView() {
  const wanted = link.view;
  for (const name of ["points", "glyphs"]) {
    byId(name).hidden = name !== wanted;
    byId(`show-${name}`).setAttribute("aria-pressed", name === wanted);
  }
}

function showFailure(message) {
  Object.assign(byId("failure"), { hidden: message === "", textContent: message });
}

function followLink() {
  showView();
  showFailure("");
  try {
    pointsView?.followLink();
  } catch (error) {
    showFailure(`This link is damaged, so its points are not shown: ${error.message}`);
  }
}

for (const name of ["points", "glyphs"]) {
  byId(`show-${name}`).addEventListener("click", () => {
    link.view = name;
    showView();
  });
}
for (const form of document.forms) form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("error", (event) => showFailure(event.message));
showView();

loadEngine().then((module) => {
  const engine = new Engine(module);
  pointsView = new PointsView(engine, link);
  new GlyphView(engine);
  followLink();
  pointsView.editor.forgetEdits();
}, (error) => showFailure(`The playground needs WebAssembly with SIMD: ${error}`));
