/** The unknowns [f, b, g, q] at one point. */
export type State = [number, number, number, number];

/** A formula, a constant, or values at the points `x`. */
export type Profile = string | number | readonly number[];

/** Two states that meet at x = `at`, by default 0, or a profile for each variable of the model. */
export type Initial =
  | { left: readonly number[]; right: readonly number[]; at?: number | string }
  | { f: Profile; b: Profile; g: Profile; q: Profile; x?: readonly number[] }
  | { f: Profile; g: Profile; c1: Profile; c2: Profile }
  | { u: Profile; x?: readonly number[] }
  | { h: Profile; u: Profile; v?: Profile; x?: readonly number[] }
  | { surface: Profile; u: Profile; v?: Profile; x?: readonly number[] }
  | { rho: Profile; u: Profile; v?: Profile; p: Profile; x?: readonly number[] }
  | Readonly<Record<string, Profile>>;

/**
 * A system of one to four conservation laws. Without `unknowns`, it changes only these parts of a preset's
 * equations, and `null` drops a part.
 */
export interface Equations {
  unknowns?: readonly string[];
  /** A formula for each unknown, in the unknowns, the parameters, the names in `let`, x and y. */
  flux?: readonly (string | number)[];
  /** The flux along y, which the plane needs. */
  fluxY?: readonly (string | number)[] | null;
  parameters?: Readonly<Record<string, number | string | null>> | null;
  /** Named formulas, which may use each other. */
  let?: Readonly<Record<string, string | number | null>> | null;
  /** Unknowns, or names from `let`, that the safeguards keep positive. */
  positive?: readonly string[] | null;
  /** The variables that `ri` interpolates. */
  invariants?: readonly (string | number)[] | null;
  /** The unknowns, as formulas in those invariants w1, w2, … */
  inverse?: readonly (string | number)[] | null;
  /** The same along y; by default, those along x. */
  invariantsY?: readonly (string | number)[] | null;
  inverseY?: readonly (string | number)[] | null;
  /** The unknowns that change sign in a wall across x, and in one across y. */
  reversed?: readonly string[] | null;
  reversedY?: readonly string[] | null;
  /** An entropy, and its flux along x and along y. */
  entropy?: string | null;
  entropyFlux?: string | null;
  entropyFluxY?: string | null;
}

export type Boundary = "outflow" | "periodic" | "wall" | "inflow" | BoundaryAlias;

/** What books call `wall`, `outflow` and `periodic`. */
type BoundaryAlias =
  | ("reflecting" | "reflective" | "reflect" | "solid-wall" | "slip-wall")
  | ("transmissive" | "transparent" | "zero-gradient" | "extrapolation" | "extrap" | "open")
  | "cyclic";

/** A side that is driven: numbers, or formulas in x, y and t, for some variables or conserved unknowns. */
export type DrivenSide = Readonly<Record<string, string | number>>;

type Scheme = "ri" | "cp" | "lcd" | "cri" | "godunov" | "muscl" | "lax-friedrichs" | "maccormack" | "nonconservative";
type Flux = "llf" | "hll" | "roe" | "hllc";

/** What books call `llf` and `roe`. */
type FluxAlias = "rusanov" | "local-lax-friedrichs" | "upwind" | "first-order-upwind" | "donor-cell";

/** Dabs of a brush at the points [t, x] or [t, x, y] of `path`. */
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
  model?:
    | "reduced"
    | "vector"
    | "advection"
    | "burgers"
    | "traffic"
    | "buckley-leverett"
    | "scalar"
    | "shallow-water"
    | "euler"
    | "system";
  /** For the model `system`. */
  equations?: Equations;
  /** The name of a flux, such as `upwind`, means first order with that flux. */
  scheme?: Scheme | Flux | FluxAlias;
  flux?: Flux | FluxAlias;
  order?: 1 | 3 | 5 | 7 | 15;
  weights?: "js" | "z" | "linear" | "weno-js";
  /** A name, or φ as a formula in r. */
  limiter?: "mc" | "minmod" | "van-leer" | "superbee" | "none" | (string & {});
  /** `false` takes the entropy fix from the flux `roe` and from `muscl`. */
  entropyFix?: boolean;
  integrator?: "rk3" | "rk4" | "rk104" | "ssprk3" | "tvd-rk3" | "ssprk104";
  /** Steepens contacts. */
  sharpen?: boolean;
  /** `false` halves the work of `muscl` and `maccormack` in the plane, and treats x and y differently. */
  symmetric?: boolean;
  /** `false` runs the scheme as printed. */
  safeguards?: boolean;
  /** Makes WENO obey an entropy inequality in each cell. */
  entropyStable?: boolean;
  /** N, or [Nx, Ny]. In 2D, N means N × N. */
  cells?: number | readonly number[];
  /** [a, b], or [[a, b], [c, d]]. An end may be a formula such as "2*pi". */
  domain?: readonly (number | string)[] | readonly (readonly (number | string)[])[];
  /** One for every side, or one for each. */
  boundary?: Boundary | Partial<Record<"left" | "right" | "bottom" | "top", Boundary | DrivenSide>>;
  initial?: Initial;
  /** A solution that you know: formulas in x, y and t for some or all variables. */
  exact?: Readonly<Record<string, string | number>>;
  /** What each conserved unknown gains: formulas in the variables, x, y and t. `null` drops a preset's. */
  source?: Readonly<Record<string, string | number>> | null;
  /** The height of the ground: a formula, or on a line a table. `null` drops a preset's. */
  bed?: string | number | { x: readonly number[]; z: readonly number[] } | null;
  /** Manning's n, for water. */
  manning?: number | null;
  /** ν in ν∆u, for scalar laws and typed systems. */
  viscosity?: number | null;
  alpha?: number;
  beta?: number;
  mu?: number;
  /** Ca of both films, or of each. `null` drops the term. */
  capillary?: number | readonly number[] | null;
  /** Pe of both films, or of each. `null` drops the term. */
  peclet?: number | readonly number[] | null;
  velocity?: number;
  topSpeed?: number;
  jamDensity?: number;
  viscosityRatio?: number;
  /** A formula in u. */
  fluxFunction?: string;
  gravity?: number;
  gamma?: number;
  cfl?: number;
  endTime?: number;
  /** A fixed Δt. `null` replaces a preset's own step by the CFL rule. */
  timeStep?: number | null;
  /** An absolute ε for the WENO weights. Left out, ε follows the data. */
  epsilon?: number;
  strokes?: readonly BrushStroke[];
}

type Filled = "version" | "model" | "scheme" | "flux" | "order" | "weights" | "integrator" | "safeguards";
type Posed = "cells" | "domain" | "boundary" | "initial" | "cfl" | "endTime";

/** A setup with the preset's values and the defaults filled in. Only a film has `alpha`, `beta` and `mu`. */
export type FullSetup = Setup &
  Required<Pick<Setup, Filled | Posed | "alpha" | "beta" | "mu">> & { scheme: Scheme; flux: Flux };

/** A planned step, and what a band found in attempting it. Pass them on unchanged. */
export type Attempt = { readonly dt: number };
export type Report = { readonly speed: number };
