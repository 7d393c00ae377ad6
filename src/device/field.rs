//! The address of each input of a device.

use serde::{Deserialize, Serialize};

use super::{Device, shown};

/// Indices run transmitter first, then channel or condition.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Field {
    Name,
    Notes,
    ConditionName(usize),
    /// Where a condition has the product worn. It is chosen from a list, and so cannot be set to a text.
    Body(usize),
    TransmitterName(usize),
    Gain(usize),
    Loss(usize),
    Tolerance(usize),
    Duty(usize),
    DutyJustification(usize),
    Distance(usize, usize),
    Justification(usize, usize),
    MeasuredSar(usize, usize),
    Peak(usize, usize, usize),
    ChannelName(usize, usize),
    Frequency(usize, usize),
    Power(usize, usize),
    ChannelGain(usize, usize),
    ChannelTolerance(usize, usize),
    ChannelDuty(usize, usize),
    GroupName(usize),
    AntennaSpacing(usize),
    /// An index into [`Device::exhibit_details`].
    Detail(usize),
    Description,
    /// The list of unchecked figures, which holds no text.
    Confirmations,
    /// The radios that a report lists and does not evaluate. It holds no text either.
    Unevaluated,
}

impl Field {
    pub fn is_of_exhibit(self) -> bool {
        matches!(self, Self::Detail(_) | Self::Description | Self::Confirmations)
    }

    pub fn radio(self) -> Option<usize> {
        match self {
            Self::TransmitterName(radio)
            | Self::Gain(radio)
            | Self::Loss(radio)
            | Self::Tolerance(radio)
            | Self::Duty(radio)
            | Self::DutyJustification(radio) => Some(radio),
            _ => self.channel().or(self.exposure()).map(|(radio, _)| radio),
        }
    }

    /// The transmitter and the channel.
    pub fn channel(self) -> Option<(usize, usize)> {
        match self {
            Self::ChannelName(radio, channel)
            | Self::Frequency(radio, channel)
            | Self::Power(radio, channel)
            | Self::ChannelGain(radio, channel)
            | Self::ChannelTolerance(radio, channel)
            | Self::ChannelDuty(radio, channel) => Some((radio, channel)),
            _ => None,
        }
    }

    /// The transmitter and the condition.
    pub fn exposure(self) -> Option<(usize, usize)> {
        match self {
            Self::Distance(radio, condition)
            | Self::Justification(radio, condition)
            | Self::MeasuredSar(radio, condition)
            | Self::Peak(radio, condition, _) => Some((radio, condition)),
            _ => None,
        }
    }
}

impl Device {
    /// Whose field it is, by as many names as tell it from the others.
    pub(crate) fn owner_of(&self, field: Field) -> Option<String> {
        let names = match field {
            Field::ConditionName(condition) | Field::Body(condition) => vec![&self.conditions.get(condition)?.name],
            Field::GroupName(group) | Field::AntennaSpacing(group) => {
                vec![&self.simultaneous.as_ref()?.get(group)?.name]
            }
            _ => {
                let radio = self.transmitters.get(field.radio()?)?;
                let channel = field
                    .channel()
                    .filter(|_| radio.channels.len() > 1)
                    .and_then(|(_, index)| radio.channels.get(index));
                let condition = field
                    .exposure()
                    .filter(|_| self.conditions.len() > 1)
                    .and_then(|(_, index)| self.conditions.get(index));
                [Some(&radio.name), channel.map(|channel| &channel.name), condition.map(|condition| &condition.name)]
                    .into_iter()
                    .flatten()
                    .collect()
            }
        };
        Some(names.into_iter().map(|name| shown(name)).collect::<Vec<&str>>().join(", "))
    }
}
