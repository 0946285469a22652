// The track diagram: its states, and the train numbers on it.
import { svg, sync } from "./dom.js";

const diagrams = [...document.querySelectorAll(".diagram")];
const things = [...document.querySelectorAll(".diagram [data-kind]")];
const sections = new Map(
  things.filter((node) => node.dataset.kind === "section").map((node) => [node.dataset.id, node]),
);

function trainLabel(train) {
  const { x, y } = sections.get(train.section).dataset;
  const half = train.number.length * 3.7 + 3;
  const nose = train.even ? 1 : -1;
  const edge = sections.get(train.section).ownerSVGElement.viewBox.baseVal.width - half - 8;
  const at = Math.min(Math.max(Number(x), half + 8), edge);
  const attributes = {
    "data-kind": "train",
    "data-id": train.number,
    role: "button",
    "aria-label": train.number,
    tabindex: -1,
  };
  return svg(
    "g",
    {
      ...attributes,
      class: `train ${train.kind}${train.overdue ? " overdue" : ""}`,
      transform: `translate(${at} ${Number(y) - 22 * (train.stack ?? 0)})`,
    },
    svg("path", { d: `M${-half * nose}-8H${half * nose}l${6 * nose} 8l${-6 * nose} 8H${-half * nose}Z` }),
    svg("text", {}, train.number),
  );
}

export function showDiagram(view) {
  for (const node of things) {
    const state = view.indications[`${node.dataset.kind}:${node.dataset.id}`] ?? "";
    if (node.dataset.state !== state) node.dataset.state = state;
  }
  for (const diagram of diagrams) {
    const trains = view.trains.filter((train) => train.section && train.line === diagram.dataset.line);
    const stacked = trains.map((train, i) => ({
      ...train,
      stack: trains.slice(0, i).filter((t) => t.section === train.section).length,
    }));
    sync(diagram.querySelector(".trains"), stacked, (train) => train.number, trainLabel);
  }
}

export function showLine(line) {
  for (const diagram of diagrams) diagram.classList.toggle("away", diagram.dataset.line !== line);
  for (const tab of document.querySelectorAll("#lines button"))
    tab.setAttribute("aria-pressed", tab.dataset.line === line);
}

export function mark(style, ids, kind) {
  for (const node of things)
    node.classList.toggle(style, ids.includes(node.dataset.id) && (!kind || node.dataset.kind === kind));
}

export const named = () => things.filter((node) => node.hasAttribute("aria-label"));
