//! What an exhibit says of a rule set: its name in law, and the clauses that were used, in our own words.

use super::common::{DIPOLE_DB, MOBILE_FROM_MM};
use super::fact::Fact;
use super::field_strength::FIELD_TO_EIRP_DB;
use super::{Assessment, Inputs, Outcome, Source, Work, edition};
use crate::device::{Body, Population, PowerKind};
use crate::quantity::Duty;
use crate::quantity::number::exact;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    English,
    French,
}

pub struct Papers {
    pub title: &'static str,
    /// The rule that applies to this device, by its legal name.
    pub law: fn(&Writer) -> String,
    pub method: fn(&mut Writer),
    /// The label of the exhibit's detail that this market knows a product by.
    pub identifier: Option<&'static str>,
    /// How the statement in the user manual opens, in each language that it must have.
    pub statements: &'static [(Language, &'static str)],
}

#[derive(Default)]
pub struct Method {
    pub title: &'static str,
    pub text: String,
    pub formulas: Vec<String>,
    /// Each is a header row, then the rows.
    pub tables: Vec<Vec<Vec<String>>>,
}

pub struct Writer<'a> {
    pub(super) assessment: &'a Assessment,
    inputs: &'a Inputs,
    pub(super) population: Population,
    pub methods: Vec<Method>,
}

impl<'a> Writer<'a> {
    pub fn new(assessment: &'a Assessment, inputs: &'a Inputs, population: Population) -> Self {
        Self { assessment, inputs, population, methods: Vec::new() }
    }

    pub(super) fn any_row(&self, test: impl Fn(&Outcome) -> bool) -> bool {
        self.assessment.rows.iter().any(|row| test(&row.outcome))
    }

    fn any_source(&self, test: impl Fn(&Source) -> bool) -> bool {
        self.inputs.rows.iter().any(|(_, source)| source.as_ref().is_ok_and(&test))
    }

    pub(super) fn used(&self, clause: &str) -> bool {
        self.any_row(|outcome| outcome.clause.starts_with(clause))
    }

    pub(super) fn took<T>(&self, fact: &Fact<T>) -> bool {
        self.assessment.rows.iter().any(|row| row.work.rests_on(&fact.basis))
    }

    /// Whether a sum holds an estimated SAR.
    pub(super) fn estimates(&self) -> bool {
        let mut members = self.assessment.sums.iter().flat_map(|sum| &sum.members);
        members.any(|member| self.assessment.rows[member.row].outcome.estimated_sar().is_some())
    }

    /// Picks from a pair of figures for the public and for controlled use.
    pub(super) fn for_population<T>(&self, (general, controlled): (T, T)) -> T {
        if self.population == Population::General { general } else { controlled }
    }

    pub(super) fn add(&mut self, title: &'static str, text: impl Into<String>) {
        self.methods.push(Method { title, text: text.into(), ..Method::default() });
    }

    pub(super) fn formula(&mut self, formula: impl Into<String>) {
        if let Some(method) = self.methods.last_mut() {
            method.formulas.push(formula.into());
        }
    }

    pub(super) fn table(&mut self, cells: Vec<Vec<String>>) {
        if let Some(method) = self.methods.last_mut() {
            method.tables.push(cells);
        }
    }

    /// For the head or trunk, and for a limb.
    pub(super) fn sar_limits(&self) -> [String; 2] {
        [Body::Trunk, Body::Limb]
            .map(|body| exact((edition(self.assessment.rules).sar_limit)(body, self.population, &mut Work::silent())))
    }

    /// `window` is the averaging window, in words.
    pub(super) fn power(&mut self, window: &str) {
        let (dipole, mobile) = (exact(DIPOLE_DB.value), exact(MOBILE_FROM_MM.value));
        self.add(
            "Power",
            format!(
                "Each power is the stated one, raised by its tune-up tolerance and multiplied by its duty factor. EIRP is \
                conducted power plus antenna gain, and ERP is {dipole} dB less. A band is judged at its worst frequency. An \
                antenna is portable under {mobile} mm from the body, and mobile from there."
            ),
        );
        if self.any_source(|source| source.kind == PowerKind::Field) {
            self.add("Field strength", "A field E in dBµV/m, measured r metres away, gives the EIRP in dBm.");
            self.formula(format!("EIRP = E + 20 log(r) − {offset}", offset = exact(FIELD_TO_EIRP_DB.value)));
        }
        if self.any_source(|source| source.array.is_some()) {
            self.add(
                "Several antennas",
                "The powers of antennas that send together add. From their numeric gains G, the directional gain of N of \
                them is the first figure below if their signals are correlated, and the second if not (KDB 662911).",
            );
            self.formula("frac[(∑ sqrt[G])^[2]][N]");
            self.formula("frac[∑ G][N]");
        }
        if self.any_source(|source| matches!(source.duty, Duty::Timed { .. })) {
            self.add("Duty factor", format!("A radio that is on for t in every period T fits n whole periods in the averaging window W, which is {window}."));
            self.formula("duty = frac[n × t + min(t, W − n × T)][W]");
        }
    }

    pub(super) fn density(&mut self, limits: Vec<Vec<String>>) {
        if self.any_row(|outcome| outcome.density.is_some()) {
            self.add(
                "Power density",
                "A mobile antenna's far-field density S at the distance R must not exceed the limit below, with f in MHz. \
                It meets that limit at the compliance distance.",
            );
            self.formula("S = frac[EIRP][4π × R^[2]]");
            self.table(limits);
        }
    }

    pub(super) fn measured_sar(&mut self) {
        if self.any_row(|outcome| outcome.measured.is_some()) {
            let [one_gram, ten_gram] = self.sar_limits();
            self.add(
                "Measured SAR",
                format!(
                    "A measured SAR must be at most {one_gram} W/kg over 1 g, or {ten_gram} W/kg over 10 g on a limb."
                ),
            );
        }
    }

    pub(super) fn together(&mut self, text: &str) {
        if !self.assessment.sums.is_empty() {
            self.add(
                "Transmitting together",
                format!("Each radio of a group adds the term of its highest channel. {text}").trim_end(),
            );
        }
    }

    pub(super) fn sum_of_sar(&mut self) {
        let (sums, [one_gram, ten_gram], mut text) = (&self.assessment.sums, self.sar_limits(), String::new());
        if sums.iter().any(|sum| !sum.members.iter().all(|member| member.mobile)) {
            text += &format!(
                "A portable radio's is its measured or estimated SAR, and the total must be under {one_gram} W/kg (1-g) or {ten_gram} W/kg (10-g). "
            );
        }
        if sums.iter().any(|sum| sum.ratio.is_some() && !sum.is_in_sar()) {
            text += "Where not every term is a SAR, each is taken as a fraction of its own limit. The total must then be under 1, \
                or at most 1 if every radio is mobile.";
        }
        self.together(&text);
    }
}
