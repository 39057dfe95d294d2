// A picture that is kept as SVG, in the light colours, which print well.
/* global Surface, byId, inkOf */
/* exported SvgPicture */
"use strict";

class SvgPicture extends Surface {
  density = 1;
  #elements = [];

  constructor({ width, height }) {
    super();
    Object.assign(this, { width, height });
  }

  static #color(name) {
    return `rgb(${inkOf(byId("light-colors"), name).slice(0, 3)})`;
  }

  #add(path, attributes) {
    const data = path.map(({ closed, numbers }) => {
      const short = numbers.map((value) => Math.round(value * 1e3) / 1e3);
      return `M${short.slice(0, 2).join(" ")}C${short.slice(2).join(" ")}${closed ? "Z" : ""}`;
    });
    if (path.length > 0) this.#elements.push(`<path ${attributes} d="${data.join("")}"/>\n`);
  }

  fill(path, color, alpha = 1) {
    this.#add(path, `fill="${SvgPicture.#color(color)}" fill-opacity="${alpha}"`);
  }

  // `name` becomes the path's id, by which an editor finds the line.
  stroke(path, color, width, { alpha = 1, dash = 0, name = "" } = {}) {
    this.#add(path, `${name && `id="${name}" `}fill="none" stroke="${SvgPicture.#color(color)}" stroke-width="${width}" ` +
      `stroke-opacity="${alpha}"${dash > 0 ? ` stroke-dasharray="${dash}"` : ""}`);
  }

  get text() {
    const size = `width="${this.width}" height="${this.height}"`;
    return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${this.width} ${this.height}" stroke-linecap="round" stroke-linejoin="round">\n` +
      `<rect ${size} fill="${SvgPicture.#color("paper")}"/>\n${this.#elements.join("")}</svg>\n`;
  }
}
