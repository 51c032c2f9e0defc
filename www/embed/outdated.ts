/** In a browser that is too old, the element only says so. This is imported first, since other modules would fail. */

import { apology, outdated, TOO_OLD } from "../ui/browser.ts";

if (outdated) {
  class Apology extends HTMLElement {
    readonly state = "error";

    connectedCallback(): void {
      if (!this.shadowRoot) this.attachShadow({ mode: "open" }).appendChild(apology());
      this.setAttribute("state", this.state);
      const detail = { state: this.state, message: TOO_OLD };
      this.dispatchEvent(new CustomEvent("statechange", { detail, bubbles: true }));
    }
  }
  if (!customElements.get("marangoni-demo")) customElements.define("marangoni-demo", Apology);
  throw new Error(TOO_OLD);
}
