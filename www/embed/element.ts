/** `<marangoni-demo>`: a stage in a shadow root, which works only while it can be seen. */

import "./outdated.ts";
import type { FullSetup } from "#solver";
import type { Player, Status } from "../engine/player/player.ts";
import { loadSolver } from "../engine/solver.ts";
import { fitsLink, toLink } from "../scene/link.ts";
import { oneOf } from "../scene/scene.ts";
import embedStyles from "../styles/embed.css";
import stageStyles from "../styles/stage.ts";
import { el, messageOf, styleSheet } from "../ui/dom.ts";
import { Hall } from "../ui/hall.ts";
import { EMBEDDABLE } from "../views/embeddable.ts";
import { titleOfScene } from "../views/parts/exports.ts";
import { Stage } from "../views/stage.ts";
import { partsOf, sceneOf } from "./attributes.ts";
import { fit } from "./fit.ts";
import { hostTheme, watchHost } from "./host.ts";
import { SCENE_ATTRIBUTES } from "./names.ts";

const scriptAddress = (document.currentScript as HTMLScriptElement | null)?.src;
const styles = styleSheet(stageStyles, embedStyles);

function addressOf(text: string): URL | undefined {
  try {
    return new URL(text, document.baseURI);
  } catch {
    return undefined;
  }
}

/** Whether a control uses a key itself, so that a slide deck must not also act on it. */
function usesKey(target: EventTarget | null, key: string): boolean {
  if (!(target instanceof Element) || key === "Escape") return false;
  if (target.matches("button, a, [type=checkbox]")) return key === " " || key === "Enter";
  if (target.matches("[type=range]")) return /^(Arrow|Home|End)/.test(key);
  return target.matches("input, select, textarea");
}

export class MarangoniDemo extends HTMLElement {
  static readonly observedAttributes = [...SCENE_ATTRIBUTES, "controls", "theme", "autoplay", "page"];

  private readonly root = el("div", { class: "marangoni" });
  private readonly anchor = el("a", { target: "_blank", rel: "noopener" }, "Open in Marangoni");
  private readonly observer = new IntersectionObserver((entries) => this.see(entries.at(-1)?.isIntersecting === true));
  private readonly hall = new Hall(() => this.see(this.onScreen));
  private readonly footer = el("div", { class: "footer" });
  private connection = new AbortController();
  private theme: "auto" | "light" | "dark" = "auto";
  private printing = false;
  private onScreen = false;
  private stage?: Stage;
  private shownTime = 0;
  /** The attributes that have changed since the stage was last brought up to date. */
  private readonly changes = new Set<string>();
  private updating: Promise<void> = Promise.resolve();
  private scheduled = false;

  constructor() {
    super();
    const shadow = this.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [styles];
    shadow.append(this.root);
    for (const type of ["keydown", "keypress"] as const) {
      this.root.addEventListener(
        type,
        (event) => (this.hall.open || usesKey(event.target, event.key)) && event.stopPropagation(),
      );
    }
    // A slider that was used by pointer hands the keys back.
    this.root.addEventListener(
      "pointerup",
      ({ target }) => target instanceof HTMLInputElement && target.type === "range" && setTimeout(() => target.blur()),
    );
  }

  connectedCallback(): void {
    this.toggleAttribute("data-prevent-swipe", true);
    this.observer.observe(this);
    this.connection = new AbortController();
    const { signal } = this.connection;
    addEventListener("beforeprint", () => this.print(true), { signal });
    addEventListener("afterprint", () => this.print(false), { signal });
    watchHost(this, () => this.adapt(), signal);
    this.adapt();
    this.setState("loading");
    this.attributeChangedCallback("link");
  }

  disconnectedCallback(): void {
    this.observer.disconnect();
    this.connection.abort();
    this.onScreen = false;
    this.clear();
  }

  attributeChangedCallback(name: string, before?: string | null, now?: string | null): void {
    if (before === now && now !== undefined) return;
    this.changes.add(name);
    if (this.scheduled) return;
    this.scheduled = true;
    this.updating = loadSolver()
      .then(() => this.update())
      .catch((error: unknown) => this.fail(error));
  }

  /** Follows the height, the type size and the colours that the host page gives the element. */
  private adapt(): void {
    const look = () => `${this.root.dataset.theme} ${this.root.dataset.size}`;
    const before = look();
    // Backgrounds are not printed.
    this.root.dataset.theme = this.theme !== "auto" ? this.theme : this.printing ? "light" : hostTheme(this);
    this.root.dataset.size = getComputedStyle(this).fontSize;
    fit(this, this.root);
    if (look() !== before) this.stage?.view?.board.draw();
  }

  private print(printing: boolean): void {
    this.printing = printing;
    this.adapt();
    if (printing) this.stage?.view?.still?.();
  }

  private clear(): void {
    this.hall.leave();
    this.stage?.close();
    this.stage = undefined;
    this.root.replaceChildren();
  }

  private update(): void {
    const changes = [...this.changes];
    this.scheduled = false;
    if (!this.isConnected) return;
    this.theme = oneOf("theme", this.getAttribute("theme") ?? "auto", ["auto", "light", "dark"]);
    const [parts, scene] = [partsOf(this), sceneOf(this)];
    if (!this.stage || changes.includes("controls") || changes.includes("autoplay")) {
      const stage = new Stage({
        views: EMBEDDABLE,
        autoplay: this.hasAttribute("autoplay"),
        shows: (part) => parts.includes(part),
        changed: () => this.announce(),
        report: (status, time) => this.report(status, time),
      });
      stage.active = this.visible;
      stage.offer(scene);
      this.clear();
      this.stage = stage;
      const enlarge = () => this.hall.button(stage.element, () => titleOfScene(stage));
      this.footer.replaceChildren(
        ...(parts.includes("link") ? [this.anchor] : []),
        ...(parts.includes("fullscreen") ? [enlarge()] : []),
      );
      this.root.append(stage.element, this.footer);
    } else if (changes.some((name) => SCENE_ATTRIBUTES.includes(name))) {
      this.stage.offer(scene);
    } else if (this.state === "error" && this.stage.status !== "error") {
      this.stage.complain("");
    }
    for (const name of changes) this.changes.delete(name);
    if (this.state === "error") this.report(this.stage.status, this.shownTime);
    this.adapt();
    this.stage.view?.board.draw();
    this.announce();
  }

  /** What is running stays, and the message goes above it. The changes wait until the mistake is mended. */
  private fail(error: unknown): void {
    this.scheduled = false;
    if (this.stage) this.stage.complain(error);
    else this.root.replaceChildren(el("p", { class: "alert", role: "alert" }, messageOf(error)));
    this.setState("error", messageOf(error));
  }

  private get visible(): boolean {
    return this.onScreen || this.hall.open;
  }

  private see(onScreen: boolean): void {
    this.onScreen = onScreen;
    this.stage?.activate(this.visible);
    if (!this.visible) return;
    this.adapt();
    this.stage?.view?.board.draw();
  }

  private announce(): void {
    const { link } = this;
    this.anchor.hidden = !link;
    this.anchor.href = link ?? "";
    this.emit("scenechange", { link });
  }

  private report(status: Status, time = 0): void {
    this.setState(status === "running" && !this.visible ? "ready" : status);
    if (time === this.shownTime) return;
    this.shownTime = time;
    this.emit("timeupdate", { time });
  }

  private setState(state: Status, message?: string): void {
    if (state === this.getAttribute("state") && !message) return;
    this.setAttribute("state", state);
    this.emit("statechange", { state, message });
  }

  private emit(type: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true }));
  }

  get state(): Status {
    return (this.getAttribute("state") as Status | null) ?? "loading";
  }

  /** The time of what is drawn. */
  get time(): number {
    return this.stage?.view?.player?.time ?? 0;
  }

  /** The setup that is shown, with every key filled in. */
  get fullSetup(): FullSetup | undefined {
    return this.stage?.about.setup;
  }

  /** The address of the same scene in the full page, if it is known where that is. */
  get link(): string | undefined {
    const page = this.getAttribute("page") ?? (scriptAddress && new URL("index.html", scriptAddress).href);
    const address = page ? addressOf(page) : undefined;
    if (!address || !this.stage || !/^(https?|file):$/.test(address.protocol)) return undefined;
    return fitsLink(this.stage.scene) ? new URL(toLink(this.stage.scene), address).href : undefined;
  }

  set link(link: string) {
    this.setAttribute("link", link);
  }

  /** A copy of a field that is drawn, for the run with this index. */
  field(name: string, run = 0): Float64Array | undefined {
    return this.stage?.view?.player?.frames[run]?.fields[name]?.slice();
  }

  async play(): Promise<void> {
    (await this.player())?.play();
  }

  async pause(): Promise<void> {
    (await this.player())?.pause();
  }

  async step(): Promise<void> {
    (await this.player())?.step();
  }

  async reset(): Promise<void> {
    (await this.player())?.reset();
  }

  async seek(time: number): Promise<void> {
    if (typeof time !== "number" || !(time >= 0)) throw new Error("time: must be a number, zero or more");
    (await this.player())?.seek(time);
  }

  private async player(): Promise<Player | undefined> {
    await this.updating;
    return this.stage?.view?.player;
  }
}

if (!customElements.get("marangoni-demo")) customElements.define("marangoni-demo", MarangoniDemo);
