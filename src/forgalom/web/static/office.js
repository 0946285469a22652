// The desk's lists. They are read again after each command, and every few seconds.
import { offerButton } from "./actions.js";
import { call } from "./api.js";
import { $, h, sync } from "./dom.js";

const EVERY_MS = 5000;

function lineOf({ cells, offers, link, warns }) {
  const actions = [
    link && h("a", { href: link.href, target: "_blank" }, link.label),
    offers.map((o) => offerButton(o)),
  ];
  return h(
    "tr",
    { class: warns && "warns" },
    cells.map((cell) => h("td", {}, cell)),
    h("td", {}, h("p", { class: "buttons" }, actions)),
  );
}

function sheetOf({ id, title, remark, headings, lines, offers }) {
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      [...headings, ""].map((heading) => h("th", {}, heading)),
    ),
  );
  return h(
    "section",
    { id },
    h(
      "div",
      { class: "buttons" },
      h("h2", { class: "grow" }, title),
      offers.map((offer) => offerButton(offer)),
    ),
    remark && h("p", { class: "quiet" }, remark),
    lines.length
      ? h("table", {}, head, h("tbody", {}, lines.map(lineOf)))
      : !remark && h("p", { class: "quiet" }, $("#sheets").dataset.none),
  );
}

async function refresh() {
  const sheets = await call("office");
  Object.assign($("#trouble"), { textContent: sheets.error ?? "", hidden: !sheets.error });
  if (sheets.error) return;
  const link = ({ id, title }) => h("a", { href: `#${id}` }, title);
  sync($("#contents"), sheets, (sheet) => sheet.id, link);
  sync($("#sheets"), sheets, (sheet) => sheet.id, sheetOf);
}

document.addEventListener("fate", ({ detail }) => detail.fate === "sent" && refresh());
setInterval(() => document.hidden || refresh(), EVERY_MS);
refresh();
