// The inputs of an offer's form, and reading them back.
import { h } from "./dom.js";

const TAGS = { lines: "textarea", choice: "select" };
const TYPED = {
  number: { type: "number", min: 0, step: "any" },
  time: { placeholder: "08:05", inputmode: "decimal" },
};

const tick = (name, value, checked, text) =>
  h("label", { class: "tick" }, h("input", { type: "checkbox", name, value, checked }), text);

export function field({ name, label, kind, value, choices, optional }) {
  if (kind === "tick") return tick(name, "on", value, label);
  if (kind === "ticks") {
    const ticks = choices.map(([choice, text]) => tick(name, choice, value.includes(choice), text));
    return ticks.length > 0 && h("fieldset", {}, h("legend", {}, label), ticks);
  }
  const options = choices.map(([choice, text]) => h("option", { value: choice }, text));
  const rows = kind === "lines" && Math.min(10, 3 + Math.round(String(value ?? "").length / 70));
  const attributes = {
    name,
    rows,
    required: !optional,
    autocomplete: "off",
    type: name === "phone" && "tel",
    ...TYPED[kind],
  };
  const input = h(TAGS[kind] ?? "input", attributes, options);
  if (value !== null && value !== "") input.value = value;
  return h("label", {}, label, input);
}

export function filledIn(form, asks) {
  const data = new FormData(form);
  const read = ({ name, kind }) =>
    ({ ticks: data.getAll(name), tick: data.has(name) })[kind] ?? (data.get(name) || undefined);
  return Object.fromEntries(asks.map((ask) => [ask.name, read(ask)]));
}
