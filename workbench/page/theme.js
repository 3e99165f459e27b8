// Light or dark: the system's choice, until the user makes one.

import { byId } from "./dom.js";

// A cookie, since it alone outlasts a change of port. It holds nothing but the theme.
const COOKIE = "pitchcone-theme";
const A_YEAR = 365 * 24 * 3600; // s

export function startTheme() {
  const { dataset } = document.documentElement;
  const chosen = document.cookie.match(`${COOKIE}=(light|dark)`)?.[1];
  if (chosen) dataset.theme = chosen;
  byId("theme").addEventListener("click", () => {
    const ofTheSystem = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    dataset.theme = (dataset.theme ?? ofTheSystem) === "dark" ? "light" : "dark";
    const age = dataset.theme === ofTheSystem ? 0 : A_YEAR;
    document.cookie = `${COOKIE}=${dataset.theme}; max-age=${age}; path=/; samesite=strict`;
  });
}
