/** Numbers as text. */

/** With `digits` significant digits at most, and an exponent only where it is shorter. */
export function brief(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size > 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** Every digit, with an exponent where that saves more than a few zeros. Whole numbers below a million have none. */
export function shortest(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e6) return String(value);
  const [plain, raised] = [String(value), value.toExponential()].map((text) => text.replace("e+", "e")) as [
    string,
    string,
  ];
  return plain.length > raised.length + 2 ? raised : plain;
}

/** With enough digits to tell apart values that differ by `resolution`, and `least` digits or more. */
export function precise(value: number, resolution: number, least = 1): string {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(resolution)) + 1;
  return shortest(Number(value.toPrecision(Math.min(Math.max(digits || 0, least), 16))));
}

/** A table's entry, or a dash where there is none. */
export function scientific(value: number | undefined): string {
  return value === undefined || !Number.isFinite(value) ? "–" : value.toExponential(3);
}

export function fixed(value: number | undefined, decimals: number): string {
  return value === undefined || !Number.isFinite(value) ? "–" : value.toFixed(decimals);
}

/** With commas between thousands. The browser's own formatter takes tens of milliseconds to load. */
export function count(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function tickLabel(value: number): string {
  return shortest(Number(value.toPrecision(15))).replaceAll("-", "−");
}

export function powerLabel(exponent: number): string {
  return `10${[...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("")}`;
}
