//! What a column's heading says that it holds, and in which unit.

mod roles;

use super::Role;
use crate::quantity::normalize;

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

    /// Whether a SAR is already scaled to the tune-up power.
    pub fn is_scaled(&self) -> bool {
        self.has(&["reported", "scaled"])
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
}

/// Whether a cell could be a heading, and is not a whole line of them.
pub fn is_known(cell: &str) -> bool {
    cell.len() < 80 && !cell.contains(['\t', ';', '|']) && Heading::new(cell).role(true).is_some()
}
