import { call, follow } from "./api.js";
import { mark, named, showDiagram, showLine } from "./diagram.js";
import { $, h, sync, toast, words } from "./dom.js";
import { choose, closeMenu, refreshMenu, stopSignal } from "./menu.js";
import { agendaItem, showConnection, trainItem } from "./panels.js";
import { showRegister } from "./register.js";
import { showLineState } from "./telephone.js";

const tabs = [...document.querySelectorAll("#lines button")];
let view = null;

function show(next) {
  if (next.entries !== view?.entries) refreshMenu();
  view = next;
  showConnection(true, view.trouble);
  showClock(view.clock);
  showDiagram(view);
  if (view.holdings) showLineState(view);
  const point = (item) => mark("pointed", [item.object]);
  sync(
    $("#agenda"),
    view.agenda,
    (item) => item.key,
    (item) => agendaItem(item, point),
    steady(),
  );
  $("#agenda").dataset.entries = view.entries;
  sync(
    $("#trains"),
    view.trains,
    (train) => train.number,
    (train) => trainItem(train, choose),
  );
  showRegister(view.register, choose);
  $("#guide").hidden = !view.guide || localStorage.getItem("guide") === "hidden";
  $("#guide span").textContent = view.guide ?? "";
  for (const tab of tabs) {
    const count = view.agenda.filter((item) => item.line === tab.dataset.line).length;
    Object.assign(tab.querySelector(".count"), { textContent: count, hidden: !count });
  }
  document.dispatchEvent(new CustomEvent("view", { detail: view }));
}

// The list keeps still under the pointer, so that a click never lands on something new. An alarm still goes first.
const steady = () => $("#agenda").matches(":hover") && !view.agenda.some((item) => item.urgency === "alarm");

function showClock(clock) {
  $("#time").textContent = clock.time;
  $("#date").textContent = clock.date;
  document.body.classList.toggle("paused", clock.paused);
  $("#pause")?.setAttribute("aria-pressed", clock.paused);
  $("#automatic")?.setAttribute("aria-checked", clock.automatic);
  for (const button of document.querySelectorAll("[data-speed]")) {
    button.setAttribute("aria-pressed", !clock.paused && Number(button.dataset.speed) === clock.speed);
  }
}

async function setClock(body) {
  const answer = await call("clock", { body });
  if (answer.error) toast(answer.error);
}

function find(event) {
  event.preventDefault();
  const input = $("#find input");
  const plain = (text) =>
    text
      .normalize("NFD")
      .replace(/[^\w/ ]/g, "")
      .toLowerCase()
      .trim();
  const wanted = plain(input.value);
  const parts = wanted.split(/ +/);
  const fits = (label) => label.startsWith(parts[0]) && (parts.length === 1 || label.endsWith(` ${parts.at(-1)}`));
  const label = (node) => plain(node.getAttribute("aria-label"));
  const node = named().find((thing) => label(thing) === wanted) ?? named().find((thing) => fits(label(thing)));
  const train = $(`#trains [data-key="${CSS.escape(input.value.trim())}"] button`);
  if (!wanted || (!train && !node)) return toast(words.unknown);
  input.value = "";
  input.blur();
  if (train) return train.click();
  showLine(node.ownerSVGElement.dataset.line);
  choose(node);
}

const KEYS = {
  "/": () => $("#find input").focus(),
  "?": () => $("#help").click(),
  p: () => $("#pause")?.click(),
  n: () => $("#skip")?.click(),
  l: () => tabs[(tabs.findIndex((tab) => tab.ariaPressed === "true") + 1) % tabs.length].click(),
  s: () => stopSignal(document.activeElement.closest(".signal") ?? undefined),
};

function press(event) {
  if (event.key === "Escape") return closeMenu();
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat || $("dialog[open]")) return;
  if (event.target.matches("input, select, textarea")) return;
  let act = KEYS[event.key.toLowerCase()];
  if (/^[1-9]$/.test(event.key)) act = () => $("#agenda").children[event.key - 1]?.querySelector("button")?.click();
  if (["Enter", " "].includes(event.key) && event.target.matches("[role=button]")) act = () => choose(event.target);
  if (!act) return;
  event.preventDefault();
  act();
}

const reconnect = follow(
  () => ({ place: $("#book-of").value }),
  show,
  (online) => online || showConnection(false),
);
showLine(tabs[0].dataset.line);
$("#names").append(
  ...named()
    .filter((node) => node.tabIndex === 0 || node.dataset.kind !== "section")
    .map((node) => h("option", { value: node.ariaLabel })),
);
for (const tab of tabs) tab.addEventListener("click", () => showLine(tab.dataset.line));
for (const button of document.querySelectorAll("[data-speed]")) {
  button.addEventListener("click", () => setClock({ speed: Number(button.dataset.speed), paused: false }));
}
for (const button of document.querySelectorAll("header > [data-opens]")) {
  button.addEventListener("click", () => choose(button, button.dataset.opens, button.dataset.id));
}
$("#pause")?.addEventListener("click", () => setClock({ paused: !view?.clock.paused }));
$("#skip")?.addEventListener("click", () => setClock({ skip: true }));
$("#automatic")?.addEventListener("click", () => setClock({ automatic: !view?.clock.automatic }));
$("#help").addEventListener("click", () => $("#help-dialog").showModal());
$("#find").addEventListener("submit", find);
$("#book-of").addEventListener("change", reconnect);
$("#guide button").addEventListener("click", () => {
  localStorage.setItem("guide", "hidden");
  $("#guide").hidden = true;
});
$("#diagrams").addEventListener("click", (event) => {
  const thing = event.target.closest("[role=button]");
  if (thing) choose(thing);
});
$("#diagrams").addEventListener("contextmenu", (event) => {
  const signal = event.target.closest("g.signal");
  if (!signal) return;
  event.preventDefault();
  stopSignal(signal);
});
document.addEventListener("keydown", press);
document.addEventListener("point-at", (event) => mark("pointed", event.detail));
$("#dialog").addEventListener("close", () => mark("pointed", []));
