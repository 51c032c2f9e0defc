/** Numbers as text. */

/** With `digits` significant digits at most, and an exponent only where it is shorter. */
export function brief(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size > 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** A table's entry, or a dash where there is none. */
export function scientific(value: number | undefined): string {
  return value === undefined || !Number.isFinite(value) ? "–" : value.toExponential(3);
}

export function fixed(value: number | undefined, decimals: number): string {
  return value === undefined || !Number.isFinite(value) ? "–" : value.toFixed(decimals);
}

export function milliseconds(seconds: number | undefined): string {
  return seconds === undefined || !Number.isFinite(seconds) ? "–" : brief(seconds * 1000, 3);
}

/** With commas between thousands. The browser's own formatter takes tens of milliseconds to load. */
export function count(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function tickLabel(value: number): string {
  return brief(value, 14).replaceAll("-", "−");
}

export function powerLabel(exponent: number): string {
  return `10${[...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("")}`;
}
