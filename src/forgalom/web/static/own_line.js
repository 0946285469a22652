import { address, call } from "./api.js";
import { $, h, words } from "./dom.js";
import { chosenTimetable } from "./timetable.js";

const PAUSE_MS = 800; // in typing, before the text is checked
const editor = $("#text");
// It outlasts a reload, a change of language and a visit to a desk.
const draft = JSON.parse(sessionStorage.ownLine ?? "{}");
let checked = {};
let typing;

const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
const lineFile = () => base64(new TextEncoder().encode(editor.value));
const edition = () => $("#edition").value || undefined;

function keep(changes) {
  sessionStorage.ownLine = JSON.stringify(Object.assign(draft, changes));
}

function failed({ error }) {
  Object.assign($("#problem"), { textContent: error ?? "", hidden: !error });
  return error;
}

function showNumbers() {
  const { findings = [] } = checked;
  const marks = new Map(findings.flatMap(({ also }) => also.map((line) => [line, "compared"])));
  for (const { line, severity } of findings) if (marks.get(line) !== "error") marks.set(line, severity);
  const numbers = editor.value.split("\n").map((_, at) => h("span", { class: marks.get(at + 1) }, `${at + 1}\n`));
  $("#numbers").replaceChildren(...numbers);
  $("#numbers").scrollTop = editor.scrollTop;
}

function goTo(line) {
  const lines = editor.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  editor.scrollTo(0, (line / lines.length) * editor.scrollHeight - editor.clientHeight / 2);
}

function findingItem({ line, severity, message }) {
  const where = h("b", {}, `${severity === "error" ? "✕" : "⚠"} ${words[severity].replace("#", line)}`);
  return h("li", {}, h("button", { class: severity, click: () => goTo(line) }, where, message));
}

function showEditions() {
  const { edition: inForce, editions } = checked.line;
  const chosen = edition();
  const others = editions.map((name) => h("option", { selected: name === chosen }, name));
  $("#edition").replaceChildren(h("option", { value: "" }, inForce ?? "–"), ...others);
  $("#editions").hidden = !editions.length;
  $("#changes").hidden = !edition();
}

function show(answer) {
  const { findings, summary, drawing, line } = answer;
  checked = answer;
  $("#summary").textContent = findings.length ? summary : words.clean;
  $("#line-findings").replaceChildren(...findings.map(findingItem));
  $("#line-name").textContent = line ? `${line.id} ${line.name}` : "";
  // While there are errors the last drawing stays, faded, so that the editor does not jump under the hands.
  if (drawing) $("#plan").replaceChildren(new DOMParser().parseFromString(drawing, "image/svg+xml").documentElement);
  $("#plan").hidden = $("#ready").hidden = !$("#plan").firstChild;
  $("#plan").classList.toggle("stale", !drawing);
  for (const button of $("#ready").querySelectorAll(":scope > button")) button.disabled = !line;
  if (line) {
    showEditions();
    $("[data-mode=live]")?.toggleAttribute("hidden", line.working !== "telephone");
  }
  showNumbers();
}

async function check() {
  const text = editor.value;
  const answer = await call("/lines/check", { body: { line_file: lineFile() } });
  if (text === editor.value && !failed(answer)) show(answer);
}

function edit(text) {
  editor.value = text;
  editor.setSelectionRange(0, 0);
  editor.scrollTo(0, 0);
  $("#work").hidden = $("#save").hidden = false;
  $("#plan").replaceChildren();
}

// A file goes as it was saved, so that the server can tell its encoding.
async function open(bytes, name) {
  if (draft.unsaved && !confirm(words.unsaved)) return;
  const answer = await call("/lines/check", { body: { line_file: base64(bytes) } });
  if (failed(answer)) return;
  keep({ text: answer.text, name, unsaved: false });
  edit(answer.text);
  show(answer);
}

function save(content, name) {
  const href = URL.createObjectURL(new Blob([content]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

async function print(paper) {
  const headers = { "Content-Type": "application/json", "X-Forgalom": "1" };
  const body = JSON.stringify({ line_file: lineFile(), edition: edition() });
  const name = `${[paper, checked.line.id, edition()].filter((part) => part).join("-")}.pdf`;
  try {
    const response = await fetch(address(`/lines/${paper}`), { method: "POST", headers, body });
    if (!failed(response.ok ? {} : await response.json())) save(await response.blob(), name);
  } catch {
    failed({ error: words.unsent });
  }
}

$("#open").addEventListener("click", () => $("#line-file").click());
$("#line-file").addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  if (file) await open(new Uint8Array(await file.arrayBuffer()), file.name);
  target.value = ""; // so that the same file can be opened again
});
$("#begin-from").addEventListener("click", async () => {
  const answer = await call(`/lines/files/${$("#example").value}`);
  if (!failed(answer)) await open(new TextEncoder().encode(answer.text), null);
});
editor.addEventListener("input", () => {
  keep({ text: editor.value, unsaved: true });
  showNumbers();
  clearTimeout(typing);
  typing = setTimeout(check, PAUSE_MS);
});
editor.addEventListener("scroll", () => {
  $("#numbers").scrollTop = editor.scrollTop;
});
$("#save").addEventListener("click", () => {
  save(editor.value, draft.name ?? `${checked.line?.id ?? "line"}.yaml`);
  keep({ unsaved: false });
});
$("#edition").addEventListener("change", showEditions);
$("#annex").addEventListener("click", () => print("annex"));
$("#changes").addEventListener("click", () => print("changes"));
$("#drawing").addEventListener("click", () => save(checked.drawing, `${checked.line.id}.svg`));
for (const button of document.querySelectorAll("button[data-mode]")) {
  button.addEventListener("click", async () => {
    const desk = { line_file: lineFile(), edition: edition(), mode: button.dataset.mode };
    const chosen = await chosenTimetable(desk);
    if (!chosen) return;
    const faults = desk.mode === "live" ? 0 : $("#faults").value;
    const answer = await call("/desks", { body: { ...desk, ...chosen, faults } });
    if (!failed(answer)) location.href = `/desks/${answer.id}`;
  });
}
if (draft.text !== undefined) {
  edit(draft.text);
  check();
}
