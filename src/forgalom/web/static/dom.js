// Everything reaches the page as text nodes, so that nothing anyone types can become markup.

export const $ = (selector) => document.querySelector(selector);
export const words = $("#words")?.dataset ?? {};

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value !== null && value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(2).filter((child) => child));
  return node;
}

export const h = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// Rebuilds only the items that changed, so that focus and a click in progress survive each update.
// With `steady`, nothing already shown moves: new items go to the end.
export function sync(list, items, keyOf, build, steady = false) {
  const old = new Map([...list.children].map((node) => [node.dataset.key, node]));
  const wanted = new Map(items.map((item) => [String(keyOf(item)), item]));
  for (const [key, node] of old) if (!wanted.has(key)) node.remove();
  let previous = null;
  for (const [key, item] of wanted) {
    const shown = JSON.stringify(item);
    let node = old.get(key);
    if (node?.shown !== shown) {
      const fresh = Object.assign(build(item), { shown });
      fresh.dataset.key = key;
      const focused = node?.contains(document.activeElement);
      node?.replaceWith(fresh);
      if (focused) (fresh.querySelector("button") ?? fresh).focus({ preventScroll: true });
      node = fresh;
    }
    const next = previous ? previous.nextElementSibling : list.firstElementChild;
    if (steady && !node.isConnected) list.append(node);
    else if (!steady && next !== node) list.insertBefore(node, next);
    previous = node;
  }
}

let toastTimer;
export function toast(message) {
  Object.assign($("#toast"), { textContent: message, hidden: false });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => $("#toast").setAttribute("hidden", ""), 8000);
}
