/** Carries the user's setup from tab to tab, and parks it while a view cannot show it. */

import type { Description, Setup } from "#solver";
import { toLink } from "../scene/link.ts";
import type { Resolved } from "../scene/resolve.ts";
import type { Scene, ViewId } from "../scene/scene.ts";
import type { ViewKind } from "../views/view.ts";

/** The views that continue from the state of an opened file. */
const RESUMING: ViewId[] = ["solution", "editor"];

export class Choice {
  private chosen?: { setup: Setup; about: Description; resume?: string };

  constructor(private readonly kinds: Record<ViewId, ViewKind>) {}

  /** Takes the setup that is shown as the user's, unless theirs is parked. Returns what to say of that. */
  note({ scene, about }: Resolved): string {
    const { chosen } = this;
    if (this.parked(scene.view))
      return "This view cannot show your setup, so here is an example. The other tabs keep yours.";
    const untouched = JSON.stringify(scene.setup) === JSON.stringify(this.kinds[scene.view].example.setup);
    const same = chosen && toLink({ ...scene, setup: chosen.setup }) === toLink(scene);
    const resume = RESUMING.includes(scene.view) ? scene.options.resume : same ? chosen.resume : undefined;
    this.chosen = untouched ? undefined : { setup: scene.setup, about, resume };
    return "";
  }

  private parked(view: ViewId): boolean {
    return !!this.chosen && !!this.kinds[view].objection?.(this.chosen.about);
  }

  /** A view opens on its example, unless the user has chosen a setup and the view can show it. */
  sceneFor(view: ViewId): Scene {
    const setup = this.chosen && !this.parked(view) ? this.chosen.setup : this.kinds[view].example.setup;
    return this.withState({ view, setup, options: {} });
  }

  /** The state of an opened file goes with its setup from view to view. */
  withState(scene: Scene): Scene {
    const { chosen } = this;
    const resume = RESUMING.includes(scene.view) && scene.setup === chosen?.setup ? chosen.resume : undefined;
    return resume ? { ...scene, options: { ...scene.options, resume } } : scene;
  }
}
