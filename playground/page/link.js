// The page's address, which holds the view and the sketch: #points&xy=0,3;1,1,c;2,4&mode=function
/* global checkPoints, choices, defaultOptions, firstSketch, largestValue, quoted */
/* exported Link */
"use strict";

class Link {
  #parts = location.hash.slice(1).split("&");  // The view, and then name=value.
  #writes = [];  // Their times.
  #timer = 0;

  // `onChange` is called when the user goes to another address of this page.
  constructor(onChange) {
    addEventListener("hashchange", () => {
      clearTimeout(this.#timer);
      this.#parts = location.hash.slice(1).split("&");
      onChange();
    });
  }

  get view() { return this.#parts[0] === "glyphs" ? "glyphs" : "points"; }

  set view(name) {
    this.#parts[0] = name;
    this.#write();
  }

  get address() { return new URL(`#${this.#parts.join("&")}`, location.href).href; }

  // Throws if the address is damaged. Names that it does not know may be another program's.
  readSketch() {
    const sketch = firstSketch();
    for (const [name, text] of new URLSearchParams(this.#parts.join("&").replaceAll("+", "%2B"))) {
      if (name === "xy") sketch.points = text === "" ? [] : text.split(";").map(Link.#point);
      else if (Object.hasOwn(defaultOptions, name)) sketch.options[name] = Link.#option(name, text);
    }
    checkPoints(sketch.points);
    return sketch;
  }

  // With `keepsLast`, the browser's Back button returns to the sketch before.
  writeSketch({ points, options }, keepsLast = false) {
    if (keepsLast) history.pushState(null, "", this.address);
    const changed = Object.entries(options).filter(([name, value]) => value !== defaultOptions[name]);
    this.#parts = [this.view, `xy=${points.map(({ x, y, corner }) => `${x},${y}${corner ? ",c" : ""}`).join(";")}`,
      ...changed.map((pair) => pair.join("="))];
    this.#write();
  }

  // Safari refuses more than 100 changes of the address in 30 seconds, which a held key would make.
  #write() {
    clearTimeout(this.#timer);
    const write = () => {
      this.#writes.push(Date.now());
      history.replaceState(null, "", this.address);
    };
    this.#writes = this.#writes.filter((time) => time > Date.now() - 30000);
    if (this.#writes.length < 50) write();
    else this.#timer = setTimeout(write, 700);
  }

  static #number(text) {
    if (text.trim() === "" || !(Math.abs(Number(text)) <= largestValue)) throw new Error(`${quoted(text)} is not a number within ±${largestValue}.`);
    return Number(text);
  }

  static #point(text) {
    const [x, y, ...rest] = text.split(",");
    if (y === undefined || !["", "c"].includes(rest.join())) throw new Error(`${quoted(text)} is not a point.`);
    return { x: Link.#number(x), y: Link.#number(y), corner: rest[0] === "c" };
  }

  static #option(name, text) {
    if (typeof defaultOptions[name] === "number") return Link.#number(text);
    const allowed = choices[name] ?? ["true", "false"];
    if (!allowed.includes(text)) throw new Error(`${name} is ${quoted(text)}, and not one of ${allowed.join(", ")}.`);
    return choices[name] ? text : text === "true";
  }
}
