//! Where a transmitter is in each condition.

use std::fmt;

use serde::de::{Error as _, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default, expecting = "an exposure: an object with a distance, or null")]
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

// A map type would keep the last of two equal keys in silence.
impl<'de> Deserialize<'de> for Exposures {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Exposures {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object with a key for each condition")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

/// x, y and z as typed. The file holds a number for each, or its text while it is not one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Peak(pub [String; 3]);

impl Peak {
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(String::is_empty)
    }
}

fn is_number(json: &str) -> bool {
    json.starts_with(|first: char| first == '-' || first.is_ascii_digit())
}

struct Axis<'a>(&'a str);

impl Serialize for Axis<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serde_json::from_str::<Box<RawValue>>(self.0) {
            Ok(raw) if raw.get() == self.0 && is_number(self.0) => raw.serialize(serializer),
            _ => serializer.serialize_str(self.0),
        }
    }
}

impl Serialize for Peak {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|text| Axis(text)))
    }
}

impl<'de> Deserialize<'de> for Peak {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Some(axes) = Option::<Vec<Box<RawValue>>>::deserialize(deserializer)? else { return Ok(Self::default()) };
        let text = |raw: &RawValue| match raw.get() {
            number if is_number(number) => Some(number.to_owned()),
            other => serde_json::from_str(other).ok(),
        };
        let texts: Option<Vec<String>> = axes.iter().map(|raw| text(raw)).collect();
        let peak = texts.and_then(|texts| texts.try_into().ok());
        peak.map(Self).ok_or_else(|| D::Error::custom("peak_mm must be three numbers, as in [4.9, -8, 0]"))
    }
}
