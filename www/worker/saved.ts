/** Reads one of our own CSV or NPZ files, which can be too large for the main thread. */

import { type Remark, type Setup, Simulation } from "#solver";

export interface Saved {
  setup: Setup;
  time: number;
  /** The file's last time alone, as NPZ. */
  state: Uint8Array;
  remarks: Remark[];
}

export class SavedService {
  async read(file: Blob): Promise<Saved> {
    const simulation = Simulation.resume(new Uint8Array(await file.arrayBuffer()));
    try {
      const { setup, time, resumed } = simulation;
      return { setup, time, state: simulation.export("npz"), remarks: resumed?.remarks ?? [] };
    } finally {
      simulation.free();
    }
  }

  free(): void {}
}
