//! The tables of results, for the page, the exhibit and the terminal alike.

use super::Table;
use crate::advice::Study;
use crate::device::shown;
use crate::quantity::Duty;
use crate::quantity::number::{beside, exact, fixed, short, significant};
use crate::rules::{Assessment, Sum, Verdict, duty_under};

/// How a table words a verdict, and whether it gives estimated SAR.
#[derive(Clone, Copy)]
pub struct Wording {
    pub verdict: fn(Verdict) -> &'static str,
    pub shows_estimates: bool,
}

impl Wording {
    pub const PLAIN: Self = Self { verdict: Verdict::label, shows_estimates: true };
}

/// A row's figures as text; empty where one does not apply.
#[derive(Clone, Default, PartialEq)]
pub struct Figures {
    pub frequency: String,
    pub distance: String,
    pub power: String,
    pub threshold: String,
    pub value: String,
    pub unrounded: String,
    pub sar: String,
    pub density: String,
    pub density_limit: String,
    pub field: String,
    pub field_limit: String,
}

impl Figures {
    pub fn of(study: &Study, assessment: &Assessment, row: usize) -> Self {
        let (outcome, mut figures) = (&assessment.rows[row].outcome, Self::default());
        if let Some(source) = study.inputs.source(row) {
            figures.frequency = outcome.frequency_mhz.map_or_else(|| source.band.digits(), |mhz| significant(mhz, 7));
            figures.distance = if source.distance.beyond { "> " } else { "" }.to_owned() + &exact(source.distance.mm);
        }
        if let Some(comparison) = outcome.comparison {
            (figures.power, figures.threshold) = beside(comparison.power_mw, comparison.limit_mw);
        }
        if let Some(value) = outcome.value {
            let sign = if outcome.verdict.passes() { " ≤ " } else { " > " };
            figures.value = [fixed(value.rounded, 1), fixed(value.limit, 1)].join(sign);
            figures.unrounded = fixed(value.unrounded, 3);
        }
        if let Some(density) = outcome.density {
            (figures.density, figures.density_limit) = beside(density.mw_cm2, density.limit_mw_cm2);
            (figures.field, figures.field_limit) =
                density.field_v_m.map(|(field, limit)| beside(field, limit)).unwrap_or_default();
        }
        let measured = outcome.measured.map(|(sar, _)| exact(sar) + " measured");
        figures.sar = measured.or(outcome.estimated_sar().map(|sar| significant(sar, 3))).unwrap_or_default();
        figures
    }
}

pub fn results(study: &Study, assessment: &Assessment, caption: String, rows: &[usize], wording: Wording) -> Table {
    const HEAD: [&str; 19] = [
        "Radio",
        "Channel",
        "Condition",
        ">f (MHz)",
        ">d (mm)",
        ">Duty (%)",
        ">Power (mW)",
        "Power kind",
        ">Threshold (mW)",
        ">Rounded value",
        ">Unrounded value",
        ">SAR (W/kg)",
        ">E (V/m)",
        ">E limit (V/m)",
        ">S (mW/cm²)",
        ">S limit (mW/cm²)",
        ">Compliance distance (cm)",
        "Clause",
        "Result",
    ];
    let (inputs, first) = (&study.inputs, rows.first().copied().unwrap_or_default());
    let kind_of = |row: usize| assessment.rows[row].outcome.comparison.map(|comparison| comparison.kind);
    let one_kind = rows
        .iter()
        .find_map(|&row| kind_of(row))
        .filter(|&kind| rows.iter().all(|&row| kind_of(row).is_none_or(|its| its == kind)));
    let one_condition = rows.iter().all(|&row| inputs.rows[row].0.condition == inputs.rows[first].0.condition);
    let any_duty = rows.iter().any(|&row| inputs.source(row).is_some_and(|source| source.duty != Duty::FULL));
    let cells = |&row: &usize| {
        let (outcome, it) = (&assessment.rows[row].outcome, Figures::of(study, assessment, row));
        let [radio, channel, condition] = inputs.rows[row].0.names(&study.device).map(|name| shown(name).to_owned());
        let duty =
            inputs.source(row).filter(|_| any_duty).map(|source| short(duty_under(assessment.rules, source) * 100.0));
        let kind = kind_of(row).filter(|_| one_kind.is_none()).unwrap_or_default().to_owned();
        let compliance = outcome.density.map(|density| short(density.compliance_mm / 10.0)).unwrap_or_default();
        let clause = assessment.cited(outcome.clause).trim_start_matches("1.1307(b)(3)").to_owned();
        vec![
            radio,
            channel,
            if one_condition { String::new() } else { condition },
            it.frequency,
            it.distance,
            duty.unwrap_or_default(),
            it.power,
            kind,
            it.threshold,
            it.value,
            it.unrounded,
            if wording.shows_estimates || outcome.measured.is_some() { it.sar } else { String::new() },
            it.field,
            it.field_limit,
            it.density,
            it.density_limit,
            compliance,
            clause,
            (wording.verdict)(outcome.verdict).to_owned(),
        ]
    };
    let mut head = HEAD;
    head[6] = match one_kind {
        Some("EIRP") => ">EIRP (mW)",
        Some("ERP") => ">ERP (mW)",
        Some(_) => ">Conducted (mW)",
        None => head[6],
    };
    Table::new(caption, &head, rows.iter().map(cells).collect())
}

pub fn members(study: &Study, sum: &Sum, caption: String, most: usize) -> Table {
    let cells = |(index, member): (usize, &crate::rules::Member)| {
        let [radio, channel, _] =
            study.inputs.rows[member.row].0.names(&study.device).map(|name| shown(name).to_owned());
        let term = member.term.ok();
        let sar = term.and_then(|term| term.sar_w_kg);
        let basis = match (term, sar) {
            (None, _) => "No term",
            _ if member.measured => "Measured SAR",
            (_, Some(_)) => "Estimated SAR",
            _ => "Ratio to its limit",
        };
        let peak =
            member.peak_mm.ok().flatten().filter(|_| !sum.pairs.is_empty()).map(|peak| peak.map(exact).join(", "));
        let figures =
            [sar.map(short), term.map(|term| short(term.ratio)), sum.share(index), peak].map(Option::unwrap_or_default);
        [radio, channel, basis.to_owned()].into_iter().chain(figures).collect()
    };
    let head = [
        "Radio",
        "Highest channel",
        "Term",
        ">SAR (W/kg)",
        ">Fraction of limit",
        ">Share of total",
        ">Peak x, y, z (mm)",
    ];
    Table::new(caption, &head, sum.members.iter().enumerate().take(most).map(cells).collect())
}

pub fn pairs(study: &Study, sum: &Sum) -> Table {
    let cells = |pair: &crate::rules::Pair| {
        let names = pair.transmitters.map(|radio| shown(&study.device.transmitters[radio].name));
        let sign = if pair.passes { " ≤ " } else { " > " };
        vec![
            names.join(" and "),
            short(pair.sar_w_kg),
            pair.distance_mm.map_or("not given".to_owned(), |mm| fixed(mm, 1)),
            pair.splsr.map(|splsr| [fixed(splsr, 2), fixed(pair.limit, 2)].join(sign)).unwrap_or_default(),
            exact(pair.needed_mm),
        ]
    };
    let head = ["Pair", ">SAR together (W/kg)", ">Peaks apart (mm)", ">SPLSR", ">Passes from (mm)"];
    Table::new("Pair test".to_owned(), &head, sum.pairs.iter().map(cells).collect())
}

/// For a clipboard that takes only text.
pub fn tab_separated(table: &Table) -> String {
    let line = |cells: &Vec<String>| {
        let quoted =
            |cell: String| if cell.contains('"') { ["\"", &cell.replace('"', "\"\""), "\""].concat() } else { cell };
        cells
            .iter()
            .map(|cell| quoted(super::document::defuse(&super::printable(cell))))
            .collect::<Vec<String>>()
            .join("\t")
            + "\n"
    };
    [&table.head].into_iter().chain(&table.rows).map(line).collect()
}
