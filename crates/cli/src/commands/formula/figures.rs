//! A formula's figures in JSON.

use emi::Series;
use emi::formula::Formula;
use serde_json::{Map, Value, json};

/// The series whose costs are shown.
pub const SERIES: [Series; 3] = [Series::Emi, Series::Maclaurin, Series::Euler];

/// The field `cost`.
pub fn costs(cost: impl Fn(Series) -> f64) -> Value {
    Map::from_iter(SERIES.map(|series| (series.name().into(), cost(series).into()))).into()
}

/// The line for a formula that was found. As text it is the formula alone, so that it reads back.
pub fn found(formula: &Formula, is_json: bool) -> String {
    if !is_json {
        return formula.to_string();
    }
    let object = json!({
        "formula": formula.to_string(),
        "lehmer_measure": formula.lehmer_measure(),
        "terms": formula.terms().len(),
        "cost": costs(|series| formula.cost(series)),
    });
    object.to_string()
}
