// The panels that only a telephone-worked line has.
import { perform } from "./actions.js";
import { $, h, sync } from "./dom.js";
import { closeLinkOf } from "./links.js";
import { choose } from "./menu.js";

const SIGNS = { screen: "●", voice: "☎", played: "○", closed: "✕" };
const opens = (kind, name) => ({ "data-opens": kind, click: (event) => choose(event.currentTarget, kind, name) });
let addTrain;
let phones = new Set();

function holding({ number, even, cells, alarming }) {
  const train = h("button", { class: "quiet", ...opens("train", number) }, even ? `${number} ›` : `‹ ${number}`);
  return h(
    "tr",
    { class: alarming && "alarming" },
    h("th", {}, train),
    cells.map((cell) => h("td", {}, cell)),
  );
}

function keyRow({ name, holders }) {
  const chip = (item) =>
    h(
      "button",
      { class: item.away && "away", title: item.title, "aria-label": item.title, ...opens("item", item.id) },
      item.name,
    );
  const groups = holders.map(([holder, items]) => h("span", {}, h("small", {}, holder), items.map(chip)));
  return h("li", {}, h("b", {}, name), groups);
}

function postChip({ name, state, words, on_duty }) {
  const title = [words, on_duty].filter(Boolean).join(": ");
  return h(
    "button",
    { class: `quiet ${state}`, title, ...opens("post", name) },
    `${SIGNS[state]} ${name}`,
    h("small", {}, ` ${title}`),
  );
}

export function showLineState(view) {
  sync($("#holdings tbody"), view.holdings, (row) => row.number, holding);
  sync($("#keys ul"), view.keys, (row) => row.name, keyRow);
  sync($("#posts"), view.posts, (post) => post.name, postChip);
  [addTrain] = view.add_train;
  $("#add-train").hidden = !addTrain;
  const connected = view.trains.filter((train) => train.phone).map((train) => train.number);
  for (const number of connected) if (!phones.has(number)) closeLinkOf(`crew ${number}`);
  phones = new Set(connected);
}

$("#add-train")?.addEventListener("click", () => perform(addTrain));
$("#post")?.addEventListener("change", (event) => {
  location.search = new URLSearchParams({ post: event.target.value });
});
