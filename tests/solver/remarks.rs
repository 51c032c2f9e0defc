//! Nothing is silent: the page and the command show these.

use marangoni::{Remark, Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

fn said(remarks: Vec<Remark>) -> String {
    remarks.iter().map(|remark| format!("{}{}\n", if remark.warning { "! " } else { "" }, remark.text)).collect()
}

#[test]
fn what_a_setup_does_not_do_is_said() {
    for (document, part) in [
        (json!({"problem": "sod", "domain": [0, 1]}), "! The two states meet at x = 0, which is not inside"),
        (
            json!({"problem": "sod", "initial": {"at": 40}}),
            "starts with the left state. Place the jump with initial.at",
        ),
        (json!({"problem": "sod", "initial": {"at": -14.99}}), "within half a cell"),
        (json!({"problem": "sod", "boundary": {"right": "wall"}}), "! b or q is not zero at the right wall"),
        (json!({"problem": "sod", "boundary": "periodic"}), "and f jumps there"),
        (json!({"problem": "smooth-wave", "domain": [0, 5]}), "and f jumps there"),
        (json!({"problem": "smooth-wave", "cfl": 0.4}), "cfl has no effect"),
        (json!({"problem": "sod", "cfl": 0.2, "timeStep": 0.01}), "cfl has no effect, because timeStep"),
        (json!({"problem": "sod", "scheme": "godunov", "order": 7}), "order has no effect"),
        (json!({"problem": "sod", "weights": "linear", "epsilon": 1e-6}), "epsilon has no effect"),
    ] {
        let text = said(Setup::from_value(&document).unwrap().remarks());
        assert!(text.contains(part) && text.lines().count() == 1, "{document}: {text}");
    }
}

#[test]
fn presets_and_their_saved_setups_need_no_remark() {
    for preset in marangoni::setup::PRESETS {
        let saved = Setup::from_value(&Setup::preset(preset.id).unwrap().to_value()).unwrap();
        assert_eq!(said(saved.remarks()), "", "{}", preset.id);
    }
}

fn study(document: Value, grids: &[usize]) -> (f64, String) {
    let setup = Setup::from_value(&document).unwrap();
    let rows = setup.plan_study(grids).run(&setup, "f", Simulation::finish).unwrap();
    let errors: Vec<_> = rows.iter().map(|row| (row.cells, row.errors.l1)).collect();
    (rows.last().unwrap().orders[0].unwrap(), said(setup.study_remarks("f", &errors).unwrap()))
}

#[test]
fn a_study_says_what_limits_its_order() {
    let wave = |more: Value| merged(json!({"problem": "smooth-wave"}), more);
    for (document, grids, part) in [
        (wave(json!({"timeStep": null})), [320, 640], "The time step limits the order"),
        (wave(json!({"timeStep": 0.003})), [320, 640], "Lower timeStep"),
        (wave(json!({"order": 7, "weights": "z", "integrator": "rk4"})), [320, 640], "Round-off limits the order"),
        (wave(json!({"order": 7})), [40, 80], "about 6"),
        (json!({"problem": "sod"}), [100, 200], "have a jump"),
    ] {
        let (order, text) = study(document.clone(), &grids);
        assert!(text.contains(part), "{document} shows order {order}: {text}");
    }
    // A shock that forms later is not blamed on the step.
    let steep = json!({"timeStep": null, "endTime": 4, "initial": {"f": "1 + 0.5*sin(x)", "b": 1, "g": 3, "q": 2}});
    assert_eq!(study(wave(steep), &[80, 160]).1, "");
}

#[test]
fn the_advice_on_the_step_restores_the_order() {
    let document = json!({"problem": "smooth-wave", "timeStep": null});
    let (order, text) = study(document.clone(), &[320, 640]);
    assert!(order < 4.0 && text.contains("Lower cfl to about 0.04,"), "{order} {text}");
    let (order, text) = study(merged(document, json!({"cfl": 0.04})), &[320, 640]);
    assert!(order > 4.9 && text.is_empty(), "{order} {text}");
}

#[test]
fn a_study_of_a_jump_does_not_deny_the_orders_that_it_shows() {
    let setup = Setup::preset("double-well").unwrap();
    let remark = |errors: &[(usize, f64)]| said(setup.study_remarks("u", errors).unwrap());
    let swinging = remark(&[(20, 0.8), (40, 0.29), (80, 0.2)]);
    assert!(swinging.contains("Over these it is 1.00") && swinging.contains("it swings"), "{swinging}");
    assert!(!remark(&[(20, 0.8), (40, 0.4), (80, 0.2)]).contains("swings"));
    assert_eq!(remark(&[(20, 0.8), (40, 0.2), (80, 0.05)]), "");
}

#[test]
fn a_step_that_fails_is_told_the_limit_of_its_own_method() {
    for (scheme, cfl, limit) in [("godunov", 1.3, "1"), ("muscl", 1.6, "1"), ("ri", 2.5, "1.37")] {
        let document = json!({"problem": "blast-waves", "scheme": scheme, "cfl": cfl});
        let text = Simulation::new(&Setup::from_value(&document).unwrap()).unwrap().finish().unwrap_err().to_string();
        assert!(text.contains(&format!("this method is unstable above {limit}: lower cfl")), "{text}");
    }
}
