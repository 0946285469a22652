import { call } from "./api.js";
import { $ } from "./dom.js";

async function send(path, options) {
  const answer = await call(path, options);
  Object.assign($("#problem"), { textContent: answer.error ?? "", hidden: !answer.error });
  return answer;
}

const saveName = () => send("/me", { method: "PUT", body: { name: $("#name").value } });
$("#name").addEventListener("change", saveName);

// The file goes as it was saved, so that the server can tell its encoding.
async function timetable(mode) {
  const choice = $("#timetable").value || (mode === "live" ? "none" : "invented");
  if (choice !== "file") return choice === "none" ? { timetable: "" } : {};
  const [file] = $("#file").files;
  const bytes = file && new Uint8Array(await file.arrayBuffer());
  return file && { timetable_file: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

$("#timetable")?.addEventListener("change", (event) => {
  $("#file").hidden = event.target.value !== "file";
});
for (const button of document.querySelectorAll("button[data-lines]")) {
  button.addEventListener("click", async () => {
    if ((await saveName()).error) return;
    const chosen = await timetable(button.dataset.mode);
    if (!chosen) return Object.assign($("#problem"), { textContent: $("#problem").dataset.noFile, hidden: false });
    const answer = await send("/desks", { body: { ...button.dataset, ...chosen, faults: $("#faults").value } });
    if (answer.id) location.href = `/desks/${answer.id}`;
  });
}
