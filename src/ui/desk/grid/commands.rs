//! What each key, button and paste does: the next view, and the edit to ask of the page.

use std::rc::Rc;

use super::bulk::{self, Record};
use super::cells::{self, Column, Line, kind_named};
use super::sheet::{Sheet, View};
use super::standing::Standings;
use crate::device::{Device, Field, MAX_ROWS};
use crate::quantity::excerpt;
use crate::report::{defuse, printable};
use crate::ui::bridge::Wish;
use crate::ui::state::{Edit, Shared};

const GONE: &str = "There is no line here. Add a radio, or show all lines.";

#[derive(Clone)]
pub enum Command {
    /// Indices of the active cell, and of the selection's other corner.
    Select((usize, usize), (usize, usize)),
    Type(String),
    Cancel,
    Caret,
    /// The typed text is done with.
    Settle,
    SetAll(String),
    /// With the active cell's text.
    Fill,
    FillDown,
    Paste(Vec<Vec<String>>),
    Raise(f64),
    AddLine,
    AddRadio,
    AddBand(&'static str, [String; 3]),
    DuplicateMode,
    DuplicateRadio,
    Remove,
    Sort(bool),
    OnlyFailing(bool),
    InMilliwatts(bool),
}

type Outcome = (View, Option<Wish>);

impl Sheet {
    pub fn carry_out(&self, command: Command) -> Outcome {
        let view = self.view.clone();
        let all_lines = || cells::lines(self.device());
        let at_top = |view: View| {
            let top = Self::new(self.study.clone(), view.clone()).address((0, self.active.1));
            (View { active: top, corner: top, typing: None, ..view }, None)
        };
        match command {
            Command::Select(active, corner) => {
                (view.selecting(self.address(active), self.address(corner)), self.dropped_text())
            }
            Command::Type(text) => self.type_in(text),
            Command::Cancel => (view.selecting(view.active, view.corner), self.take_back_typing(None)),
            Command::Caret => (View { has_caret: true, ..view }, None),
            Command::Settle => (View { typing: None, has_caret: false, ..view }, self.dropped_text()),
            Command::Sort(sorts) => at_top(View {
                sorted: sorts.then(|| Rc::new(Standings::new(&self.study).by_margin(all_lines()))),
                ..view
            }),
            Command::OnlyFailing(filters) => {
                let standings = Standings::new(&self.study);
                at_top(View {
                    failing: filters
                        .then(|| Rc::new(all_lines().into_iter().filter(|&line| !standings.passes(line)).collect())),
                    ..view
                })
            }
            Command::InMilliwatts(is_in_mw) => (View { is_in_mw, ..view }, None),
            edit => self
                .edit(edit)
                .unwrap_or_else(|why| (view, Some(Wish::Notify(format!("Nothing was changed. {why}"), true)))),
        }
    }

    /// The field that the active cell is being typed in.
    fn typed_field(&self) -> Option<Field> {
        let ((text, _), line) = self.view.typing.as_ref().zip(self.active_line())?;
        let entry = self.columns[self.active.1].entry(self.device(), line, text, "");
        Some(entry.map_or(Field::Power(line.radio, line.channel), |(field, _)| field))
    }

    fn type_in(&self, text: String) -> Outcome {
        let before =
            self.view.typing.clone().map_or_else(|| Shared::from(self.study.device.clone()), |(_, before)| before);
        let wish = self.active_line().and_then(|line| match self.columns[self.active.1] {
            Column::Kind => {
                let mut device = self.device().clone();
                Edit::StatePowerAs(line.radio, line.channel, kind_named(&text)?).apply(&mut device)?;
                Some(Wish::Replace(device.to_compact_json(), Some(Field::Power(line.radio, line.channel)), None))
            }
            column => column
                .entry(self.device(), line, &text, self.view.power_unit())
                .map(|(field, text)| Wish::Type(field, text)),
        });
        (View { active: self.address(self.active), typing: Some((text, before)), ..self.view.clone() }, wish)
    }

    /// Why the typed text is not in the device.
    pub fn refusal(&self) -> Option<&'static str> {
        let ((text, _), line) = self.view.typing.as_ref().zip(self.active_line())?;
        match self.columns[self.active.1] {
            Column::Kind => kind_named(text).is_none().then_some("Write conducted, EIRP, ERP or field."),
            column => {
                let (field, name) = column.entry(self.device(), line, text, "")?;
                self.device().name_is_taken(field, &name).then_some("That name is taken.")
            }
        }
    }

    /// A refused text goes when its cell is left, with whatever its first letters set. A quick typist has seen no hint.
    fn dropped_text(&self) -> Option<Wish> {
        let ((text, before), why) = self.view.typing.as_ref().zip(self.refusal())?;
        let report = format!("“{}” was not entered. {why}", excerpt(text));
        if **before == *self.device() { Some(Wish::Notify(report, true)) } else { self.take_back_typing(Some(report)) }
    }

    fn take_back_typing(&self, report: Option<String>) -> Option<Wish> {
        let (_, before) = self.view.typing.as_ref()?;
        Some(Wish::Replace(before.to_compact_json(), self.typed_field(), report))
    }

    fn text_at(&self, line: Line, column: Column) -> String {
        column.read(self.device(), line).unwrap_or_default().text
    }

    fn selected_as(&self, text: &dyn Fn(Column) -> String) -> Vec<Record> {
        let cells: Vec<(Column, String)> =
            self.selected_columns().iter().map(|&column| (column, text(column))).collect();
        self.selected_lines().iter().map(|&line| (line, cells.clone())).collect()
    }

    /// Lines past the last are added to its radio.
    fn pasted(&self, device: &mut Device, rows: Vec<Vec<String>>) -> Result<Vec<Record>, String> {
        let [lines, columns] = self.selection();
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        match &rows[..] {
            [row] if width == 1 => return Ok(self.selected_as(&|_| row[0].clone())),
            _ if rows.len() > MAX_ROWS => return Err(format!("That is over the limit of {MAX_ROWS} lines.")),
            _ if columns.start() + width > self.columns.len() => {
                return Err("That is wider than the columns from here on.".to_owned());
            }
            _ => {}
        }
        let last = *self.lines.last().ok_or(GONE)?;
        // What is copied repeats over a selection that is a multiple of it.
        let count = if lines.clone().count().is_multiple_of(rows.len()) { lines.clone().count() } else { rows.len() };
        let record = |(offset, row): (usize, &Vec<String>)| {
            let line = self
                .lines
                .get(lines.start() + offset)
                .copied()
                .or_else(|| bulk::add_line(device, last, None, ""))
                .ok_or(GONE)?;
            Ok((line, self.columns[*columns.start()..].iter().copied().zip(row.iter().cloned()).collect()))
        };
        rows.iter().cycle().take(count).enumerate().map(record).collect()
    }

    fn edit(&self, command: Command) -> Result<Outcome, String> {
        let (mut device, unit) = (self.device().clone(), self.view.power_unit());
        let (active, mut view) =
            (self.active_line().ok_or(GONE), self.view.selecting(self.address(self.active), self.address(self.corner)));
        let (mut typed, mut report) = (None, None);
        // New lines are selected, in the column that is to be typed next. They must be in view, so all lines show.
        let mut lead_to = |lines: Option<Vec<Line>>, column: Column| {
            let (lines, column) =
                (lines.unwrap_or_default(), self.columns.iter().position(|other| *other == column).unwrap_or(0));
            let (first, last) = lines.first().zip(lines.last()).ok_or(GONE)?;
            view = View { sorted: None, failing: None, ..self.view.selecting((*first, column), (*last, column)) };
            Ok::<(), &str>(())
        };
        match command {
            Command::SetAll(text) => bulk::write(&mut device, self.selected_as(&|_| text.clone()), unit)?,
            Command::Fill => {
                // From before the typing, which has changed one line and perhaps how the others are written.
                let (text, before) = self
                    .view
                    .typing
                    .clone()
                    .unwrap_or((self.text_at(active?, self.columns[self.active.1]), Shared::new(device)));
                (device, typed) = (Device::clone(&before), self.typed_field());
                bulk::write(&mut device, self.selected_as(&|_| text.clone()), unit)?;
            }
            Command::FillDown => {
                let top = *self.selection()[0].start();
                let source = if self.selected_lines().len() > 1 { Some(top) } else { top.checked_sub(1) };
                let source =
                    *source.and_then(|index| self.lines.get(index)).ok_or("There is no line above to fill from.")?;
                bulk::write(&mut device, self.selected_as(&|column| self.text_at(source, column)), unit)?;
            }
            Command::Paste(rows) => {
                let records = self.pasted(&mut device, rows)?;
                report = (records.len() > 1).then(|| format!("Pasted into {} lines.", records.len()));
                bulk::write(&mut device, records, unit)?;
            }
            Command::Raise(decibels) => {
                let count = bulk::raise(&mut device, self.selected_lines(), decibels)?;
                report = Some(format!(
                    "Power {} by {} dB in {count} of {} lines.",
                    if decibels > 0.0 { "raised" } else { "lowered" },
                    decibels.abs(),
                    cells::lines(&device).len()
                ));
            }
            Command::AddLine => {
                lead_to(bulk::add_line(&mut device, active?, None, "").map(|line| vec![line]), Column::Channel)?
            }
            Command::AddRadio => {
                let line = Line { radio: device.transmitters.len(), channel: 0 };
                lead_to(Edit::AddRadio.apply(&mut device).map(|()| vec![line]), Column::Radio)?;
            }
            Command::AddBand(band, frequencies) => {
                lead_to(bulk::add_band(&mut device, active?, (band, frequencies)), Column::Mode)?
            }
            Command::DuplicateMode => lead_to(bulk::duplicate_mode(&mut device, self.selected_lines()), Column::Mode)?,
            Command::DuplicateRadio => {
                let radio = active?.radio;
                let copy = device.duplicate_transmitter(radio, &format!("{} copy", device.transmitters[radio].name));
                lead_to(copy.map(|radio| vec![Line { radio, channel: 0 }]), Column::Radio)?;
            }
            Command::Remove => {
                bulk::remove(&mut device, self.selected_lines());
                report = Some(format!("Lines removed: {}.", self.selected_lines().len()));
                let top = self.address((*self.selection()[0].start(), self.active.1));
                view = View { sorted: None, failing: None, ..view.selecting(top, top) };
            }
            _ => {}
        }
        device.validate().map_err(|error| error.to_string())?;
        Ok((view, Some(Wish::Replace(device.to_compact_json(), typed, report))))
    }

    /// The selection, as a spreadsheet takes it.
    pub fn copied(&self) -> String {
        let standings = Standings::new(&self.study);
        let mut writer = csv::WriterBuilder::new().delimiter(b'\t').from_writer(Vec::new());
        for &line in self.selected_lines() {
            // Writing to memory cannot fail.
            let _ = writer.write_record(
                self.selected_columns()
                    .iter()
                    .map(|&column| defuse(&printable(&self.cell(&standings, line, column).text))),
            );
        }
        String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
    }
}

/// A spreadsheet's cells. `None` for a table with headings, which is for the report reader.
pub fn rows_of(pasted: &str) -> Option<Vec<Vec<String>>> {
    // The reader skips an empty line, which would move every cell below it up.
    let lines = pasted
        .strip_suffix('\n')
        .unwrap_or(pasted)
        .split('\n')
        .map(|line| if line.trim_end_matches('\r').is_empty() { " " } else { line });
    let text = lines.collect::<Vec<&str>>().join("\n");
    let mut reader =
        csv::ReaderBuilder::new().delimiter(b'\t').has_headers(false).flexible(true).from_reader(text.as_bytes());
    let cell = |text: &str| printable(text.strip_prefix('\'').unwrap_or(text));
    let rows: Vec<Vec<String>> = reader.records().flatten().map(|record| record.iter().map(cell).collect()).collect();
    let is_heading =
        |cell: &String| ["freq", "power", "(dbm)", "(mhz)"].iter().any(|word| cell.to_lowercase().contains(word));
    let has_headings = rows.len() > 1
        && rows[0].iter().any(is_heading)
        && !rows[0].iter().any(|cell| cell.trim().starts_with(|first: char| first.is_ascii_digit()));
    (!rows.is_empty() && !has_headings).then_some(rows)
}
