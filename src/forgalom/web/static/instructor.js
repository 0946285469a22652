// The instructor's page: the trainees at work are kept up to date; the rest is loaded afresh after each change.
import { call } from "./api.js";
import { $, h, sync } from "./dom.js";
import { ask, oneAtATime, showProblem } from "./training.js";

const EVERY_MS = 2000;
const table = $("#class");
let atWork = [];

async function pause(attempts, paused) {
  await Promise.all(attempts.map(({ desk }) => ask(`/desks/${desk}/clock`, { body: { paused } })));
  refresh();
}

function row(attempt) {
  const { pause: label, danger } = table.dataset;
  const cells = [
    h("a", { href: `/desks/${attempt.desk}/watch` }, attempt.trainee),
    [attempt.title, " ", h("span", { class: `badge ${attempt.mode}` }, table.dataset[attempt.mode])],
    attempt.time,
    attempt.goals,
    [String(attempt.mistakes), attempt.danger && h("b", { class: "failed" }, ` ⚠ ${danger}`)],
    attempt.to_do,
    h("button", { "aria-pressed": String(attempt.paused), click: () => pause([attempt], !attempt.paused) }, label),
  ];
  return h(
    "tr",
    {},
    cells.map((cell) => h("td", {}, cell)),
  );
}

const refresh = oneAtATime(async () => {
  const answer = await call("/training/class");
  if (answer.error) return showProblem(answer.error);
  atWork = answer;
  sync(table.tBodies[0], atWork, (attempt) => attempt.desk, row);
  table.hidden = $("#pause-all").hidden = !atWork.length;
  $("#nobody").hidden = !table.hidden;
});

async function change(path, options) {
  if (!(await ask(path, options)).error) location.reload();
}

$("#pause-all").addEventListener("click", () => pause(atWork, true));
$("#assign").addEventListener("submit", (event) => {
  event.preventDefault();
  const form = new FormData(event.target);
  if (!form.has("trainees")) return showProblem(event.target.dataset.nobody);
  change("/training/assignments", { body: { ...Object.fromEntries(form), trainees: form.getAll("trainees") } });
});
for (const button of document.querySelectorAll("[data-withdraw]")) {
  button.addEventListener("click", () =>
    change(`/training/assignments/${button.dataset.withdraw}`, { method: "DELETE" }),
  );
}
for (const form of document.querySelectorAll("[data-pass]")) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    change(`/desks/${form.dataset.pass}/exercise/pass`, { method: "PUT", body: { until: form.until.value } });
  });
}
$("#whose").addEventListener("change", (event) => {
  location.search = new URLSearchParams({ trainee: event.target.value });
});
refresh();
setInterval(() => document.hidden || refresh(), EVERY_MS);
