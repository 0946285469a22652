// A link, and its QR code, that lets somebody work one post.
import { closer, show } from "./actions.js";
import { call } from "./api.js";
import { $, h, svg, toast, words } from "./dom.js";

function qrCode(rows) {
  const squares = rows.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  const size = rows.length + 8;
  return svg(
    "svg",
    { class: "qr", viewBox: `-4 -4 ${size} ${size}`, role: "img", "aria-label": "QR" },
    svg("path", { d: squares.join("") }),
  );
}

export async function showLink(post, title) {
  document.dispatchEvent(new Event("acting"));
  const answer = await call("links", { body: { post } });
  if (answer.error) return toast(answer.error);
  const local = ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
  show(
    h("h2", { "data-link": post }, `${words.link}: ${title}`),
    qrCode(answer.qr),
    h("input", {
      readonly: true,
      value: answer.link,
      "aria-label": words.link,
      focus: (event) => event.target.select(),
    }),
    h("p", { class: "quiet" }, `${words.expires}: ${answer.expires.slice(0, 16).replace("T", " ")}`),
    local && h("p", { class: "quiet" }, words.loopback),
    h("p", { class: "buttons" }, closer(words.close)),
  );
}

// The code has done its job once that phone is on the line.
export function closeLinkOf(post) {
  if ($("#dialog[open] [data-link]")?.dataset.link === post) $("#dialog").close();
}
