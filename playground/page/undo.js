// The states that undo and redo step through.
/* exported UndoList */
"use strict";

class UndoList {
  #states;  // As JSON.
  #at = 0;
  #run = null;

  constructor(state) {
    this.#states = [JSON.stringify(state)];
  }

  // Changes in a row with the same `run`, such as the moves of one drag, are undone together.
  record(state, run = null) {
    const text = JSON.stringify(state);
    if (text === this.#states[this.#at]) return;
    const mostSteps = 200;
    const earlier = this.#states.slice(0, run !== null && run === this.#run ? this.#at : this.#at + 1);
    this.#states = [...earlier.slice(-mostSteps), text];
    this.#at = this.#states.length - 1;
    this.#run = run;
  }

  endRun() {
    this.#run = null;
  }

  // By -1 to undo, and by 1 to redo.
  canStep(by) {
    return this.#at + by in this.#states;
  }

  step(by) {
    this.#at += by;
    this.endRun();
    return JSON.parse(this.#states[this.#at]);
  }
}
