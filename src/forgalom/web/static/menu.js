// What can be done with the thing that was clicked. With a signal chosen, a click on a track sets the route to it.
import { offerButton, perform, why } from "./actions.js";
import { call } from "./api.js";
import { mark } from "./diagram.js";
import { $, h, toast, words } from "./dom.js";
import { showLink } from "./links.js";
import { printLink } from "./panels.js";

const menu = $("#menu");
let open = null;
const reachable = () => [...menu.querySelectorAll(":scope > button, a, summary, [open] button")];

export function closeMenu() {
  if (menu.contains(document.activeElement)) open?.anchor.focus({ preventScroll: true });
  open?.anchor.classList.remove("chosen");
  open = null;
  menu.hidden = true;
  mark("target", []);
}

// Below the diagram when a track is still to be clicked, so that it covers none.
function position(anchor, clearOfDiagram) {
  const box = anchor.getBoundingClientRect();
  const under = clearOfDiagram ? $("#diagrams").getBoundingClientRect().bottom : box.bottom;
  const left = anchor.closest("svg") ? box.left + box.width / 2 - menu.offsetWidth / 2 : box.right;
  menu.style.left = `${Math.max(8, Math.min(left, innerWidth - menu.offsetWidth - 8))}px`;
  menu.style.top = `${Math.max(8, Math.min(under + 6, innerHeight - menu.offsetHeight - 8))}px`;
}

// What was unfolded stays so when the menu is refreshed.
function folded(title, content) {
  function toggle(event) {
    if (event.target.open) open?.unfolded.add(title);
    else open?.unfolded.delete(title);
    if (open) position(open.anchor, open.targets);
  }
  return h("details", { toggle, open: open.unfolded.has(title) }, h("summary", {}, title), content);
}

const buttonsFor = (offers) => offers.flatMap((offer) => [offerButton(offer), why(offer)]).filter((part) => part);

function wiresSwitch() {
  const { classList } = $("#diagrams");
  function click() {
    classList.toggle("with-wires");
    closeMenu();
  }
  return h("button", { click }, classList.contains("with-wires") ? words.hideWires : words.showWires);
}

function faultList(faults) {
  async function inject(body) {
    closeMenu();
    const answer = await call("faults", { body });
    if (answer.error) toast(answer.error);
  }
  const buttons = faults.map(({ label, setting }) => h("button", { click: () => inject(setting) }, label));
  return folded(words.faults, buttons);
}

async function load(chosen) {
  const thing = await call("object", { query: { kind: chosen.kind, name: chosen.name } });
  if (open !== chosen) return;
  if (thing.error) {
    if (!chosen.shown) toast(thing.error);
    return closeMenu();
  }
  if (chosen.shown === JSON.stringify(thing)) return;
  const focused = chosen.shown ? reachable().indexOf(document.activeElement) : 0;
  Object.assign(chosen, { offers: thing.offers, shown: JSON.stringify(thing) });
  const actions = buttonsFor(thing.offers);
  actions.push(...thing.links.map(({ label, href }) => h("a", { href, target: "_blank" }, label)));
  actions.push(...thing.orders.map(printLink));
  if (thing.link) actions.push(h("button", { click: () => showLink(thing.link, thing.title) }, `${words.link}…`));
  if (thing.wires) actions.push(wiresSwitch());
  actions.push(...thing.topics.map(({ title, offers }) => folded(title, buttonsFor(offers))));
  if (thing.faults.length) actions.push(faultList(thing.faults));
  const details = thing.details.map((detail) => h("p", { class: "quiet" }, detail));
  menu.replaceChildren(h("h3", {}, thing.title), h("div", {}, details), ...actions);
  if (!actions.length && !details.length) menu.append(h("p", { class: "quiet" }, words.nothing));
  menu.setAttribute("aria-label", thing.title);
  menu.hidden = false;
  const targets = thing.offers.flatMap((offer) => offer.targets);
  chosen.targets = targets.length > 0;
  position(chosen.anchor, chosen.targets);
  mark("target", targets, "section");
  reachable()[focused]?.focus({ preventScroll: true });
}

export async function choose(anchor, kind = anchor.dataset.kind, name = anchor.dataset.id) {
  await open?.loaded;
  const route = kind === "section" && open?.offers?.find((offer) => offer.targets.includes(name));
  if (route) return perform(route);
  closeMenu();
  open = { anchor, kind, name, unfolded: new Set() };
  anchor.classList.add("chosen");
  open.loaded = load(open);
}

export const refreshMenu = () => open?.shown && load(open);

export async function stopSignal(anchor = open?.anchor) {
  if (anchor?.dataset.kind !== "signal") return;
  const { signal, place } = anchor.dataset;
  closeMenu();
  const answer = await call("commands", { body: { do: "signal-stop", signal, place } });
  if (answer.error) toast(answer.error);
}

menu.addEventListener("keydown", (event) => {
  const buttons = reachable();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) buttons.at((buttons.indexOf(document.activeElement) + step) % buttons.length)?.focus();
});
document.addEventListener("acting", closeMenu);
document.addEventListener("click", (event) => {
  if (!event.target.closest("#menu, [role=button], #trains, #register, [data-opens]")) closeMenu();
});
