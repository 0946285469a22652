// Carries out an offer: asks for what must be typed, sends it, and explains a refusal.
import { call } from "./api.js";
import { $, h, toast, words } from "./dom.js";

const dialog = $("#dialog");
const SHOWN_AS_IS = { lines: "textarea", choice: "select" };
let sending = false;

export const formula = (lead, text) => text && h("p", { class: "formula", lang: "hu" }, h("b", {}, `${lead}: `), text);
export const isRefused = (offer) => offer.unmet.length > 0 && !offer.fact;

export function offerButton(offer, first = false) {
  const warns = offer.caution || offer.unmet.length;
  const kind = isRefused(offer) ? "refused" : warns ? "warns" : first && !offer.grave ? "first" : null;
  const label = offer.asks.length ? `${offer.label}…` : offer.label;
  return h("button", { type: "button", class: kind, title: offer.formula, click: () => perform(offer) }, label);
}

export function why(offer) {
  const reasons = offer.unmet.map((unmet) => `${unmet.rule.id}: ${unmet.reason}`).join(" ") || offer.caution;
  return reasons && h("p", { class: isRefused(offer) ? "why" : "why warns" }, reasons);
}

function unmetList(unmet) {
  const item = ({ rule, reason, remedy, action }) =>
    h(
      "li",
      {},
      h("b", {}, reason),
      h("small", {}, `${rule.id} (${rule.sources.join("; ")}): ${rule.summary}`),
      h("span", {}, `→ ${remedy}`),
      action && offerButton(action),
    );
  return h("ul", { class: "unmet" }, unmet.map(item));
}

function show(...content) {
  dialog.replaceChildren(...content.flat().filter((part) => part));
  if (!dialog.open) dialog.showModal();
}

const closer = (label) => h("button", { type: "button", click: () => dialog.close() }, label);

function showRefusal(offer, unmet) {
  const close = closer(words.close);
  show(h("h2", {}, `${words.refused}: ${offer.label}`), unmetList(unmet), h("p", { class: "buttons" }, close));
  close.focus();
  document.dispatchEvent(new CustomEvent("point-at", { detail: unmet.flatMap((found) => found.objects) }));
}

function field({ name, label, kind, value, choices = [], optional }) {
  if (kind === "ticks") {
    const tick = ([choice, text]) =>
      h(
        "label",
        { class: "tick" },
        h("input", { type: "checkbox", name, value: choice, checked: value?.includes(choice) }),
        text,
      );
    return choices.length > 0 && h("fieldset", {}, h("legend", {}, label), choices.map(tick));
  }
  const options = choices.map(([choice, text]) => h("option", { value: choice }, text));
  const rows = kind === "lines" && Math.min(14, 3 + Math.round(String(value ?? "").length / 55));
  const input = h(SHOWN_AS_IS[kind] ?? "input", { name, rows, required: !optional, autocomplete: "off" }, options);
  if (kind === "number") input.type = "number";
  if (value !== null && value !== undefined && (value !== "" || kind !== "choice")) input.value = value;
  return h("label", {}, label, input);
}

function ask(offer) {
  const problem = h("p", { class: "problem", role: "alert", hidden: true });
  async function submit(event) {
    event.preventDefault();
    const form = new FormData(event.target);
    const typed = offer.asks.map(({ name, kind }) => [
      name,
      kind === "ticks" ? form.getAll(name) : form.get(name) || undefined,
    ]);
    // What was typed stays in the form until it has been accepted.
    const answer = await send({ ...offer.command, ...Object.fromEntries(typed) });
    if (answer.refused) problem.replaceChildren(unmetList(answer.refused));
    else if (answer.error) problem.textContent = answer.error;
    else dialog.close();
    problem.hidden = false;
  }
  const warning = offer.unmet.length ? words.breach : offer.caution || (!offer.asks.length && words.sure);
  const buttons = h("p", { class: "buttons" }, closer(words.cancel), h("button", { class: "first" }, offer.label));
  const parts = [
    warning && h("p", {}, warning),
    offer.unmet.length > 0 && unmetList(offer.unmet),
    offer.asks.map(field),
  ];
  show(h("h2", {}, offer.label), h("form", { submit }, parts, formula(words.say, offer.formula), problem, buttons));
  dialog.querySelector("input, textarea, select")?.focus();
}

async function send(command) {
  const urgent = command.do === "signal-stop"; // nothing may hold that back
  if (sending && !urgent) return { error: "" };
  if (document.body.classList.contains("offline") && !urgent) return { error: words.offline };
  sending = true;
  document.body.classList.add("sending");
  const answer = await call("commands", { body: command });
  sending = false;
  document.body.classList.remove("sending");
  return answer;
}

export async function perform(offer) {
  document.dispatchEvent(new Event("acting"));
  if (isRefused(offer)) return showRefusal(offer, offer.unmet);
  if (offer.asks.length || offer.grave || offer.caution || offer.unmet.length) return ask(offer);
  dialog.close();
  const answer = await send(offer.command);
  if (answer.refused) showRefusal(offer, answer.refused);
  else if (answer.error) toast(answer.error);
}
