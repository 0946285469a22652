// Carries out an offer: asks for what must be typed, sends it, and explains a refusal.
import { call } from "./api.js";
import { $, h, toast, words } from "./dom.js";
import { field, filledIn } from "./fields.js";

const dialog = $("#dialog");
let sending = false;

export const formula = (lead, text) => text && h("p", { class: "formula", lang: "hu" }, h("b", {}, `${lead}: `), text);
export const sentence = (offer, text = offer.formula) =>
  formula(offer.spoken_by ? `☎ ${offer.spoken_by}` : words.say, text);

function labelOf({ label, spoken_by }) {
  if (!spoken_by) return label;
  return label.includes(spoken_by) ? `☎ ${label}` : `☎ ${spoken_by}: ${label}`;
}

export const isRefused = (offer) => offer.unmet.length > 0 && !offer.fact;

export function offerButton(offer, first = false) {
  const warns = offer.caution || offer.unmet.length;
  const kind = isRefused(offer) ? "refused" : warns ? "warns" : first && !offer.grave ? "first" : null;
  const label = labelOf(offer) + (offer.asks.length ? "…" : "");
  return h("button", { type: "button", class: kind, title: offer.formula, click: () => perform(offer) }, label);
}

export function why(offer) {
  const reasons = offer.unmet.map((unmet) => `${unmet.rule.id}: ${unmet.reason}`).join(" ") || offer.caution;
  return reasons && h("p", { class: isRefused(offer) ? "why" : "why warns" }, reasons);
}

const ruleLink = ({ id }) => h("a", { href: `/rules#${id}`, target: "rulebook" }, id);

function unmetList(unmet) {
  const item = ({ rule, reason, remedy, action }) =>
    h(
      "li",
      {},
      h("b", {}, reason),
      h("small", {}, ruleLink(rule), ` (${rule.sources.join("; ")}): ${rule.summary}`),
      h("span", {}, `→ ${remedy}`),
      action && offerButton(action),
    );
  return h("ul", { class: "unmet" }, unmet.map(item));
}

export function show(...content) {
  dialog.replaceChildren(...content.flat().filter((part) => part));
  if (!dialog.open) dialog.showModal();
}

export const closer = (label) => h("button", { type: "button", click: () => dialog.close() }, label);

function showRefusal(offer, unmet) {
  const close = closer(words.close);
  show(h("h2", {}, `${words.refused}: ${offer.label}`), unmetList(unmet), h("p", { class: "buttons" }, close));
  close.focus();
  document.dispatchEvent(new CustomEvent("point-at", { detail: unmet.flatMap((found) => found.objects) }));
}

// Shows what would be said, and what would be refused, as the form is filled in.
function previewer(command, spoken, unmet, offer) {
  let timer;
  let latest = 0;
  async function preview() {
    const asked = ++latest;
    const answer = await call("preview", { body: command() });
    if (asked !== latest || answer.error) return;
    spoken.replaceChildren(sentence(offer, answer.formula) || "");
    unmet.replaceChildren(...objections(offer, answer.unmet));
  }
  return () => {
    clearTimeout(timer);
    timer = setTimeout(preview, 250);
  };
}

const objections = (offer, unmet) =>
  unmet.length ? [offer.fact ? h("p", {}, words.breach) : "", unmetList(unmet)] : [];

function ask(offer) {
  const problem = h("p", { class: "problem", role: "alert", hidden: true });
  const spoken = h("div", {}, sentence(offer));
  const unmet = h("div", {}, objections(offer, offer.unmet));
  const command = () => ({ ...offer.command, ...filledIn(form, offer.asks) });
  async function submit(event) {
    event.preventDefault();
    // What was typed stays in the form until it has been accepted.
    const answer = await send(command(), offer.label);
    if (answer.refused) unmet.replaceChildren(unmetList(answer.refused));
    else if (!("error" in answer)) dialog.close();
    Object.assign(problem, { textContent: answer.error ?? "", hidden: !answer.error });
  }
  const warning = offer.caution || (!offer.asks.length && !offer.unmet.length && words.sure);
  const buttons = h("p", { class: "buttons" }, closer(words.cancel), h("button", { class: "first" }, offer.label));
  const fields = h("div", { class: offer.asks.length > 5 ? "fields many" : "fields" }, offer.asks.map(field));
  const input = previewer(command, spoken, unmet, offer);
  const form = h("form", { submit, input }, warning && h("p", {}, warning), fields, spoken, problem, buttons, unmet);
  show(h("h2", {}, labelOf(offer)), form);
  const inputs = [...dialog.querySelectorAll("input, textarea, select")];
  (inputs.find((node) => node.required && !node.value) ?? inputs[0])?.focus();
}

const announce = (label, fate) => document.dispatchEvent(new CustomEvent("fate", { detail: { label, fate } }));

async function send(command, label) {
  const urgent = ["signal-stop", "stop-trains"].includes(command.do); // nothing may hold these back
  if (sending && !urgent) return { error: "" };
  if (document.body.classList.contains("offline") && !urgent) {
    announce(label, "unsent");
    return { error: words.offline };
  }
  sending = true;
  document.body.classList.add("sending");
  announce(label, "sending");
  const answer = await call("commands", { body: command });
  sending = false;
  document.body.classList.remove("sending");
  announce(label, answer.unanswered ? "unanswered" : answer.events ? "sent" : "unsent");
  return answer;
}

export async function perform(offer) {
  document.dispatchEvent(new Event("acting"));
  if (isRefused(offer) && !offer.asks.length) return showRefusal(offer, offer.unmet);
  if (offer.asks.length || offer.grave || offer.caution || offer.unmet.length) return ask(offer);
  dialog.close();
  const answer = await send(offer.command, offer.label);
  if (answer.refused) showRefusal(offer, answer.refused);
  else if (answer.error) toast(answer.error);
}
