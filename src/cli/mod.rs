//! The command line: a thin shell over the library.

mod options;

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::Arc;

use crate::Error;
use crate::advice::Study;
use crate::device::{Device, MAIL_SAFE_LENGTH, RuleSet, is_link};
use crate::import::{self, Choices, Content, MAX_FILE_BYTES, Preview, PreviewTable, Report, Role, check_size};
use crate::report::comparison::Comparison;
use crate::report::{self, Block, printable};
use crate::rules::Flag;
use options::{Format, HELP, Options, Request};

const MOST_PROBLEMS_SHOWN: usize = 20;

/// Runs the program on these arguments and streams, and returns its exit status.
pub fn run(arguments: Vec<OsString>, stdin: &mut dyn Read, stdout: &mut dyn Write, stderr: &mut dyn Write) -> u8 {
    let mut warn = |message: &str| {
        // With standard error gone there is nobody left to tell.
        let _ = message.lines().try_for_each(|line| writeln!(stderr, "sarcheck: {}", printable(line)));
    };
    let passes = options::parse(arguments).and_then(|request| match request {
        Request::Help => finish(stdout.write_all(HELP.as_bytes())).map(|()| true),
        Request::Version => finish(writeln!(stdout, "sarcheck {}", env!("CARGO_PKG_VERSION"))).map(|()| true),
        Request::Assess(options) => assess(&options, stdin, stdout, &mut warn),
    });
    match passes {
        Ok(passes) => u8::from(!passes),
        Err(error) => {
            warn(&error.to_string());
            2
        }
    }
}

/// A reader that stops early, as `head` does, changes no verdict.
fn finish(written: io::Result<()>) -> Result<(), Error> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("The output cannot be written: {error}.")))
        }
        _ => Ok(()),
    }
}

fn refusal(problems: Vec<String>) -> Error {
    let more = problems
        .len()
        .checked_sub(MOST_PROBLEMS_SHOWN)
        .filter(|&more| more > 0)
        .map(|more| format!("… and {more} more."));
    Error::new(problems.into_iter().take(MOST_PROBLEMS_SHOWN).chain(more).collect::<Vec<String>>().join("\n"))
}

/// The notes come too, since a wrong encoding or a row taken for a heading may be the real cause.
fn unsettled(preview: &Preview) -> Error {
    let problems = preview.problems.iter().map(|problem| {
        let flag = if problem.flag.is_empty() { String::new() } else { format!(" To settle it: {}", problem.flag) };
        format!("{}: {}{flag}", problem.place, problem.message)
    });
    refusal(problems.chain(preview.notes.iter().cloned()).collect())
}

fn read_input(input: &OsString, stdin: &mut dyn Read) -> Result<Vec<u8>, Error> {
    let (path, text) = (Path::new(input), input.to_string_lossy());
    let failed = |error: io::Error| Error::new(format!("{} cannot be read: {error}.", path.display()));
    let mut bytes = Vec::new();
    let most = MAX_FILE_BYTES as u64 + 1;
    if input == "-" {
        stdin.take(most).read_to_end(&mut bytes).map_err(failed)?;
    } else if !path.exists() && is_link(&text) {
        bytes = text.into_owned().into_bytes();
    } else {
        let file = std::fs::File::open(path).map_err(failed)?;
        check_size(file.metadata().map_err(failed)?.len())?;
        file.take(most).read_to_end(&mut bytes).map_err(failed)?;
    }
    Ok(bytes)
}

/// The device, and the report if it came from one.
fn load(options: &Options, stdin: &mut dyn Read) -> Result<(Device, Option<Box<Report>>), Error> {
    let is_exhibit = matches!(options.format, Format::Html | Format::Docx);
    let usual = if is_exhibit { RuleSet::FOR_NEW_FILINGS.to_vec() } else { Vec::new() };
    let choices = Choices { rules: options.rules.clone().unwrap_or(usual), ..options.table.clone() };
    match import::read(&read_input(&options.input, stdin)?, &choices)? {
        Content::Device(_) if options.table != Choices::default() => Err(Error::new(
            "--distance, --body, --gain and the other flags for reports do not change a device file or link. Edit the device.",
        )),
        Content::Device(device) => Ok((*device, None)),
        Content::Report(mut table) => match table.device.take() {
            Some(device) => Ok((device, Some(table))),
            None => Err(unsettled(&table.preview)),
        },
    }
}

fn assess(
    options: &Options,
    stdin: &mut dyn Read,
    stdout: &mut dyn Write,
    warn: &mut dyn FnMut(&str),
) -> Result<bool, Error> {
    let (mut device, table) = load(options, stdin)?;
    let preview = table.as_ref().map(|table| &table.preview);
    device.rules = options.rules.clone().or(device.rules);
    if device.rules.is_none() && options.compare.is_none() && matches!(options.format, Format::Html | Format::Docx) {
        device.rules = Some(RuleSet::FOR_NEW_FILINGS.to_vec());
        warn("An exhibit takes one edition per regulator: using fcc-v06 and ised-6. Choose others with --rules.");
    }
    // A link or a device file carries half-finished text as it is. Nothing else is made from it.
    let unreadable = device.unreadable_fields();
    if !unreadable.is_empty() && !matches!(options.format, Format::Link | Format::Device) {
        return Err(refusal(unreadable));
    }
    unreadable.iter().take(MOST_PROBLEMS_SHOWN).for_each(|problem| warn(problem));
    let rule_sets = device.rule_sets();
    let study = Study::new(Arc::new(device), &rule_sets);
    if study.assessments.iter().any(|assessment| assessment.has(Flag::TooManyPairs)) {
        return Err(Error::new("A group needs the pair test, and is past its limit of 32 radios. Split the group."));
    }
    if options.format != Format::Text {
        preview.iter().flat_map(|preview| &preview.notes).for_each(|note| warn(note));
    }
    if !matches!(options.format, Format::Text | Format::Json) {
        preview.iter().flat_map(|it| &it.findings[..it.decisive_findings]).for_each(|finding| warn(finding));
    }
    if matches!(options.format, Format::Html | Format::Docx) && options.compare.is_none() {
        study
            .checklist()
            .iter()
            .take(2 * MOST_PROBLEMS_SHOWN)
            .for_each(|item| warn(&format!("Before you file: {}", item.text)));
    }
    let rendered = match &options.compare {
        Some(other) => Some(compare(options, &read_input(other, stdin)?, &study.device)?),
        None => render(options, &study, preview, warn)?,
    };
    let write = |out: &mut dyn Write| match &rendered {
        Some(bytes) => out.write_all(bytes),
        None => report::json::write(&study, table.as_deref(), out),
    };
    match &options.output {
        Some(path)
            if path.canonicalize().is_ok_and(|path| {
                [&options.input]
                    .into_iter()
                    .chain(&options.compare)
                    .any(|input| Path::new(input).canonicalize().is_ok_and(|input| input == path))
            }) =>
        {
            return Err(Error::new("--output is the input file, which would be lost. Name another."));
        }
        Some(path) => {
            let written = std::fs::File::create(path).and_then(|mut file| write(&mut file));
            written.map_err(|error| {
                Error::new(format!(
                    "The {} output cannot be written to {}: {error}.",
                    options.format.label(),
                    path.display()
                ))
            })?;
        }
        None => finish(write(stdout))?,
    }
    Ok(study.passes() && unreadable.is_empty())
}

fn compare(options: &Options, other: &[u8], device: &Device) -> Result<Vec<u8>, Error> {
    let read = import::read(other, &Choices::default()).map_err(|error| Error::new(format!("--compare: {error}")))?;
    let Content::Device(mut earlier) = read else {
        return Err(Error::new("--compare takes a device file or a link. Make one of a report with --format device."));
    };
    earlier.rules = options.rules.clone().or(earlier.rules);
    let comparison = Comparison::of(&earlier, device);
    match options.format {
        Format::Text => Ok(report::text::write(&comparison.document()).into_bytes()),
        Format::Html => Ok(report::html::file(&comparison.document()).into_bytes()),
        // Writing strings and lists to memory cannot fail.
        Format::Json => Ok((serde_json::to_string_pretty(&comparison).unwrap_or_default() + "\n").into_bytes()),
        _ => Err(Error::new("--compare writes text, json or html. Choose one with --format.")),
    }
}

/// `None` for JSON, which is written as it is made.
fn render(
    options: &Options,
    study: &Study,
    preview: Option<&Preview>,
    warn: &mut dyn FnMut(&str),
) -> Result<Option<Vec<u8>>, Error> {
    let exhibit = || {
        report::exhibit::exhibit(study, &options.base_url).map_err(|error| Error::new(format!("{error} Use --rules.")))
    };
    Ok(Some(match options.format {
        Format::Json => return Ok(None),
        Format::Text => {
            let mut document = report::summary::report(study);
            document.blocks.splice(..0, preview.map(table_report).unwrap_or_default());
            report::text::write(&document).into_bytes()
        }
        Format::Csv => report::csv::rows(study),
        Format::Html => report::html::file(&exhibit()?).into_bytes(),
        #[cfg(not(feature = "office"))]
        Format::Docx => return Err(Error::new("This build cannot write Word files: it lacks the “office” feature.")),
        #[cfg(feature = "office")]
        Format::Docx => report::docx::write(&exhibit()?)?,
        Format::Device => study.device.to_json().into_bytes(),
        Format::Link => {
            let link = study.device.to_link(&options.base_url);
            if link.len() > MAIL_SAFE_LENGTH {
                warn("This link is over 2,000 characters, and mail may cut it. Send the device file: --format device.");
            }
            (link + "\n").into_bytes()
        }
    }))
}

fn table_report(preview: &Preview) -> Vec<Block> {
    const MOST_TABLES_SHOWN: usize = 12;
    let columns = |table: &PreviewTable| {
        let used = table.columns.iter().filter(|column| column.role != Role::Ignore);
        let roles = used.map(|it| {
            format!("{}={}{}{}", it.letter, it.role.id(), if it.unit.is_empty() { "" } else { ":" }, it.unit)
        });
        Block::Titled(table.title.clone(), roles.collect::<Vec<String>>().join(", "))
    };
    let tables = preview.tables.iter().filter(|table| !table.columns.is_empty());
    let mut blocks: Vec<Block> =
        tables.take(MOST_TABLES_SHOWN).map(columns).chain([Block::List(preview.notes.clone())]).collect();
    if !preview.findings.is_empty() {
        blocks.push(Block::Heading(1, "Printed figures that do not follow from their rows".to_owned()));
        blocks.push(Block::List(preview.findings.clone()));
    }
    blocks
}
