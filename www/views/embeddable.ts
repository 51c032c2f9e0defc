/** The views that need nothing but a scene, and so can be embedded. */

import { compare } from "./compare.ts";
import { convergence } from "./convergence.ts";
import { inside } from "./inside.ts";
import { riemann } from "./riemann/explorer.ts";
import { solution } from "./solution.ts";
import { sweep } from "./sweep.ts";

export const EMBEDDABLE = { solution, compare, convergence, riemann, sweep, inside };
