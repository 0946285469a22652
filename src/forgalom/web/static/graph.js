// The train graph's page: keeps the sheet fresh, and takes the pointer and the keys.
import { address, call } from "./api.js";
import { $, words } from "./dom.js";
import { draw, measure, meetKey } from "./graph-drawing.js";
import { list } from "./graph-lists.js";
import { clamp, hhmm, stamp, View } from "./graph-view.js";

const POLL_MS = 1000;
const SILENCE_MS = 4000;
const DAY = 86400;
const MARGIN = 0.4; // of the hours shown, on each side
const DRAG_PX = 5;
const graph = $("#graph");
const tabs = [...document.querySelectorAll("#lines button")];
const view = new View();
const marked = { chosen: "", pointed: [], trial: {}, moving: null };
let sheet = null;
let drag = null;
let timer;
let watchdog;
let asking = false;
let painting = false;

const announce = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));
const iso = (time) => new Date(time * 1000).toISOString();
const period = (since, until) => ({ line: document.body.dataset.line, since: iso(since), until: iso(until) });
const covered = () =>
  sheet.line === document.body.dataset.line && sheet.since <= view.since && view.until <= sheet.until;

function showTrouble(message) {
  Object.assign($("#trouble"), { textContent: message ?? "", hidden: !message });
  document.body.classList.toggle("offline", Boolean(message));
}

// It asks for more than it shows, so that a drag finds the paths already there.
async function refresh() {
  if (asking) return;
  asking = true;
  clearTimeout(timer);
  watchdog = setTimeout(() => showTrouble(words.offline), SILENCE_MS);
  const query = sheet ? period(view.since - view.span * MARGIN, view.until + view.span * MARGIN) : {};
  const answer = await call("graph", { query: { line: document.body.dataset.line, ...query } });
  clearTimeout(watchdog);
  asking = false;
  showTrouble(answer.unanswered ? words.offline : answer.error);
  if (!answer.error) {
    if (!sheet) view.span = answer.until - answer.since;
    sheet = answer;
    paint();
    announce("graph-shown", { line: sheet.line, entries: sheet.entries, now: sheet.now });
  }
  timer = setTimeout(refresh, answer.error || covered() ? POLL_MS : 0);
}

function paint() {
  view.keepUp(sheet.now);
  measure(sheet, view);
  draw(sheet, view, marked);
  list(sheet, view, marked, goToConflict);
  $("#time").textContent = stamp(sheet.now, sheet.zone).slice(11);
  $("#follow").ariaPressed = view.following;
  if (document.activeElement !== $("#day")) $("#day").value = stamp(middle(), sheet.zone).slice(0, 10);
  $("#print").href = address("graph.pdf", period(view.since, view.until));
}

function change(act) {
  if (!sheet) return;
  act();
  if (painting) return;
  painting = true;
  requestAnimationFrame(() => {
    painting = false;
    paint();
    if (!covered()) refresh();
  });
}

const middle = () => (view.following ? sheet.now : view.since + view.span / 2);
const mark = (changes) => change(() => Object.assign(marked, changes));
const stations = () => sheet.places.filter((place) => place.major);

function goToConflict(text) {
  const conflict = sheet.conflicts.find((each) => each.text === text);
  if (!conflict || view.shows(conflict.at, conflict.x)) return;
  change(() => {
    view.home();
    view.centre(conflict.at);
  });
}

function chooseLine(line) {
  document.body.dataset.line = line;
  for (const tab of tabs) tab.ariaPressed = tab.dataset.line === line;
  const address = new URL(location);
  address.searchParams.set("line", line);
  history.replaceState(null, "", address);
  mark({ chosen: "", trial: {} });
}

function dropMeet() {
  const { key, place } = marked.moving ?? {};
  const meet = sheet.meets.find((each) => meetKey(each) === key);
  if (meet && place.name !== meet.place)
    announce("move-meet", { line: sheet.line, trains: meet.trains, place: place.name });
  mark({ moving: null });
}

function stepMeet(key, step) {
  const from = marked.moving?.place.name ?? sheet.meets.find((each) => meetKey(each) === key).place;
  const place = stations()[stations().findIndex((each) => each.name === from) + step];
  if (!place) return;
  marked.moving = { key, place };
  $("#readout").textContent = place.name;
}

function nextTrain() {
  const { options, selectedIndex } = $("#chosen");
  marked.chosen = options[(selectedIndex + 1) % options.length].value;
}

const KEYS = {
  ArrowLeft: () => view.pan(-0.15, 0),
  ArrowRight: () => view.pan(0.15, 0),
  ArrowUp: (shift) => (shift ? view.zoomLine(1 / 1.5) : view.pan(0, -0.15)),
  ArrowDown: (shift) => (shift ? view.zoomLine(1.5) : view.pan(0, 0.15)),
  "+": () => view.zoomTime(1 / 1.5),
  "=": () => view.zoomTime(1 / 1.5),
  "-": () => view.zoomTime(1.5),
  Home: () => view.home(),
  Escape: () => Object.assign(marked, { chosen: "", moving: null }),
  t: nextTrain,
  l: () => tabs[(tabs.findIndex((tab) => tab.ariaPressed === "true") + 1) % tabs.length].click(),
  p: () => $("#print").click(),
  "?": () => $("#help-dialog").showModal(),
};

function press(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || $("dialog[open]")) return;
  if (event.target.matches("input, select, textarea")) return;
  const meet = event.target.matches(".meet") && event.target.dataset.key;
  const onMeet = meet && { ArrowUp: () => stepMeet(meet, -1), ArrowDown: () => stepMeet(meet, 1), Enter: dropMeet };
  const act = onMeet?.[event.key] ?? KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
  if (!act) return;
  event.preventDefault();
  change(() => act(event.shiftKey));
}

function pixels(event) {
  const { left, top } = graph.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

function grab(event) {
  if (event.button !== 0) return;
  const meet = event.target.closest(".meet")?.dataset.key;
  drag = { ...pixels(event), meet, train: event.target.closest("[data-train]")?.dataset.train, moved: false };
  graph.setPointerCapture(event.pointerId);
}

function move(event) {
  if (!sheet) return;
  const { x, y } = pixels(event);
  const said = event.target.closest("[data-says]")?.dataset.says;
  const time = hhmm(clamp(view.timeAt(x), view.since, view.until), sheet.zone);
  $("#readout").textContent = said ? `${time} · ${said}` : time;
  if (!drag || (!drag.moved && Math.hypot(x - drag.x, y - drag.y) < DRAG_PX)) return;
  const away = (place) => Math.abs(view.down(place.x) - y);
  const [right, down] = [(drag.x - x) / view.paper.width, (drag.y - y) / view.paper.height];
  if (drag.meet) mark({ moving: { key: drag.meet, place: stations().toSorted((a, b) => away(a) - away(b))[0] } });
  else change(() => view.pan(right, down));
  Object.assign(drag, { x, y, moved: true });
}

function release() {
  if (drag?.meet) dropMeet();
  else if (drag && !drag.moved) mark({ chosen: drag.train ?? "" });
  drag = null;
}

function wheel(event) {
  event.preventDefault();
  const { x, y } = pixels(event);
  const { left, top, width, height } = view.paper;
  const factor = (turned) => Math.exp(Math.sign(turned) * Math.min(Math.abs(turned), 120) * 0.002);
  change(() => {
    if (event.shiftKey) view.zoomLine(factor(event.deltaY || event.deltaX), (y - top) / height);
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) view.pan(event.deltaX / width, 0);
    else view.zoomTime(factor(event.deltaY), (x - left) / width);
  });
}

function goToDay({ target }) {
  if (!target.value || !target.validity.valid) return;
  const shown = () => Date.parse(stamp(middle(), sheet.zone).slice(0, 10));
  change(() => view.centre(middle() + Math.round((Date.parse(target.value) - shown()) / 1000 / DAY) * DAY));
}

for (const tab of tabs) tab.addEventListener("click", () => chooseLine(tab.dataset.line));
for (const button of document.querySelectorAll("header [data-key]")) {
  button.addEventListener("click", () => change(KEYS[button.dataset.key]));
}
graph.addEventListener("pointerdown", grab);
graph.addEventListener("pointermove", move);
graph.addEventListener("pointerup", release);
graph.addEventListener("pointerleave", () => $("#readout").replaceChildren());
graph.addEventListener("lostpointercapture", () => {
  drag = null;
});
graph.addEventListener("wheel", wheel, { passive: false });
$("#meets").addEventListener("focusout", () => drag || mark({ moving: null }));
$("#chosen").addEventListener("change", ({ target }) => mark({ chosen: target.value }));
$("#day").addEventListener("change", goToDay);
document.addEventListener("keydown", press);
document.addEventListener("show-trial", ({ detail }) => mark({ trial: detail?.paths ?? {} }));
document.addEventListener("point-at-trains", ({ detail }) => mark({ pointed: detail }));
new ResizeObserver(() => mark({})).observe(graph);
refresh();
