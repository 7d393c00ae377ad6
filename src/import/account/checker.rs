//! What every check of a printed figure shares: the report, its readings, and the findings so far.

use crate::device::RuleSet;
use crate::import::figures::{Amount, Figures};
use crate::import::model::Computed;
use crate::import::readings::relations::outcome;
use crate::import::readings::{Readings, Take};
use crate::import::{Fate, Finding, Spot};
use crate::quantity::excerpt;
use crate::quantity::number::shift;

#[derive(Default)]
pub struct Checked {
    /// Those that change a verdict come first.
    pub findings: Vec<Finding>,
    pub notes: Vec<String>,
    pub has_results: bool,
}

pub struct Checker<'a> {
    pub figures: &'a Figures,
    pub readings: &'a mut Readings,
    /// For each row, its transmitter's and channel's.
    pub names: &'a [[String; 2]],
    /// Those whose verdicts matter.
    pub chosen: &'a [RuleSet],
    /// The chosen ones, and then the rest.
    pub all_rules: Vec<RuleSet>,
    pub checked: Checked,
}

pub struct Fault {
    pub rules: Option<RuleSet>,
    pub computed: Computed,
    pub cause: Option<String>,
    pub changes_verdict: bool,
}

pub fn slipped_point(printed: &Amount, ours: f64, share: f64) -> Option<String> {
    let has_digits = printed.significant_digits() > 1 && !printed.is_logarithmic();
    (has_digits && [-3, -2, -1, 1, 2, 3].into_iter().any(|places| printed.shows(shift(ours, places), share)))
        .then(|| "a slipped decimal point".to_owned())
}

impl Checker<'_> {
    pub fn find(&mut self, row: Option<usize>, (heading, printed): (&str, &str), spot: Spot, fault: Fault) {
        let [transmitter, channel] = row.map(|row| self.names[row].clone()).unwrap_or_default();
        let Fault { rules, computed, cause, changes_verdict } = fault;
        let (column, printed) = (heading.chars().take(120).collect(), excerpt(printed));
        self.checked.findings.push(Finding {
            transmitter,
            channel,
            column,
            cell: self.figures.place(spot.line, Some(spot.column)).cell,
            spot,
            rules,
            printed,
            computed,
            cause,
            changes_verdict,
        });
    }

    pub fn accuse(&mut self, row: Option<usize>, figure: usize, fault: Fault) {
        if std::mem::replace(&mut self.readings.fates[figure], Fate::Wrong) != Fate::Wrong {
            let figures = self.figures;
            self.find(
                row,
                (&figures.series_of(figure).heading, &figures.all[figure].printed),
                figures.all[figure].spot(),
                fault,
            );
        }
    }

    /// Whether two readings of a row differ in passing some chosen rule set.
    pub fn differ(&self, first: &Take, second: &Take) -> bool {
        self.chosen.iter().any(|&rules| {
            outcome(rules, &first.source).verdict.passes() != outcome(rules, &second.source).verdict.passes()
        })
    }
}
