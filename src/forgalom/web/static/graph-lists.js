// What the graph shows, in words.
import { $, h, sync } from "./dom.js";
import { hhmm, keyOf } from "./graph-view.js";

let lastChosen;

const pointAt = (trains) => document.dispatchEvent(new CustomEvent("point-at-trains", { detail: trains }));

function conflicts(sheet, goTo) {
  const item = ({ time, text, trains }) => {
    const [point, leave] = [() => pointAt(trains), () => pointAt([])];
    const events = { mouseenter: point, focus: point, mouseleave: leave, blur: leave, click: () => goTo(text) };
    return h("li", {}, h("button", events, h("time", {}, time), text));
  };
  const items = sheet.conflicts.map(({ at, text, trains }) => ({ time: hhmm(at, sheet.zone), text, trains }));
  sync($("#conflicts"), items, (each) => each.text, item);
}

function hindrances(sheet, view) {
  const clock = (time) => (time !== null && time >= view.since && time <= view.until ? hhmm(time, sheet.zone) : "…");
  const items = sheet.bands
    .filter((band) => band.kind !== "held" && band.since <= view.until && (band.until ?? view.until) >= view.since)
    .map((band) => ({ since: band.since, period: `${clock(band.since)}–${clock(band.until)}`, text: band.text }));
  const item = ({ period, text }) => h("li", {}, period !== "…–…" && h("time", {}, period), text);
  sync($("#hindrances ul"), items, (each) => `${each.since} ${each.text}`, item);
  $("#hindrances").hidden = items.length === 0;
}

function times(sheet, train) {
  const at = (points, place) => points.filter(([, x]) => x === place.x).map(([time]) => time);
  const written = (found) => [...new Set([found[0], found.at(-1)].map((time) => hhmm(time, sheet.zone)))].join("–");
  const path = train.planned.length > 1 ? train.planned : [...train.actual, ...train.forecast];
  const way = path[0][1] > path.at(-1)[1] ? sheet.places.toReversed() : sheet.places;
  const rows = way.map((place) => {
    const [planned, actual, forecast] = [train.planned, train.actual, train.forecast].map((each) => at(each, place));
    const known = [...actual, ...forecast];
    return {
      place: [place.name, train.tracks[place.name]].filter(Boolean).join(" "),
      planned: planned.length > 0 && written(planned),
      known: known.length > 0 && (place.major || planned.length > 0) && written(known),
      foreseen: known.at(-1) > sheet.now,
    };
  });
  const row = ({ place, planned, known, foreseen }) =>
    h("tr", {}, h("td", {}, place), h("td", {}, planned), h("td", {}, h(foreseen ? "i" : "span", {}, known)));
  const called = rows.filter((each) => each.planned || each.known);
  sync($("#times tbody"), called, (each) => each.place, row);
}

export function list(sheet, view, { chosen, trial }, goTo) {
  if ($("#conflicts")) conflicts(sheet, goTo);
  hindrances(sheet, view);
  const crosses = (path) => path.length > 0 && path[0][0] <= view.until && path.at(-1)[0] >= view.since;
  const inView = (train) => keyOf(train) === chosen || [train.planned, train.actual, train.forecast].some(crosses);
  const choices = sheet.trains.filter(inView).map((train) => [keyOf(train), train.number]);
  const option = ([value, number]) => h("option", { value }, number);
  sync($("#chosen"), [["", "–"], ...choices], ([key]) => key, option);
  const train = sheet.trains.find((each) => keyOf(each) === chosen);
  if ($("#chosen").value !== (train ? chosen : "")) $("#chosen").value = train ? chosen : "";
  $("#times").hidden = !train;
  if (train) times(sheet, train);
  if (train && chosen !== lastChosen) $("#times").scrollIntoView({ block: "nearest" });
  lastChosen = chosen;
  const shown = new Set([...sheet.bands.map((band) => band.kind), "planned", "actual", "freight"]);
  if (sheet.trains.some((each) => each.forecast.length > 0)) shown.add("forecast");
  if (Object.keys(trial).length > 0) shown.add("trial");
  if (sheet.conflicts.length > 0) shown.add("conflict");
  if (sheet.meets.length > 0) shown.add("meet");
  for (const item of $("#key").children) item.hidden = !shown.has(item.dataset.kind);
}
