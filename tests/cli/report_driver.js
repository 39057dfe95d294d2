// Appended to a report by diff_test.cpp. It works the page as a reader would, and writes what it
// saw into an element for the test to read.
"use strict";
(async () => {
  const seen = {};
  const $ = (selector) => document.querySelector(selector);
  const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const picture = () => $("#picture").toDataURL();
  await wait(200);

  seen.rows = document.querySelectorAll(".row").length;
  seen.count = $("#count").textContent;
  seen.first = $("#name").textContent;
  const pictures = new Set();
  for (const key of "123") {
    press(key);
    await wait(200);
    pictures.add(picture());
  }
  seen.views = pictures.size;
  press("4");
  const frames = new Set();
  for (let i = 0; i < 4; ++i) {
    await wait(400);
    frames.add(picture());
  }
  seen.blink_frames = frames.size;
  press("+");
  seen.zoom = $("#zoom-fit").textContent;

  press("j");
  seen.moved_on = $("#name").textContent !== seen.first;
  press("End");
  seen.last_in_sight = $(".row[aria-selected=true] b").textContent === $("#name").textContent;
  $("#kinds button").click();
  seen.filtered = $("#count").textContent;
  $("#kinds button").click();
  if ($("#causes button")) {
    $("#causes button").click();
    seen.of_first_cause = $("#count").textContent;
    $("#causes button").click();
  }
  if ($("#regions button")) {
    press("n");
    seen.region = $("#regions button[aria-pressed=true]").title;
  }
  press("/");
  document.activeElement.value = "<IMG";
  document.activeElement.dispatchEvent(new Event("input"));
  seen.found = $("#name").textContent;
  press("Escape");
  const ground = getComputedStyle(document.body).backgroundColor;
  press("t");
  seen.theme_changed = getComputedStyle(document.body).backgroundColor !== ground;
  seen.injected = document.querySelectorAll("img").length;

  document.documentElement.replaceChildren(Object.assign(document.createElement("body"), {
    textContent: "seen:" + encodeURIComponent(JSON.stringify(seen)) + ":end",
  }));
})();
