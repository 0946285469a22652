import { address } from "./api.js";
import { $, h } from "./dom.js";

// Sends files as they were saved, so that the server can tell their encoding, and shows how far it has got.
// It gives null if they were refused, or if the preview was closed meanwhile.
export function upload(path, files, query) {
  const [request, form, bar] = [new XMLHttpRequest(), new FormData(), $("#uploading progress")];
  for (const [field, file] of Object.entries(files)) if (file) form.append(field, file);
  $("#preview-title").textContent = files.file.name;
  $("#uploading").hidden = false;
  $("#refusal").hidden = true;
  if (!$("#preview").open) $("#preview").showModal();
  $("#preview").addEventListener("close", () => request.abort(), { once: true });
  request.upload.onprogress = ({ loaded, total }) => {
    if (loaded < total) bar.value = loaded / total;
    else bar.removeAttribute("value");
  };
  request.open("POST", address(path, query));
  request.setRequestHeader("X-Forgalom", "1");
  request.responseType = "json";
  request.send(form);
  return new Promise((resolve) => {
    request.onloadend = () => {
      const accepted = request.status === 200;
      const textContent = request.response?.error ?? $("#refusal").dataset.unsent;
      Object.assign($("#refusal"), { textContent, hidden: accepted });
      $("#uploading").hidden = true;
      resolve(accepted ? request.response : null);
    };
  });
}

export const showList = (list, texts) => list.replaceChildren(...texts.map((text) => h("li", {}, text)));
