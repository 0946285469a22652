import { $ } from "./dom.js";
import { showList, upload } from "./upload.js";

const send = (query) => upload("restrictions", { file: $("#list").files[0] }, query);

$("#list")?.addEventListener("change", async () => {
  if (!$("#list").files.length) return;
  $("#enter").hidden = $("#preview .scroll").hidden = true;
  const answer = await send({ preview: true });
  if (!answer) return;
  showList($("#entering"), answer.restrictions);
  showList($("#notes"), answer.notes);
  $("#preview .scroll").hidden = false;
  $("#enter").hidden = !answer.restrictions.length;
  $("#enter").focus();
});
$("#enter")?.addEventListener("click", async () => {
  $("#enter").hidden = true;
  if (await send()) location.reload();
});
// So that the same file can be chosen again once it is mended.
$("#preview")?.addEventListener("close", () => {
  $("#list").value = "";
});
