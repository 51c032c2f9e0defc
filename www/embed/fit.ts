/** Finds out whether CSS imposes a height on the element, and fits its contents to it. */

const TALL = 100_000;

/** Gives `root`, the only child of `host`, the class `fitted` and the host's height, if that does not follow it. */
export function fit(host: HTMLElement, root: HTMLElement): void {
  const { paddingTop, paddingBottom } = getComputedStyle(host);
  const room = () => host.clientHeight - Number.parseFloat(paddingTop) - Number.parseFloat(paddingBottom);
  // A host that has come to its `max-height` is as good as one with a `height`.
  const [fitted, now] = [root.classList.contains("fitted"), room()];
  root.style.height = `${TALL}px`;
  const most = room();
  const imposed = most > 0 && most < TALL / 2 && (fitted || now >= most);
  root.classList.toggle("fitted", imposed);
  root.style.height = imposed ? `${most}px` : "";
  root.style.setProperty("--room", root.style.height);
}
