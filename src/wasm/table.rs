//! The classes `Table` and `Checker`.

use wasm_bindgen::prelude::*;

use super::convert::{self, parsed, plain, text};
use crate::analysis::Checker;
use crate::error::{Error, Result};
use crate::io::Table;
use crate::setup::Model;

/// A table of x and any of a model's variables and conserved quantities. Call `free()` when done with it.
#[wasm_bindgen(js_name = Table)]
pub struct JsTable(Table);

#[wasm_bindgen(js_class = Table)]
impl JsTable {
    /// Reads a file. `columns`, such as `"x f"`, names the columns in place of a header. `model`
    /// says whose names to expect; by default they are the film's, or those that an export records. In its place
    /// there can be a setup, which need not be complete. A typed system needs that, for the names of its unknowns.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | string")] file: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "string")] columns: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "string | Setup")] model: JsValue,
    ) -> Result<Self> {
        if model.is_object() {
            let document = convert::document(&model)?;
            let keys = document.as_object().ok_or_else(|| Error::invalid("model", "must be a name or a setup"))?;
            return Table::read_for_setup(&convert::bytes(file)?, columns.as_string().as_deref(), keys).map(Self);
        }
        let given = !model.is_undefined() && !model.is_null();
        let model = given.then(|| Model::named(&text("model", &model)?)).transpose()?;
        Table::read_for(&convert::bytes(file)?, columns.as_string().as_deref(), model).map(Self)
    }

    /// The values of `x` or of a field, by its id, sorted by x, if the table has them.
    pub fn column(&self, #[wasm_bindgen(unchecked_param_type = "string")] name: &JsValue) -> Result<Option<Vec<f64>>> {
        Ok(self.0.column(&text("name", name)?).map(<[f64]>::to_vec))
    }

    /// Whether no header named the columns, so that they were taken in the model's order.
    #[wasm_bindgen(getter = orderAssumed)]
    pub fn order_assumed(&self) -> bool {
        self.0.order_assumed()
    }

    /// What reading the table assumed or left out.
    #[wasm_bindgen(getter, unchecked_return_type = "Remark[]")]
    pub fn remarks(&self) -> JsValue {
        plain(&self.0.remarks())
    }

    /// The times that the file states for its rows. `column` gives the values at the last.
    #[wasm_bindgen(getter)]
    pub fn times(&self) -> Vec<f64> {
        self.0.times()
    }

    /// The setup that one of Marangoni's own exports records.
    #[wasm_bindgen(getter, unchecked_return_type = "Setup | undefined")]
    pub fn setup(&self) -> JsValue {
        self.0.document().map(parsed).unwrap_or_default()
    }

    /// Compares the table with a setup's exact solution, or with a fine run where none is known: at
    /// `time`, else at the time that the table records, else at the end time. With `averages`, it is
    /// compared with cell averages.
    #[wasm_bindgen(unchecked_return_type = "Check")]
    pub fn check(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
        time: Option<f64>,
        averages: Option<bool>,
    ) -> Result<JsValue> {
        let check = if averages == Some(true) { Table::check_averages } else { Table::check };
        Ok(plain(&check(&self.0, &convert::setup(setup)?, time)?))
    }

    /// The setup with this table as its initial data. Its formulas for other fields are kept, and
    /// a missing `domain` or `cells` is taken from the table.
    #[wasm_bindgen(unchecked_return_type = "Setup")]
    pub fn supply(&self, #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue) -> Result<JsValue> {
        let mut document = convert::document(setup)?;
        self.0.supply(document.as_object_mut().ok_or_else(|| Error::invalid("setup", "must be an object"))?);
        Ok(parsed(&document))
    }

    /// As `supply`, with all that the user should be told about it.
    #[wasm_bindgen(js_name = asInitial, unchecked_return_type = "{ setup: Setup; remarks: Remark[] }")]
    pub fn as_initial(&self, #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue) -> Result<JsValue> {
        let mut document = convert::document(setup)?;
        let keys = document.as_object_mut().ok_or_else(|| Error::invalid("setup", "must be an object"))?;
        let remarks = self.0.as_initial(keys)?;
        Ok(parsed(&serde_json::json!({ "setup": document, "remarks": remarks })))
    }
}

/// Checks several tables, with one fine run for all that share a problem and a time. Call `free()` when done with it.
#[wasm_bindgen(js_name = Checker)]
pub struct JsChecker(Checker);

#[wasm_bindgen(js_class = Checker)]
impl JsChecker {
    /// With `averages`, the tables hold cell averages.
    #[wasm_bindgen(constructor)]
    pub fn new(averages: Option<bool>) -> Self {
        Self(Checker::new(averages == Some(true)))
    }

    /// Announces a table, and returns whether it needs a fine run. Announce all before checking any,
    /// so that the run is fine enough for the finest.
    pub fn expect(
        &mut self,
        table: &JsTable,
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
        time: Option<f64>,
    ) -> Result<bool> {
        self.0.expect(&table.0, &convert::setup(setup)?, time)
    }

    /// Works on the fine runs for some hundredths of a second, and returns the share that is done,
    /// which is 1 at the end. `check` does whatever is left.
    pub fn advance(&mut self) -> f64 {
        self.0.advance()
    }

    /// As the table's own `check`.
    #[wasm_bindgen(unchecked_return_type = "Check")]
    pub fn check(
        &mut self,
        table: &JsTable,
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
        time: Option<f64>,
    ) -> Result<JsValue> {
        Ok(plain(&self.0.check(&table.0, &convert::setup(setup)?, time)?))
    }

    /// A field of the fine run at the points `x`, if a table has needed that run.
    #[wasm_bindgen(js_name = fineValues)]
    pub fn fine_values(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "string")] field: &JsValue,
        x: &[f64],
        time: f64,
    ) -> Result<Option<Vec<f64>>> {
        self.0.fine_values(&convert::setup(setup)?, &text("field", field)?, x, time)
    }
}
