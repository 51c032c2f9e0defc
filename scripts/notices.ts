/** The licences that travel with the site and the package. */

import { readFileSync } from "node:fs";

/** The start of each script. */
export const BANNER = "/*! Marangoni, MIT OR Apache-2.0 */\n";

/** Files by name. */
export function notices(): Record<string, string> {
  return Object.fromEntries(["LICENSE-MIT", "LICENSE-APACHE"].map((name) => [name, readFileSync(name, "utf8")]));
}
