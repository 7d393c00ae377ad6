//! Where a transmitter is in each condition.

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::quantity::number::significant;
use crate::quantity::{Coordinate, Quantity};

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Exposure {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub distance: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub justification: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub measured_sar: String,
    #[serde(skip_serializing_if = "Peak::is_empty")]
    pub peak_mm: Peak,
}

/// Condition names with their exposures, in the order written. `None` says that the condition does not apply.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Exposures(pub Vec<(String, Option<Exposure>)>);

impl Exposures {
    /// `None` where the condition does not apply. One that was left out applies, with nothing known of it.
    pub fn get(&self, condition: &str) -> Option<&Exposure> {
        static UNKNOWN: Exposure = Exposure {
            distance: String::new(),
            justification: String::new(),
            measured_sar: String::new(),
            peak_mm: Peak([String::new(), String::new(), String::new()]),
        };
        self.0.iter().find(|(name, _)| name == condition).map_or(Some(&UNKNOWN), |(_, exposure)| exposure.as_ref())
    }

    pub fn entry(&mut self, condition: &str) -> &mut Option<Exposure> {
        let index = self.0.iter().position(|(name, _)| name == condition).unwrap_or_else(|| {
            self.0.push((condition.to_owned(), Some(Exposure::default())));
            self.0.len() - 1
        });
        &mut self.0[index].1
    }
}

impl Serialize for Exposures {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, exposure)| (name, exposure)))
    }
}

/// x, y and z as typed. The file holds a number for each, or its text while it is not one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Peak(pub [String; 3]);

impl Peak {
    pub(super) const DIGITS: i32 = 12;

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(String::is_empty)
    }
}

struct Axis<'a>(&'a str);

impl Serialize for Axis<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Only text that reads back letter for letter, so that a device survives its file unchanged.
        let is_plain = Coordinate::read(self.0).is_ok_and(|mm| significant(mm.0, Peak::DIGITS) == self.0);
        match is_plain.then(|| RawValue::from_string(self.0.to_owned())) {
            Some(Ok(number)) => number.serialize(serializer),
            _ => serializer.serialize_str(self.0),
        }
    }
}

impl Serialize for Peak {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|text| Axis(text)))
    }
}
