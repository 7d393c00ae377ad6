//! The rows as CSV: inputs first, in columns that the importer knows, then each rule set's results.

use super::Table;
use super::document::defuse;
use crate::advice::{Margins, Study};
use crate::device::{PowerKind, inherited};
use crate::quantity::number::{exact, trimmed};
use crate::quantity::{Band, Distance, Duty, Gain, Quantity, Sar, Tolerance, Unreadable, excerpt};

const INPUTS: [&str; 16] = [
    "Radio",
    "Channel",
    "Condition",
    "Body part",
    "Frequency",
    "Conducted power",
    "EIRP",
    "ERP",
    "Field strength",
    "Tolerance",
    "Antenna gain",
    "Duty",
    "Distance",
    "Measured SAR (scaled)",
    "Population",
    "Readings",
];
const RESULTS: [&str; 12] = [
    "verdict",
    "clause",
    "frequency (MHz)",
    "power (mW)",
    "limit (mW)",
    "value",
    "unrounded value",
    "estimated SAR (W/kg)",
    "density (mW/cm²)",
    "density limit (mW/cm²)",
    "headroom (dB)",
    "flags",
];

/// For a consultant to send to a manufacturer.
pub fn template() -> Vec<u8> {
    let head = [
        "Radio",
        "Channel",
        "Frequency (MHz)",
        "Conducted power (dBm)",
        "Tolerance (dB)",
        "Antenna gain (dBi)",
        "Duty (%)",
        "Distance (mm)",
        "Body part",
    ];
    let notes = [
        "Note: fill in one row for each channel or band (such as 2402-2480) below the headings.",
        "Note: Tolerance is how far production units may exceed the power. Distance runs from the antenna to the body.",
        "Note: Body part is head or trunk or limb or implant. An empty Duty means 100 %.",
    ];
    write(notes.iter().map(|note| vec![(*note).to_owned()]).chain([head.map(str::to_owned).to_vec()]))
}

/// A field's text with the unit that its form field gave it.
fn with_unit<Q: Quantity>(text: &str) -> String {
    match (Q::parse(text), Q::FIELD_UNIT, Q::read(text)) {
        (Err(Unreadable::NoUnit), Some(unit), Ok(_)) => [text.trim(), unit].join(" "),
        (.., Ok(_)) => text.trim().to_owned(),
        _ => excerpt(text),
    }
}

fn inputs(study: &Study, row: usize) -> Vec<String> {
    let (device, place) = (&study.device, study.inputs.rows[row].0);
    let (radio, condition) = (&device.transmitters[place.transmitter], &device.conditions[place.condition]);
    let mut cells = place.names(device).map(str::to_owned).to_vec();
    cells.push(condition.body.map(|body| body.id().to_owned()).unwrap_or_default());
    if let (Some(channel), Some(exposure)) = (radio.channels.get(place.channel), radio.exposure.get(&condition.name)) {
        // A table has one power and one gain for a row, so chains, antennas and a loss go into those.
        let source = study.inputs.source(row);
        let total = source.filter(|_| !channel.chains.is_empty());
        let (stated, text) = channel.stated_power();
        let text = total.map_or(text, |source| format!("{} mW", exact(source.stated_mw)).into());
        let tolerance = total.and_then(|source| source.tolerance).map(|tolerance| exact(tolerance.db) + " dB");
        let is_plain = radio.antennas.is_empty() && radio.loss.trim().is_empty();
        let net_gain = source.and_then(|source| source.net_gain_dbi().ok()).map(|dbi| trimmed(dbi, 9) + " dBi");
        // A unit would settle a doubt that the user has not.
        let is_doubted = Band::doubt_in(&channel.frequency).is_some();
        cells.push(if is_doubted { channel.frequency.clone() } else { with_unit::<Band>(&channel.frequency) });
        cells.extend(PowerKind::ALL.map(|kind| if kind == stated { text.trim().to_owned() } else { String::new() }));
        cells.extend([
            tolerance.unwrap_or_else(|| with_unit::<Tolerance>(inherited(&channel.tolerance, &radio.tolerance))),
            if is_plain {
                with_unit::<Gain>(inherited(&channel.gain, &radio.gain))
            } else {
                net_gain.unwrap_or_default()
            },
            with_unit::<Duty>(inherited(&channel.duty, &radio.duty)),
            with_unit::<Distance>(&exposure.distance),
            with_unit::<Sar>(&exposure.measured_sar),
            device.population.map(|population| population.id().to_owned()).unwrap_or_default(),
            device.readings.iter().map(|reading| reading.id()).collect::<Vec<&str>>().join(" "),
        ]);
    }
    cells.resize(INPUTS.len(), String::new());
    cells
}

pub fn rows(study: &Study) -> Vec<u8> {
    let results = study.assessments.iter().flat_map(|it| RESULTS.map(|heading| format!("{} {heading}", it.rules.id())));
    let head: Vec<String> = INPUTS.map(str::to_owned).into_iter().chain(results).collect();
    let cells = |row: usize| {
        let mut cells = inputs(study, row);
        for assessment in &study.assessments {
            let (it, work) = (&assessment.rows[row].outcome, &assessment.rows[row].work);
            let figures = [
                it.frequency_mhz,
                it.comparison.map(|comparison| comparison.power_mw),
                it.comparison.map(|comparison| comparison.limit_mw),
                it.value.map(|value| value.rounded),
                it.value.map(|value| value.unrounded),
                it.estimated_sar(),
                it.density.map(|density| density.mw_cm2),
                it.density.map(|density| density.limit_mw_cm2),
                study.inputs.source(row).and_then(|source| Margins::headroom_db(assessment.rules, source, it)),
            ];
            cells.extend([it.verdict.id(), it.clause].map(str::to_owned));
            cells.extend(figures.map(|figure| figure.map(exact).unwrap_or_default()));
            cells.push(work.flags().map(|flag| flag.id()).collect::<Vec<&str>>().join(" "));
        }
        cells
    };
    let headings: Vec<&str> = head.iter().map(String::as_str).collect();
    let table = Table::new(String::new(), &headings, (0..study.inputs.rows.len()).map(cells).collect());
    write([if table.rows.is_empty() { head } else { table.head }].into_iter().chain(table.rows))
}

fn write(rows: impl Iterator<Item = Vec<String>>) -> Vec<u8> {
    // Without a byte-order mark, Excel takes UTF-8 for the local code page.
    let start = "\u{feff}".as_bytes().to_vec();
    let mut writer = csv::WriterBuilder::new().flexible(true).terminator(csv::Terminator::CRLF).from_writer(start);
    for row in rows {
        // Writing to memory cannot fail.
        let _ = writer.write_record(row.iter().map(|cell| defuse(cell)));
    }
    writer.into_inner().unwrap_or_default()
}
