/** Records a run for its characteristics, in slices of time so that it can always be cancelled. */

import { Characteristics, type Setup, type WaveDiagram } from "#solver";

export class CharacteristicService {
  private characteristics?: Characteristics;

  open(setup: Setup, family: number): void {
    this.free();
    this.characteristics = new Characteristics(setup, family);
  }

  /** Works for about `budget` milliseconds, and gives the diagram once the run is over. */
  advance(budget: number): WaveDiagram | undefined {
    const { characteristics } = this;
    if (!characteristics) throw new Error("No characteristics are being traced.");
    for (const deadline = performance.now() + budget; performance.now() < deadline; )
      if (characteristics.advance(8)) return characteristics.diagram();
    return undefined;
  }

  free(): void {
    this.characteristics?.free();
    this.characteristics = undefined;
  }
}
