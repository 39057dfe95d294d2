// The mouse and fingers on the picture of the points.
/* global Fit, wheelFactor */
/* exported Gestures */
"use strict";

class Gestures {
  #pointers = new Map();  // Where each one that is down was last.
  #start = null;  // Where the first went down, until it has moved too far for a click.
  #grip = null;  // From the pointer to the point that it holds.

  constructor(picture, editor) {
    Object.assign(this, { picture, editor, framing: editor.framing });
    const listen = (kind, action) => picture.canvas.addEventListener(kind, action, { passive: false });
    listen("pointerdown", (event) => this.#press(event));
    listen("pointermove", (event) => this.#move(event));
    listen("pointerup", (event) => this.#release(event));
    listen("lostpointercapture", (event) => this.#forget(event));
    // One finger beside the points scrolls the page.
    listen("touchstart", (event) => (this.#grip || event.touches.length > 1) && event.cancelable && event.preventDefault());
    listen("wheel", (event) => {
      event.preventDefault();
      this.framing.zoom(wheelFactor(event), picture.placeOf(event));
      picture.invalidate();
    });
  }

  // The index of the place that is nearest to the pointer, or -1 if none is in reach.
  #nearest(places, event) {
    const at = this.picture.placeOf(event);
    const distances = places.map(this.framing.toScreen).map(([x, y]) => Math.hypot(x - at[0], y - at[1]));
    return distances.indexOf(distances.reduce((least, one) => Math.min(least, one), event.pointerType === "touch" ? 24 : 12));
  }

  #press(event) {
    if (event.button !== 0) return;
    const at = this.picture.placeOf(event);
    this.picture.canvas.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, at);
    this.#letGo();
    if (this.#pointers.size > 1) return;
    this.#start = at;
    const { places } = this.editor.fit;
    const pressed = this.#nearest(places, event);
    if (pressed < 0) return;
    this.editor.choose(pressed);
    this.#grip = this.framing.toScreen(places[pressed]).map((value, axis) => value - at[axis]);
  }

  #move(event) {
    const at = this.picture.placeOf(event);
    const before = this.#pointers.get(event.pointerId);
    // A hand that shakes in a click must not round a typed value.
    const slack = event.pointerType === "touch" ? 8 : 3;
    if (!before || (this.#start && Math.hypot(at[0] - this.#start[0], at[1] - this.#start[1]) <= slack)) return;
    this.#start = null;
    this.#pointers.set(event.pointerId, at);
    if (this.#grip) {
      this.editor.dragTo(at.map((value, axis) => value + this.#grip[axis]));
      return;
    }
    this.framing.pan(at.map((value, axis) => (value - before[axis]) / this.#pointers.size));
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    const spread = ([x, y]) => Math.max(Math.hypot(x - other[0], y - other[1]), 1);
    if (other) this.framing.zoom(spread(at) / spread(before), at.map((value, axis) => (value + other[axis]) / 2));
    this.picture.invalidate();
  }

  // A click beside the points adds one, into the piece that it is on.
  #release(event) {
    if (!this.#start || this.#grip) return;
    const { pieces } = this.editor.fit;
    const steps = 64;
    const sample = this.#nearest(pieces.flatMap((piece) => Array.from({ length: steps }, (_, i) => Fit.at(piece, i / steps))), event);
    this.editor.addAt(this.#start, pieces[Math.floor(sample / steps)]);
  }

  #forget(event) {
    this.#pointers.delete(event.pointerId);
    this.#letGo();
  }

  #letGo() {
    if (this.#grip) this.editor.endDrag();
    this.#grip = this.#start = null;
  }
}
