//! A row's likeliest reading, and the other readings that the document leaves open.

use std::collections::HashMap;
use std::mem::discriminant;

use crate::device::{Body, Population, PowerKind};
use crate::import::document::column_letter;
use crate::import::figures::Figures;
use crate::import::figures::units::{DBI, Unit};
use crate::quantity::{Band, Distance, Duty, FieldStrength, Gain, Sar, Tolerance};
use crate::rules::{Gap, Source};

const NO_GAIN: Gap = Gap { what: "antenna gain", field: None, unreadable: false };
/// The most that a device file takes.
const LARGEST_TOLERANCE_DB: f64 = 30.0;

/// A power as a device states it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stated {
    pub kind: PowerKind,
    pub mw: f64,
    pub field: Option<FieldStrength>,
    pub tolerance_db: Option<f64>,
    /// The tolerance is written in the power, as in `8±1`.
    pub is_spread: bool,
    pub unit: &'static Unit,
}

/// One reading of a row: all its inputs, and the units in which the document gives them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Take {
    pub source: Source,
    pub power: Stated,
    pub gain_unit: &'static Unit,
    /// The radio that it belongs to in place of its row's.
    pub radio: Option<usize>,
}

/// How another reading differs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Frequency(Band),
    Power(Stated),
    /// In dBi.
    Gain(Option<f64>),
    /// The cable's, in dB.
    Loss(f64),
    Duty(Duty),
    Distance(Distance),
    Body(Body),
    Population(Population),
    Sar(f64),
    /// In dB.
    Rise(f64),
    /// The row is another radio's, which adds to its own.
    Radio(usize),
}

impl Change {
    /// Whether it can only be for the worse, and holds on top of any other.
    pub fn is_additive(&self) -> bool {
        matches!(self, Self::Rise(_) | Self::Radio(_))
    }
}

/// Gathers rivals: of the changes of one kind, at most one holds at a time.
pub fn by_kind<T>(mut all: Vec<T>, change: fn(&T) -> Change) -> impl Iterator<Item = Vec<T>> {
    std::iter::from_fn(move || {
        let kind = discriminant(&change(all.first()?));
        Some(all.extract_if(.., |it| discriminant(&change(it)) == kind).collect())
    })
}

impl Take {
    pub fn new(band: Band, power: Stated) -> Self {
        let source = Source {
            other_band: None,
            band,
            kind: power.kind,
            stated_mw: power.mw,
            field: None,
            tolerance: None,
            replaces_tolerance: false,
            duty: Duty::FULL,
            gain: Err(NO_GAIN),
            array: None,
            loss_db: 0.0,
            distance: Distance::mm(0.0),
            body: Body::Trunk,
            population: Population::General,
            measured: None,
            readings: 0,
        };
        Self { source, power, gain_unit: &DBI, radio: None }.with(Change::Power(power))
    }

    pub fn with(mut self, change: Change) -> Self {
        let source = &mut self.source;
        match change {
            Change::Frequency(band) => source.band = band,
            Change::Power(power) => {
                self.power = power;
                (source.kind, source.stated_mw, source.field) = (power.kind, power.mw, power.field);
                source.tolerance = power.tolerance_db.map(|db| Tolerance { db: db.clamp(0.0, LARGEST_TOLERANCE_DB) });
            }
            Change::Gain(dbi) => source.gain = dbi.map(|dbi| Gain { dbi }).ok_or(NO_GAIN),
            Change::Loss(db) => source.loss_db = db,
            Change::Duty(duty) => source.duty = duty,
            Change::Distance(distance) => source.distance = distance,
            Change::Body(body) => source.body = body,
            Change::Population(population) => source.population = population,
            Change::Sar(w_kg) => source.measured = Some(Sar { w_kg }),
            Change::Radio(radio) => self.radio = Some(radio),
            Change::Rise(db) => {
                let tolerance_db = Some(self.power.tolerance_db.unwrap_or(0.0) + db);
                return self.with(Change::Power(Stated { tolerance_db, is_spread: false, ..self.power }));
            }
        }
        self
    }
}

/// How likely another reading is, beside the one taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Odds {
    /// The evidence is against it. It is asked about only if it would fail a pass.
    Long,
    /// As that, and where it changes no verdict the stricter of the two is taken.
    Even,
    /// As that, and it is asked about whichever of the two fails.
    Blind,
}

/// One point on which the document can be read another way, in every row that it touches.
#[derive(Clone, Debug)]
pub struct Doubt {
    /// What `--answer` knows it by.
    pub name: String,
    pub place: String,
    pub line: usize,
    pub column: Option<usize>,
    /// The other reading, as a clause.
    pub claim: String,
    pub odds: Odds,
}

/// What gives rise to a doubt: a figure, or a whole line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    Figure(usize),
    Line(usize),
}

#[derive(Default)]
pub struct Doubts {
    pub all: Vec<Doubt>,
    /// The figures of one column share their doubts.
    known: HashMap<(&'static str, Cause), usize>,
    names: HashMap<String, usize>,
}

impl Doubts {
    pub fn raise(
        &mut self,
        figures: &Figures,
        topic: &'static str,
        cause: Cause,
        odds: Odds,
        claim: impl FnOnce() -> String,
    ) -> usize {
        let key = match cause {
            Cause::Figure(figure) => Cause::Figure(figures.all[figure].series),
            line => line,
        };
        *self.known.entry((topic, key)).or_insert_with(|| {
            let (line, in_table) = match cause {
                Cause::Figure(figure) => (
                    figures.all[figure].line,
                    figures.series_of(figure).table.map(|sheet| (sheet, figures.all[figure].column)),
                ),
                Cause::Line(line) => (line, None),
            };
            let (tag, place) = match in_table {
                Some((sheet, column)) => {
                    (format!("{}{}", sheet + 1, column_letter(column)), figures.column_place(sheet, column))
                }
                None => ((figures.document.lines[line].row + 1).to_string(), figures.place(line, None).title()),
            };
            let name = format!("{topic}-{tag}");
            let uses = self.names.entry(name.clone()).and_modify(|uses| *uses += 1).or_insert(1);
            let name = if *uses > 1 { format!("{name}.{uses}") } else { name };
            self.all.push(Doubt {
                name,
                place,
                line,
                column: in_table.map(|(_, column)| column),
                claim: claim(),
                odds,
            });
            self.all.len() - 1
        })
    }
}
