// Keys that work wherever the focus is, except where they mean something else.
/* exported arrowSteps, isTextField, listenForKeys */
"use strict";

// With y down.
const arrowSteps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const isTextField = (element) => element.matches?.("textarea, input[type=number]") ?? false;

function belongsToTarget({ target, key, ctrlKey, metaKey }) {
  if (isTextField(target)) return true;
  if (ctrlKey || metaKey) return false;
  if (target.matches("select")) return key !== "Delete" && key !== "Backspace";
  if (key === "Enter") return !target.matches("canvas");
  // Away from the controls, arrows scroll.
  return key in arrowSteps && !target.matches("canvas, button, input");
}

// While `view` shows. `actionFor` gives what an event is to do, if anything.
function listenForKeys(view, actionFor) {
  document.addEventListener("keydown", (event) => {
    const action = !view.hidden && !event.altKey && !belongsToTarget(event) && actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
