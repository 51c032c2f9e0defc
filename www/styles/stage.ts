/** The styles that the page and the element share. */

import controls from "./controls.css";
import figures from "./figures.css";
import fit from "./fit.css";
import riemann from "./riemann.css";
import stage from "./stage.css";
import tables from "./tables.css";
import transport from "./transport.css";

export default [stage, controls, transport, figures, riemann, tables, fit].join("\n");
