//! Asks of a setup all that the page and the command do.

use std::io::Cursor;

use marangoni::io::{Format, Frame, SavedRun, Table};
use marangoni::setup::catalogue::Catalogue;
use marangoni::{Error, Setup, Simulation};
use serde_json::Value;

/// Whether it ran. It panics at any fault.
pub fn exercise(document: &Value) -> bool {
    match attempt(document) {
        Ok(()) => true,
        Err(Error::Invalid { key, message }) => {
            assert!(!key.is_empty() && !message.is_empty() && !message.contains('\n'), "{key}: {message}");
            false
        }
        Err(other) => panic!("{other}"),
    }
}

fn attempt(document: &Value) -> marangoni::Result<()> {
    let setup = Setup::from_value(document)?;
    let saved = setup.to_value();
    assert_eq!(Setup::from_value(&saved).expect("its own document reads back").to_value(), saved);
    setup.spot_check()?;
    setup.remarks();
    Catalogue::new(Some(&setup));
    let mut fastest = setup.reference(8).expect("the default method runs it").to_value();
    fastest.as_object_mut().unwrap().extend(setup.fastest().as_object().unwrap().clone());
    Setup::from_value(&fastest).expect("the fastest method runs it");

    let mut simulation = Simulation::new(&setup)?;
    // A run may break down, but keeps its last good state.
    assert!(matches!(simulation.step(3), Ok(_) | Err(Error::Breakdown(_))));
    simulation.remarks();
    let fields = setup.fields();
    for (index, field) in fields.iter().enumerate() {
        assert!(fields[..index].iter().all(|other| other.id != field.id), "two fields are named {}", field.id);
        assert_eq!(simulation.field(field.id).unwrap().len(), setup.grid().cells());
    }
    for unknown in setup.variables() {
        let is_sound = |value: &f64| value.is_finite() && (!unknown.positive || *value > 0.0);
        assert!(simulation.field(unknown.id).unwrap().iter().all(is_sound), "{} is not sound", unknown.id);
    }
    let exact = simulation.exact(setup.variables()[0].id).unwrap().filter(|_| saved.get("exact").is_none());
    assert!(exact.iter().flatten().all(|value| value.is_finite()), "the exact solution is not finite");
    reopen(&simulation);
    Ok(())
}

fn reopen(simulation: &Simulation) {
    let (setup, mut csv) = (simulation.setup(), Vec::new());
    Frame::of(simulation).unwrap().write(Format::Csv, &mut csv).unwrap();
    let table = setup.grid().y.is_none().then(|| Table::read(&csv, None).expect("an export is a table"));
    let (resumed, _) =
        SavedRun::open(Cursor::new(csv)).and_then(|saved| saved.resume(setup)).expect("an export resumes");
    for unknown in setup.variables() {
        let values = simulation.field(unknown.id).unwrap();
        assert_eq!(resumed.field(unknown.id).unwrap(), values);
        assert!(table.iter().all(|table| table.column(unknown.id) == Some(&values)), "the column {}", unknown.id);
    }
}
