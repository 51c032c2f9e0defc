/** The page for iframes: its query gives the element's attributes, and its fragment the `link`. */

const ATTRIBUTES = [
  "setup",
  "problem",
  "scheme",
  "cells",
  "view",
  "fields",
  "time",
  "speed",
  "loop",
  "controls",
  "theme",
  "autoplay",
];

const demo = document.createElement("marangoni-demo");
for (const [name, value] of new URLSearchParams(location.search)) {
  if (ATTRIBUTES.includes(name)) demo.setAttribute(name, value);
}
const follow = () => demo.setAttribute("link", location.hash);
addEventListener("hashchange", follow);
follow();
document.body.append(demo);

export {};
