/** One two-dimensional run on several workers, which exchange rows once a step. */

import { type Attempt, Band, type Report, type Setup, type Simulation } from "#solver";
import { Remote } from "./remote.ts";

type Edges = [lower: Float64Array, upper: Float64Array];

export class BandService {
  private band?: Band;

  open(setup: Setup, index: number, count: number, values: Float64Array): void {
    this.band = new Band(setup, index, count, values);
  }

  private accepted(neighbours: Edges | undefined): Band {
    if (!this.band) throw new Error("The band is not open.");
    if (neighbours) this.band.accept(...neighbours);
    return this.band;
  }

  /** Accepts the step before, if its edges are given, and attempts the next: one message a step. */
  attempt(attempt: Attempt, neighbours: Edges | undefined): { report: Report; edges: Edges } {
    const band = this.accepted(neighbours);
    return { report: band.attempt(attempt), edges: [band.edge(false), band.edge(true)] };
  }

  rows(neighbours: Edges | undefined): [Float64Array, Uint8Array] {
    const band = this.accepted(neighbours);
    return [band.values(), band.marks()];
  }

  free(): void {
    this.band?.free();
  }
}

/** Steps a simulation by bands. It computes the first band itself, while the others compute theirs. */
export class Leader {
  private readonly own = new BandService();
  private readonly others: Remote<BandService>[];
  /** For each band, its neighbours' edges from the step that it has yet to accept. */
  private owed: Edges[] = [];
  private merged = true;

  constructor(
    private readonly simulation: Simulation,
    ports: MessagePort[],
  ) {
    this.others = ports.map((port) => new Remote(port));
  }

  async open(setup: Setup): Promise<void> {
    const count = this.others.length + 1;
    const opening = this.others.map((band, n) =>
      band.call("open", setup, n + 1, count, this.simulation.split(n + 1, count)),
    );
    this.own.open(setup, 0, count, this.simulation.split(0, count));
    await Promise.all(opening);
  }

  async step(): Promise<void> {
    for (let attempt = this.simulation.plan(); attempt; ) {
      const [planned, owed] = [attempt, this.owed.splice(0)];
      const others = this.others.map((band, n) => band.call("attempt", planned, owed[n + 1]));
      const results = [this.own.attempt(planned, owed[0]), ...(await Promise.all(others))];
      this.merged = false;
      const reports = results.map(({ report }) => report);
      attempt = this.simulation.conclude(planned, reports);
      const edge = (band: number, side: 0 | 1) => results.at(band % results.length)?.edges[side] as Float64Array;
      if (!attempt) this.owed = results.map((_, n) => [edge(n - 1, 1), edge(n + 1, 0)]);
    }
  }

  /** Brings the simulation's fields up to date. */
  async merge(): Promise<void> {
    if (this.merged) return;
    const owed = this.owed.splice(0);
    const others = this.others.map((band, n) => band.call("rows", owed[n + 1]));
    const parts = [this.own.rows(owed[0]), ...(await Promise.all(others))];
    for (const [index, rows] of parts.entries()) this.simulation.merge(index, parts.length, ...rows);
    this.merged = true;
  }

  free(): void {
    this.own.free();
    for (const band of this.others) band.close(new Error("The run is closed."));
  }
}
