//! The device as typed, its validation, and its file and link forms.

mod changes;
mod choices;
mod confirmations;
mod edit;
mod exposures;
mod field;
mod file;
mod keys;
mod link;
mod unreadable;
mod validate;
mod versions;

pub use changes::{Change, changes};
pub(crate) use choices::choices;
pub use choices::{Body, Paper, Population, PowerKind, Reading, Regulator, RuleSet, Signals, position};
pub use confirmations::Confirmation;
pub use edit::unique_name;
pub use exposures::{Exposure, Exposures};
pub use field::Field;
pub use file::{MAX_FILE_BYTES, check_size, decode_unicode};
pub use link::{MAIL_SAFE_LENGTH, holds_device, is_link};
pub use validate::{MAX_NAME_CHARS, MAX_ROWS};

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use keys::{optional_text, or_default, text};

/// A product and its radios. Quantities stay as they were typed, so a half-finished device is a device too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Device {
    pub(crate) format: file::Version,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub(crate) name: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub(crate) notes: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rules: Option<Vec<RuleSet>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) population: Option<Population>,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub(crate) readings: Vec<Reading>,
    #[serde(deserialize_with = "or_default")]
    pub(crate) conditions: Vec<Condition>,
    #[serde(deserialize_with = "or_default")]
    pub(crate) transmitters: Vec<Transmitter>,
    /// `None` puts all transmitters in one group.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) simultaneous: Option<Vec<Group>>,
    /// Radios that the device's report lists and does not evaluate. Every pass names them.
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub(crate) unevaluated: Vec<String>,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Details::is_empty")]
    pub(crate) exhibit: Details,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub(crate) confirmations: Vec<Confirmation>,
    /// The same through all edits, so that a link which comes back is known.
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub(crate) id: String,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub(crate) versions: Vec<versions::Snapshot>,
}

/// One way in which the product is held or worn.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Condition {
    #[serde(deserialize_with = "text")]
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub body: Option<Body>,
    /// Not worn or held, so the page takes a distance of 20 cm or more without asking. No verdict depends on it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub away: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Transmitter {
    #[serde(deserialize_with = "text")]
    pub name: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub gain: String,
    /// In place of `gain`: the gains of antennas that send together.
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub antennas: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signals: Option<Signals>,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub loss: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub tolerance: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub duty: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub duty_justification: String,
    #[serde(deserialize_with = "or_default")]
    pub exposure: Exposures,
    #[serde(deserialize_with = "or_default")]
    pub channels: Vec<Channel>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Channel {
    #[serde(deserialize_with = "text")]
    pub name: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub frequency: String,
    #[serde(deserialize_with = "optional_text", skip_serializing_if = "Option::is_none")]
    power: Option<String>,
    #[serde(deserialize_with = "optional_text", skip_serializing_if = "Option::is_none")]
    eirp: Option<String>,
    #[serde(deserialize_with = "optional_text", skip_serializing_if = "Option::is_none")]
    erp: Option<String>,
    #[serde(deserialize_with = "optional_text", skip_serializing_if = "Option::is_none")]
    field: Option<String>,
    /// In place of `power`: a conducted power for each antenna.
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub chains: Vec<String>,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub gain: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub tolerance: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub duty: String,
}

/// Transmitters that can be on at once.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    #[serde(default, deserialize_with = "text")]
    pub name: String,
    /// Required: taken as empty, it would switch the sum off without a word.
    pub transmitters: Vec<String>,
    #[serde(default, deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub antenna_spacing: String,
}

/// What only the exhibit shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Details {
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub applicant: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub product: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub model: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub fcc_id: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub ic_number: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub report_number: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub date: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub prepared_by: String,
    /// A PNG as a `data:` URL.
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub logo: String,
    /// Of the product and its use.
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub description: String,
    /// Where the antennas are: a PNG or a JPEG as a `data:` URL.
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub picture: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paper: Option<Paper>,
}

impl Details {
    /// A picture's file extension and its bytes in base64, if it is of a kind that an exhibit takes.
    pub fn unpack(url: &str) -> Option<(&str, &str)> {
        let (kind, data) = url.strip_prefix("data:image/")?.split_once(";base64,")?;
        let is_base64 = data.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte));
        (is_base64 && ["png", "jpeg"].contains(&kind)).then_some((kind, data))
    }

    /// In the order of [`Device::exhibit_details`].
    fn slots(&mut self) -> [&mut String; 8] {
        let Self { applicant, product, model, fcc_id, ic_number, report_number, date, prepared_by, .. } = self;
        [applicant, product, model, fcc_id, ic_number, report_number, date, prepared_by]
    }

    fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl Channel {
    pub fn named(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    fn powers(&self) -> impl Iterator<Item = (PowerKind, &str)> {
        let texts = [&self.power, &self.eirp, &self.erp, &self.field];
        PowerKind::ALL.into_iter().zip(texts).filter_map(|(kind, text)| Some((kind, text.as_deref()?)))
    }

    /// Chains come as one text, as a field shows them.
    pub fn stated_power(&self) -> (PowerKind, Cow<'_, str>) {
        let stated = self.powers().next().map(|(kind, text)| (kind, text.into()));
        stated.unwrap_or_else(|| (PowerKind::Conducted, self.chains.join(BETWEEN_ANTENNAS).into()))
    }

    pub fn state_power(&mut self, kind: PowerKind, text: String) {
        self.chains = if kind == PowerKind::Conducted { per_antenna(&text) } else { Vec::new() };
        let slots = [&mut self.power, &mut self.eirp, &mut self.erp, &mut self.field];
        for (its_kind, slot) in PowerKind::ALL.into_iter().zip(slots) {
            *slot = (its_kind == kind && self.chains.is_empty()).then(|| text.clone());
        }
    }
}

/// In one field, this parts the figures of antennas that send together: `5 dBi; 5 dBi`.
pub const BETWEEN_ANTENNAS: &str = ";";
pub const ANTENNA_COUNTS: std::ops::RangeInclusive<usize> = 2..=8;

/// Each part as typed, so that joining them gives the text back. Empty for a text of one figure.
fn per_antenna(text: &str) -> Vec<String> {
    text.split(BETWEEN_ANTENNAS).filter(|_| text.contains(BETWEEN_ANTENNAS)).map(str::to_owned).collect()
}

impl Transmitter {
    /// Its gain, or its antennas' as one text.
    pub fn stated_gain(&self) -> Cow<'_, str> {
        if self.antennas.is_empty() { self.gain.as_str().into() } else { self.antennas.join(BETWEEN_ANTENNAS).into() }
    }

    pub fn state_gain(&mut self, text: String) {
        self.antennas = per_antenna(&text);
        self.gain = if self.antennas.is_empty() { text } else { String::new() };
    }

    /// Correlated unless it says otherwise, since that gives the higher gain.
    pub fn signals(&self) -> Signals {
        self.signals.unwrap_or(Signals::Correlated)
    }
}

/// A channel's own setting, or else its transmitter's.
pub fn inherited<'a>(own: &'a str, transmitters: &'a str) -> &'a str {
    if own.trim().is_empty() { transmitters } else { own }
}

/// A name to show, for something that may have none yet.
pub fn shown(name: &str) -> &str {
    if name.trim().is_empty() { "Unnamed" } else { name }
}

impl Device {
    /// The rule sets that this device files under.
    pub fn rule_sets(&self) -> Vec<RuleSet> {
        self.rules.clone().unwrap_or_else(|| RuleSet::UNLESS_NAMED.to_vec())
    }

    pub(crate) fn markets(&self) -> Vec<Regulator> {
        let filed = self.rule_sets();
        Regulator::ALL.into_iter().filter(|&market| filed.iter().any(|rules| rules.regulator() == market)).collect()
    }

    /// What must stand beside a pass while a listed radio is not evaluated.
    pub(crate) fn unevaluated_warning(&self) -> Option<String> {
        let radios = self.unevaluated.join("; ");
        (!radios.is_empty()).then(|| format!("Listed in the report but not evaluated, so no pass covers it: {radios}."))
    }

    pub(crate) fn population(&self) -> Population {
        self.population.unwrap_or(Population::General)
    }

    /// The groups that are summed, the implied one included.
    pub(crate) fn groups(&self) -> Vec<Group> {
        self.simultaneous.clone().unwrap_or_else(|| {
            let transmitters = self.transmitters.iter().map(|transmitter| transmitter.name.clone()).collect();
            vec![Group { name: "All radios".to_owned(), transmitters, antenna_spacing: String::new() }]
        })
    }

    /// Every channel in every condition.
    pub(crate) fn row_count(&self) -> usize {
        let channels: usize = self.transmitters.iter().map(|transmitter| transmitter.channels.len().max(1)).sum();
        channels.saturating_mul(self.conditions.len().max(1))
    }
}
