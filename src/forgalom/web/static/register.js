// The register on the screen. It follows the latest line, unless somebody has scrolled back to read.
import { $, sync } from "./dom.js";
import { registerItem } from "./panels.js";

export function showRegister(items, choose) {
  const register = $("#register");
  const atEnd = register.scrollHeight - register.scrollTop - register.clientHeight < 40;
  sync(
    register,
    items,
    (item) => item.key,
    (item) => registerItem(item, choose),
  );
  if (atEnd) register.scrollTop = register.scrollHeight;
}
