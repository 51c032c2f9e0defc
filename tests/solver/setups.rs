use marangoni::setup::PRESETS;
use marangoni::setup::catalogue::Catalogue;
use marangoni::{Error, Setup, Simulation};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::*;

fn build(change: Value) -> Result<Simulation, Error> {
    Simulation::new(&Setup::from_value(&merged(json!({"problem": "sod"}), change))?)
}

#[test]
fn bad_input_names_the_key_and_what_is_allowed() {
    let formula = |f: &str| json!({"initial": {"f": f, "b": "1", "g": "1", "q": "1"}});
    let square = |cells: Value| json!({"problem": "solutal-front", "cells": cells});
    for (change, start, part) in [
        (json!({"cells": 0}), "cells: must be a whole number from 6 to", "not 0"),
        (json!({"cells": -5}), "cells: must be a whole number", "not -5"),
        (json!({"cells": 10.5}), "cells: must be a whole number", "10.5"),
        (json!({"cells": "many"}), "cells: must be", "many"),
        (json!({"cells": [10, 10]}), "cells:", ""),
        (square(json!([65536, 65536])), "cells:", "16777216"),
        (square(json!(4_294_967_306_u64)), "cells:", ""),
        (json!({"alpha": 0}), "alpha: must be a positive number", ""),
        (json!({"beta": "NaN"}), "beta: must be a positive number", "not NaN"),
        (json!({"mu": -1}), "mu: must be a number from 0", ""),
        (json!({"cfl": -0.4}), "cfl: must be a positive number", ""),
        (json!({"endTime": 1e300}), "endTime: must be a positive number", ""),
        (json!({"timeStep": 0}), "timeStep: must be a positive number", ""),
        (json!({"domain": [1, 1]}), "domain:", ""),
        (json!({"domain": [0, "2*x"]}), "domain:", "2*x"),
        (json!({"domain": [2, 1]}), "domain:", ""),
        (json!({"version": 2, "novelty": 1}), "version: 2 is newer", ""),
        (json!({"endtime": 1}), "setup:", "Did you mean \"endTime\"?"),
        (json!({"problem": "shocktube"}), "problem:", "Did you mean \"shock-tube\"?"),
        (json!({"scheme": "gudonov"}), "scheme:", "Did you mean \"godunov\"?"),
        (json!({"order": 4}), "order:", "5, 3, 7"),
        (json!({"problem": "spreading-drop", "scheme": "ri"}), "scheme:", "no set of Riemann invariants"),
        (json!({"initial": {"left": [0, 1, 1, 1], "right": [1, 1, 1, 1]}}), "initial.left:", "positive"),
        (formula("1 + * x"), "initial.f:", "position 5"),
        (formula("x"), "initial.f:", "must be positive, but is -14.938 at x = -14.938"),
        (formula("sqrt(x)"), "initial.f:", "NaN at x = -14.938"),
    ] {
        let message = build(change.clone()).err().unwrap_or_else(|| panic!("{change} was accepted")).to_string();
        assert!(message.starts_with(start) && message.contains(part), "{change}: {message}");
    }
}

#[test]
fn setups_are_read_as_people_type_them() {
    let plain = json!({"scheme": "lcd", "cells": 400, "domain": [0, std::f64::consts::TAU], "endTime": 0.5, "order": 7,
        "safeguards": false, "boundary": {"left": "wall"}, "title": "a // 'b', }",
        "initial": {"left": [1, 0, 2, 0.001], "right": [2, 0, 2, 1], "at": 3}});
    for text in [
        r#"{"scheme": "LCD", "cells": "400", "domain": "0, 2*pi", // the ends
            "endTime": "1/2", "order": " 7 ", /* as printed */ "safeguards": "False", "boundary": "Wall, outflow",
            "title": "a // 'b', }", "initial": {"left": ["1", 0, 2, "1d-3",], "right": "2 0 2 1", "at": "3"},}"#,
        r#"# from Python
           {'scheme': ' lcd ', 'cells': 4e2, 'domain': [0, 2*np.pi], 'endTime': .5, 'order': 7, 'safeguards': False,
            'timeStep': None, 'boundary': {'left': 'wall'}, 'title': 'a // \'b\', }',
            'initial': {'left': [1., 0, 2, 1e-3], 'right': [2, 0, +2, 1], 'at': 3}}"#,
        r#"{scheme: “LCD-WENO”, cells: 400, domain: [0, 2*Math.PI], endTime: 0.5, order: 7, safeguards: off,
            boundary: {left: wall}, title: "a // 'b', }", initial: {left: [1, 0, 2, 0.001], right: [2, 0, 2, 1], at: 3}}"#,
    ] {
        assert_eq!(Setup::from_json(text).unwrap().to_value(), Setup::from_value(&plain).unwrap().to_value());
    }
    let plane =
        Setup::from_json(r#"{"problem": "Solutal Front", "cells": "80x50", "domain": "[[0, pi], [-1 1]]"}"#).unwrap();
    assert_eq!((plane.grid().x.cells, plane.grid().rows(), plane.grid().y.unwrap().start), (80, 50, -1.0));
    for (text, cause) in
        [("{\n'cells': 4\n'order': 7}", "at line 3"), ("{\"cells\": [1,,2]}", "line 1"), ("{/* open", "JSON")]
    {
        assert!(Setup::from_json(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn large_grids_are_allowed() {
    assert_eq!(Setup::preset("solutal-front").unwrap().with("cells", 4096).unwrap().grid().cells(), 1 << 24);
}

#[test]
fn a_full_document_reads_back_as_the_same_run() {
    for preset in PRESETS {
        let first = run(json!({"problem": preset.id, "cells": 20}));
        let second = run(first.setup().to_value());
        let id = first.setup().variables()[0].id;
        assert_eq!((first.setup().to_value(), field(&first, id)), (second.setup().to_value(), field(&second, id)));
    }
}

#[test]
fn setup_files_of_version_1_open_with_their_meaning() {
    let open = |bytes: &[u8]| start(marangoni::io::read_document(bytes).unwrap());
    let preset = open(include_bytes!("../stored/v1/preset.json"));
    assert_eq!(
        (preset.setup().grid().cells(), preset.setup().film().alpha, preset.state(0)),
        (400, 2.0, [1.5, 1.6, 1.6, 2.0])
    );
    let plane = open(include_bytes!("../stored/v1/formulas.json"));
    assert_eq!((plane.setup().grid().rows(), plane.setup().end_time()), (50, 0.1));
    assert!((plane.state(0)[0] - (1.0 + 0.2 * (std::f64::consts::PI / 80.0).sin())).abs() < 1e-15);
    let text = include_bytes!("../stored/v1/every-key.json");
    assert_eq!(open(text).setup().to_value(), serde_json::from_slice::<Value>(text).unwrap());
}

fn anything() -> impl Strategy<Value = Value> {
    let words =
        select(vec!["ri", "vector", "periodic", "sod", "x", "1/0", "", "rk4", "vector-front", "wall", "inflow"]);
    let numbers = select(vec![0.0, -1.0, 1e-320, 1e-50, 0.5, 1.0, 7.0, 12.0, 1e49, 1e308, 4294967296.0]);
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        numbers.prop_map(Value::from),
        words.prop_map(Value::from)
    ];
    leaf.prop_recursive(2, 12, 4, |inner| {
        let entry = (select(vec!["left", "right", "f", "b", "g", "q", "x", "c1", "at", "top"]), inner.clone());
        prop_oneof![
            prop::collection::vec(inner, 0..5).prop_map(Value::from),
            prop::collection::vec(entry, 0..5).prop_map(Value::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_document_runs_or_is_refused_by_key(entries in prop::collection::vec((select(Catalogue::new(None).keys), anything()), 1..3)) {
        match build(merged(json!({"cells": 12}), Value::from_iter(entries))) {
            Ok(mut simulation) => {
                prop_assert!(matches!(simulation.step(2), Ok(_) | Err(Error::Breakdown(_))));
                prop_assert!(field(&simulation, "f").iter().all(|&f| f > 0.0 && f.is_finite()));
            }
            Err(error) => prop_assert!(matches!(error, Error::Invalid { .. }), "{}", error),
        }
    }
}
