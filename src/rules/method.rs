//! The clauses that an assessment used, in our own words, so that a reader can redo its figures.

use super::common::{DIPOLE_DB, MOBILE_FROM_MM, SAR_CONTROLLED, SAR_GENERAL};
use super::fact::Listed;
use super::fcc::facts as fcc;
use super::field_strength::FIELD_TO_EIRP_DB;
use super::ised::facts as ised;
use super::work::fill;
use super::{Assessment, Inputs, Outcome, Source};
use crate::device::{Population, PowerKind, Regulator, RuleSet};
use crate::quantity::Duty;

pub struct Method {
    pub title: &'static str,
    pub text: String,
    pub formulas: Vec<String>,
    /// A header row, then the rows; empty for most clauses.
    pub table: Vec<Vec<String>>,
}

struct Writer<'a> {
    assessment: &'a Assessment,
    inputs: &'a Inputs,
    general: bool,
    methods: Vec<Method>,
}

pub fn method(assessment: &Assessment, inputs: &Inputs, population: Population) -> Vec<Method> {
    let mut writer = Writer { assessment, inputs, general: population == Population::General, methods: Vec::new() };
    writer.power();
    match assessment.rules {
        RuleSet::FccV06 => writer.v06(),
        RuleSet::Fcc2021 => writer.routes(),
        RuleSet::Ised5 | RuleSet::Ised6 => writer.rss_102(),
    }
    writer.limits();
    writer.sums();
    writer.methods
}

impl Writer<'_> {
    fn any_row(&self, test: impl Fn(&Outcome) -> bool) -> bool {
        self.assessment.rows.iter().any(|row| test(&row.outcome))
    }

    fn any_source(&self, test: impl Fn(&Source) -> bool) -> bool {
        self.inputs.rows.iter().any(|(_, source)| source.as_ref().is_ok_and(&test))
    }

    fn used(&self, clause: &str) -> bool {
        self.any_row(|outcome| outcome.clause.starts_with(clause))
    }

    fn add(&mut self, title: &'static str, text: &str, figures: &[f64]) {
        self.methods.push(Method { title, text: fill(text, figures), formulas: Vec::new(), table: Vec::new() });
    }

    fn formula(&mut self, template: &str, figures: &[f64]) {
        if let Some(method) = self.methods.last_mut() {
            method.formulas.push(fill(template, figures));
        }
    }

    fn sar_limits(&self) -> [f64; 2] {
        if self.general { SAR_GENERAL.value } else { SAR_CONTROLLED.value }.into()
    }

    fn power(&mut self) {
        let text = "Each power is the stated one, raised by its tune-up tolerance and multiplied by its duty factor. EIRP is \
            conducted power plus antenna gain, and ERP is $ dB less. A band is judged at its worst frequency. An antenna is \
            portable under $ mm from the body, and mobile from there.";
        self.add("Power", text, &[DIPOLE_DB.value, MOBILE_FROM_MM.value]);
        if self.any_source(|source| source.kind == PowerKind::Field) {
            self.add("Field strength", "A field E in dBµV/m, measured r metres away, gives the EIRP in dBm.", &[]);
            self.formula("EIRP = E + 20 log(r) − $", &[FIELD_TO_EIRP_DB.value]);
        }
        if self.any_source(|source| source.array.is_some()) {
            let text = "The powers of antennas that send together add. From their numeric gains G, the directional gain of N \
                of them is the first figure below if their signals are correlated, and the second if not (KDB 662911).";
            self.add("Several antennas", text, &[]);
            self.formula("frac{(Σ sqrt{G})^{2}}{N}", &[]);
            self.formula("frac{Σ G}{N}", &[]);
        }
        if self.any_source(|source| matches!(source.duty, Duty::Timed { .. })) {
            let lead =
                "A radio that is on for t in every period T fits n whole periods in the averaging window W, which is";
            if self.assessment.rules.regulator() == Regulator::Fcc {
                let (general, controlled) = fcc::WINDOW_MINUTES.value;
                self.add(
                    "Duty factor",
                    &format!("{lead} $ minutes."),
                    &[if self.general { general } else { controlled }],
                );
            } else {
                let (factor, exponent) = ised::SHORT_WINDOW.value;
                let figures = [ised::WINDOW_MINUTES.value, factor, exponent, ised::SHORT_WINDOW_OVER_MHZ.value];
                self.add(
                    "Duty factor",
                    &format!("{lead} $ minutes, or $ / f^$ minutes for a mobile antenna above $ MHz."),
                    &figures,
                );
            }
            self.formula("duty = frac{n × t + min(t, W − n × T)}{W}", &[]);
        }
    }

    fn v06(&mut self) {
        let ((one_gram, ten_gram), edge) = (fcc::NUMERIC_THRESHOLD.value, fcc::STEP_A_UP_TO_MM.value);
        let low = fcc::STEP_C_UNDER_MHZ.value;
        if self.used("4.3.1") {
            let text = "P is conducted power in mW, and d the distance in mm, at least $. The numeric threshold N is $ for 1-g \
                SAR (head and trunk) and $ for 10-g SAR (limbs).";
            self.add("Test exclusion, 4.3.1", text, &[fcc::CLOSEST_MM.value, one_gram, ten_gram]);
        }
        if self.used("4.3.1 a") {
            let text = "From $ MHz to 6 GHz and up to $ mm, no test is needed when the value below is at most N. P and d are \
                first rounded to whole numbers, and the value to one decimal. The same limit is also shown as a power.";
            self.add("Step a)", text, &[low, edge]);
            self.formula("frac{P}{d} × sqrt{f_{GHz}} ≤ N", &[]);
            self.formula("threshold = frac{N × d}{sqrt{f_{GHz}}}", &[]);
        }
        if self.used("4.3.1 b") || self.used("4.3.1 c") {
            let (divisor, slope) = fcc::STEP_B_SLOPES.value;
            let text = "Beyond $ mm the threshold grows with distance from its figure there: by the second formula up to $ \
                MHz, b) 1), and by the third above that, b) 2).";
            self.add("Step b)", text, &[edge, fcc::STEP_B_KNEE_MHZ.value]);
            self.formula("P_{50} = frac{$ × N}{sqrt{f_{GHz}}}", &[edge]);
            self.formula("P ≤ P_{50} + (d − $) × frac{f_{MHz}}{$}", &[edge, divisor]);
            self.formula("P ≤ P_{50} + (d − $) × $", &[edge, slope]);
        }
        if self.used("4.3.1 c") {
            let text = "Under $ MHz the threshold starts from T: beyond $ mm, step b)'s threshold at $ MHz, c) 1); closer, half \
                of P50 at that frequency, c) 2).";
            self.add("Step c)", text, &[low, edge, low]);
            self.formula("P ≤ T × (1 + log(frac{$}{f_{MHz}}))", &[low]);
        }
        if self.used("Implant") {
            self.add(
                "Implant",
                "An implant needs no test at a conducted power of $ mW or less.",
                &[fcc::IMPLANT_MW.value],
            );
        }
        if self.any_row(|outcome| outcome.estimated_sar().is_some()) {
            let (far_1g, far_10g) = fcc::ESTIMATE_FAR.value;
            let text = "A row that needs no test has an estimated SAR in W/kg. Up to $ mm it follows from unrounded P and d, \
                with x = $ for 1-g and $ for 10-g SAR. Beyond, it is $ and $.";
            self.add(
                "Estimated SAR, 4.3.2",
                text,
                &[edge, fcc::ESTIMATE_1G.value, fcc::ESTIMATE_10G.value, far_1g, far_10g],
            );
            self.formula("SAR = frac{P}{d} × frac{sqrt{f_{GHz}}}{x}", &[]);
        }
    }

    fn routes(&mut self) {
        let used = |fact| self.assessment.rows.iter().any(|row| row.work.facts.contains(&fact));
        let (by_b, by_c) =
            (used(&fcc::ERP20.basis), self.any_row(|outcome| outcome.mobile) || self.used("1.1307(b)(3)(i)(C)"));
        if self.any_row(|outcome| outcome.measured.is_none()) {
            let text = "Of the routes that apply, the one with the lowest ratio of power to threshold decides, and nothing is \
                rounded. Route (A) is always open: it asks for a conducted power of $ mW or less.";
            self.add("Single sources, 1.1307(b)(3)(i)", text, &[fcc::ROUTE_A_MW.value]);
        }
        if by_b {
            let ((low, high), (per_ghz, flat), reference) =
                (fcc::ROUTE_B_MHZ.value, fcc::ERP20.value, MOBILE_FROM_MM.value);
            let text = "From $ to $ MHz and up to $ mm, the greater of conducted power and ERP must be at most the threshold \
                below, or ERP20 itself from $ mm. ERP20 is $ mW per GHz under $ MHz, and $ mW from there. A portable limb row \
                takes $ times the threshold.";
            let figures = [low, high, fcc::ROUTE_B_MM.value.1, reference, per_ghz, fcc::ERP20_KNEE_MHZ.value, flat];
            self.add("Route (B)", text, &[&figures[..], &[fcc::ROUTE_B_LIMB.value]].concat());
            self.formula("x = − log(frac{$}{ERP_{20} × sqrt{f_{GHz}}})", &[fcc::EXPONENT_BASE.value]);
            self.formula("P_{th} = ERP_{20} × (d/$)^{x}", &[reference]);
        }
        if by_c {
            let lead = "At a distance R of at least λ/2π, ERP must be at most R², in m², times this figure in W";
            self.add("Route (C)", &format!("{lead}, with f in MHz: {}.", fcc::ROUTE_C_ERP.value.listed()), &[]);
        }
    }

    fn rss_102(&mut self) {
        let is_sar_row = |outcome: &Outcome| !outcome.mobile && outcome.comparison.is_some();
        if self.any_row(|outcome| is_sar_row(outcome) && !outcome.clause.starts_with("Notice")) {
            let text = "No SAR evaluation is needed when the greater of conducted power and EIRP is at most the limit below, in \
                mW. The limit is interpolated linearly in frequency; the first row and column also serve below them, and the \
                last column beyond it. It is multiplied by $ for a limb, or by $ in controlled use. For an implant the limit is $ mW.";
            self.add(
                "Portable antennas",
                text,
                &[ised::LIMB_FACTOR.value, ised::CONTROLLED_FACTOR.value, ised::IMPLANT_MW.value],
            );
            let table = if self.assessment.rules == RuleSet::Ised5 { &ised::TABLE_5 } else { &ised::TABLE_6 };
            self.methods.last_mut().into_iter().for_each(|method| method.table = table.value.cells());
        }
        if self.any_row(|outcome| outcome.estimated_sar().is_some()) {
            self.add(
                "Estimated SAR",
                "A row within its limit has an estimated SAR, from the SAR limit L of $ W/kg (1-g) or $ (10-g).",
                &self.sar_limits(),
            );
            self.formula("SAR = frac{power}{limit} × $ × L", &[ised::ESTIMATE_SHARE.value]);
        }
        if self.used("Notice") {
            let text = "Above 6 GHz and up to $ MHz, no evaluation is needed at $ mW or less (Notice 2021-DRS0005). Such a row \
                adds $ per mW to a sum.";
            self.add(
                "Above 6 GHz",
                text,
                &[ised::LOW_POWER_UP_TO_MHZ.value, ised::LOW_POWER_MW.value, ised::LOW_POWER_TERM.value],
            );
        }
        if self.any_row(|outcome| outcome.mobile) {
            let lead = "No evaluation is needed at an EIRP up to this figure in W, with f in MHz";
            self.add("Mobile antennas", &format!("{lead}: {}.", ised::EXEMPT_EIRP.value.listed()), &[]);
        }
    }

    fn limits(&mut self) {
        if self.any_row(|outcome| outcome.density.is_some()) {
            let (table, unit) = match (self.assessment.rules.regulator(), self.general) {
                (Regulator::Fcc, true) => (&fcc::DENSITY_GENERAL, "mW/cm²"),
                (Regulator::Fcc, false) => (&fcc::DENSITY_CONTROLLED, "mW/cm²"),
                (Regulator::Ised, true) => (&ised::LEVEL_GENERAL, "W/m² (10 W/m² is 1 mW/cm²)"),
                (Regulator::Ised, false) => (&ised::LEVEL_CONTROLLED, "W/m² (10 W/m² is 1 mW/cm²)"),
            };
            let lead = "A mobile antenna's far-field density S at the distance R must not exceed the limit, which it meets at the \
                compliance distance. With f in MHz, the limit in";
            self.add("Power density", &format!("{lead} {unit} is, {}.", table.value.listed()), &[]);
            self.formula("S = frac{EIRP}{4π × R^{2}}", &[]);
        }
        if self.any_row(|outcome| outcome.measured.is_some()) {
            self.add(
                "Measured SAR",
                "A measured SAR must be at most $ W/kg over 1 g, or $ W/kg over 10 g on a limb.",
                &self.sar_limits(),
            );
        }
    }

    fn sums(&mut self) {
        let sums = &self.assessment.sums;
        if sums.is_empty() {
            return;
        }
        let lead = "Each radio of a group adds the term of its highest channel.";
        if self.assessment.rules == RuleSet::Fcc2021 {
            let text = "Test (ii)(A) passes when every radio is at $ mW or less, and they total under that or their antennas are \
                $ mm apart. Otherwise, in test (ii)(B), the terms must total at most 1. A term is a measured SAR over its limit, \
                or else the lowest of the route (B), route (C) and, if mobile, density ratios.";
            return self.add(
                "Transmitting together",
                &format!("{lead} {text}"),
                &[fcc::ROUTE_A_MW.value, fcc::SPACING_MM.value],
            );
        }
        let mut text = lead.to_owned();
        if sums.iter().any(|sum| !sum.members.iter().all(|member| member.mobile)) {
            text += &fill(
                " A portable radio's is its measured or estimated SAR, and the total must be under $ W/kg (1-g) or $ W/kg (10-g).",
                &self.sar_limits(),
            );
        }
        if sums.iter().any(|sum| sum.ratio.is_some() && !sum.is_in_sar()) {
            text += " Where not every term is a SAR, each is taken as a fraction of its own limit. The total must then be under 1, \
                or at most 1 if every radio is mobile.";
        }
        self.add("Transmitting together", &text, &[]);
        if sums.iter().any(|sum| !sum.pairs.is_empty()) {
            let (one_gram, ten_gram) = fcc::PAIR_LIMIT.value;
            let text = "A group that is not under the limit still needs no test if, for every pair with SAR peaks R mm apart, \
                this ratio, rounded to $ decimals, is at most $ (1-g) or $ (10-g).";
            self.add("Pair test", text, &[fcc::PAIR_DECIMALS.value, one_gram, ten_gram]);
            self.formula("SPLSR = frac{(SAR_{1} + SAR_{2})^{$}}{R}", &[fcc::PAIR_EXPONENT.value]);
        }
    }
}
