//! Each channel's exposure conditions and frequency, which must be known before its radio can be.

use super::join::{self, Channel, Joined};
use super::{Draft, Reader, band_of, is_one_band, overlap, radios};
use crate::import::choices::supplied;
use crate::import::figures::{Meaning, Record};
use crate::quantity::{Band, Quantity};

/// Under this, a number with no unit may as well be kHz as MHz.
const SURELY_MHZ: f64 = 300.0;

impl Reader<'_> {
    pub(super) fn drafts(&mut self, joined: &Joined) -> Vec<Draft> {
        let mut drafts = Vec::with_capacity(joined.channels.len());
        for channel in &joined.channels {
            let Some((band, printed_band)) = self.band(channel, joined) else { continue };
            let mut conditions: Vec<&str> = Vec::new();
            for &record in channel.attached.iter().chain(&channel.records) {
                let condition = joined.conditions[record].as_str();
                conditions.extend((!condition.is_empty() && !conditions.contains(&condition)).then_some(condition));
            }
            conditions.extend(conditions.is_empty().then_some(""));
            for condition in conditions {
                let is_for_it = |&record: &usize| {
                    joined.conditions[record].is_empty()
                        || joined.conditions[record] == condition
                        || record == channel.records[0]
                };
                let [records, attached] =
                    [&channel.records, &channel.attached].map(|all| all.iter().copied().filter(is_for_it).collect());
                drafts.push(Draft { records, attached, condition: condition.to_owned(), band, printed_band });
            }
        }
        drafts
    }

    /// The band of these figures, if they are all in one.
    fn one_band(&self, figures: &[usize]) -> Option<Band> {
        let mut bands: Vec<Band> = figures.iter().map(|&figure| band_of(&self.figures.all[figure].amount)).collect();
        bands.sort_by(|first, second| first.low.total_cmp(&second.low));
        let grow = |all: Band, next: &Band| {
            is_one_band(all, *next).then_some(Band { low: all.low, high: all.high.max(next.high) })
        };
        bands.iter().try_fold(*bands.first()?, grow)
    }

    fn band(&mut self, channel: &Channel, joined: &Joined) -> Option<(Band, Option<(Band, usize)>)> {
        let figures = self.figures;
        let records: Vec<&Record> = channel.records.iter().map(|&record| &figures.records[record]).collect();
        let own: Vec<usize> =
            records.iter().flat_map(|record| figures.of(&record.figures, Meaning::Frequency)).collect();
        let (sound, suspect): (Vec<usize>, Vec<usize>) =
            own.iter().partition(|&&figure| band_of(&figures.all[figure].amount).suspicion().is_none());
        if let Some(&bare) =
            sound.iter().find(|&&it| figures.all[it].amount.unit.is_none() && figures.all[it].amount.value < SURELY_MHZ)
        {
            let (figure, sheet) = (&figures.all[bare], figures.series_of(bare).table);
            let flags = sheet.map(|sheet| {
                ["MHz", "kHz"]
                    .map(|unit| figures.column_flag(sheet, figure.column, &format!("frequency:{unit}")))
                    .join(" or ")
            });
            self.refuse(
                Some(figure.line),
                Some(figure.column),
                format!("“{}” has no unit.", figure.printed),
                flags.unwrap_or_default(),
            );
            return None;
        }
        self.used(own.iter().copied());
        if let Some(band) = join::band(figures, &sound) {
            return Some((band, None));
        }
        if let Some(printed) = join::band(figures, &suspect) {
            let figure = &figures.all[suspect[0]];
            let is_meant =
                figures.series_of(suspect[0]).is_told || figure.has_own_unit && figure.amount.base() < 1000.0;
            return Some(
                printed
                    .likely_meant()
                    .filter(|_| !is_meant)
                    .map_or((printed, None), |meant| (meant, Some((printed, suspect[0])))),
            );
        }
        self.band_from_elsewhere(channel, &records, joined).map(|band| (band, None))
    }

    /// For a channel whose own cells have none.
    fn band_from_elsewhere(&mut self, channel: &Channel, records: &[&Record], joined: &Joined) -> Option<Band> {
        let (figures, lead) = (self.figures, records[0]);
        let [in_names, section, table] = self.wider.near(records, Meaning::Frequency);
        let in_row = self.wider.nearest(&[in_names], &lead.subject, None);
        let by_flag =
            supplied(&self.flags.frequency, || radios::names(figures, lead)).and_then(|text| Band::read(text).ok());
        if let Some(band) = by_flag.filter(|_| in_row.is_empty()) {
            return Some(band);
        }
        let attached: Vec<usize> = channel
            .attached
            .iter()
            .flat_map(|&record| figures.of(&figures.records[record].figures, Meaning::Frequency))
            .collect();
        let shares_name = |other: &Record| {
            let names = radios::names(figures, other);
            lead.names.iter().any(|name| names.contains(&name.text))
        };
        let like_channels = |by_name: bool| {
            let alike = joined
                .channels
                .iter()
                .take(2000)
                .flat_map(|other| &other.records)
                .map(|&other| &figures.records[other]);
            let alike = alike.filter(|other| {
                other.table != lead.table
                    && if by_name {
                        shares_name(other)
                    } else {
                        other.subject.shares_technology(&lead.subject)
                            || !other.subject.is_named() && !lead.subject.is_named() && lead.subject.other.is_empty()
                    }
            });
            let frequencies = alike.flat_map(|other| figures.of(&other.figures, Meaning::Frequency));
            frequencies
                .filter(|&it| lead.subject.may_cover(&lead.subject, Some(figures.all[it].amount.base())))
                .collect::<Vec<usize>>()
        };
        let mut wider = self.wider.nearest(
            &[&[section, table][..], &self.wider.far(records, Meaning::Frequency)].concat(),
            &lead.subject,
            None,
        );
        wider.retain(|&figure| lead.subject.may_cover(&lead.subject, Some(figures.all[figure].amount.base())));
        // An empty cell among filled ones is not the document's band.
        let column = self.column_for(channel.records[0], Meaning::Frequency);
        let stated = [in_row, attached].into_iter().find(|found| !found.is_empty());
        let elsewhere = || {
            let found = if wider.is_empty() { like_channels(false) } else { wider };
            // Among several bands, its own is that of the rows which share its name.
            let named = if self.one_band(&found).is_none() { like_channels(true) } else { Vec::new() };
            let Some(own) = self.one_band(&named) else { return found };
            found.into_iter().filter(|&it| overlap(own, band_of(&figures.all[it].amount))).chain(named).collect()
        };
        let stated = stated.or_else(|| column.is_none().then(elsewhere)).unwrap_or_default();
        if let Some(band) = self.one_band(&stated) {
            self.used(stated);
            return Some(band);
        }
        let name = radios::names(figures, lead).into_iter().next();
        let radio = name.filter(|_| joined.channels.len() > 1).map(|name| format!("{name}=")).unwrap_or_default();
        let message = if stated.is_empty() {
            "This row has no frequency."
        } else {
            "This row has no frequency, and the document names several bands."
        };
        self.refuse(
            Some(lead.line),
            column,
            message.to_owned(),
            format!("--frequency \"{radio}LOW-HIGH MHz\", or {}", self.skip_flag(lead.line)),
        );
        None
    }
}
