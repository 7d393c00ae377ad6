//! Changes to a device that keep its names unique and its references whole.

use super::{Channel, Condition, Device, Exposure, Field, Group, RuleSet, Transmitter};

/// `wanted`, or else the first of `wanted 2`, `wanted 3`, … that is free.
pub fn unique_name(wanted: &str, is_taken: &dyn Fn(&str) -> bool) -> String {
    let numbered = (2usize..).map(|number| format!("{wanted} {number}"));
    std::iter::once(wanted.to_owned()).chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
}

impl Device {
    /// One empty radio, with nothing assumed.
    pub(crate) fn blank() -> Self {
        let mut device = Self { rules: Some(RuleSet::FOR_NEW_FILINGS.to_vec()), ..Self::default() };
        device.conditions.push(Condition { name: "Normal use".to_owned(), ..Condition::default() });
        device.add_transmitter();
        device
    }

    pub(crate) fn exhibit_details(&self) -> [(&'static str, &str); 8] {
        let details = &self.exhibit;
        [
            ("Applicant", &details.applicant),
            ("Product", &details.product),
            ("Model", &details.model),
            ("FCC ID", &details.fcc_id),
            ("IC number", &details.ic_number),
            ("Report number", &details.report_number),
            ("Date", &details.date),
            ("Prepared by", &details.prepared_by),
        ]
    }

    pub(crate) fn channel_mut(&mut self, transmitter: usize, channel: usize) -> Option<&mut Channel> {
        self.transmitters.get_mut(transmitter)?.channels.get_mut(channel)
    }

    pub(crate) fn exposure_mut(&mut self, transmitter: usize, condition: usize) -> Option<&mut Option<Exposure>> {
        Some(self.transmitters.get_mut(transmitter)?.exposure.entry(&self.conditions.get(condition)?.name))
    }

    pub(crate) fn group_mut(&mut self, group: usize) -> Option<&mut Group> {
        self.simultaneous.as_mut()?.get_mut(group)
    }

    /// Whether another entry in the list that `field` names an entry of is already called `name`.
    pub(crate) fn name_is_taken(&self, field: Field, name: &str) -> bool {
        let (holder, own) = match field {
            Field::ConditionName(own) => (self.conditions.iter().position(|it| it.name == name), own),
            Field::TransmitterName(own) => (self.transmitters.iter().position(|it| it.name == name), own),
            Field::GroupName(own) => (self.simultaneous.iter().flatten().position(|it| it.name == name), own),
            Field::ChannelName(transmitter, own) => {
                let mut channels = self.transmitters.get(transmitter).into_iter().flat_map(|it| &it.channels);
                (channels.position(|it| it.name == name), own)
            }
            _ => return false,
        };
        holder.is_some_and(|holder| holder != own)
    }

    /// `None`, with nothing changed, where the field does not exist or the name is taken.
    pub(crate) fn set(&mut self, field: Field, text: String) -> Option<()> {
        if self.name_is_taken(field, &text) {
            return None;
        }
        let slot = match field {
            Field::Name => &mut self.name,
            Field::Notes => &mut self.notes,
            Field::Description => &mut self.exhibit.description,
            Field::Body(_) | Field::Confirmations | Field::Unevaluated => return None,
            Field::ConditionName(condition) => {
                let name = &mut self.conditions.get_mut(condition)?.name;
                let keys = self.transmitters.iter_mut().flat_map(|it| &mut it.exposure.0).map(|(key, _)| key);
                keys.filter(|key| *key == name).for_each(|key| key.clone_from(&text));
                name
            }
            Field::TransmitterName(transmitter) => {
                let name = &mut self.transmitters.get_mut(transmitter)?.name;
                let members = self.simultaneous.iter_mut().flatten().flat_map(|group| &mut group.transmitters);
                members.filter(|member| *member == name).for_each(|member| member.clone_from(&text));
                name
            }
            Field::Gain(radio) => return self.transmitters.get_mut(radio).map(|radio| radio.state_gain(text)),
            Field::Loss(radio) => &mut self.transmitters.get_mut(radio)?.loss,
            Field::Tolerance(radio) => &mut self.transmitters.get_mut(radio)?.tolerance,
            Field::Duty(radio) => &mut self.transmitters.get_mut(radio)?.duty,
            Field::DutyJustification(radio) => &mut self.transmitters.get_mut(radio)?.duty_justification,
            Field::Distance(radio, at) => &mut self.exposure_mut(radio, at)?.as_mut()?.distance,
            Field::Justification(radio, at) => &mut self.exposure_mut(radio, at)?.as_mut()?.justification,
            Field::MeasuredSar(radio, at) => &mut self.exposure_mut(radio, at)?.as_mut()?.measured_sar,
            Field::Peak(radio, at, axis) => self.exposure_mut(radio, at)?.as_mut()?.peak_mm.0.get_mut(axis)?,
            Field::ChannelName(radio, channel) => &mut self.channel_mut(radio, channel)?.name,
            Field::Frequency(radio, channel) => &mut self.channel_mut(radio, channel)?.frequency,
            Field::Power(radio, channel) => {
                let channel = self.channel_mut(radio, channel)?;
                channel.state_power(channel.stated_power().0, text);
                return Some(());
            }
            Field::ChannelGain(radio, channel) => &mut self.channel_mut(radio, channel)?.gain,
            Field::ChannelTolerance(radio, channel) => &mut self.channel_mut(radio, channel)?.tolerance,
            Field::ChannelDuty(radio, channel) => &mut self.channel_mut(radio, channel)?.duty,
            Field::GroupName(group) => &mut self.group_mut(group)?.name,
            Field::AntennaSpacing(group) => &mut self.group_mut(group)?.antenna_spacing,
            Field::Detail(index) => self.exhibit.slots().into_iter().nth(index)?,
        };
        *slot = text;
        Some(())
    }

    /// `noun N` for the entry that `field` will name once it is added.
    fn next_name(&self, noun: &str, count: usize, field: Field) -> String {
        let mut names = (count + 1..).map(|number| format!("{noun} {number}"));
        names.find(|name| !self.name_is_taken(field, name)).unwrap_or_default()
    }

    pub(crate) fn add_transmitter(&mut self) {
        let count = self.transmitters.len();
        let name = self.next_name("Radio", count, Field::TransmitterName(count));
        self.adopt(Transmitter { name, ..Transmitter::default() });
        self.add_channel(count);
    }

    /// A new radio joins every group, so that it escapes no sum unless the user says so.
    fn adopt(&mut self, transmitter: Transmitter) {
        self.simultaneous.iter_mut().flatten().for_each(|group| group.transmitters.push(transmitter.name.clone()));
        self.transmitters.push(transmitter);
    }

    /// Returns the copy's index. A measurement is of one radio, and is not copied.
    pub(crate) fn duplicate_transmitter(&mut self, index: usize, name: &str) -> Option<usize> {
        let name = unique_name(name, &|name| self.transmitters.iter().any(|radio| radio.name == name));
        let mut copy = Transmitter { name, ..self.transmitters.get(index)?.clone() };
        for exposure in copy.exposure.0.iter_mut().flat_map(|(_, exposure)| exposure) {
            (exposure.measured_sar, exposure.peak_mm) = Default::default();
        }
        self.adopt(copy);
        Some(self.transmitters.len() - 1)
    }

    /// Adds an imported table's radios. A distance that neither side gave stays missing.
    pub(crate) fn absorb(&mut self, mut other: Self) {
        if self.transmitters == Self::blank().transmitters {
            self.remove_transmitter(0);
            self.conditions.retain(|own| other.conditions.iter().any(|its| its.body == own.body));
        }
        if !other.notes.is_empty() {
            self.notes = [self.notes.as_str(), &other.notes].join("\n").trim_start().to_owned();
        }
        self.unevaluated.append(&mut other.unevaluated);
        let is_single = other.conditions.len() == 1;
        let mut homes: Vec<String> = Vec::new();
        for condition in &other.conditions {
            let same = self.conditions.iter().filter(|own| own.body == condition.body);
            let home =
                same.clone().find(|own| own.name == condition.name).or(same.clone().next().filter(|_| is_single));
            homes.push(home.map(|home| home.name.clone()).unwrap_or_else(|| {
                let is_taken = |name: &str| self.conditions.iter().any(|own| own.name == name);
                let name = unique_name(&condition.name, &is_taken);
                self.conditions.push(Condition { name: name.clone(), ..*condition });
                name
            }));
        }
        for mut transmitter in other.transmitters.drain(..) {
            for (key, _) in &mut transmitter.exposure.0 {
                *key = other
                    .conditions
                    .iter()
                    .position(|it| it.name == *key)
                    .map(|index| homes[index].clone())
                    .unwrap_or_default();
            }
            transmitter.name =
                unique_name(&transmitter.name, &|name| self.transmitters.iter().any(|own| own.name == name));
            self.adopt(transmitter);
        }
    }

    pub(crate) fn remove_transmitter(&mut self, index: usize) {
        if index < self.transmitters.len() {
            let removed = self.transmitters.remove(index);
            for group in self.simultaneous.iter_mut().flatten() {
                group.transmitters.retain(|member| *member != removed.name);
            }
        }
    }

    pub(crate) fn add_channel(&mut self, transmitter: usize) {
        let Some(count) = self.transmitters.get(transmitter).map(|it| it.channels.len()) else { return };
        let name = self.next_name("Channel", count, Field::ChannelName(transmitter, count));
        // A radio's only channel is often a whole band, and its name is not shown.
        let mut channel = Channel::named(if count == 0 { "Main".to_owned() } else { name });
        let channels = &mut self.transmitters[transmitter].channels;
        if let Some(last) = channels.last() {
            channel.state_power(last.stated_power().0, String::new());
        }
        channels.push(channel);
    }

    pub(crate) fn remove_channel(&mut self, transmitter: usize, index: usize) {
        if self.channel_mut(transmitter, index).is_some() {
            self.transmitters[transmitter].channels.remove(index);
        }
    }

    /// Without its last group a device falls back to all radios together, the stricter case.
    pub(crate) fn remove_group(&mut self, index: usize) {
        if let Some(groups) = self.simultaneous.as_mut().filter(|groups| index < groups.len()) {
            groups.remove(index);
            self.simultaneous.take_if(|groups| groups.is_empty());
        }
    }

    pub(crate) fn add_condition(&mut self) {
        let count = self.conditions.len();
        let name = self.next_name("Condition", count, Field::ConditionName(count));
        self.conditions.push(Condition { name, ..Condition::default() });
    }

    pub(crate) fn remove_condition(&mut self, index: usize) {
        if index < self.conditions.len() {
            let removed = self.conditions.remove(index);
            for transmitter in &mut self.transmitters {
                transmitter.exposure.0.retain(|(name, _)| *name != removed.name);
            }
        }
    }

    /// A new group starts with every radio in it, the stricter case.
    pub(crate) fn add_group(&mut self) {
        let count = self.simultaneous.as_ref().map_or(0, Vec::len);
        let name = self.next_name("Group", count, Field::GroupName(count));
        let transmitters = self.transmitters.iter().map(|transmitter| transmitter.name.clone()).collect();
        self.simultaneous.get_or_insert_default().push(Group { name, transmitters, antenna_spacing: String::new() });
    }
}
