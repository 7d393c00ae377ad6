//! One row of data read into the inputs of one channel.

use super::{Reader, Record, Reported};
use crate::device::{Body, Channel, MAX_NAME_CHARS, Population, Reading};
use crate::import::Role;
use crate::import::cells::{self, Decimal};
use crate::import::columns::{Column, body_part, leading_power};
use crate::import::headings::Heading;
use crate::quantity::number::exact;
use crate::quantity::{Band, Distance, Duty, FieldStrength, Gain, Power, Quantity, Tolerance, Unreadable};

impl<'a> Reader<'a> {
    fn frequency(&mut self) -> Result<String, Reported> {
        let Some(column) = self.filled(Role::Frequency) else {
            return Err(self.empty(Role::Frequency, "frequency", &self.skip_flag()));
        };
        let (mut text, mut band) =
            self.parse::<Band>(column, cells::without_channel_name(self.cell(column)), &column.unit)?;
        if let Some((_, upper)) = self.optional::<Band>(Role::UpperFrequency)? {
            (text, band) = self.parse(column, &format!("{}-{} MHz", exact(band.low), exact(upper.high)), "")?;
        }
        let Some(suspicion) = band.suspicion() else { return Ok(text) };
        if self.decimal == Decimal::CommaSeen
            && matches!(
                cells::quantity::<Band>(self.cell(column), &column.unit, Decimal::Unknown),
                Err(Unreadable::AmbiguousComma(_))
            )
        {
            return Err(self.report(Some(column.index), suspicion, "--decimal point or --decimal comma"));
        }
        self.warn(column, &suspicion);
        Ok(text)
    }

    fn power(&mut self) -> Result<(&'a Column<'a>, String), Reported> {
        let leading = leading_power(self.columns).ok_or(Reported)?;
        let found = Role::POWERS.into_iter().find_map(|role| self.filled(role));
        // Falling back from an empty tune-up cell to the measured power would understate it.
        let Some(column) = found.filter(|column| {
            column.role.is_tuned_up() || column.role == leading || !(leading.is_tuned_up() || leading == Role::Target)
        }) else {
            return Err(self.empty(leading, &leading.label().to_lowercase(), &self.skip_flag()));
        };
        if column.role != Role::Field {
            let upper = cells::upper_end(self.cell(column), self.decimal);
            if upper.is_some() {
                self.note(format!("In column {}, a range counts by its upper end.", column.named()));
            }
            return Ok((column, self.parse::<Power>(column, upper.unwrap_or(self.cell(column)), &column.unit)?.0));
        }
        let unit = match self.optional::<Distance>(Role::FieldDistance)? {
            Some((distance, _)) if !column.unit.is_empty() => format!("dBµV/m @ {distance}"),
            _ if column.unit.contains('@') => column.unit.clone(),
            _ => String::new(),
        };
        Ok((column, self.parse::<FieldStrength>(column, self.cell(column), &unit)?.0))
    }

    fn tolerance(&mut self, power: &Column, text: &str) -> Result<String, Reported> {
        if Power::parse(text).is_ok_and(|power| power.tolerance.is_some()) {
            return Ok(String::new());
        }
        if power.role.is_tuned_up() {
            return Ok("0 dB".to_owned());
        }
        let was_given_above = self.of_role(Role::Tolerance).any(|column| !self.above[column.index].is_empty());
        match self.optional::<Tolerance>(Role::Tolerance)? {
            None if let Some(spread) = power.heading.spread() => {
                Ok(self.parse::<Tolerance>(power, &spread.replace("dbm", "db"), "dB")?.0)
            }
            None if self.is_continuation && was_given_above => {
                Err(self.empty(Role::Tolerance, "tolerance", &self.skip_flag()))
            }
            tolerance => Ok(tolerance.map(|(text, _)| text).unwrap_or_default()),
        }
    }

    fn duty(&mut self) -> Result<String, Reported> {
        let Some(column) = self.filled(Role::Duty) else { return Ok(String::new()) };
        let cell = self.cell(column);
        if self.grid.hides_percent
            && column.unit == "%"
            && !column.unit_chosen
            && Duty::read(cell) == Err(Unreadable::NoUnit)
        {
            let message = format!(
                "A workbook stores 50 % as 0.5, so “{cell}” can be read two ways. Choose the unit: % or ratio."
            );
            return Err(self.report(Some(column.index), message, &format!("--column {}=duty:ratio", column.letter())));
        }
        // `1:8` as on-time to period is the higher of its two readings.
        Ok(self.parse::<Duty>(column, &cell.replace(':', "/"), &column.unit)?.0)
    }

    fn distance(&mut self) -> Result<(String, Distance), Reported> {
        const FLAG: &str = "--distance 5mm";
        match self.or_supplied(Role::Distance, &self.choices.distance, FLAG)? {
            Some(distance) => Ok(distance),
            None if self.of_role(Role::Distance).next().is_some() => Err(self.empty(Role::Distance, "distance", FLAG)),
            None => {
                Err(self.about_table("It gives no distance from the antenna to the body. Supply one.".to_owned(), FLAG))
            }
        }
    }

    fn choice<T>(&mut self, role: Role, read: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, Reported> {
        let Some(column) = self.filled(role) else { return Ok(None) };
        read(self.cell(column)).map(Some).map_err(|message| self.report(Some(column.index), message + ".", ""))
    }

    /// The radio's name and the channel's.
    fn identity(&mut self, section: &str, sections_name_radios: bool) -> Result<(String, String), Reported> {
        let (radios, mut modes) = (self.names(Role::Radio), self.names(Role::Mode));
        let radio = match () {
            () if !radios.is_empty() => {
                // Bluetooth and Wi-Fi share a band, but are two radios.
                let is_band = self.of_role(Role::Radio).all(|column| column.heading.has_word(&["band"]));
                let (name, technology) = (radios.join(" "), Heading::new(&modes.join(" ")).technology());
                match technology.filter(|&it| is_band && Heading::new(&name).technology() != Some(it)) {
                    Some(technology) => format!("{name} {technology}"),
                    None => name,
                }
            }
            () if sections_name_radios => section.to_owned(),
            () => [section, &std::mem::take(&mut modes).join(" ")].join(" ").trim().to_owned(),
        };
        modes.extend(self.names(Role::Channel));
        let channel = modes.join(" ");
        if [&radio, &channel].iter().any(|name| name.chars().count() > MAX_NAME_CHARS) {
            return Err(self.report(None, "A name is longer than 200 characters. Shorten it.".to_owned(), ""));
        }
        Ok((if radio.is_empty() { "Radio".to_owned() } else { radio }, channel))
    }

    pub(super) fn record(&mut self, section: &str, sections_name_radios: bool) -> Result<Record, Reported> {
        let naming = self.of_role(Role::Radio).next().or(self.of_role(Role::Mode).next());
        let own_name = naming.map(|column| (self.grid.cell(self.row, column.index), self.above[column.index]));
        self.is_continuation = own_name.is_none_or(|(own, _)| own.is_empty());
        // Every cell is tried, so that all of a row's problems show at once.
        let identity = self.identity(section, sections_name_radios);
        let (frequency, power, duty, distance) = (self.frequency(), self.power(), self.duty(), self.distance());
        let tolerance = power.as_ref().map_or(Err(Reported), |(column, text)| self.tolerance(column, text));
        let (gain, measured) =
            (self.or_supplied::<Gain>(Role::Gain, &self.choices.gain, "--gain 0dBi"), self.optional(Role::MeasuredSar));
        let body = self.choice(Role::Body, |cell| body_part(cell).map_or_else(|| Body::from_id(cell), Ok));
        let population = self.choice(Role::Population, Population::from_id);
        let readings = self.choice(Role::Readings, |cell| cell.split_whitespace().map(Reading::from_id).collect());
        let condition = self.names(Role::Condition).join(" ");
        let body = body.map(|body| body.or(self.choices.body).or(body_part(&condition)));
        let named = distance.as_ref().map_or(Ok(()), |(_, distance)| self.check_named_distance(*distance, section));
        let mass = body.as_ref().map_or(Ok(()), |&body| self.check_sar_mass(body));
        let restated = self.check_unscaled_sar().and(self.check_other_sar()).and(self.check_second_gain());
        let higher = match (&power, &tolerance) {
            (Ok((column, power)), Ok(tolerance)) => self.higher_power(column, power, tolerance),
            _ => Ok(None),
        };
        for column in self.columns {
            let cell = self.cell(column);
            self.above[column.index] =
                if cell.is_empty() && self.is_continuation { self.above[column.index] } else { cell };
        }

        mass.and(named).and(restated)?;
        let ((radio, name), (power_column, power)) = (identity?, power?);
        let mut channel = Channel::named(name);
        channel.state_power(power_column.role.power_kind().ok_or(Reported)?, power);
        (channel.frequency, channel.tolerance, channel.duty) = (frequency?, tolerance?, duty?);
        channel.gain = gain?.map(|(text, _)| text).unwrap_or_default();
        Ok(Record {
            row: self.row,
            radio,
            channel,
            power_column: power_column.index,
            higher: higher?,
            body: body?,
            condition,
            distance: distance?,
            measured: measured?,
            population: population?,
            readings: readings?.unwrap_or_default(),
        })
    }
}
