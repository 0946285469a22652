// The advice panel beside the graph. It shows and tries plans; only the Accept and Drop buttons change the desk.
import { call } from "./api.js";
import { $, h, sync } from "./dom.js";

const REFRESH_MS = 3000;
const SEARCH_S = 3;
const NOTICEABLE_S = 30;
const words = $("#advice").dataset;

let line;
let shown;
let trial = null; // the meets that the controller has moved; a trial stands still until it is accepted or left
let asked = 0; // an answer to any question but the last is dropped
let askedAt = 0;
let askedOf;

const announce = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));
const minutes = (seconds) => String(Math.round(seconds / 60));

function say(selector, text) {
  const node = $(selector);
  if (node.textContent !== (text ?? "")) node.textContent = text ?? ""; // or a screen reader would repeat it
  node.hidden = !text;
}

function meetItem({ train, other, place, places, time, text, change, details }) {
  const [point, leave] = [() => announce("point-at-trains", [train, other]), () => announce("point-at-trains", [])];
  const elsewhere = places.filter((name) => name !== place).map((name) => h("option", {}, name));
  const choose = ({ target }) => {
    if (target.value) move({ train, other, place: target.value });
    target.value = "";
    $("#advice-summary").focus();
  };
  return h(
    "li",
    { class: change ? "changed" : null, mouseenter: point, focusin: point, mouseleave: leave, focusout: leave },
    h("time", {}, time),
    h("p", {}, h("b", {}, text), change && [" ", h("em", {}, `(${change})`)]),
    details.length > 0 &&
      h(
        "p",
        { class: "quiet" },
        details.map((detail) => h("span", {}, detail)),
      ),
    h(
      "select",
      { "aria-label": `${text}. ${words.move}`, change: choose },
      h("option", { value: "" }, words.move),
      elsewhere,
    ),
  );
}

function trainRow({ train, weight, otherwise_late_s, late_s }) {
  const cells = [train, `×${weight}`, minutes(otherwise_late_s), minutes(late_s)];
  return h(
    "tr",
    {},
    cells.map((cell) => h("td", {}, cell)),
  );
}

function show(view) {
  shown = view;
  const saves = view.weighted_saved_s >= NOTICEABLE_S;
  const affected = view.trains.filter((each) => Math.abs(each.late_s - each.otherwise_late_s) >= NOTICEABLE_S);
  const differs = affected.length > 0 || view.meets.some((meet) => meet.change);
  say("#advice-summary", view.summary);
  say("#advice-remark", view.remark);
  $("#advice-summary").classList.toggle("saves", saves);
  $("#advice-in-force").hidden = !view.in_force;
  $("#advice-trial").hidden = $("#advice-back").hidden = !trial;
  $("#advice-accept").hidden = !view.accept || !(trial || differs || (view.meets.length && !view.in_force));
  $("#advice-search").hidden = !view.meets.length || view.optimal === true;
  $("#advice-drop").hidden = !view.drop;
  $("#advice-trains").hidden = !affected.length;
  sync($("#advice-meets"), view.meets, (meet) => [meet.train, meet.other, meet.place], meetItem);
  sync($("#advice-trains tbody"), affected, (each) => each.train, trainRow);
  announce("show-trial", trial || differs ? { paths: view.paths } : null);
}

async function ask(meets, seconds = 0) {
  const question = ++asked;
  askedAt = Infinity;
  if (seconds) say("#advice-remark", words.searching);
  const answer = await (meets
    ? call("advice/trial", { body: { line, meets, seconds } })
    : call("advice", { query: { line } }));
  if (question !== asked) return;
  askedAt = Date.now();
  if (answer.error) {
    askedOf = null;
    say("#advice-remark", meets ? shown?.remark : answer.error);
    return say("#advice-trouble", meets && answer.error);
  }
  trial = meets;
  show(answer);
}

function act(meets, seconds) {
  say("#advice-trouble", null);
  return ask(meets, seconds);
}

function move(meet) {
  const samePair = ({ train, other }) => [train, other].every((number) => [meet.train, meet.other].includes(number));
  act([...(trial ?? []).filter((each) => !samePair(each)), meet]);
}

async function give(command) {
  const answer = await call("commands", { body: command });
  await act(null);
  say("#advice-trouble", answer.error);
}

function refresh({ detail }) {
  const moment = `${detail.entries} ${detail.now}`;
  if (detail.line !== line) {
    line = detail.line;
    act(null);
  } else if (!trial && moment !== askedOf && Date.now() - askedAt > REFRESH_MS) {
    if (document.activeElement?.matches("#advice select")) return; // a list must not change under the hand
    askedOf = moment;
    ask(null);
  }
}

$("#advice-accept").addEventListener("click", () => give(shown.accept));
$("#advice-drop").addEventListener("click", () => give(shown.drop));
$("#advice-back").addEventListener("click", () => act(null));
$("#advice-search").addEventListener("click", () => act(trial ?? [], SEARCH_S));
document.addEventListener("graph-shown", refresh);
document.addEventListener("move-meet", ({ detail }) => {
  move({ train: detail.trains[0], other: detail.trains[1], place: detail.place });
});
