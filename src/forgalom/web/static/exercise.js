// An exercise's goals, briefing, hints and verdict, on its desk.
import { call } from "./api.js";
import { $, h, toast, words } from "./dom.js";
import { oneAtATime } from "./training.js";

const briefing = $("#briefing");
const closer = briefing.querySelector("button");
let entries = null;
let starts = false;
let judged = false;

function goalItem({ text, reached }) {
  const box = h("span", { role: "img", "aria-label": reached ? words.done : words.toDo }, reached ? "☑" : "☐");
  return h("li", { class: reached && "done" }, box, ` ${text}`);
}

function show(exercise) {
  if (exercise.error) return toast(exercise.error);
  if (exercise.post !== document.body.dataset.post) location.search = new URLSearchParams({ post: exercise.post });
  $("#exercise b").textContent = `${$("#exercise").dataset.until} ${exercise.until}`;
  for (const list of document.querySelectorAll(".goals")) list.replaceChildren(...exercise.goals.map(goalItem));
  briefing.querySelector("h2").textContent = exercise.name;
  briefing.querySelector("p").textContent = exercise.briefing;
  briefing.querySelector(".hints").replaceChildren(...exercise.hints.map((hint) => h("li", { class: "notice" }, hint)));
  if ($("#hint")) $("#hint").hidden = !exercise.more_hints;
  if (exercise.verdict && !judged) {
    judged = true;
    $("#verdict h2").textContent = exercise.verdict;
    $("#verdict p").textContent = exercise.remarks.join(" ");
    $("#hand-in")?.setAttribute("hidden", "");
    for (const dialog of document.querySelectorAll("dialog[open]")) dialog.close();
    $("#verdict").showModal();
  }
}

function openBriefing(atTheStart = false) {
  if (judged) return $("#verdict").showModal();
  starts = atTheStart;
  closer.textContent = starts ? closer.dataset.begin : closer.dataset.close;
  briefing.showModal();
}

const refresh = oneAtATime(async () => show(await call("exercise")));

document.addEventListener("view", async ({ detail: view }) => {
  const first = entries === null;
  if (view.entries === entries) return;
  entries = view.entries;
  await refresh();
  if (first && view.clock.paused && $("#hand-in") && !judged) openBriefing(true);
});
closer.addEventListener("click", () => starts && call("clock", { body: { paused: false } }));
$("#open-briefing").addEventListener("click", () => openBriefing());
$("#hint")?.addEventListener("click", async () => {
  show(await call("exercise/hint", { method: "POST" }));
  openBriefing();
});
$("#hand-in")?.addEventListener("click", () => $("#handing-in").showModal());
$("#handing-in [value=yes]").addEventListener("click", async () =>
  show(await call("exercise/end", { method: "POST" })),
);
