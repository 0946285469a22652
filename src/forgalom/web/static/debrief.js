// Plays an exercise back on the diagram, under a slider that bears a mark for each mistake.
import { mark, showDiagram } from "./diagram.js";
import { $, h } from "./dom.js";
import { ask, openAttempt } from "./training.js";

const SPEED = 30;
const FRAME_MS = 100;
const ARROW_S = 10;
const SIGNS = { dangerous: "‼", hazard: "⚠", serious: "!", minor: "!", missed: "◷", late: "◷" };
const clock = new Intl.DateTimeFormat("hu", { timeStyle: "medium", timeZone: "Europe/Budapest" });
const slider = $("#slider");
const debrief = await ask("debrief");
const items = [...$("#findings").children];
let now = debrief.from;
let playing = null;

function goTo(at, finding) {
  now = Math.min(Math.max(at, debrief.from), debrief.until);
  const past = debrief.frames.filter((frame) => frame.at <= now);
  const indications = Object.assign({}, ...past.map((frame) => frame.changes));
  showDiagram({ indications, trains: past.at(-1)?.trains ?? [] });
  mark("pointed", finding?.objects ?? []);
  slider.value = now - debrief.from;
  slider.ariaValueText = $("#time").textContent = clock.format(now * 1000).padStart(8, "0");
  const lines = [...$("#register").children];
  for (const [index, line] of lines.entries()) line.classList.toggle("to-come", debrief.register[index].at > now);
  const last = lines.findLast((line) => !line.classList.contains("to-come"));
  if (last)
    $("#register").scrollTop +=
      last.getBoundingClientRect().bottom - $("#register").getBoundingClientRect().bottom + 40;
  for (const [index, item] of items.entries()) item.ariaCurrent = debrief.findings[index] === finding ? "true" : null;
  if (now >= debrief.until) play(false);
}

function play(on) {
  clearInterval(playing);
  if (on && now >= debrief.until) now = debrief.from;
  playing = on ? setInterval(() => goTo(now + (SPEED * FRAME_MS) / 1000), FRAME_MS) : null;
  $("#play").ariaPressed = String(on);
}

function addMark(finding, index) {
  function click() {
    play(false);
    goTo(finding.at, finding);
    items[index].scrollIntoView({ block: "nearest" });
  }
  const label = `${finding.time} ${finding.title} ${finding.rule?.id ?? ""}`;
  const button = h(
    "button",
    { class: finding.kind, title: label, "aria-label": label, tabindex: -1, click },
    SIGNS[finding.kind],
  );
  button.style.left = `${(100 * (finding.at - debrief.from)) / (debrief.until - debrief.from || 1)}%`;
  $("#marks").append(button);
  items[index].querySelector("button").addEventListener("click", click);
}

if (!debrief.error) {
  const line = ({ time, text, by }) =>
    h("li", {}, h("time", {}, time), h("p", {}, text, h("span", { class: "quiet" }, ` — ${by}`)));
  $("#register").append(...debrief.register.map(line));
  debrief.findings.forEach(addMark);
  Object.assign(slider, { min: 0, max: debrief.until - debrief.from, disabled: false });
  slider.addEventListener("input", () => goTo(debrief.from + Number(slider.value)));
  slider.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -ARROW_S, ArrowRight: ARROW_S }[event.key];
    if (!step) return;
    event.preventDefault();
    goTo(now + step);
  });
  $("#play").addEventListener("click", () => play(!playing));
  $("#again").addEventListener("click", (event) => openAttempt(event.target, "exercise/again", { at: now }));
  const first = debrief.findings.find((finding) => finding.kind === "dangerous") ?? debrief.findings[0];
  goTo(first?.at ?? debrief.from, first);
}
