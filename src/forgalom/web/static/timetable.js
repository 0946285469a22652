import { $, h } from "./dom.js";
import { showList, upload } from "./upload.js";

const [choice, picker, dialog] = [$("#timetable"), $("#timetable-file"), $("#preview")];
const mark = (finding) => (finding.stops_import ? "✕" : "⚠");

function showPicker() {
  picker.hidden = choice.value !== "file";
}
if (choice) {
  showPicker(); // a browser keeps the choice over a reload
  choice.addEventListener("change", showPicker);
  picker.addEventListener("change", () => picker.setCustomValidity(""));
  $("#back").addEventListener("click", () => dialog.close());
}

function findingItem(finding) {
  const file = finding.file.endsWith(".txt") && finding.file.split("/")[1];
  const where = [file || finding.sheet, $("#findings").dataset.row.replace("#", finding.line)].filter((part) => part);
  const source = h("span", { class: "quiet" }, ` (${where.join(", ")})`);
  return h("li", { class: finding.stops_import && "stops" }, `${mark(finding)} ${finding.text}`, source);
}

// Its dates get hyphens that do not break.
function trainRow(train, findings) {
  const finding = findings.find(({ trains }) => trains.includes(train.train));
  const calls = train.calls.map(({ place, arrival, departure }) => {
    const times = [...new Set([arrival, departure])].filter((time) => time).join("–");
    return h("span", { class: "call" }, h("span", { class: "quiet" }, place), ` ${times}`);
  });
  return h(
    "tr",
    {},
    h("td", { class: "short" }, h("b", {}, train.train), finding && ` ${mark(finding)}`),
    h("td", {}, calls),
    h("td", { class: "short" }, train.formation),
    h("td", { class: "days" }, train.days.replaceAll("-", "\u2011")),
  );
}

function show({ trains, findings, notes, start, timetable }, mode) {
  const refused = findings.some((finding) => finding.stops_import);
  $("#verdict").textContent = $("#verdict").dataset[refused ? "refused" : findings.length ? "late" : "clean"];
  $("#verdict").className = refused ? "problem" : "";
  $("#findings").replaceChildren(...findings.map(findingItem));
  showList($("#notes"), notes);
  $("#count").textContent = `(${trains.length})`;
  $("#trains").replaceChildren(...trains.map((train) => trainRow(train, findings)));
  URL.revokeObjectURL($("#as-csv").href);
  $("#as-csv").href = URL.createObjectURL(new Blob(["\ufeff", timetable], { type: "text/csv" }));
  $("#start input").value = start.replace(" ", "T");
  $("#verdict").hidden = $("#read").hidden = $("#as-csv").hidden = false;
  $("#start").hidden = refused || mode === "live";
  $("#begin").hidden = refused;
  $("#begin").focus();
}

async function previewed(file, { lines, line_file, edition, mode }) {
  for (const part of ["#verdict", "#read", "#as-csv", "#start", "#begin"]) $(part).hidden = true;
  dialog.returnValue = "";
  const closed = new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  const own = line_file && new Blob([Uint8Array.from(atob(line_file), (letter) => letter.charCodeAt(0))]);
  const answer = await upload("/timetables/preview", { file, line_file: own }, { lines, edition });
  if (answer) show(answer, mode);
  await closed;
  if (dialog.returnValue !== "begin") {
    if ($("#begin").hidden) picker.value = ""; // a file that is mended must be chosen again
    return null;
  }
  return { timetable: answer.timetable, ...(mode !== "live" && { start: $("#start input").value }) };
}

// The fields that give a new desk the chosen timetable; or null, if it is not to be opened after all.
export async function chosenTimetable(desk) {
  const chosen = choice.value || (desk.mode === "live" ? "none" : "invented");
  if (chosen !== "file") return chosen === "none" ? { timetable: "" } : {};
  if (picker.files.length) return previewed(picker.files[0], desk);
  picker.setCustomValidity(picker.dataset.missing);
  picker.reportValidity();
  return null;
}
