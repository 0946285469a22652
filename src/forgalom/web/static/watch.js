// One trainee's desk as the instructor sees it, with the failures and the voices to hand.
import { closer, show as showDialog } from "./actions.js";
import { call, follow } from "./api.js";
import { showDiagram } from "./diagram.js";
import { $, h, sync, toast, words } from "./dom.js";
import { field, filledIn } from "./fields.js";
import { showConnection } from "./panels.js";
import { showRegister } from "./register.js";
import { oneAtATime } from "./training.js";

let view = null;
let failures = [];

async function act(path, body) {
  const answer = await call(path, { body, method: "POST" });
  const problem = answer.error ?? answer.refused?.map((unmet) => `${unmet.rule.id}: ${unmet.reason}`).join(" ");
  if (problem) toast(problem);
  refresh();
  return !problem;
}

function confirmed(title, content, send) {
  async function submit(event) {
    event.preventDefault();
    if (await send(event.target)) $("#dialog").close();
  }
  const buttons = h("p", { class: "buttons" }, closer(words.cancel), h("button", { class: "first" }, title));
  showDialog(h("h2", {}, title), h("form", { submit }, content, buttons));
}

function say(voice, { label, command, asks }) {
  const send = (form) => act("exercise/say", { voice, command: { ...command, ...(form && filledIn(form, asks)) } });
  return asks.length ? confirmed(label, h("div", { class: "fields" }, asks.map(field)), send) : send();
}

function voiceItem({ voice, label, taken, offers }) {
  const click = () => act("exercise/voices", { voice, taken: !taken });
  const button = (offer) =>
    h("button", { click: () => say(voice, offer) }, offer.label + (offer.asks.length ? "…" : ""));
  return h(
    "li",
    { class: "buttons" },
    h("button", { role: "switch", "aria-checked": String(taken), click }, $("#voices").dataset.take),
    h("b", {}, label),
    offers.map(button),
  );
}

function failedItem({ what, name, label }) {
  const click = () => act("exercise/failures", { what, name, failed: false });
  return h("li", { class: "buttons" }, h("button", { click }, $("#failed").dataset.repair), label);
}

const showChoices = (select, choices, key) =>
  sync(
    select,
    choices,
    (choice) => choice[key],
    (choice) => h("option", { value: choice[key] }, choice.label),
  );

function showThings() {
  const things = failures.find(({ what }) => what === $("#what").value)?.things ?? [];
  showChoices(
    $("#thing"),
    things.filter((thing) => !thing.failed),
    "name",
  );
  $("#thing").hidden = !things[0]?.name;
}

const refresh = oneAtATime(async () => {
  const controls = await call("exercise/controls");
  if (controls.error) return;
  failures = controls.failures;
  showChoices(
    $("#what"),
    failures.map(({ what, label }) => ({ what, label })),
    "what",
  );
  showThings();
  const failed = failures.flatMap(({ what, label, things }) =>
    things
      .filter((thing) => thing.failed)
      .map((thing) => ({ what, name: thing.name, label: `${label} ${thing.label}` })),
  );
  sync($("#failed"), failed, (item) => item.label, failedItem);
  sync($("#voices"), controls.voices, (item) => item.voice, voiceItem);
  const mistake = ({ kind, time, title, rule, what }) =>
    h("li", { class: kind }, h("b", {}, `${time} ${title} ${rule?.id ?? ""}`), ` ${what}`);
  $("#so-far").replaceChildren(...controls.findings.map(mistake).reverse());
  $("#debrief").hidden = !controls.over;
  $("#end").hidden = $("#pause").hidden = controls.over;
});

function show(next) {
  if (next.entries !== view?.entries) refresh();
  view = next;
  showConnection(true, view.trouble);
  showDiagram(view);
  showRegister(view.register, () => {});
  sync(
    $("#waiting"),
    view.agenda.map(({ key, text, urgency }) => ({ key, text, urgency })),
    (item) => item.key,
    (item) => h("li", { class: item.urgency }, item.text),
  );
  $("#time").textContent = view.clock.time;
  $("#pause").ariaPressed = String(view.clock.paused);
  document.body.classList.toggle("paused", view.clock.paused);
}

follow(
  () => ({}),
  show,
  (online) => online || showConnection(false),
);
$("#what").addEventListener("change", showThings);
$("#failing").addEventListener("submit", (event) => {
  event.preventDefault();
  act("exercise/failures", { what: $("#what").value, name: $("#thing").value });
});
$("#pause").addEventListener("click", () => act("clock", { paused: !view?.clock.paused }));
$("#end").addEventListener("click", ({ target }) =>
  confirmed(target.textContent.replace("…", ""), h("p", {}, target.dataset.sure), () => act("exercise/end")),
);
