//! The figures that a report quotes from the rules. They say nothing of the device.

use super::amount::{Amount, Bound};
use super::label::Content;
use super::units::{Dimension, NUMERIC};
use super::vocabulary::*;
use crate::import::document::Line;

/// Where a rule starts, ends or changes.
const EDGES_MHZ: [f64; 24] = [
    0.0, 0.003, 0.009, 0.1, 0.15, 0.3, 1.0, 1.34, 3.0, 10.0, 20.0, 30.0, 48.0, 100.0, 300.0, 400.0, 1500.0, 2000.0,
    3000.0, 6000.0, 10_000.0, 100_000.0, 150_000.0, 300_000.0,
];
/// The frequencies that head the rows of the regulators' threshold tables.
pub const TABLE_ROWS_MHZ: [f64; 13] =
    [150.0, 300.0, 450.0, 835.0, 900.0, 1500.0, 1900.0, 2450.0, 3500.0, 3600.0, 5200.0, 5400.0, 5800.0];
const DISTANCES_MM: [f64; 6] = [5.0, 20.0, 25.0, 50.0, 200.0, 400.0];
const POWERS_MW: [f64; 10] = [1.0, 20.0, 60.0, 200.0, 500.0, 600.0, 1000.0, 1500.0, 3000.0, 5000.0];
const ERP_20_MW: [f64; 2] = [2040.0, 3060.0];
const SARS_W_KG: [f64; 8] = [0.08, 0.4, 1.0, 1.6, 2.0, 4.0, 8.0, 20.0];
const DECIBELS: [f64; 3] = [2.15, 95.2, 104.7];

fn is_among(amount: &Amount, values: &[f64]) -> bool {
    let holds = |base: f64| {
        values.contains(&base) || amount.doubtful_mark.is_some() && values.contains(&(base * 1000.0).round())
    };
    holds(amount.base()) && holds(amount.lower_base())
}

/// To four decimals or more: a gain may well be 3.14.
pub fn is_pi(amount: &Amount) -> bool {
    amount.unit.is_none_or(|unit| unit == &NUMERIC) && (amount.value - std::f64::consts::PI).abs() < 1e-4
}

/// A figure in a sentence is the rule's only if it is one of the rule's numbers, and the sentence reads like the rule.
pub fn is_quoted(amount: &Amount, sentence: Terms) -> bool {
    let quotes = sentence.has(QUOTING | LIMIT | EXEMPT);
    match amount.dimension() {
        Dimension::Hertz => {
            is_among(amount, &EDGES_MHZ) || quotes && !sentence.has(OURS) && is_among(amount, &TABLE_ROWS_MHZ)
        }
        Dimension::Watts if is_among(amount, &ERP_20_MW) => true,
        Dimension::Watts => {
            (sentence.has(QUOTING | LIMIT) || amount.bound == Bound::AtMost)
                && !sentence.has(OURS)
                && !amount.is_logarithmic()
                && is_among(amount, &POWERS_MW)
        }
        Dimension::Length if is_among(amount, &DISTANCES_MM) => {
            let is_scope = amount.bound != Bound::Exact && amount.base() == 50.0
                || amount.bound == Bound::AtMost && amount.base() > 5.0;
            is_scope || sentence.has(QUOTING) && !sentence.has(OURS)
        }
        Dimension::Decibel => DECIBELS.contains(&amount.value.abs()),
        Dimension::Isotropic => DECIBELS.contains(&amount.value.abs()) && (!sentence.has(GAIN) || sentence.has(ERP)),
        Dimension::PerMass => is_among(amount, &SARS_W_KG),
        _ => false,
    }
}

/// The frequency in MHz that a line starts with, if it is one that a rule's table would start with.
pub fn table_frequency(line: &Line) -> Option<f64> {
    let content = Content::new(&line.cells[0].text);
    let first =
        content.amounts.first().filter(|first| !content.text[..first.digits.start].contains(char::is_alphabetic))?;
    let is_edge =
        first.lower.is_some() && (is_among(first, &EDGES_MHZ) || first.unit.is_some()) || first.bound != Bound::Exact;
    (is_edge || is_among(first, &TABLE_ROWS_MHZ)).then(|| first.base())
}

/// The distance in mm at the head of each column, if this is the heading of a rule's table of thresholds.
pub fn table_distances(line: &Line) -> Option<Vec<(usize, f64)>> {
    let distance =
        |cell: &crate::import::document::Cell| Some((cell.column, Content::new(&cell.text).amounts.first()?.base()));
    let distances: Vec<(usize, f64)> =
        line.cells.iter().filter(|_| line.cells.len() > 3).filter_map(distance).collect();
    (distances.len() > 3 && distances.windows(2).all(|pair| pair[1].1 - pair[0].1 == 5.0)).then_some(distances)
}
