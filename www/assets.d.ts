/** What scripts/bundle.ts puts inside the scripts. */

/** The wasm module, packed as xz, in base 64. */
declare const PACKED_SOLVER: string;
/** The source of the worker. */
declare const WORKER_SOURCE: string;
/** MathML for each piece of TeX in the catalogue. Only the full page has it. */
declare const TYPESET: Record<string, string>;
/** The function that the page's whole script is wrapped in. Its text is that script. */
declare const pageScript: () => void;

declare module "*.css" {
  const text: string;
  export default text;
}
