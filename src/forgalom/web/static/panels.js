// The lists under the diagram.
import { formula, isRefused, offerButton, sentence, why } from "./actions.js";
import { address } from "./api.js";
import { $, h, words } from "./dom.js";
import { showLink } from "./links.js";

export const printLink = ({ label, path }) => h("a", { href: address(path), target: "_blank" }, label);

const URGENCY = { alarm: words.alarm, late: words.overdue, now: words.now, soon: words.soon };

// A step that can be taken now is its own button. A note may have one for what can be done instead.
function stepItem({ text, done, offer }) {
  if (done === null) return h("li", { class: "note" }, text, offer && offerButton(offer));
  const box = h("span", { role: "img", "aria-label": done ? words.done : words.toDo }, done ? "☑" : "☐");
  return h("li", { class: done && "done" }, box, offer ? [offerButton(offer, true), why(offer)] : text);
}

export function agendaItem(item, point = () => {}) {
  const best = item.offers.find((offer) => !isRefused(offer) && !offer.grave);
  const first = item.offers[0];
  return h(
    "li",
    {
      class: item.urgency,
      "data-kind": item.kind,
      "data-train": item.train,
      mouseenter: () => point(item),
      mouseleave: () => point({}),
    },
    h("p", { class: "what" }, h("span", { class: "urgency" }, URGENCY[item.urgency]), item.text),
    formula(item.kind === "read-back" ? words.order : words.heard, item.heard),
    item.lines.length > 0 &&
      h(
        "ul",
        { class: "lines" },
        item.lines.map((line) => h("li", {}, line)),
      ),
    item.steps.length > 0 && h("ul", { class: "steps" }, item.steps.map(stepItem)),
    first && !isRefused(first) && sentence(first),
    first &&
      h(
        "p",
        { class: "buttons" },
        item.offers.map((offer) => offerButton(offer, offer === best && (offer === first || offer.targets.length > 0))),
        item.orders.map(printLink),
      ),
    first && why(first),
  );
}

export function trainItem(train, choose) {
  const late = train.late > 0 && h("span", { class: "delay" }, ` ${train.late} ${words.late}`);
  const attributes = {
    class: train.expected && "expected",
    click: (event) => choose(event.currentTarget, "train", train.number),
  };
  const number = h("b", {}, train.even ? `${train.number} ›` : `‹ ${train.number}`);
  const label = `${words.link}: ${train.number}`;
  const link = {
    class: `phone${train.phone ? " on" : ""}`,
    title: label,
    "aria-label": label,
    click: () => showLink(`crew ${train.number}`, train.number),
  };
  const phone = train.phone !== null && h("button", link, train.phone ? "● QR" : "QR");
  return h("li", {}, h("button", attributes, number, h("span", {}, train.where, late)), phone);
}

export function registerItem(item, choose) {
  if (item.cells) {
    const cells = item.cells.map(([label, value]) => h("span", { class: "cell" }, h("small", {}, `${label} `), value));
    return h(
      "li",
      { class: "row" },
      h("time", {}, item.time),
      h("p", {}, h("b", {}, `${item.train} ${item.place}`), cells),
    );
  }
  const open = (event) => choose(event.currentTarget, "entry", String(item.entry));
  const text = h("button", { class: "text", title: `№ ${item.entry} · ${item.place}`, click: open }, item.text);
  const spoken = item.formula && h("span", { class: "formula", lang: "hu" }, item.formula);
  const by = h("span", { class: "quiet" }, ` — ${item.by}`);
  return h("li", { class: item.corrected && "corrected" }, h("time", {}, item.time), h("p", {}, text, by, spoken));
}

export function showConnection(online, trouble) {
  document.body.classList.toggle("offline", !online);
  const message = online ? trouble : words.offline;
  Object.assign($("#trouble"), { textContent: message ?? "", hidden: !message });
}
