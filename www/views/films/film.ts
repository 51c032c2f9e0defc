/** What the views do for the thin films alone. */

/** The field whose errors the paper publishes. */
export const PUBLISHED = "f";

/** The state on a line that ripples along x see in the vector model. */
export const ALONG_X = ["f", "b1", "g", "q1"];

/** The vector model exists only in the plane, and of its variables it conserves only the thicknesses. */
export function isVector(model?: string): boolean {
  return model === "vector";
}
