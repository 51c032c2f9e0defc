/** The page for iframes: its query gives the element's attributes and `font-size`, and its fragment the `link`. */

import { SCENE_ATTRIBUTES } from "./names.ts";

const ATTRIBUTES = [...SCENE_ATTRIBUTES, "controls", "theme", "autoplay"];

const query = new URLSearchParams(location.search);
const demo = document.createElement("marangoni-demo");
for (const [name, value] of query) {
  if (ATTRIBUTES.includes(name)) demo.setAttribute(name, value);
}
demo.style.height = "100%";
const size = Number(query.get("font-size"));
if (size > 0) demo.style.fontSize = `${size}px`;
const follow = () => demo.setAttribute("link", location.hash);
addEventListener("hashchange", follow);
follow();
document.body.append(demo);
