// The points as a table of text: typed, pasted, or from a file. The program's own reader reads it.
/* global byId, checkPoints, isTextField, quoted */
/* exported Values, csvOf */
"use strict";

function csvOf(points) {
  const columns = points.some(({ corner }) => corner) ? ["x", "y", "corner"] : ["x", "y"];
  return [columns, ...points.map((point) => columns.map((name) => Number(point[name])))].map((row) => `${row}\n`).join("");
}

// UTF-8, or UTF-16, which shows in its mark or its zero bytes; and else Windows's Western code page.
function decoded(bytes) {
  const starts = (first, second) => bytes[0] === first && bytes[1] === second;
  const zero = bytes.indexOf(0);
  const isBigEndian = starts(0xfe, 0xff) || (!starts(0xff, 0xfe) && zero % 2 === 0);
  try {
    return new TextDecoder(zero < 0 ? "utf-8" : isBigEndian ? "utf-16be" : "utf-16le", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

class Values {
  static #mostBytes = 2 ** 20;
  shown = null;  // The CSV of the points that the field stands for.

  constructor(editor) {
    this.editor = editor;
    this.field = byId("values");
    this.field.addEventListener("input", () => this.#read(this.field.value, "Values", "typing"));
    this.field.addEventListener("blur", () => editor.undoList.endRun());
    const chooser = byId("file");
    byId("open").addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
      this.#open(chooser.files[0]);
      chooser.value = "";  // So that the same file can be opened again.
    });
    const listen = (kind, isOurs, action) => document.addEventListener(kind, (event) => {
      if (byId("points").hidden || !isOurs(event)) return;
      event.preventDefault();
      action(event);
    });
    const hasFiles = ({ dataTransfer }) => dataTransfer.types.includes("Files");
    listen("dragover", hasFiles, () => {});
    listen("drop", hasFiles, ({ dataTransfer }) => this.#open(dataTransfer.files[0]));
    listen("paste", ({ target }) => !isTextField(target), ({ clipboardData }) => {
      const text = clipboardData.getData("text/plain");
      if (text) this.#read(text, "The pasted text");
      else this.#open(clipboardData.files[0]);
    });
  }

  async #open(file) {
    if (!file) return;
    try {
      // One byte over the limit is enough to refuse it.
      const bytes = new Uint8Array(await file.slice(0, Values.#mostBytes + 1).arrayBuffer());
      this.#read(decoded(bytes), quoted(file.name), null, bytes.length);
    } catch {
      this.#tell(`${quoted(file.name)} cannot be read.`, true);
    }
  }

  #read(text, name, run = null, size = text.length) {
    try {
      if (size > Values.#mostBytes) throw new Error(`${name} is over the page's limit of 1 MiB. batten curve takes more.`);
      if ([..."\0\x01\x02\x03\x04"].some((control) => text.includes(control))) throw new Error(`${name} is not text. Save the table as CSV.`);
      const isBlank = run !== null && /^\s*(x,y(,corner)?)?\s*$/.test(text);
      const { points, warnings } = isBlank ? { points: [], warnings: [] } : this.editor.engine.readPoints(text.replace(/\r\n?/g, "\n"), name);
      checkPoints(points);
      this.shown = null;
      this.editor.setPoints(points, run);
      this.#tell(warnings.map((warning) => `${name}: ${warning}`).join("\n"), run === null);
    } catch (error) {
      this.#tell(`${error.message}\nThe points are as they were.`, run === null);
      this.field.setAttribute("aria-invalid", run !== null);
    }
  }

  #tell(message, scrolls = false) {
    byId("values-note").textContent = message;
    this.field.setAttribute("aria-invalid", false);
    if (message && scrolls) byId("values-note").scrollIntoView({ block: "nearest" });
  }

  // What the user typed stays, right or wrong, until the points change in another way.
  show(run) {
    const text = csvOf(this.editor.points);
    if (run !== "typing" && text !== this.shown) {
      this.field.value = text;
      this.#tell("");
    }
    this.shown = text;
  }
}
