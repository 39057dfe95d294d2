// The fields for the spline's options and for the chosen point.
/* global byId, largestValue, takesValue */
/* exported Fields */
"use strict";

class Fields {
  constructor(editor) {
    this.editor = editor;
    this.form = byId("points-form");
    for (const name of Object.keys(editor.sketch.options)) this.#connect(this.form.elements[name], (value) => editor.setOption(name, value));
    for (const name of ["x", "y"]) this.#connect(byId(`point-${name}`), (value) => editor.setCoordinate(name, value));
  }

  // Half a number, such as a lone minus sign, changes nothing.
  #connect(field, set) {
    field.addEventListener("input", () => {
      if (field.type !== "number") set(field.type === "checkbox" ? field.checked : field.value);
      else if (Math.abs(field.valueAsNumber) <= largestValue) set(field.valueAsNumber);
    });
    if (field.type !== "number") return;
    field.addEventListener("blur", () => {
      const isBad = !(Math.abs(field.valueAsNumber) <= largestValue) && !field.disabled;
      if (isBad) this.editor.refusal = `That was not a number within ±${largestValue}, so the field has its last value again.`;
      this.editor.undoList.endRun();
      this.editor.onChange("view");
    });
  }

  // Writing to a field that is being typed in would move its caret.
  static #put(field, value, run) {
    if (field.type === "checkbox") field.checked = value;
    else if (field !== document.activeElement || run !== field.name) field.value = value;
  }

  show(run) {
    const { sketch: { options }, fit, point } = this.editor;
    const { elements } = this.form;
    for (const [name, value] of Object.entries(options)) Fields.#put(elements[name], value, run);
    for (const name of ["x", "y"]) {
      Fields.#put(byId(`point-${name}`), point?.[name] ?? "", run);
      byId(`point-${name}`).disabled = !point;
    }
    for (const element of document.querySelectorAll("[data-mode]")) element.hidden = element.dataset.mode !== options.mode;
    elements.ends.disabled = fit.joinsEnds;
    for (const name of ["start", "end"]) {
      const prime = options[name] === "clamped" ? "′" : "″";
      byId(`${name}-value`).hidden = !takesValue(options[name]);
      byId(`${name}-value`).firstElementChild.textContent = fit.isFunction ? `y${prime}` : `x${prime}, y${prime}`;
    }
  }
}
