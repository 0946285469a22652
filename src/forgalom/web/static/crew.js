// The phone of a crew or an attendant. It shows only what the server has written, and says so when something did not get there.
import { offerButton } from "./actions.js";
import { follow } from "./api.js";
import { $, h, sync } from "./dom.js";
import { agendaItem } from "./panels.js";

const fill = (selector, items, build, keyOf = JSON.stringify) => sync($(selector), items, keyOf, build);

function show(view) {
  $("#time").textContent = view.clock.time;
  $("#train").textContent = view.train;
  $("#run").textContent = view.run;
  Object.assign($("#trouble"), { textContent: view.trouble ?? "", hidden: !view.trouble });
  if (view.state === "stop" && $("#authority").className !== "stop") {
    $("#dialog").close(); // nothing may cover that
    scrollTo(0, 0);
    navigator.vibrate?.([400, 150, 400, 150, 400]);
  }
  Object.assign($("#authority"), { textContent: view.authority, className: view.state });
  fill(
    "#agenda",
    view.agenda,
    (item) => agendaItem(item),
    (item) => item.key,
  );
  fill("#keys", view.keys, (key) => h("li", {}, key));
  fill("#orders", view.orders ?? [], ({ title, text }) =>
    h("li", {}, h("b", {}, title), h("p", { class: "formula", lang: "hu" }, text)),
  );
  fill(
    "#offers",
    view.offers,
    (offer) => h("li", {}, offerButton(offer)),
    (offer) => offer.label,
  );
  fill(
    "#messages",
    view.register,
    (item) => h("li", {}, h("time", {}, item.time), item.text),
    (item) => item.key,
  );
}

// A message that failed stays on the screen until the next attempt, also once the connection is back.
document.addEventListener("fate", ({ detail: { label, fate } }) => {
  const line = $("#fate");
  Object.assign(line, {
    className: fate,
    hidden: fate === "sent",
    textContent: `${line.dataset[fate] ?? ""}: ${label}`,
  });
});

follow(
  () => ({}),
  show,
  (online) => document.body.classList.toggle("offline", !online),
);
