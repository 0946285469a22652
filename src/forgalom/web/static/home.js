import { call } from "./api.js";
import { $ } from "./dom.js";
import { chosenTimetable } from "./timetable.js";

async function send(path, options) {
  const answer = await call(path, options);
  Object.assign($("#problem"), { textContent: answer.error ?? "", hidden: !answer.error });
  return answer;
}

const saveName = () => send("/me", { method: "PUT", body: { name: $("#name").value } });
$("#name").addEventListener("change", saveName);

for (const button of document.querySelectorAll("button[data-lines]")) {
  button.addEventListener("click", async () => {
    if ((await saveName()).error) return;
    const chosen = await chosenTimetable(button.dataset);
    if (!chosen) return;
    const answer = await send("/desks", { body: { ...button.dataset, ...chosen, faults: $("#faults").value } });
    if (answer.id) location.href = `/desks/${answer.id}`;
  });
}
