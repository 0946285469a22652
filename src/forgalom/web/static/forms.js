// Sends a form as JSON, with the header that shows it came from our own page. What was typed stays until it is accepted.
import { send } from "./api.js";

export async function submit(form, method, path, body) {
  const answer = await send(`${path}?lang=${document.documentElement.lang}`, method, body);
  Object.assign(form.querySelector(".problem"), { textContent: answer.error ?? "", hidden: !answer.error });
  return answer;
}

for (const form of document.querySelectorAll("form[data-sends]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const { error } = await submit(form, ...form.dataset.sends.split(" "), Object.fromEntries(new FormData(form)));
    form.querySelector("[role=status]")?.toggleAttribute("hidden", Boolean(error));
    if (error) return;
    // The login form stands in for whichever page was asked for.
    if ("stays" in form.dataset) form.reset();
    else if (["/login", "/account"].includes(location.pathname)) location.assign("/");
    else location.reload();
  });
}
