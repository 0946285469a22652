// A departure board. When it cannot reach the server it shows no times at all, since old ones would mislead.
import { $, h, sync } from "./dom.js";

const EVERY_MS = 3000;
const GIVES_UP_MS = 30000;
const language = document.documentElement.lang;
const speak = $("#speak");
let heardAt = Date.now();
let spoken = new Set();

function row({ due, expected, to, via, train, track, remark, cancelled }) {
  return h(
    "tr",
    { class: cancelled && "cancelled" },
    h("td", {}, due),
    h("td", { class: "expected" }, expected),
    h("td", {}, h("b", {}, to), remark && h("em", {}, remark), via && h("small", {}, via)),
    h("td", {}, train),
    h("td", {}, track),
  );
}

// Only with a voice of this computer's own, so that nothing is sent elsewhere to be spoken.
function say(announcement) {
  for (const tongue of ["hu", "en"]) {
    const voice = speechSynthesis.getVoices().find((each) => each.localService && each.lang.startsWith(tongue));
    if (voice) speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(announcement[tongue]), { voice }));
  }
}

function show(board) {
  $("#time").textContent = board.time;
  $("#none").hidden = board.departures.length > 0;
  sync($("#departures"), board.departures, (each) => `${each.train} ${each.due}`, row);
  sync($("#notices"), board.notices, String, (text) => h("li", {}, text));
  const both = ({ hu, en }) => h("li", {}, h("p", { lang: "hu" }, hu), h("p", { lang: "en" }, en));
  sync($("#announcements"), board.announcements, (each) => each.key, both);
  speak.hidden = !globalThis.speechSynthesis?.getVoices().some((voice) => voice.localService);
  if (speak.ariaChecked === "true") board.announcements.filter((each) => !spoken.has(each.key)).forEach(say);
  spoken = new Set(board.announcements.map((each) => each.key));
}

async function refresh() {
  const address = `${document.body.dataset.source}?lang=${language}`;
  const answer = await fetch(address, { signal: AbortSignal.timeout(GIVES_UP_MS / 3) }).catch(() => null);
  const board = answer?.ok && (await answer.json().catch(() => null));
  if (board) {
    heardAt = Date.now();
    show(board);
  }
  const stale = !board && (answer?.status < 500 || Date.now() - heardAt > GIVES_UP_MS);
  $("#stale").hidden = !stale;
  document.body.classList.toggle("stale", stale);
  setTimeout(refresh, EVERY_MS);
}

speak.addEventListener("click", () => {
  speak.ariaChecked = String(speak.ariaChecked !== "true");
  spoken = new Set();
});
refresh();
