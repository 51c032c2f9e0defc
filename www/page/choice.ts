/** Carries the user's setup from tab to tab, and parks it while a view cannot show it. */

import type { Description, Setup } from "#solver";
import { bulkOf, described, keyOf } from "../scene/bulk.ts";
import type { Resolved } from "../scene/resolve.ts";
import type { Scene, ViewId } from "../scene/scene.ts";
import { retrieve, toAddress } from "../storage/kept.ts";
import { held, hold } from "../storage/session.ts";
import type { ViewKind } from "../views/view.ts";
import { substitute } from "./substitute.ts";

/** The views that continue from the state of an opened file. */
const RESUMING: ViewId[] = ["solution", "editor"];

export class Choice {
  private chosen?: { setup: Setup; about: Description; resume?: string };
  /** Whether it is held for a reload, since the address does not have it. */
  private holding = false;

  constructor(private readonly kinds: Record<ViewId, ViewKind>) {}

  /** Takes back the setup that was parked before a reload. */
  async restore(): Promise<void> {
    const parked = await held<{ setup: Setup; resume?: string }>("parked");
    if (!parked) return;
    await retrieve(`#resume=${parked.resume ?? ""}`);
    [this.chosen, this.holding] = [{ ...parked, about: described(parked.setup) }, true];
  }

  /** Takes the setup that is shown as the user's, unless theirs is parked. Returns what to say of that. */
  note({ scene, about }: Resolved): string {
    const { chosen } = this;
    const parked = chosen && this.parked(scene.view) ? { setup: chosen.setup, resume: chosen.resume } : undefined;
    if (this.holding !== !!parked) hold("parked", parked, bulkOf(parked));
    this.holding = !!parked;
    if (parked) return "This view cannot show your setup, so here is an example. The other tabs keep yours.";
    const untouched = keyOf(scene.setup) === keyOf(this.kinds[scene.view].example.setup);
    const same = chosen && toAddress({ ...scene, setup: chosen.setup }) === toAddress(scene);
    const resume = RESUMING.includes(scene.view) ? scene.options.resume : same ? chosen.resume : undefined;
    this.chosen = untouched ? undefined : { setup: scene.setup, about, resume };
    return "";
  }

  private parked(view: ViewId): boolean {
    return !!this.chosen && !!this.kinds[view].objection?.(this.chosen.about);
  }

  /** A view opens on its example until the user has chosen a setup. If it cannot show that, it keeps to its law. */
  sceneFor(view: ViewId): Scene {
    const [{ chosen }, kind] = [this, this.kinds[view]];
    const setup = !chosen
      ? kind.example.setup
      : this.parked(view)
        ? substitute(kind, chosen.setup, chosen.about)
        : chosen.setup;
    return this.withState({ view, setup, options: {} });
  }

  /** The state of an opened file goes with its setup from view to view. */
  withState(scene: Scene): Scene {
    const { chosen } = this;
    const resume = RESUMING.includes(scene.view) && scene.setup === chosen?.setup ? chosen.resume : undefined;
    return resume ? { ...scene, options: { ...scene.options, resume } } : scene;
  }
}
