/** Which browsers are too old. This runs in them, so it uses nothing recent. */

export const NEEDS = "Marangoni needs at least Safari 16.4, Firefox 115 or Chrome 110.";
export const TOO_OLD = `This browser is too old. ${NEEDS}`;

/** `toSorted` came with Chrome 110 and Firefox 115, and adopted style sheets with Safari 16.4. */
export const outdated = !("toSorted" in Array.prototype && "adoptedStyleSheets" in Document.prototype);

export function apology(): HTMLElement {
  const message = document.createElement("p");
  message.setAttribute("role", "alert");
  message.textContent = TOO_OLD;
  return message;
}
