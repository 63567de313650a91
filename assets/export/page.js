"use strict";
/** @type {(id: string) => HTMLElement} */
const element = id => document.getElementById(id);
const tree = element("tree");
const position = /** @type {HTMLInputElement} */ (element("position"));
const sentences = [...element("sentences").children];
let current = 0;

/** @param {number} wanted A frame, counted from 0. */
function show(wanted) {
  current = Math.max(0, Math.min(sentences.length - 1, wanted));
  for (const part of /** @type {NodeListOf<SVGElement>} */ (tree.querySelectorAll("[data-from], [data-only]"))) {
    part.classList.toggle("shown", Number(part.dataset.from) <= current || Number(part.dataset.only) === current);
  }
  sentences.forEach((sentence, frame) => sentence.classList.toggle("shown", frame === current));
  position.value = String(current);
  element("count").textContent = `${current + 1} / ${sentences.length}`;
  follow();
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
document.onkeydown = event => {
  /** @type {Record<string, number>} */
  const targets = { " ": current + 1, ArrowRight: current + 1, ArrowLeft: current - 1, Home: 0, End: sentences.length };
  const isPress = event.key === " " && /** @type {Element} */ (event.target).matches("button, summary");
  if (!(event.key in targets) || isPress || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(targets[event.key]);
};

// A wide tree shrinks only so far. After that it scrolls.
const drawing = tree.querySelector("svg");
drawing.style.minWidth = `${0.75 * drawing.width.baseVal.value}px`;
document.body.classList.add("stepping");
document.querySelector("nav").hidden = false;
if (innerWidth >= 900) element("program")?.setAttribute("open", "");
show(0);
