use marangoni::analysis::published_errors;
use marangoni::setup::PRESETS;
use serde_json::json;

use crate::support::*;

/// LCD's errors over those of the table, by the number of cells, as docs/schemes.md gives them.
const LCD_RATIOS: [(usize, f64); 6] = [(20, 0.87), (40, 1.74), (80, 1.00), (160, 0.96), (320, 0.98), (640, 0.99)];

#[test]
fn table_2_is_reproduced_and_the_safeguards_leave_it_alone() {
    let rows = published_errors();
    assert_eq!(rows.len(), 24);
    for row in rows {
        let document = json!({"problem": "smooth-wave", "scheme": row.scheme, "cells": row.cells});
        let guarded = run(document.clone());
        let ratio = l1(&guarded, "f") / row.l1;
        let (expected, tolerance) = match row.scheme {
            "lcd" => (LCD_RATIOS.iter().find(|pinned| pinned.0 == row.cells).unwrap().1, 0.006),
            _ => (1.0, 0.02),
        };
        assert!((ratio - expected).abs() <= tolerance, "{} on {} cells: {ratio}", row.scheme, row.cells);
        assert_eq!(field(&guarded, "f"), field(&run(merged(document, json!({"safeguards": false}))), "f"));
    }
}

#[test]
fn cp_rings_on_the_shock_tube_and_ri_does_not() {
    let [cp, ri] = ["cp", "ri"].map(|scheme| {
        run(json!({"problem": "shock-tube", "scheme": scheme})).errors("q").unwrap().unwrap().excess_variation
    });
    assert!(cp > 0.05 && cp >= 10.0 * ri.abs(), "{cp} {ri}");
}

#[test]
fn every_scheme_converges_on_the_riemann_problems() {
    for problem in RIEMANN_PROBLEMS {
        for scheme in SCHEMES {
            for flux in ["llf", "hll"] {
                let [coarse, fine] = [100, 800].map(|cells| {
                    let simulation = run(json!({"problem": problem, "scheme": scheme, "flux": flux, "cells": cells}));
                    FIELDS.iter().map(|id| l1(&simulation, id)).sum::<f64>()
                });
                // A contact limits a scheme of order p to the rate p/(p + 1).
                let (rate, least) = ((coarse / fine).log(8.0), if scheme == "godunov" { 0.45 } else { 0.7 });
                assert!(rate > least, "{problem} {scheme} {flux}: {rate}");
            }
        }
    }
}

#[test]
fn ri_is_not_quietly_cp_on_the_papers_riemann_problems() {
    for problem in RIEMANN_PROBLEMS {
        let counts = run(json!({"problem": problem})).interventions();
        assert!(counts.fell_back + counts.limited < 1e-3 * counts.interfaces, "{problem}: {counts:?}");
    }
}

#[test]
fn every_preset_runs() {
    assert_eq!(PRESETS.iter().filter_map(|preset| preset.number).collect::<Vec<_>>(), [1, 2, 3, 4, 5, 6, 7, 8]);
    for preset in PRESETS {
        assert_admissible(&run(json!({"problem": preset.id, "cells": 48})));
    }
}
