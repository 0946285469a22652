// What the pages of training have in common.
import { call } from "./api.js";
import { $ } from "./dom.js";

export function showProblem(message) {
  Object.assign($("#problem"), { textContent: message ?? "", hidden: !message });
  if (message) $("#problem").scrollIntoView({ block: "nearest" });
}

export async function ask(path, options) {
  const answer = await call(path, options);
  showProblem(answer.error);
  return answer;
}

// The button is held meanwhile, as a second attempt would hand in the first.
export async function openAttempt(button, path, body) {
  button.disabled = true;
  const { desk, post } = await ask(path, { body });
  button.disabled = false;
  if (desk) location.href = `/desks/${desk}?${new URLSearchParams({ post })}`;
}

// Runs `load` when asked, but never twice at once, and never loses the last request.
export function oneAtATime(load) {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await load();
      }
    } finally {
      running = false;
    }
  };
}
