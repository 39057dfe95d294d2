// Choosing a glyph, moving about it, and reading its pixels.
/* global GlyphPicture, arrowSteps, byId, clamp, glyphOf, listenForKeys, outlines, wheelFactor */
/* exported GlyphView */
"use strict";

class GlyphView {
  probe = null;  // A pixel, counted from the pen with y down.
  #pointers = new Map();
  #showsWhole = true;  // Until the user zooms or pans.
  #isTyping = false;

  constructor(engine) {
    const form = byId("glyph-form");
    this.engine = engine;
    this.fields = form.elements;
    this.fields.font.append(...outlines.map(({ family }) => new Option(family)));
    for (let code = 33; code < 127; ++code) this.fields.character.append(new Option(String.fromCharCode(code)));
    this.fields.character.value = "R";
    this.picture = new GlyphPicture(engine, byId("glyph-picture"), () => this.#draw());
    this.#choose();

    const { canvas } = this.picture;
    const listen = (target, kind, action) => target.addEventListener(kind, (event) => { action(event); this.picture.invalidate(); }, { passive: false });
    listen(form, "input", ({ target }) => this.#change(target.name));
    listen(this.fields.size, "blur", () => { this.fields.size.value = this.picture.glyph.size; });
    listen(canvas, "wheel", (event) => {
      event.preventDefault();
      this.zoom(wheelFactor(event), this.picture.placeOf(event));
      this.probe = this.picture.pixelAt(this.picture.placeOf(event));
    });
    listen(canvas, "pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, this.picture.placeOf(event));
      this.#move(event);
    });
    listen(canvas, "pointermove", (event) => this.#move(event));
    listen(canvas, "lostpointercapture", (event) => this.#pointers.delete(event.pointerId));
    listenForKeys(byId("glyphs"), (event) => this.#actionFor(event));
    listen(byId("zoom-in"), "click", () => this.zoom(2));
    listen(byId("zoom-out"), "click", () => this.zoom(0.5));
    listen(byId("whole"), "click", () => { this.#showsWhole = true; });
  }

  get shown() {
    return Object.fromEntries(["faithful", "smooth", "knots"].map((name) => [name, this.fields[name].checked]));
  }

  // A size that the user chose is kept, so that glyphs can be compared.
  #choose() {
    const { picture, fields } = this;
    const font = outlines[fields.font.selectedIndex];
    picture.glyph = { path: glyphOf(font, fields.character.value).path, em: font.em, size: picture.glyph?.size ?? 16, fit: fields.fit.value };
    picture.magnified = Number(fields.magnified.value);
    if (this.#showsWhole) return;
    const { middle, scale } = this.#wholeView();
    picture.middle = picture.scale > 2 * scale ? picture.nearestOnOutline(middle) : middle;
  }

  #setSize(size) {
    const { glyph } = this.picture;
    const before = glyph.size;
    glyph.size = clamp(this.#isTyping ? size : Number(size.toPrecision(4)), 1, 1e6);
    if (!this.#isTyping) this.fields.size.value = glyph.size;
    if (glyph.size !== before) this.probe = null;
  }

  // The glyph fills this `share` of the picture.
  #wholeView(share = 0.8) {
    const { picture } = this;
    const numbers = picture.glyph.fit === "smooth" ? picture.pointsOnOutline().flat() : picture.glyph.path.flatMap((contour) => contour.numbers);
    const ends = [0, 1].map((axis) => numbers.filter((_, i) => i % 2 === axis)).map((values) => [Math.min(...values), Math.max(...values)]);
    return { middle: ends.map(([low, high]) => (low + high) / 2),
      scale: Math.min(...ends.map(([low, high], axis) => (share * [picture.width, picture.height][axis]) / (high - low))) };
  }

  #frame() {
    const { picture } = this;
    const { middle, scale } = this.#wholeView();
    picture.middle = middle;
    this.#setSize(Math.floor((scale * picture.glyph.em) / picture.magnified));
  }

  #keepOutlineInSight() {
    const { picture } = this;
    const nearest = picture.nearestOnOutline(picture.middle);
    const away = Math.hypot(...nearest.map((value, i) => value - picture.middle[i])) * picture.scale;
    if (away > 0.4 * Math.min(picture.width, picture.height)) picture.middle = nearest;
  }

  // The outline that is drawn follows the fill. The size stays, so that the fits can be compared,
  // unless the whole glyph was in sight and would no longer be.
  #changeFit() {
    const { picture, fields } = this;
    const [before, now] = [fields[picture.glyph.fit], fields[fields.fit.value]];
    if (before.checked && !now.checked) [before.checked, now.checked] = [false, true];
    picture.glyph.fit = fields.fit.value;
    if (this.#showsWhole) {
      const { middle, scale } = this.#wholeView(1);
      picture.middle = middle;
      this.#showsWhole = scale < picture.scale;
    } else {
      this.#keepOutlineInSight();
    }
  }

  #change(name) {
    const { picture, fields } = this;
    if (name === "font" || name === "character") this.#choose();
    if (name === "fit") this.#changeFit();
    if (name === "magnified") {
      this.#showsWhole = false;
      picture.magnified = Number(fields.magnified.value);
      this.#keepOutlineInSight();
    }
    if (name !== "size") return;
    this.#showsWhole = false;
    if (!(fields.size.valueAsNumber >= 1)) return;
    this.#isTyping = true;  // Writing to the field would move its caret.
    this.zoom(fields.size.valueAsNumber / picture.glyph.size);
    this.#setSize(fields.size.valueAsNumber);
    this.#isTyping = false;
  }

  // About a place on the screen. Far in, there is only something to see at the outline, so a place
  // near it counts as on it; and without a place, the view closes in on its nearest point.
  zoom(factor, screen) {
    const { picture } = this;
    const wanted = screen ? picture.fromScreen(screen) : picture.middle;
    const edge = picture.nearestOnOutline(wanted);
    const away = Math.hypot(edge[0] - wanted[0], edge[1] - wanted[1]) * picture.scale;
    const still = factor > 1 && (!screen || away < 40) ? edge : wanted;
    const before = picture.glyph.size;
    this.#showsWhole = false;
    this.#setSize(before * factor);
    picture.middle = picture.middle.map((value, i) => still[i] + ((value - still[i]) * before) / picture.glyph.size);
  }

  #pan([dx, dy]) {
    const { picture } = this;
    if (dx !== 0 || dy !== 0) this.#showsWhole = false;
    picture.middle = picture.fromScreen([picture.width / 2 - dx, picture.height / 2 - dy]).map((value) => clamp(value, -4 * picture.glyph.em, 4 * picture.glyph.em));
  }

  #move(event) {
    const at = this.picture.placeOf(event);
    const before = this.#pointers.get(event.pointerId);
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (before) {
      this.#pointers.set(event.pointerId, at);
      this.#pan(at.map((value, i) => (value - before[i]) / this.#pointers.size));
    }
    const spread = ([x, y]) => Math.max(Math.hypot(x - other[0], y - other[1]), 1);
    if (before && other) this.zoom(spread(at) / spread(before), at.map((value, i) => (value + other[i]) / 2));
    else this.probe = this.picture.pixelAt(at);
  }

  #actionFor({ key, shiftKey, ctrlKey, metaKey }) {
    const [step, factor] = [arrowSteps[key], { "+": 2, "=": 2, "-": 0.5 }[key]];
    return !ctrlKey && !metaKey && (step || factor || key === "0") && (() => this.#press(step, factor, shiftKey));
  }

  #press(step, factor, shiftKey) {
    const { picture } = this;
    picture.invalidate();
    if (factor) this.zoom(factor);
    else if (!step) this.#showsWhole = true;
    else if (shiftKey) this.#pan(step.map((value) => -40 * value));
    else {
      const [first, last] = [picture.pixelAt([0, 0]), picture.pixelAt([picture.width - 1, picture.height - 1])];
      this.probe = (this.probe ?? picture.pixelAt([picture.width / 2, picture.height / 2])).map((value, i) => clamp(value + step[i], first[i], last[i]));
    }
  }

  #draw() {
    if (this.#showsWhole) this.#frame();
    this.picture.drawAll(this);
    const level = this.probe ? this.engine.readLevel(...this.probe) : undefined;
    byId("coverage").textContent = level === undefined ? "Point at a pixel to read it."
      : `Pixel ${this.probe.join(", ")}: ${level} of 255, or ${(level / 2.55).toFixed(1)}% covered`;
    const pieces = this.picture.piecesOf("faithful");
    byId("fit-facts").textContent = `At this size the faithful fit has ${pieces.length} pieces in ${pieces.filter(({ startsRun }) => startsRun).length} ` +
      "splines, which meet at the squares. The smooth fit is one closed spline through each contour's points, so it swings wide of the corners.";
  }
}
