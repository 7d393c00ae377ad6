//! What must hold of a device's structure, whatever its fields say.

use std::collections::HashMap;

use super::{Details, Device, Transmitter};
use crate::Error;
use crate::quantity::excerpt;

pub const MAX_ROWS: usize = 10_000;
pub const MAX_NAME_CHARS: usize = 200;
const MAX_CONDITIONS: usize = 100;
/// Members of all groups, in all conditions.
const MAX_SUM_TERMS: usize = 20_000;

/// Each name with its position.
type Names<'a> = HashMap<&'a str, usize>;

/// The names of one list, each seen once.
fn distinct<'a>(place: &str, noun: &str, names: &mut dyn Iterator<Item = &'a str>) -> Result<Names<'a>, Error> {
    let mut seen = Names::new();
    for name in names {
        let problem = if name.chars().count() > MAX_NAME_CHARS {
            "is longer than 200 characters. Shorten it"
        } else if seen.insert(name, seen.len()).is_some() {
            "is a duplicate. Use each name once"
        } else {
            continue;
        };
        return Err(Error::new(format!("{place}: the {noun} name “{}” {problem}.", excerpt(name))));
    }
    Ok(seen)
}

fn references<'a>(
    place: &str,
    noun: &str,
    names: &mut (impl Iterator<Item = &'a str> + Clone),
    known: &Names,
) -> Result<(), Error> {
    if let Some(unknown) = names.clone().find(|name| !known.contains_key(name)) {
        let name = excerpt(unknown);
        return Err(Error::new(format!("{place}: there is no {noun} named “{name}”. Correct the name, or add one.")));
    }
    distinct(place, noun, names).map(drop)
}

impl Transmitter {
    fn validate(&self, conditions: &Names) -> Result<(), Error> {
        let place = format!("Transmitter “{}”", excerpt(&self.name));
        let mut exposed = self.exposure.0.iter().map(|(name, _)| name.as_str());
        references(&[&place, ", exposure"].concat(), "condition", &mut exposed, conditions)?;
        distinct(&place, "channel", &mut self.channels.iter().map(|channel| channel.name.as_str()))?;
        if !self.antennas.is_empty() && !self.gain.is_empty() {
            return Err(Error::new(format!("{place}: give gain or antennas, not both.")));
        }
        match self
            .channels
            .iter()
            .find(|channel| channel.powers().count() + usize::from(!channel.chains.is_empty()) > 1)
        {
            Some(channel) => Err(Error::new(format!(
                "{place}, channel “{}”: give exactly one of power, chains, eirp, erp and field.",
                excerpt(&channel.name)
            ))),
            None => Ok(()),
        }
    }
}

impl Device {
    pub(crate) fn check_limits(&self) -> Result<(), Error> {
        let members: usize = self.simultaneous.iter().flatten().map(|group| group.transmitters.len().max(1)).sum();
        for (count, limit, what) in [
            (self.row_count(), MAX_ROWS, "rows (channels × conditions)"),
            (self.conditions.len(), MAX_CONDITIONS, "conditions"),
            (members.saturating_mul(self.conditions.len()), MAX_SUM_TERMS, "terms in its sums"),
        ] {
            if count > limit {
                return Err(Error::new(format!(
                    "This device has {count} {what}, over the limit of {limit}. Split it."
                )));
            }
        }
        Ok(())
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        self.check_limits()?;
        distinct("In rules", "rule set", &mut self.rules.iter().flatten().map(|rules| rules.id()))?;
        distinct("In readings", "reading", &mut self.readings.iter().map(|reading| reading.id()))?;
        let conditions =
            distinct("In conditions", "condition", &mut self.conditions.iter().map(|it| it.name.as_str()))?;
        let transmitters =
            distinct("In transmitters", "transmitter", &mut self.transmitters.iter().map(|it| it.name.as_str()))?;
        for transmitter in &self.transmitters {
            transmitter.validate(&conditions)?;
        }
        let groups = self.simultaneous.as_deref().unwrap_or_default();
        distinct("In simultaneous", "group", &mut groups.iter().map(|group| group.name.as_str()))?;
        for group in groups {
            let place = format!("Group “{}”", excerpt(&group.name));
            references(&place, "transmitter", &mut group.transmitters.iter().map(String::as_str), &transmitters)?;
        }
        distinct("In confirmations", "figure", &mut self.confirmations.iter().map(|given| given.figure.as_str()))?;
        for (key, url) in [("logo", &self.exhibit.logo), ("picture", &self.exhibit.picture)] {
            if !url.is_empty() && Details::unpack(url).is_none() {
                return Err(Error::new(format!(
                    "In exhibit: the {key} must be a PNG or a JPEG, written as data:image/png;base64,…"
                )));
            }
        }
        Ok(())
    }
}
