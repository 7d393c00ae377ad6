//! What a column's heading says that it holds, and in which unit.

use super::Role;
use crate::device::RuleSet;
use crate::quantity::normalize;

const FACES: [&str; 9] = ["edge", "side", "front", "rear", "back", "left", "right", "top", "bottom"];

const SPELLINGS: [(&str, &str); 7] = [
    ("e.i.r.p", "eirp"),
    ("e.r.p", "erp"),
    ("isotropic radiated", "eirp"),
    ("isotropically radiated", "eirp"),
    ("effective radiated", "erp"),
    ("turn-up", "tune-up"),
    ("turn up", "tune-up"),
];

pub struct Heading {
    /// Lower case, without points or accents: `e.i.r.p.` is `eirp`.
    text: String,
}

impl Heading {
    pub fn new(heading: &str) -> Self {
        let start: String =
            heading.chars().scan(0, |bytes, it| (*bytes < 190).then(|| (*bytes += it.len_utf8(), it).1)).collect();
        let text = normalize(&start).unwrap_or_default().to_lowercase().replace(['é', 'è'], "e");
        Self { text: SPELLINGS.iter().fold(text, |text, (theirs, ours)| text.replace(theirs, ours)) }
    }

    /// Whether any of these stands anywhere in the heading.
    pub fn has(&self, parts: &[&str]) -> bool {
        parts.iter().any(|part| self.text.contains(part))
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split(|it: char| !it.is_ascii_alphabetic()).filter(|word| !word.is_empty())
    }

    pub fn has_word(&self, words: &[&str]) -> bool {
        self.words().any(|word| words.contains(&word))
    }

    pub fn has_only_words(&self, words: &[&str]) -> bool {
        self.words().all(|word| words.contains(&word))
    }

    /// A unit that is also a word or an initial counts only in brackets or at the end.
    fn has_short_unit(&self, unit: &str) -> bool {
        self.has(&[&format!("({unit})"), &format!("[{unit}]")]) || self.words().last() == Some(unit)
    }

    fn compound_unit(&self) -> Option<&'static str> {
        [("mw/cm", "mW/cm²"), ("w/m2", "W/m²"), ("w/m²", "W/m²"), ("w/m^", "W/m²"), ("w/kg", "W/kg"), ("mw/g", "W/kg")]
            .into_iter()
            .find_map(|(spelling, unit)| self.has(&[spelling]).then_some(unit))
    }

    /// The unit that the heading gives a column of this role; empty if it gives none, or two.
    pub fn unit(&self, role: Role) -> String {
        if role == Role::Field {
            return self.field_unit();
        }
        if let Some(unit) = self.compound_unit() {
            return if role.units().contains(&unit) { unit.to_owned() } else { String::new() };
        }
        let is_named = |unit: &&&str| match **unit {
            "%" => self.has(&["%", "percent"]),
            "numeric" | "ratio" => self.has(&["numeric", "linear", "ratio"]) || self.has_word(&["num"]),
            "in" => self.has(&["inch"]) || self.has_short_unit("in"),
            "m" => self.has(&["meter", "metre"]) && !self.has(&["milli", "centi"]) || self.has_short_unit("m"),
            "W" => self.has_word(&["watt", "watts"]) || self.has_short_unit("w"),
            "µW" => self.has_word(&["uw"]),
            "MHz" | "GHz" | "kHz" | "dBm" | "dBi" => self.has(&[&unit.to_lowercase()]),
            other => self.has_word(&[&other.to_lowercase()]),
        };
        match role.units().iter().filter(is_named).collect::<Vec<&&str>>()[..] {
            [unit] => (*unit).to_owned(),
            _ => String::new(),
        }
    }

    fn field_unit(&self) -> String {
        if !self.has(&["dbuv"]) {
            return String::new();
        }
        // `@3` with no unit is metres on every test site.
        let after =
            self.text.split_once('@').or_else(|| self.text.split_once(" at ")).map_or(&*self.text, |(_, after)| after);
        let from_digit = after.trim_start_matches(|it: char| !it.is_ascii_digit());
        let (digits, rest) = from_digit
            .split_at(from_digit.find(|it: char| !it.is_ascii_digit() && it != '.').unwrap_or(from_digit.len()));
        let unit = rest.trim_start().split(|it: char| !it.is_ascii_alphabetic()).next().unwrap_or_default();
        match unit {
            _ if digits.is_empty() => "dBµV/m".to_owned(),
            "m" | "cm" => format!("dBµV/m @ {digits} {unit}"),
            "" | "meter" | "meters" if after.len() < self.text.len() => format!("dBµV/m @ {digits} m"),
            _ => "dBµV/m".to_owned(),
        }
    }

    pub fn names_a_unit(&self) -> bool {
        Role::ALL.into_iter().any(|role| !self.unit(role).is_empty())
    }

    pub fn speaks_of_limbs(&self) -> bool {
        self.has(&["10-g", "10g", "10 g", "extremit", "limb"])
    }

    /// `dBm/MHz` is a part of the power, not the whole.
    fn is_per_bandwidth(&self) -> bool {
        let text = self.text.replace(" per ", "/").replace(|it: char| it.is_ascii_digit() || it == ' ', "");
        let is_per = |level: &str| ["mhz", "khz", "hz"].iter().any(|width| text.contains(&format!("{level}/{width}")));
        ["dbm", "dbw", "mw", "dbuv/m"].into_iter().any(is_per)
    }

    /// The kind of radio that a mode's name gives away.
    pub fn technology(&self) -> Option<&'static str> {
        Some(match () {
            () if self.has(&["802.11", "wlan", "wifi", "wi-fi"])
                || self.text.starts_with("11") && self.words().count() > 0 =>
            {
                "Wi-Fi"
            }
            () if self.has_word(&["bluetooth", "bt", "ble", "edr"]) => "Bluetooth",
            () if self.has(&["zigbee", "thread", "802.15.4"]) => "802.15.4",
            () if self.has(&["lora"]) => "LoRa",
            () => return None,
        })
    }

    pub fn speaks_of_people(&self) -> bool {
        self.has(&["body", "user", "human", "person", "head", "skin", "phantom", "operator", "bystander"])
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

    pub fn is_time_averaged(&self) -> bool {
        self.has(&["duty"]) || self.has(&["time", "source", "frame"]) && self.has(&["av"])
    }

    /// A radiated power that is named as both EIRP and ERP, or as neither.
    pub fn may_be_erp(&self) -> bool {
        if self.has(&["eirp"]) { self.has_word(&["erp"]) } else { self.has(&["radiated"]) && !self.has_word(&["erp"]) }
    }

    /// What follows a `±` in the heading, or the `+` of `+1/-2 dB` or `+2 dB`, if that is a figure.
    pub fn spread(&self) -> Option<&str> {
        let is_upward = |&(before, after): &(&str, &str)| {
            let unit = after.trim_start_matches(|it: char| it.is_ascii_digit() || it == '.').trim_start();
            !before.ends_with(|it: char| it.is_ascii_digit()) && (unit.starts_with('/') || unit.starts_with("db"))
        };
        let both_ways = self.text.split_once('±').or_else(|| self.text.split_once("+/-"));
        let (_, after) = both_ways.or_else(|| self.text.split_once('+').filter(is_upward))?;
        let spread = after.split([')', ']', '(', '[', ',', '/']).next()?.trim();
        spread.starts_with(|it: char| it.is_ascii_digit()).then_some(spread)
    }

    /// Whether a limit in this heading is plainly a rule's, and not the maker's own.
    pub fn names_a_rule(&self) -> bool {
        self.has(&["threshold", "exempt", "exclu"]) || self.has_word(&["sar", "mpe", "pth", "fcc", "ised", "ic", "rss"])
    }

    fn gives(&self, role: Role) -> bool {
        !self.unit(role).is_empty()
    }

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

/// Whether a cell could be a heading, and is not a whole line of them.
pub fn is_known(cell: &str) -> bool {
    cell.len() < 80 && !cell.contains(['\t', ';', '|']) && Heading::new(cell).role(true).is_some()
}
