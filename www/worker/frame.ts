/** What is read from a simulation for one picture. */

import { cut, type Norms, type Reconstruction, type Setup, type Simulation } from "#solver";

/** Wider two-dimensional fields are reduced to this many columns. */
const MOST_COLUMNS = 1024;
const MOST_MARKS = 4000;

export interface FrameRequest {
  fields: string[];
  /** Gives each field along this segment, [x₀, y₀, x₁, y₁], at `count` points. */
  cut?: { segment: number[]; count: number };
  /** Reduces the fields to at most this many cells along x. */
  columns?: number;
  errors?: boolean;
  marks?: boolean;
  /** The field whose WENO weights are wanted. */
  weights?: string;
  /** The fields whose reconstructions are wanted, on a line. */
  reconstruct?: string[];
}

export interface Points {
  x: number[];
  y: number[];
}

export interface Frame {
  time: number;
  steps: number;
  stepSize: number;
  columns: number;
  /** The rows of the grid; none on a line. */
  rows: number;
  /** The cell centres. */
  x: Float64Array;
  fields: Record<string, Float64Array>;
  errors: Record<string, Norms | undefined>;
  weights: Float64Array[];
  reconstructions?: Record<string, Reconstruction>;
  /** With reconstructions: when the step ends that the frame lies in, or that starts from it. */
  stepEnd?: number;
  /** Where the latest step fell back, and where it was limited or of first order. */
  marks?: [Points, Points];
  /** What the safeguards have done, in words. */
  interventions?: string;
  breakdown?: string;
  /** That the result is wrong, or the steps have collapsed, although the run goes on. */
  alarm?: string;
  warning?: string;
}

function marked(simulation: Simulation): [Points, Points] {
  const [marks, x, y] = [simulation.marks(), simulation.x(), simulation.y()];
  const places = (bits: number): Points => {
    const cells: number[] = [];
    for (let cell = 0; cell < marks.length; cell++) if ((marks[cell] ?? 0) & bits) cells.push(cell);
    const some = cells.filter((_, n) => n % Math.ceil(cells.length / MOST_MARKS) === 0);
    return {
      x: some.map((cell) => x[cell % x.length] ?? 0),
      y: some.map((cell) => y[Math.floor(cell / x.length)] ?? 0),
    };
  };
  return [places(1), places(2 | 4)];
}

export function readFrame(simulation: Simulation, setup: Setup, request: FrameRequest): Frame {
  const { time, steps, stepSize, interventionSummary: interventions } = simulation;
  const [x, rows] = [simulation.x(), simulation.y().length];
  const columns = Math.min(x.length, request.columns ?? (rows ? MOST_COLUMNS : Infinity));
  const values = (id: string) => {
    if (request.cut) return cut(setup, simulation.field(id), request.cut.segment, request.cut.count);
    return columns < x.length ? simulation.thumbnail(id, columns) : simulation.field(id);
  };
  return {
    ...{ time, steps, stepSize, interventions, columns, rows, x },
    fields: Object.fromEntries(request.fields.map((id) => [id, values(id)])),
    errors: Object.fromEntries(request.errors ? request.fields.map((id) => [id, simulation.errors(id)]) : []),
    weights: request.weights ? simulation.weights(request.weights) : [],
    ...(request.reconstruct && {
      reconstructions: Object.fromEntries(request.reconstruct.map((id) => [id, simulation.reconstruction(id)])),
      stepEnd: simulation.stepEnd,
    }),
    marks: request.marks ? marked(simulation) : undefined,
    breakdown: simulation.breakdown?.message,
  };
}
