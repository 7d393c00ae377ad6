//! Where a transmitter is in each condition.

use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::keys::{or_default, text};
use crate::quantity::number::significant;
use crate::quantity::{Coordinate, Quantity};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Exposure {
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub distance: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub justification: String,
    #[serde(deserialize_with = "text", skip_serializing_if = "String::is_empty")]
    pub measured_sar: String,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Peak::is_empty")]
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

/// Not through a map, which would lose the order and hide a duplicate.
impl<'de> Deserialize<'de> for Exposures {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Entries;

        impl<'de> Visitor<'de> for Entries {
            type Value = Exposures;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("an object, with a key for each condition")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Exposures, A::Error> {
                std::iter::from_fn(|| object.next_entry().transpose()).collect::<Result<_, _>>().map(Exposures)
            }
        }

        deserializer.deserialize_map(Entries)
    }
}

/// x, y and z as typed. The file holds a number for each, or its text while it is not one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "[Axis; 3]", into = "[Axis; 3]")]
pub struct Peak(pub [String; 3]);

impl Peak {
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(String::is_empty)
    }
}

impl From<[Axis; 3]> for Peak {
    fn from(axes: [Axis; 3]) -> Self {
        Self(axes.map(|axis| axis.0))
    }
}

impl From<Peak> for [Axis; 3] {
    fn from(peak: Peak) -> Self {
        peak.0.map(Axis)
    }
}

struct Axis(String);

const AXIS_DIGITS: i32 = 12;

impl Serialize for Axis {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Only text that reads back letter for letter, so that a device survives its file unchanged.
        let is_plain = Coordinate::read(&self.0).is_ok_and(|mm| significant(mm.0, AXIS_DIGITS) == self.0);
        match is_plain.then(|| RawValue::from_string(self.0.clone())) {
            Some(Ok(number)) => number.serialize(serializer),
            _ => serializer.serialize_str(&self.0),
        }
    }
}

impl<'de> Deserialize<'de> for Axis {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct NumberOrText;

        impl Visitor<'_> for NumberOrText {
            type Value = Axis;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("a number, one of three as in [4.9, -8, 0]")
            }

            fn visit_f64<E>(self, mm: f64) -> Result<Axis, E> {
                Ok(Axis(significant(mm, AXIS_DIGITS)))
            }

            fn visit_i64<E: serde::de::Error>(self, mm: i64) -> Result<Axis, E> {
                self.visit_f64(mm as f64)
            }

            fn visit_u64<E: serde::de::Error>(self, mm: u64) -> Result<Axis, E> {
                self.visit_f64(mm as f64)
            }

            fn visit_str<E>(self, text: &str) -> Result<Axis, E> {
                Ok(Axis(text.to_owned()))
            }
        }

        deserializer.deserialize_any(NumberOrText)
    }
}
