/** The milliseconds for which a run computes before it looks for other work. */
export const SLICE = 25;
