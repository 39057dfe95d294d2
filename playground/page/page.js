// Starts the engine, and switches between the two views.
/* global Engine, GlyphView, PointsView, byId, loadEngine */
"use strict";

function showView() {
  const wanted = location.hash === "#glyphs" ? "glyphs" : "points";
  for (const name of ["points", "glyphs"]) {
    byId(name).hidden = name !== wanted;
    byId(`show-${name}`).setAttribute("aria-pressed", name === wanted);
  }
}

function showFailure(message) {
  Object.assign(byId("failure"), { hidden: false, textContent: message });
}

for (const name of ["points", "glyphs"]) {
  byId(`show-${name}`).addEventListener("click", () => {
    history.replaceState(null, "", `#${name}`);
    showView();
  });
}
for (const form of document.forms) form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("hashchange", showView);
addEventListener("error", (event) => showFailure(event.message));
showView();

loadEngine().then((module) => {
  const engine = new Engine(module);
  new PointsView(engine);
  new GlyphView(engine);
}, (error) => showFailure(`The playground needs WebAssembly with SIMD: ${error}`));
