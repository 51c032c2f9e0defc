/** The space bar as a key to play and pause, wherever it means nothing else. */

const USES_SPACE = "a, button, summary, select, textarea, input:not([type=range]), [contenteditable], dialog, dialog *";

/** In somebody else's page, such as a slide deck, the reader must have tabbed into the figure or made it fill the screen. */
export function onSpace(within: HTMLElement, act: () => void, signal: AbortSignal): void {
  let tabbed = false;
  const unset = () => {
    tabbed = false;
  };
  const press = (event: KeyboardEvent) => {
    tabbed ||= event.key === "Tab";
    if (event.key !== " " || event.ctrlKey || event.altKey || event.metaKey || event.shiftKey) return;
    const [root, path] = [within.getRootNode(), event.composedPath()];
    const filling = root instanceof ShadowRoot && document.fullscreenElement === root.host;
    const ours = root === document || filling || (tabbed && path.includes(root));
    if (!ours || (path[0] instanceof Element && path[0].matches(USES_SPACE))) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) act();
  };
  addEventListener("pointerdown", unset, { capture: true, signal });
  addEventListener("keydown", press, { capture: true, signal });
}
