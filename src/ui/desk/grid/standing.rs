//! Each line's verdict and margin, in its worst condition.

use std::collections::HashMap;

use super::cells::Line;
use crate::advice::{Margins, Study};
use crate::device::Regulator;
use crate::rules::Verdict;

pub struct Standings<'a> {
    study: &'a Study,
    rows: HashMap<Line, Vec<usize>>,
}

impl<'a> Standings<'a> {
    pub fn new(study: &'a Study) -> Self {
        let mut rows: HashMap<Line, Vec<usize>> = HashMap::new();
        for (row, (place, _)) in study.inputs.rows.iter().enumerate() {
            rows.entry(Line { radio: place.transmitter, channel: place.channel }).or_default().push(row);
        }
        Self { study, rows }
    }

    fn rows_of(&self, line: Line) -> &[usize] {
        self.rows.get(&line).map_or(&[], Vec::as_slice)
    }

    pub fn verdict(&self, line: Line, market: Regulator) -> Verdict {
        let verdicts = self
            .study
            .filed(market)
            .flat_map(|assessment| self.rows_of(line).iter().map(|&row| assessment.rows[row].outcome.verdict));
        verdicts.max().unwrap_or(Verdict::Incomplete)
    }

    /// In dB. `None` if a row has none.
    pub fn margin(&self, line: Line, market: Regulator) -> Option<f64> {
        let mut least = None;
        for assessment in self.study.filed(market) {
            for &row in self.rows_of(line) {
                let margin = Margins::headroom_db(
                    assessment.rules,
                    self.study.inputs.source(row)?,
                    &assessment.rows[row].outcome,
                )?;
                least = Some(margin.min(least.unwrap_or(margin)));
            }
        }
        least
    }

    fn markets(&self) -> impl Iterator<Item = Regulator> {
        Regulator::ALL.into_iter().filter(|&market| self.study.filed(market).next().is_some())
    }

    pub fn passes(&self, line: Line) -> bool {
        self.markets().all(|market| self.verdict(line, market).passes())
    }

    /// The least margin first. A line that has none leads if it fails, and comes last if it passes.
    pub fn by_margin(&self, lines: Vec<Line>) -> Vec<Line> {
        let least = |line: Line| {
            let margin = |market: Regulator| {
                self.margin(line, market).unwrap_or(if self.verdict(line, market).passes() {
                    f64::MAX
                } else {
                    f64::MIN
                })
            };
            self.markets().map(margin).fold(f64::MAX, f64::min)
        };
        let mut weighed: Vec<(f64, Line)> = lines.into_iter().map(|line| (least(line), line)).collect();
        weighed.sort_by(|first, second| first.0.total_cmp(&second.0));
        weighed.into_iter().map(|(_, line)| line).collect()
    }
}
