//! The grid as it stands: which lines it shows, and what is selected.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::cells::{self, Cell, Column, Line};
use super::standing::Standings;
use crate::advice::Study;
use crate::device::Device;
use crate::quantity::number::fixed;
use crate::ui::state::Shared;

/// A line, and an index into the columns. Lines may come and go around it.
pub type Address = (Line, usize);

/// What the user has done to the grid, as against the device.
#[derive(Clone, Default, PartialEq)]
pub struct View {
    pub active: Address,
    /// The selection's other corner.
    pub corner: Address,
    /// The active cell's text as it is typed, and the device before that.
    pub typing: Option<(String, Shared<Device>)>,
    /// Left and Right move the caret.
    pub has_caret: bool,
    /// Each request for the focus is a new value.
    pub focus: Option<Shared<()>>,
    /// These two are as they were when chosen, so that no line moves or goes while it is typed in.
    pub sorted: Option<Rc<Vec<Line>>>,
    pub failing: Option<Rc<HashSet<Line>>>,
    pub is_in_mw: bool,
}

impl View {
    pub fn power_unit(&self) -> &'static str {
        if self.is_in_mw { "mW" } else { "dBm" }
    }

    pub fn selecting(&self, active: Address, corner: Address) -> Self {
        Self { active, corner, typing: None, has_caret: false, focus: Some(Shared::new(())), ..self.clone() }
    }
}

pub struct Sheet {
    pub study: Shared<Study>,
    pub view: View,
    pub lines: Vec<Line>,
    pub columns: Vec<Column>,
    /// Indices into `lines` and `columns`.
    pub active: (usize, usize),
    pub corner: (usize, usize),
}

impl Sheet {
    pub fn new(study: Shared<Study>, view: View) -> Self {
        let (device, mut lines) = (&study.device, cells::lines(&study.device));
        if let Some(sorted) = view.sorted.as_deref() {
            let known: HashSet<&Line> = sorted.iter().collect();
            let added = lines.iter().filter(|line| !known.contains(line));
            lines = sorted.iter().filter(|line| line.of(device).is_some()).chain(added).copied().collect();
        }
        if let Some(failing) = &view.failing {
            let standings = Standings::new(&study);
            lines.retain(|&line| {
                failing.contains(&line) || !standings.passes(line) || view.typing.is_some() && line == view.active.0
            });
        }
        let columns = cells::columns(device);
        let index = |(line, column): Address| {
            let nearest = || lines.iter().rposition(|other| *other < line).unwrap_or(0);
            (lines.iter().position(|other| *other == line).unwrap_or_else(nearest), column.min(columns.len() - 1))
        };
        let (active, corner) = (index(view.active), index(view.corner));
        Self { study, view, lines, columns, active, corner }
    }

    pub fn device(&self) -> &Device {
        &self.study.device
    }

    /// The nearest cell there is.
    pub fn address(&self, (line, column): (usize, usize)) -> Address {
        (self.lines.get(line).or(self.lines.last()).copied().unwrap_or_default(), column.min(self.columns.len() - 1))
    }

    pub fn active_line(&self) -> Option<Line> {
        self.lines.get(self.active.0).copied()
    }

    /// Of lines, and of columns.
    pub fn selection(&self) -> [RangeInclusive<usize>; 2] {
        [(self.active.0, self.corner.0), (self.active.1, self.corner.1)]
            .map(|(one, other)| one.min(other)..=one.max(other))
    }

    pub fn selected_lines(&self) -> &[Line] {
        self.lines.get(self.selection()[0].clone()).unwrap_or_default()
    }

    pub fn selected_columns(&self) -> &[Column] {
        &self.columns[self.selection()[1].clone()]
    }

    pub fn cell(&self, standings: &Standings, line: Line, column: Column) -> Cell {
        let Column::Verdict(market) = column else { return column.read(self.device(), line).unwrap_or_default() };
        let margin = standings.margin(line, market).map(|decibels| format!(" {}", fixed(decibels, 2)));
        Cell {
            text: standings.verdict(line, market).label().to_owned() + &margin.unwrap_or_default(),
            ..Cell::default()
        }
    }
}
