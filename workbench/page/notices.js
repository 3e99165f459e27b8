// Tells the user things: a banner stays until its cause is gone, and a passing word fades.

import { byId, element, fill } from "./dom.js";

const PASSING = 5000; // ms
const banners = new Map();
let timer = 0;

/** One banner for each name. With no content it is taken away. */
export function banner(name, tone, ...content) {
  const isEmpty = !content.flat(Infinity).some(Boolean);
  const shown = banners.get(name);
  const made = isEmpty ? null : element(`div.banner.${tone}`, { role: "alert", "data-banner": name }, content);
  // One that says the same stays, so that its buttons keep the focus.
  if (shown && made && shown.textContent === made.textContent) return;
  shown?.remove();
  banners.set(name, made);
  if (made) byId("banners").append(made);
}

export function say(text) {
  fill(byId("passing"), element("span", {}, text));
  clearTimeout(timer);
  timer = setTimeout(() => fill(byId("passing")), PASSING);
}
