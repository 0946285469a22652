import { call } from "./api.js";
import { $, toast } from "./dom.js";
import { submit } from "./forms.js";

let row; // whose dialog is open

const held = (items = row.querySelectorAll("[data-grant]")) => [...items].map((li) => JSON.parse(li.dataset.grant));
const chosen = ({ role, desk, post, train }) =>
  role ? [{ role, desk: desk || null, post: post || train || null }] : [];
const change = (body) => ["PATCH", `/api/v1/accounts/${row.dataset.account}`, body];
const REQUESTS = {
  "new-account": (given) => [
    "POST",
    "/api/v1/accounts",
    { name: given.name, password: given.password, roles: chosen(given) },
  ],
  "new-role": (given) => change({ roles: [...held(), ...chosen(given)] }),
  "new-password": ({ password }) => change({ password }),
  disable: () => change({ disabled: true }),
  "new-token": (given) => [
    "POST",
    "/api/v1/tokens",
    { name: given.name, roles: chosen(given), days: given.days || null },
  ],
  revoke: () => ["DELETE", `/api/v1/logins/${row.dataset.login}`],
};

// Offers only the desks and posts that fit the role.
function narrow({ elements: { role, desk, post, train } }) {
  if (!role) return;
  const offer = (field, wanted) => {
    field.disabled = field.parentElement.hidden = !wanted;
  };
  const atOnePost = "atOnePost" in role.selectedOptions[0].dataset;
  const anyPost = !atOnePost && role.value !== "controller";
  offer(desk, role.value && role.value !== "administrator");
  desk.required = post.required = desk.options[0].hidden = atOnePost;
  for (const option of post.options) {
    const fits = option.dataset.desk === desk.value && (anyPost || option.dataset.role === role.value);
    option.hidden = option.disabled = option.value ? !fits : atOnePost;
  }
  if (post.selectedOptions[0]?.hidden !== false) post.selectedIndex = [...post.options].findIndex((o) => !o.hidden);
  offer(post, !desk.disabled && desk.value && role.value !== "crew");
  offer(train, role.value === "crew");
}

for (const [id, request] of Object.entries(REQUESTS)) {
  const form = $(`#${id} form`);
  form.addEventListener("change", () => narrow(form));
  form.querySelector("[data-closes]").addEventListener("click", () => $(`#${id}`).close());
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const answer = await submit(form, ...request(Object.fromEntries(new FormData(form))));
    if (answer.error) return;
    if (!answer.token) return location.reload();
    $(`#${id}`).close();
    $("#secret input").value = answer.token;
    $("#secret").showModal();
    $("#secret input").select();
  });
}
$("#secret").addEventListener("close", () => location.reload());

async function changeAtOnce(body) {
  const { error } = await call(`/accounts/${row.dataset.account}`, { method: "PATCH", body });
  if (error) toast(error);
  else location.reload();
}

$("main").addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  row = target.closest("tr");
  if ("enables" in target.dataset) return changeAtOnce({ disabled: false });
  if ("takesAway" in target.dataset) {
    const others = [...row.querySelectorAll("[data-grant]")].filter((item) => !item.contains(target));
    return changeAtOnce({ roles: held(others) });
  }
  const dialog = $(`#${target.dataset.opens}`);
  dialog.querySelector("[data-whose]").textContent = row?.dataset.name ?? "";
  dialog.querySelector(".problem").hidden = true;
  dialog.querySelector("form").reset();
  narrow(dialog.querySelector("form"));
  dialog.showModal();
});
