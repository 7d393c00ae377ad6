//! Each data row read into the inputs of one channel. What cannot be read becomes a problem in its cell.

mod conflicts;

use super::cells::{self, Decimal, is_blank};
use super::columns::{Column, body_part};
use super::grid::Grid;
use super::headings::Heading;
use super::layout::{Kind, Layout};
use super::model::cell_name;
use super::{Choices, Preview, Problem, Role};
use crate::device::{Body, Channel, MAX_NAME_CHARS, Population, PowerKind, Reading};
use crate::quantity::number::exact;
use crate::quantity::{
    Band, Distance, Duty, FieldStrength, Gain, Power, Quantity, Sar, Tolerance, Unreadable, excerpt,
};

pub struct Record {
    pub row: usize,
    pub radio: String,
    pub channel: Channel,
    /// The column that gave the power.
    pub power_column: usize,
    /// A column with a greater power than that, and its power and tolerance as text.
    pub higher: Option<(usize, String, String)>,
    pub condition: String,
    pub body: Option<Body>,
    pub distance: (String, Distance),
    pub measured: Option<(String, Sar)>,
    pub population: Option<Population>,
    pub readings: Vec<Reading>,
}

impl Record {
    /// Puts the row's higher power in place of the stated one, and returns its column.
    pub fn take_higher_power(&mut self) -> Option<usize> {
        let (column, power, tolerance) = self.higher.take()?;
        self.channel.state_power(self.channel.stated_power().0, power);
        self.channel.tolerance = tolerance;
        Some(column)
    }
    pub fn echo(&self) -> String {
        let (channel, (kind, power)) = (&self.channel, self.channel.stated_power());
        let tolerance =
            Tolerance::read(&channel.tolerance).ok().filter(|it| it.db > 0.0).map(|it| it.echo()).unwrap_or_default();
        let power = [power, if kind == PowerKind::Conducted { "" } else { kind.label() }, &tolerance].join(" ");
        let parts = [&channel.frequency, power.trim(), &channel.gain, &channel.duty, &self.distance.0];
        format!(
            "{}: {}",
            self.radio,
            parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<&str>>().join(", ")
        )
    }
}

/// A problem has been reported.
struct Reported;

struct Reader<'a> {
    grid: &'a Grid,
    columns: &'a [Column<'a>],
    choices: &'a Choices,
    decimal: Decimal,
    preview: &'a mut Preview,
    row: usize,
    /// For each column, the last cell that held something in this radio's or section's rows.
    above: Vec<&'a str>,
    /// The row repeats the radio above by leaving its name empty.
    is_continuation: bool,
}

pub fn read(
    grid: &Grid,
    layout: &Layout,
    columns: &[Column],
    choices: &Choices,
    preview: &mut Preview,
) -> (Vec<Record>, Decimal) {
    let rows_of = |wanted: Kind| layout.body.iter().filter(move |(_, kind)| *kind == wanted).map(|&(row, _)| row);
    let figures = columns.iter().filter(|column| !column.role.units().is_empty());
    let cells =
        figures.flat_map(|column| rows_of(Kind::Data).map(|row| (grid.cell(row, column.index), column.in_decibels())));
    let decimal = choices
        .decimal_comma
        .map_or_else(|| Decimal::of(cells), |comma| if comma { Decimal::CommaChosen } else { Decimal::Point });
    let mut reader = Reader {
        grid,
        columns,
        choices,
        decimal,
        preview,
        row: 0,
        above: vec![""; columns.len()],
        is_continuation: false,
    };
    // A heading names radios only where every row stands under one.
    let opens_with_section = layout
        .body
        .iter()
        .find(|(_, kind)| matches!(kind, Kind::Section | Kind::Data))
        .is_some_and(|it| it.1 == Kind::Section);
    let (mut section, mut records) = ("", Vec::new());
    for &(row, kind) in &layout.body {
        reader.row = row;
        match kind {
            Kind::Section => {
                section = grid.filled(row).next().map_or("", |(_, cell)| cell);
                reader.above.fill("");
                reader.check_section_units();
            }
            Kind::OtherHeader => {
                reader.report(None, "Another table starts here. Import one table at a time.".to_owned(), "");
                break;
            }
            Kind::Data
                if grid.filled(row).any(|(column, _)| column >= layout.headings.len())
                    && !reader.uses_extra_columns(layout) =>
            {
                let message =
                    "This row has more cells than there are headings. A decimal comma may have split a number.";
                reader.report(None, message.to_owned(), &format!("--skip-row {}", row + 1));
            }
            Kind::Data => records.extend(reader.record(section, opens_with_section).ok()),
            _ => {}
        }
    }
    if records.is_empty() && preview.problems.is_empty() {
        preview.problems.push(Problem::new(None, None, "Every row is left out.".to_owned(), String::new()));
    }
    for (rows, what) in [
        (layout.passed_over.clone(), "Above the headings, and not read"),
        (rows_of(Kind::Section).collect(), "Taken as section headings"),
        (rows_of(Kind::Note).collect(), "Taken as notes, and not read"),
        (rows_of(Kind::Skipped).collect(), "Left out"),
    ] {
        let named = |&row: &usize| {
            format!("row {} “{}”", row + 1, excerpt(grid.filled(row).next().map_or("", |(_, cell)| cell)))
        };
        let more = if rows.len() > 10 { format!(" and {} more", rows.len() - 10) } else { String::new() };
        preview.notes.extend((!rows.is_empty()).then(|| {
            format!("{what}: {}{more}.", rows.iter().take(10).map(named).collect::<Vec<String>>().join(", "))
        }));
    }
    (records, decimal)
}

impl<'a> Reader<'a> {
    fn uses_extra_columns(&self, layout: &Layout) -> bool {
        (layout.headings.len()..layout.width)
            .all(|column| self.choices.columns.iter().any(|choice| choice.column == column))
    }

    /// One problem stands for all that the same flag would settle.
    fn report(&mut self, column: Option<usize>, message: String, flag: &str) -> Reported {
        const MOST: usize = 200;
        let problems = &mut self.preview.problems;
        if problems.len() < MOST && (flag.is_empty() || problems.iter().all(|problem| problem.flag != flag)) {
            problems.push(Problem::new(Some(self.row), column, message, flag.to_owned()));
        }
        Reported
    }

    fn skip_flag(&self) -> String {
        format!("--skip-row {}", self.row + 1)
    }

    fn cell(&self, column: &Column) -> &'a str {
        let own = self.grid.cell(self.row, column.index);
        let is_name = matches!(column.role, Role::Radio | Role::Mode | Role::Condition | Role::Body);
        match own {
            "" if is_name && (self.is_continuation || column.role != Role::Mode) || self.choices.fill_down => {
                self.above[column.index]
            }
            _ if is_blank(own) && !is_name => "",
            _ => own,
        }
    }

    fn of_role(&self, role: Role) -> impl Iterator<Item = &'a Column<'a>> + use<'a> {
        self.columns.iter().filter(move |column| column.role == role)
    }

    /// Of a dBm and a mW column, the one in dBm.
    fn filled(&self, role: Role) -> Option<&'a Column<'a>> {
        self.of_role(role).filter(|column| !self.cell(column).is_empty()).min_by_key(|column| !column.in_decibels())
    }

    fn names(&self, role: Role) -> Vec<&'a str> {
        self.of_role(role).map(|column| self.cell(column)).filter(|name| !name.is_empty()).collect()
    }

    fn parse<Q: Quantity>(&mut self, column: &Column, cell: &str, unit: &str) -> Result<(String, Q), Reported> {
        cells::quantity(cell, unit, self.decimal).map_err(|why| {
            let units = column.role.units();
            let (message, flag) = match why {
                Unreadable::NoUnit => (
                    format!(
                        "“{}” has no unit, and the heading “{}” gives none. Choose one: {}.",
                        excerpt(cell),
                        excerpt(column.title),
                        units.join(", ")
                    ),
                    format!("--column \"{}={}:{}\"", column.letter(), column.role.id(), units.first().unwrap_or(&"")),
                ),
                Unreadable::AmbiguousComma(_) => {
                    (why.explain(cell, Q::EXAMPLE), "--decimal point or --decimal comma".to_owned())
                }
                _ => (why.explain(cell, Q::EXAMPLE), String::new()),
            };
            self.report(Some(column.index), message, &flag)
        })
    }

    fn optional<Q: Quantity>(&mut self, role: Role) -> Result<Option<(String, Q)>, Reported> {
        self.filled(role).map(|column| self.parse(column, self.cell(column), &column.unit)).transpose()
    }

    fn empty(&mut self, role: Role, what: &str, flag: &str) -> Reported {
        let Some(column) = self.of_role(role).next() else { return Reported };
        if self.above[column.index].is_empty() {
            self.report(Some(column.index), format!("This row has no {what}."), flag)
        } else {
            let message =
                format!("This row has no {what}. If the cell above is merged into it, have empty cells repeat.");
            self.report(Some(column.index), message, &format!("--fill-down or {flag}"))
        }
    }

    /// The row's own value, or else the one that the user gave for the whole table.
    fn or_supplied<Q: Quantity>(
        &mut self,
        role: Role,
        supplied: &str,
        flag: &str,
    ) -> Result<Option<(String, Q)>, Reported> {
        if let Some(own) = self.optional(role)? {
            return Ok(Some(own));
        }
        match cells::quantity(supplied, Q::FIELD_UNIT.unwrap_or_default(), Decimal::Unknown) {
            Ok(value) => Ok(Some(value)),
            Err(Unreadable::Empty) => Ok(None),
            Err(why) => Err(self.about_table(why.explain(supplied, Q::EXAMPLE), flag)),
        }
    }

    fn about_table(&mut self, message: String, flag: &str) -> Reported {
        if self.preview.problems.iter().all(|problem| problem.flag != flag) {
            self.preview.problems.push(Problem::new(None, None, message, flag.to_owned()));
        }
        Reported
    }

    fn frequency(&mut self) -> Result<String, Reported> {
        let Some((mut text, mut band)) = self.optional::<Band>(Role::Frequency)? else {
            return Err(self.empty(Role::Frequency, "frequency", &self.skip_flag()));
        };
        let column = self.filled(Role::Frequency).ok_or(Reported)?;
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
        if self.preview.notes.len() < 20 {
            self.preview.notes.push(format!("Warning, cell {}: {suspicion}", cell_name(self.row, column.index)));
        }
        Ok(text)
    }

    fn power(&mut self) -> Result<(&'a Column<'a>, String), Reported> {
        let leading = Role::POWERS.into_iter().find(|&role| self.of_role(role).next().is_some()).ok_or(Reported)?;
        let found = Role::POWERS.into_iter().find_map(|role| self.filled(role));
        // Falling back from an empty tune-up cell to the measured power would understate it.
        let Some(column) = found.filter(|column| {
            column.role.is_tuned_up() || column.role == leading || !(leading.is_tuned_up() || leading == Role::Target)
        }) else {
            return Err(self.empty(leading, &leading.label().to_lowercase(), &self.skip_flag()));
        };
        if column.role != Role::Field {
            return Ok((column, self.parse::<Power>(column, self.cell(column), &column.unit)?.0));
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
        Ok(self.parse::<Duty>(column, cell, &column.unit)?.0)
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

    fn record(&mut self, section: &str, sections_name_radios: bool) -> Result<Record, Reported> {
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
        let named = distance.as_ref().map_or(Ok(()), |(_, distance)| self.check_named_distance(*distance));
        let mass = body.as_ref().map_or(Ok(()), |&body| self.check_sar_mass(body));
        let higher = match (&power, &tolerance) {
            (Ok((column, power)), Ok(tolerance)) => self.higher_power(column, power, tolerance),
            _ => Ok(None),
        };
        for column in self.columns {
            let cell = self.cell(column);
            self.above[column.index] =
                if cell.is_empty() && self.is_continuation { self.above[column.index] } else { cell };
        }

        mass.and(named)?;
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
