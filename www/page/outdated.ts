/** Tells a browser that is too old so, and stops the script. It is imported first, since other modules would fail. */

import { apology, outdated, TOO_OLD } from "../ui/browser.ts";

if (outdated) {
  document.body.textContent = "";
  document.body.appendChild(apology());
  throw new Error(TOO_OLD);
}
