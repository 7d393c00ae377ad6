//! The command line's flags.

use std::ffi::OsString;
use std::path::PathBuf;

use lexopt::prelude::*;

use crate::Error;
use crate::device::{Body, RuleSet, choices};
use crate::import::{Choices, ColumnChoice, Role, Supplied, column_of};
use crate::quantity::{Band, Distance, Gain, Quantity};

pub const HELP: &str = include_str!("help.txt");

choices! {
    Format, "format" {
        Text = "text", "text";
        Json = "json", "JSON";
        Csv = "csv", "CSV";
        Html = "html", "HTML";
        Docx = "docx", "Word";
        Link = "link", "link";
        Device = "device", "device file";
    }
}

pub struct Options {
    pub input: OsString,
    /// The earlier device, of two to compare.
    pub compare: Option<OsString>,
    pub format: Format,
    pub output: Option<PathBuf>,
    pub base_url: String,
    pub rules: Option<Vec<RuleSet>>,
    pub table: Choices,
}

pub enum Request {
    Help,
    Version,
    Assess(Box<Options>),
}

fn misused(error: lexopt::Error) -> Error {
    Error::new(format!("{error}. See sarcheck --help."))
}

/// Adds `VALUE` or `RADIO=VALUE` to a list of them.
fn supply<Q: Quantity>(list: &mut String, entry: &str) -> Result<(), String> {
    if entry.trim().is_empty() {
        return Err(format!("give a value, such as {}", Q::EXAMPLE));
    }
    Supplied::check::<Q>(entry).map(|()| *list += &format!("{entry};"))
}

/// `all`, `none` or `A+B`.
fn together(groups: &mut Option<Vec<Vec<String>>>, value: &str) -> Result<(), String> {
    let members: Vec<String> = value.split('+').map(|name| name.trim().to_owned()).collect();
    match value.to_lowercase().as_str() {
        "all" => *groups = None,
        "none" => _ = groups.get_or_insert_default(),
        _ if members.len() < 2 || members.contains(&String::new()) => {
            return Err("write all, none, or radios' names joined by +".to_owned());
        }
        _ => groups.get_or_insert_default().push(members),
    }
    Ok(())
}

/// `NAME=yes`, `NAME=no`, or a column of one table, as in `2C=power:dBm`.
fn answer(choices: &mut Choices, text: &str) -> Result<(), String> {
    let (table, rest) = text.split_at(text.find(|it: char| !it.is_ascii_digit()).unwrap_or(0));
    if let Some(table) = table.parse::<usize>().ok().and_then(|table| table.checked_sub(1)) {
        choices.columns.push(ColumnChoice { table: Some(table), ..column(rest)? });
        return Ok(());
    }
    let (name, answer) = text.split_once('=').ok_or("write it as the question prints it, NAME=yes or NAME=no")?;
    choices.answers.push((name.to_owned(), crate::device::position("reply", &["no", "yes"], answer)? == 1));
    Ok(())
}

fn rule_sets(list: &str) -> Result<Vec<RuleSet>, String> {
    let mut rule_sets = Vec::new();
    for id in list.split(',') {
        let rules = RuleSet::from_id(id)?;
        if !rule_sets.contains(&rules) {
            rule_sets.push(rules);
        }
    }
    Ok(rule_sets)
}

/// `C=power:dBm`
fn column(text: &str) -> Result<ColumnChoice, String> {
    let (column, rest) = text
        .split_once('=')
        .and_then(|(letters, rest)| Some((column_of(letters)?, rest)))
        .ok_or("write it as LETTER=ROLE or LETTER=ROLE:UNIT, such as C=power:dBm")?;
    let (role, unit) = rest.split_once(':').unwrap_or((rest, ""));
    let role = Role::from_id(role)?;
    let fold = |unit: &str| unit.to_lowercase().replace(['µ', 'μ'], "u").replace('²', "2").replace(' ', "");
    let known = role.units().iter().copied().chain([""]).find(|known| fold(known) == fold(unit));
    let unit = known
        .ok_or_else(|| format!("“{unit}” is not a unit of {}; use one of {}", role.id(), role.units().join(", ")))?;
    Ok(ColumnChoice { table: None, column, role, unit: unit.to_owned() })
}

impl Options {
    fn set(&mut self, flag: &str, value: &str) -> Result<(), String> {
        let table = &mut self.table;
        match flag {
            "rules" => self.rules = Some(rule_sets(value)?),
            "format" => self.format = Format::from_id(value)?,
            "base-url" if ["http://", "https://", "file://"].iter().any(|scheme| value.starts_with(scheme)) => {
                self.base_url = value.to_owned()
            }
            "base-url" => return Err("give the page's whole address, from https://".to_owned()),
            "distance" => supply::<Distance>(&mut table.distance, value)?,
            "frequency" => supply::<Band>(&mut table.frequency, value)?,
            "together" => together(&mut table.together, value)?,
            "answer" => answer(table, value)?,
            "gain" => supply::<Gain>(&mut table.gain, value)?,
            "body" => table.body = Some(Body::from_id(value)?),
            "sheet" => table.sheets.push(value.to_owned()),
            "column" => table.columns.push(column(value)?),
            "decimal" => {
                table.decimal_comma = Some(crate::device::position("decimal mark", &["point", "comma"], value)? == 1)
            }
            _ => {
                let row = value.parse::<usize>().ok().and_then(|row| row.checked_sub(1));
                table.skipped_rows.push(row.ok_or("give a row's number, counting from 1")?);
            }
        }
        Ok(())
    }
}

pub fn parse(arguments: Vec<OsString>) -> Result<Request, Error> {
    let mut parser = lexopt::Parser::from_args(arguments);
    let mut input = None;
    let mut options = Options {
        input: OsString::new(),
        compare: None,
        format: Format::Text,
        output: None,
        base_url: String::new(),
        rules: None,
        table: Choices::default(),
    };
    while let Some(argument) = parser.next().map_err(misused)? {
        match argument {
            Short('h') | Long("help") => return Ok(Request::Help),
            Short('V') | Long("version") => return Ok(Request::Version),
            Short('o') | Long("output") => {
                options.output = Some(parser.value().map_err(misused)?).filter(|path| path != "-").map(PathBuf::from)
            }
            Long("compare") => options.compare = Some(parser.value().map_err(misused)?),
            Long("fill-down") => options.table.fill_down = true,
            Long(
                flag @ ("rules" | "format" | "base-url" | "distance" | "gain" | "body" | "sheet" | "column" | "decimal"
                | "skip-row" | "frequency" | "together" | "answer"),
            ) => {
                let flag = flag.to_owned();
                let value = parser.value().and_then(|value| value.string()).map_err(misused)?;
                options
                    .set(&flag, &value)
                    .map_err(|why| Error::new(format!("--{flag}: {}.", why.trim_end_matches('.'))))?;
            }
            Value(value) if input.is_none() => input = Some(value),
            other => return Err(misused(other.unexpected())),
        }
    }
    options.input = input.ok_or_else(|| {
        Error::new("Give a device file, a report or table, a link, or - for standard input. See sarcheck --help.")
    })?;
    Ok(Request::Assess(Box::new(options)))
}
