//! The role that a heading's words give its column.

use super::Heading;
use crate::device::RuleSet;
use crate::import::Role;

const FACES: [&str; 9] = ["edge", "side", "front", "rear", "back", "left", "right", "top", "bottom"];

impl Heading {
    /// `numeric` says whether the column's cells are figures.
    pub fn role(&self, numeric: bool) -> Option<Role> {
        let is_our_result = RuleSet::ALL.iter().any(|rules| self.text.starts_with(rules.id()));
        if is_our_result
            || self.has(&["bandwidth", "setting", "spectral", "loss", "margin", "uncertaint"])
            || self.has_word(&["bw", "psd"])
            || self.is_per_bandwidth()
            || self.is_between_antennas()
            || self.only_looks_like_an_input()
        {
            return Some(Role::Ignore);
        }
        self.printed_role(numeric).or_else(|| self.input_role()).or_else(|| self.name_role())
    }

    /// `dBm/MHz` is a part of the power, not the whole.
    fn is_per_bandwidth(&self) -> bool {
        let text = self.text.replace(" per ", "/").replace(|it: char| it.is_ascii_digit() || it == ' ', "");
        let is_per = |level: &str| ["mhz", "khz", "hz"].iter().any(|width| text.contains(&format!("{level}/{width}")));
        ["dbm", "dbw", "mw", "dbuv/m"].into_iter().any(is_per)
    }

    fn is_between_antennas(&self) -> bool {
        let antennas = self.words().filter(|word| word.starts_with("ant")).count();
        let is_a_gap = self.has(&["spacing"])
            || self.has(&["distan", "separation"]) && (antennas > 1 || self.has(&["between", "antennas", "peak"]));
        is_a_gap && !self.speaks_of_people()
    }

    /// A result, or a property of the link, that is headed like an input.
    fn only_looks_like_an_input(&self) -> bool {
        let is_of_use = self.speaks_of_people() || self.has(&["separation", "evaluat"]);
        let is_other_distance = self.has(&["distan"]) && self.has(&["mpe", "transmission", "communication"]);
        let is_of_the_wave = self.has(&["λ", "lambda", "wavelength", "far field", "far-field"])
            && (self.has(&["distan"]) || self.gives(Role::Distance));
        (is_other_distance || is_of_the_wave) && !is_of_use
            || self.has(&["gain"]) && self.has(&["allow", "permit", "according"])
            || self.has(&["erp20", "erp 20"])
    }

    fn gives(&self, role: Role) -> bool {
        !self.unit(role).is_empty()
    }

    fn printed_role(&self, numeric: bool) -> Option<Role> {
        let is_result = self.has(&["calc", "result", "value"]);
        let names_an_input = self.has(&["power", "eirp", "gain", "distance", "tune", "field", "duty", "freq"])
            || self.has_word(&["erp"]);
        let sounds_like_a_verdict = self.has(&[
            "yes",
            "exclu",
            "exempt",
            "verdict",
            "pass",
            "complian",
            "complies",
            "conclusion",
            "required",
            "needed",
        ]);
        Some(match self.compound_unit() {
            _ if self.has(&["distance"]) && self.has(&["complian", "safe", "required", "calc"]) => Role::Ignore,
            _ if !numeric && (sounds_like_a_verdict || is_result && !names_an_input) => Role::PrintedVerdict,
            _ if self.has(&["calc"]) && self.has(&["threshold"]) && !self.gives(Role::Conducted) => Role::PrintedValue,
            _ if self.has(&["tune", "toleran"]) && self.has(&["limit"]) && !self.names_a_rule() => return None,
            _ if self.has(&["limit", "threshold", "allowed"]) || self.has_word(&["pth"]) => Role::PrintedLimit,
            unit if (self.has_word(&["sar"]) || unit == Some("W/kg"))
                && self.has(&["measured", "reported", "scaled"]) =>
            {
                Role::MeasuredSar
            }
            _ if self.has(&["estimat"]) => Role::PrintedSar,
            Some("W/kg") => Role::PrintedSar,
            Some(_) => Role::PrintedDensity,
            _ if self.has(&["density"]) => Role::PrintedDensity,
            _ if is_result && !names_an_input && !self.has(&["dbm", "dbuv"]) => Role::PrintedValue,
            _ if self.has(&["exclu", "exempt"]) || self.has(&["g sar"]) && !names_an_input => Role::PrintedLimit,
            _ => return None,
        })
    }

    fn input_role(&self) -> Option<Role> {
        let is_power = self.has(&["power", "pwr", "output", "conducted", "puissance", "leistung", "potencia", "功率"])
            || self.has_word(&["pout"]);
        let in_power_units = self.gives(Role::Conducted);
        let is_radiated = self.may_be_erp() && (is_power || in_power_units) && !self.has(&["conducted"]);
        let (is_eirp, is_erp) =
            (self.has(&["eirp"]) || self.has_word(&["pire"]) || is_radiated, self.has_word(&["erp"]));
        let is_only_a_sign = self.has(&["±", "+/-"]) && self.has_only_words(&["db"]) && self.spread().is_none();
        let names_tolerance = self.has(&["toleran"]) || self.has_word(&["tol"]) || is_only_a_sign;
        let names_tuning = names_tolerance || self.has(&["tune", "tuning"]);
        let holds_tolerance = self.has(&["max", "incl", "with", "limit"]);
        let is_tuned = names_tuning && !self.has(&["without", "w/o", "before", "excl"]);
        Some(match () {
            () if self.has(&["dbuv", "field"]) && !self.has(&["distance"]) && !in_power_units => Role::Field,
            () if self.has(&["duty"]) && !in_power_units => Role::Duty,
            () if self.has(&["gain", "dbi", "dbd", "gewinn", "增益"]) && !in_power_units => Role::Gain,
            () if self.has(&["distan", "separation", "abstand", "距离"]) || self.has_word(&["dist"]) => {
                Role::Distance
            }
            () if is_tuned && is_eirp => Role::TuneUpEirp,
            () if is_tuned && is_erp => Role::TuneUpErp,
            () if is_eirp => Role::Eirp,
            () if is_erp => Role::Erp,
            () if self.has(&["freq", "频率"]) && !in_power_units && !names_tuning => Role::Frequency,
            () if is_tuned
                && (names_tolerance && !is_power && !holds_tolerance
                    || self.gives(Role::Tolerance)
                        && (!is_power || names_tolerance && !in_power_units && !holds_tolerance)) =>
            {
                Role::Tolerance
            }
            () if is_tuned && !self.has(&["target", "nominal"]) => Role::TuneUp,
            () if self.has(&["target", "nominal", "rated"]) && (is_power || in_power_units) => Role::Target,
            () if is_power || in_power_units => Role::Conducted,
            () if self.gives(Role::Frequency) => Role::Frequency,
            () if self.has_word(&["mm", "cm"]) && self.has_word(&FACES) => Role::Distance,
            () if self.has_word(&["mm", "cm"])
                && self.words().count() <= 2
                && self.words().all(|word| word.len() <= 2) =>
            {
                Role::Distance
            }
            () => return None,
        })
    }

    fn name_role(&self) -> Option<Role> {
        Some(match () {
            () if self.has_word(&["population"]) => Role::Population,
            () if self.has_word(&["readings"]) => Role::Readings,
            () if self.has_word(&["body"]) => Role::Body,
            () if self.has_word(&["condition", "position", "exposure"]) => Role::Condition,
            () if self.has_word(&["channel", "ch", "canal", "kanal", "rate"]) => Role::Channel,
            () if self.has_word(&["mode", "modulation", "modus", "protocol", "standard", "antenna", "ant"])
                || self.has(&["模式"]) =>
            {
                Role::Mode
            }
            () if self.has_word(&["radio", "transmitter", "technology", "band", "module", "tx", "function"]) => {
                Role::Radio
            }
            () => return None,
        })
    }
}
