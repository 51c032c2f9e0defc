/** Says at the foot of the page which law is shown, and whose it is. */

import type { Description } from "#solver";
import { offersOf } from "../scene/law.ts";
import { el, setText } from "../ui/dom.ts";

const HERE = "Computed in your browser.";

export function footer(): { element: HTMLElement; update(about: Description): void } {
  const law = el("span", {}, HERE);
  const paper = el("a", { href: "https://arxiv.org/abs/2606.17862" }, "arXiv:2606.17862");
  const credit = el("span", { hidden: true }, " Model and schemes: Biswas, Barthwal and Kumar, ", paper, ".");
  return {
    element: el("footer", {}, law, credit),
    update(about) {
      const entry = about.catalogue.model.find(({ id }) => id === about.setup.model);
      credit.hidden = !offersOf(about).paper;
      setText(law, `${credit.hidden ? `${entry?.label}. ${entry?.description}` : "Two-layer thin film flow."} ${HERE}`);
    },
  };
}
