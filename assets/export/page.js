"use strict";
/** @type {(id: string) => HTMLElement} */
const element = id => document.getElementById(id);
const tree = element("tree");
const position = /** @type {HTMLInputElement} */ (element("position"));
const sentences = [...element("sentences").children];
let current = 0;

/** @param {number} wanted A frame, counted from 0. */
function show(wanted) {
  document.body.classList.remove("dark");
  current = Math.max(0, Math.min(sentences.length - 1, wanted));
  for (const part of /** @type {NodeListOf<SVGElement>} */ (tree.querySelectorAll("[data-from], [data-only]"))) {
    part.classList.toggle("shown", Number(part.dataset.from) <= current || Number(part.dataset.only) === current);
  }
  sentences.forEach((sentence, frame) => sentence.classList.toggle("shown", frame === current));
  light(/** @type {HTMLElement} */ (sentences[current]).dataset.lit.split(" "));
  position.value = String(current);
  element("count").textContent = `${current + 1} / ${sentences.length}`;
  follow();
}

/** @param {string[]} entries Those of the key that the step uses. */
function light(entries) {
  const key = element("program");
  for (const row of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-entry]"))) {
    row.classList.toggle("lit", entries.includes(row.dataset.entry));
  }
  const first = key?.querySelector(".lit")?.getBoundingClientRect();
  const view = key?.getBoundingClientRect();
  if (first && (first.top < view.top || first.bottom > view.bottom)) key.scrollTop += first.top - view.top - view.height / 2;
}

/** Scrolls only the tree, so that a page that embeds this one holds still. */
function follow() {
  const mark = tree.querySelector("[data-only].shown")?.getBoundingClientRect();
  const view = tree.getBoundingClientRect();
  if (!mark) return;
  if (mark.left < view.left || mark.right > view.right) {
    tree.scrollLeft += mark.left - view.left - Math.max(0, view.width - mark.width) / 2;
  }
  if (mark.top - 60 < view.top || mark.bottom + 50 > view.bottom) {
    tree.scrollTop += mark.top - view.top - view.height / 2;
  }
}

element("back").onclick = () => show(current - 1);
element("next").onclick = () => show(current + 1);
position.oninput = () => show(position.valueAsNumber);
element("fit").onclick = () => {
  element("fit").setAttribute("aria-pressed", String(tree.classList.toggle("fit")));
  follow();
};
// A clicker sends one of these pairs, and may have a button that sends F5 to start the show.
const FORWARD = ["PageDown", "ArrowRight", "ArrowDown", " ", "Enter", "n"];
const BACK = ["PageUp", "ArrowLeft", "ArrowUp", "Backspace", "p"];
document.onkeydown = event => {
  const isPress = [" ", "Enter"].includes(event.key) && /** @type {Element} */ (event.target).matches("button, summary");
  if (isPress || event.altKey || event.ctrlKey || event.metaKey) return;
  if (BACK.includes(event.key) || (event.key === " " && event.shiftKey)) show(current - 1);
  else if (FORWARD.includes(event.key)) show(current + 1);
  else if (event.key === "Home") show(0);
  else if (event.key === "End") show(sentences.length);
  else if (event.key === "b" || event.key === ".") document.body.classList.toggle("dark");
  else if (event.key === "F5" && document.fullscreenEnabled) document.documentElement.requestFullscreen();
  else return;
  event.preventDefault();
};

// A wide tree shrinks only so far. After that it scrolls.
const drawing = tree.querySelector("svg");
drawing.style.minWidth = `${0.75 * drawing.width.baseVal.value}px`;
document.body.classList.add("stepping");
document.querySelector("nav").hidden = false;
if (innerWidth >= 900) element("program")?.setAttribute("open", "");
show(0);
