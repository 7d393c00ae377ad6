//! Tolerances and powers that stand in a sentence, such as a note or a remark.

use super::cells::numbers;
use crate::quantity::number::to_db;

fn lowered(text: &str) -> String {
    text.to_lowercase().replace("+/-", "±").replace('−', "-")
}

/// Each figure of a text, with the text before it and the text after it.
fn figures(text: &str) -> Vec<(&str, f64, &str)> {
    let parts: Vec<(&str, &str)> = numbers(text).collect();
    let figure = |index: usize| {
        let ((before, number), after) = (parts[index], parts.get(index + 1).map_or("", |next| next.0));
        Some((before, number.trim_end_matches(['.', ',']).replace(',', ".").parse().ok()?, after.trim_start()))
    };
    (0..parts.len()).filter_map(figure).collect()
}

/// The greatest tolerance, in dB. `heading` is that of the text's column, if it has one.
pub fn tolerance(text: &str, heading: &str) -> Option<f64> {
    let (text, heading) = (lowered(text), lowered(heading));
    if text.contains("uncertaint") || heading.contains("uncertaint") {
        return None;
    }
    let is_named = text.contains("toleran") || text.contains("tune");
    let decibels = |(before, figure, after): (&str, f64, &str)| {
        let unit = if after.is_empty() && (is_named || heading.contains("db")) { "db" } else { after };
        let is_spread = before.trim_end().ends_with('±');
        let is_step = is_named && !after.is_empty() && !after.starts_with("dbm") && !before.ends_with('-');
        match () {
            () if unit.starts_with("db") && !unit.starts_with("dbi") && (is_spread || is_step) => Some(figure),
            () if before.ends_with('+') && after.starts_with("/-") && text.contains("db") => Some(figure),
            () if unit.starts_with('%') && before.contains("toleran") && !before.contains("duty") => {
                Some(to_db(1.0 + figure / 100.0))
            }
            () => None,
        }
    };
    figures(&text).into_iter().filter_map(decibels).max_by(f64::total_cmp)
}

/// The greatest figure in dBm of a text that speaks of the highest conducted power.
pub fn highest_dbm(text: &str) -> Option<f64> {
    let text = lowered(text);
    let is_of_output = text.contains("tune") || text.contains("max") && text.contains("power");
    if !is_of_output || ["threshold", "exempt", "exclu", "eirp", "erp", "peak"].iter().any(|it| text.contains(it)) {
        return None;
    }
    let mut level = 0.0;
    let dbm = |(before, figure, after): (&str, f64, &str)| {
        level = match before.trim() {
            "±" | "dbm ±" | "dbm±" => level + figure,
            // The hyphen of `9-11 dBm` stands alone between two figures.
            other if other != "-" && before.ends_with('-') => -figure,
            _ if before.trim_end().ends_with('±') => return None,
            _ => figure,
        };
        after.starts_with("dbm").then_some(level)
    };
    figures(&text).into_iter().filter_map(dbm).max_by(f64::total_cmp)
}
