/** The unknowns [f, b, g, q] at one point. */
export type State = [number, number, number, number];

/** A formula, a constant, or values at the points `x`. */
export type Profile = string | number | readonly number[];

/** Two states that meet at x = `at`, by default 0, or a profile for each unknown of the model. */
export type Initial =
  | { left: readonly number[]; right: readonly number[]; at?: number | string }
  | { f: Profile; b: Profile; g: Profile; q: Profile; x?: readonly number[] }
  | { f: Profile; g: Profile; c1: Profile; c2: Profile };

export type Boundary = "outflow" | "periodic" | "wall" | "inflow";

/** Dabs of liquid or solute at the points [t, x] or [t, x, y] of `path`. */
export interface BrushStroke {
  /** The `id` of one of `describe(setup).brushes`. */
  add: string;
  radius: number;
  strength?: number;
  path: readonly (readonly number[])[];
}

/** A run. `problem` names a preset, and the other keys override it. */
export interface Setup {
  version?: 1;
  title?: string;
  problem?: string;
  model?: "reduced" | "vector";
  scheme?: "ri" | "cp" | "lcd" | "cri" | "godunov";
  flux?: "llf" | "hll";
  order?: 3 | 5 | 7;
  weights?: "js" | "z" | "linear";
  integrator?: "rk3" | "rk4";
  /** `false` runs the scheme as printed. */
  safeguards?: boolean;
  /** N, or [Nx, Ny]. In 2D, N means N × N. */
  cells?: number | readonly number[];
  /** [a, b], or [[a, b], [c, d]]. An end may be a formula such as "2*pi". */
  domain?: readonly (number | string)[] | readonly (readonly (number | string)[])[];
  /** One for every side, or one for each. */
  boundary?: Boundary | { left?: Boundary; right?: Boundary; bottom?: Boundary; top?: Boundary };
  initial?: Initial;
  alpha?: number;
  beta?: number;
  mu?: number;
  cfl?: number;
  endTime?: number;
  /** A fixed Δt. `null` replaces a preset's own step by the CFL rule. */
  timeStep?: number | null;
  /** An absolute ε for the WENO weights. Left out, ε follows the data. */
  epsilon?: number;
  strokes?: readonly BrushStroke[];
}

/** A setup with the preset's values and the defaults filled in. */
export type FullSetup = Setup & Required<Omit<Setup, "title" | "problem" | "timeStep" | "epsilon" | "strokes">>;

/** A planned step, and what a band found in attempting it. Pass them on unchanged. */
export type Attempt = { readonly dt: number };
export type Report = { readonly speed: number };
