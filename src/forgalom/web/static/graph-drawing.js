// Paints a sheet as the view frames it.
import { $, svg, sync } from "./dom.js";
import { clamp, hhmm, keyOf, stamp } from "./graph-view.js";

const STEPS = [60, 300, 600, 1800, 3600, 7200];
const EDGE = 14; // the paper reaches this far beyond the first and the last place
const tenth = (pixels) => Math.round(pixels * 10) / 10;
const em = () => Number.parseFloat(getComputedStyle($("#graph")).fontSize);

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, size = 1, weight = "normal") {
  ruler.font = `${weight} ${size * em()}px ${getComputedStyle($("#graph")).fontFamily}`;
  return ruler.measureText(text).width;
}

export function measure(sheet, view) {
  const { width, height } = $("#graph").getBoundingClientRect();
  const names = sheet.places.map((place) => widthOf(place.name, 1, place.major ? "bold" : "normal"));
  const left = Math.min(Math.max(...names, widthOf("2000-00-00")) + 18, width / 3);
  const top = 2 * em() + EDGE;
  view.paper = {
    left,
    top,
    width: Math.max(1, width - left - widthOf("000+00") - 18),
    height: height - top - EDGE - 2,
  };
  view.ends = [sheet.places[0].x, sheet.places.at(-1).x];
}

function hours(sheet, view, frame) {
  const fitting = (pixels) => STEPS.find((step) => (step / view.span) * frame.width >= pixels) ?? STEPS.at(-1);
  const [step, labelled] = [fitting(12), fitting(4 * em())];
  const nodes = [];
  for (let time = Math.ceil(view.since / step) * step; time <= view.until; time += step) {
    const x = tenth(view.across(time));
    const weight = time % 3600 === 0 ? "hour" : time % labelled === 0 ? "labelled" : "";
    nodes.push(svg("path", { class: weight, d: `M${x} ${frame.y}v${frame.height}` }));
    const clearOfTheDate = x > frame.x + em();
    if (time % labelled === 0 && clearOfTheDate) {
      nodes.push(svg("text", { class: `time ${weight}`, x, y: frame.y - em() }, hhmm(time, sheet.zone)));
    }
  }
  const date = stamp(view.since, sheet.zone).slice(0, 10);
  return [...nodes, svg("text", { class: "name", x: frame.x - 8, y: frame.y - em() }, date)];
}

// Where two names would overlap, the station keeps its own.
function places(sheet, view, frame) {
  const shown = sheet.places.filter((place) => view.shows(view.since, place.x));
  const named = [];
  return shown
    .toSorted((one, other) => other.major - one.major)
    .map((place) => {
      const y = tenth(view.down(place.x));
      const room = named.every((other) => Math.abs(other - y) > em());
      if (room) named.push(y);
      return svg(
        "g",
        { class: place.major ? "place major" : "place" },
        svg("path", { d: `M${frame.x} ${y}h${frame.width}` }),
        room && svg("text", { class: "name", x: frame.x - 8, y }, place.name),
        room && svg("text", { x: frame.x + frame.width + 8, y }, place.chainage),
      );
    });
}

function bands(sheet, view) {
  const written = [];
  return sheet.bands.map((band) => {
    const end = band.until ?? (band.kind === "held" ? sheet.now : view.until);
    const [x, right] = [band.since, end].map((time) => view.across(clamp(time, view.since, view.until)));
    const [y, bottom] = [view.down(band.x0) - 3, view.down(band.x1) + 3];
    const room = (right - x - 10) / widthOf(band.text, 0.85);
    const text = room < 1 ? `${band.text.slice(0, Math.max(0, room * band.text.length - 2))}…` : band.text;
    const words = { x: x + 5, y: Math.max(y, view.paper.top) + em(), width: widthOf(text, 0.85) };
    const covers = (other) => Math.abs(other.y - words.y) < em() && other.x + other.width > words.x;
    while (written.some(covers)) words.y += em();
    const named = band.kind !== "held" && text.length > 6;
    if (named) written.push(words);
    return svg(
      "g",
      { class: `band ${band.kind}`, "data-says": band.text },
      right > x && svg("rect", { x, y, width: right - x, height: bottom - y }),
      named && svg("text", { x: words.x, y: words.y }, text),
    );
  });
}

function line(view, style, points) {
  const corners = points.map(([time, x]) => `${tenth(view.across(time))} ${tenth(view.down(x))}`);
  return points.length > 1 && svg("path", { class: style, d: `M${corners.join("L")}` });
}

// At the first and the last spot in view, along its path.
function numbers(view, train) {
  const spots = train.labels.filter(([time, x]) => view.shows(time, x) && view.across(time) > view.paper.left + em());
  const crowded = view.span / view.paper.width > 40;
  return [...new Set([spots[0], spots.at(crowded ? 0 : -1)])].filter(Boolean).map(([time, x, speed, minutes]) => {
    const [left, top] = [view.across(time), view.down(x)];
    const angle = (Math.atan2(view.down(x + speed) - top, view.across(time + 1) - left) * 180) / Math.PI;
    const late = minutes > 0 && svg("tspan", {}, ` +${minutes}`);
    const transform = `translate(${tenth(left)} ${tenth(top)}) rotate(${tenth(angle)})`;
    return svg("text", { transform, y: -5 }, train.number, late);
  });
}

function trains(sheet, view, { chosen, pointed }) {
  return sheet.trains.map((train) => {
    const known = train.actual.length + train.forecast.length > 0;
    const lit = keyOf(train) === chosen || (known && pointed.includes(train.number));
    const classes = ["train", train.kind, !known && "unseen", train.cancelled && "cancelled", lit && "lit"];
    const styles = ["planned", "forecast", "actual"];
    return svg(
      "g",
      { class: classes.filter(Boolean).join(" "), "data-train": keyOf(train), "data-says": train.number },
      styles.map((style) => line(view, "target", train[style])),
      styles.map((style) => line(view, style, train[style])),
      numbers(view, train),
    );
  });
}

function conflict(view, { at, x, text }) {
  const transform = `translate(${tenth(view.across(at))} ${tenth(view.down(x))})`;
  const sign = [svg("path", { class: "conflict", d: "M0-11l10 18h-20Z" }), svg("text", { y: 5 }, "!")];
  return svg("g", { transform, "data-says": text }, sign);
}

export const meetKey = (meet) => meet.trains.join(" ");

// Each keeps its node, and so the focus, while the graph moves.
function meets(sheet, view, { moving }) {
  const shown = sheet.meets.filter((meet) => view.shows(meet.at, meet.x));
  const ring = ({ text }) =>
    svg("circle", { class: "meet", r: 8, tabindex: 0, role: "button", "aria-label": text, "data-says": text });
  const lasting = shown.map(({ trains, text }) => ({ trains, text }));
  sync($("#meets"), lasting, meetKey, ring, true);
  for (const node of $("#meets").children) {
    const meet = shown.find((each) => meetKey(each) === node.dataset.key);
    const moved = moving?.key === node.dataset.key;
    node.setAttribute("cx", view.across(meet.at));
    node.setAttribute("cy", view.down(moved ? moving.place.x : meet.x));
    node.classList.toggle("moved", moved);
  }
}

export function draw(sheet, view, marked) {
  const { left, top, width, height } = view.paper;
  const frame = { x: left, y: top - EDGE, width, height: Math.max(0, height + 2 * EDGE) };
  for (const [name, value] of Object.entries(frame)) $("#paper rect").setAttribute(name, value);
  const now = clamp(view.across(sheet.now), left, left + width);
  $("#grid").replaceChildren(
    svg("rect", { class: "past", ...frame, width: now - left }),
    ...hours(sheet, view, frame),
    ...places(sheet, view, frame),
  );
  $("#bands").replaceChildren(...bands(sheet, view));
  $("#paths").replaceChildren(...trains(sheet, view, marked));
  $("#paths").classList.toggle("pointing", marked.pointed.length > 0);
  $("#marks").replaceChildren(
    svg("path", { class: "now", d: `M${tenth(view.across(sheet.now))} ${frame.y}v${frame.height}` }),
    ...Object.values(marked.trial)
      .map((points) =>
        line(view, "trial", points.slice(Math.max(0, points.findIndex(([, x]) => x !== points[0][1]) - 1))),
      )
      .filter(Boolean),
    ...sheet.conflicts.map((each) => conflict(view, each)),
  );
  meets(sheet, view, marked);
}
