//! A printed sum, such as `0.11/1.6 + 0.25/1.6 = 0.23`, and the radios that it names.

use super::amount::{Amount, amounts};
use super::vocabulary::*;
use super::{Figure, Figures, Meaning, Series, Subject};

/// A number, or one over another.
pub struct Addend {
    pub value: Amount,
    pub over: Option<Amount>,
}

#[derive(Default)]
pub struct PrintedSum {
    pub line: usize,
    pub addends: Vec<Addend>,
    /// The figure of its total.
    pub total: Option<usize>,
    /// From `LTE Band 12 + BLE`.
    pub members: Vec<Subject>,
}

fn addend(text: &str) -> Option<Addend> {
    let text = text.trim_matches(|it: char| " ()[]".contains(it));
    let found = amounts(text);
    let is_plain = |between: &str, sign: &str| between.trim_matches(|it: char| " ()".contains(it)) == sign;
    let is_whole = found.first()?.digits.start == 0
        && found.last()?.end == text.len()
        && found.iter().all(|it| !it.is_logarithmic() && it.lower.is_none());
    match &found[..] {
        [value] if is_whole => Some(Addend { value: value.clone(), over: None }),
        [value, over] if is_whole && is_plain(&text[value.end..over.digits.start], "/") => {
            Some(Addend { value: value.clone(), over: Some(over.clone()) })
        }
        _ => None,
    }
}

impl Figures {
    /// `above` is the line before, which may say what is added up.
    pub(super) fn read_sum(&mut self, text: &str, line: usize, above: &str) {
        if !text.contains('+') {
            return;
        }
        let sides: Vec<&str> = text.split('=').collect();
        let mut sum = PrintedSum { line, ..PrintedSum::default() };
        for (index, side) in sides.iter().enumerate().filter(|(_, side)| side.contains('+')) {
            let side = side.rsplit([':', '|']).find(|part| part.contains('+')).unwrap_or(side);
            let total = sides.get(index + 1).and_then(|next| {
                let first =
                    amounts(next).into_iter().next().filter(|first| next[..first.digits.start].trim().is_empty())?;
                (!next[first.end..].trim_start().starts_with(['+', '/', '*', '×']))
                    .then(|| (next[first.digits.clone()].to_owned(), first))
            });
            let members: Vec<Subject> = side.split('+').map(Subject::of_tidy).collect();
            if let Some((addends, (printed, total))) =
                side.split('+').map(addend).collect::<Option<Vec<Addend>>>().zip(total)
            {
                // The sentence's own reading of these numbers gives way to this one.
                let is_part = |figure: &Figure| figure.line == line && figure.meaning.is_printed_result();
                while self
                    .remarks
                    .pop_if(|remark| remark.figure + 1 == self.all.len() && is_part(&self.all[remark.figure]))
                    .is_some()
                {
                    self.all.pop();
                }
                (sum.addends, sum.total) = (addends, Some(self.all.len()));
                self.all.push(Figure {
                    meaning: Meaning::Sum,
                    // A total is the last number of its line that reads so.
                    number: u16::MAX,
                    ..Figure::new(total, &printed, self.series.len(), (line, 0))
                });
                self.series.push(Series { heading: "Sum".to_owned(), ..Series::default() });
            } else if members.iter().all(Subject::is_named)
                && (sides.len() > 1 || (terms(text) | terms(above)).has(SUM))
                && !terms(text).has(NOT)
            {
                sum.members = members;
            }
        }
        if sum.total.is_some() || !sum.members.is_empty() {
            self.sums.push(sum);
        }
    }
}
