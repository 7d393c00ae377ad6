//! Which parts of the page the user has opened.

use crate::device::{Device, Field, RuleSet};

/// A part of the page that unfolds.
#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Radio(usize),
    Channel(usize, usize),
    Settings,
    Editions,
    Advice,
    RuleSet(RuleSet),
    Working(RuleSet, usize),
    SumWorking(RuleSet, usize),
}

/// A list that may be too long to show at once.
#[derive(Clone, Copy, PartialEq)]
pub enum List {
    Radios,
    Channels(usize),
    Groups,
    Rows(RuleSet),
    Sums(RuleSet),
}

#[derive(Clone, Default, PartialEq)]
pub struct Unfolded {
    toggled: Vec<Panel>,
    lengthened: Vec<(List, usize)>,
}

impl Unfolded {
    pub const AT_FIRST: usize = 12;

    /// Advice and other editions judge every row again, which in a large device would slow each keystroke.
    pub fn waits_to_be_asked(device: &Device) -> bool {
        const MOST_ROWS_UNASKED: usize = 100;
        device.row_count() > MOST_ROWS_UNASKED
    }

    /// Whether the editions that the device is not filed under are wanted too.
    pub fn compares_editions(&self, device: &Device) -> bool {
        !Self::waits_to_be_asked(device) || self.is_toggled(Panel::Advice) || self.is_toggled(Panel::Editions)
    }

    /// For a panel that starts folded, whether it is open.
    pub fn is_toggled(&self, panel: Panel) -> bool {
        self.toggled.contains(&panel)
    }

    pub fn toggle(&mut self, panel: Panel) {
        if self.is_toggled(panel) {
            self.toggled.retain(|other| *other != panel);
        } else {
            self.toggled.push(panel);
        }
    }

    /// How many of a list's entries are shown.
    pub fn shown(&self, list: List) -> usize {
        self.lengthened.iter().rfind(|(other, _)| *other == list).map_or(Self::AT_FIRST, |&(_, count)| count)
    }

    pub fn lengthen(&mut self, list: List, count: usize) {
        if count > self.shown(list) {
            self.lengthened.push((list, count));
        }
    }

    /// Opens whatever hides a field.
    pub fn reveal(&mut self, field: Field) {
        if let Some(radio) = field.radio() {
            self.lengthen(List::Radios, radio + 1);
        }
        if let Some((radio, channel)) = field.channel() {
            self.lengthen(List::Channels(radio), channel + 1);
        }
        let panel = match field {
            Field::Tolerance(radio)
            | Field::Loss(radio)
            | Field::Justification(radio, _)
            | Field::DutyJustification(radio)
            | Field::MeasuredSar(radio, _)
            | Field::Peak(radio, ..) => Panel::Radio(radio),
            Field::ChannelGain(radio, channel)
            | Field::ChannelTolerance(radio, channel)
            | Field::ChannelDuty(radio, channel) => Panel::Channel(radio, channel),
            Field::Notes => Panel::Settings,
            Field::GroupName(group) | Field::AntennaSpacing(group) => return self.lengthen(List::Groups, group + 1),
            _ => return,
        };
        if !self.is_toggled(panel) {
            self.toggle(panel);
        }
    }
}
