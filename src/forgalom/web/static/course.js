import { openAttempt } from "./training.js";

for (const button of document.querySelectorAll("button[data-exercise]")) {
  button.addEventListener("click", () => openAttempt(button, "/attempts", { ...button.dataset }));
}
