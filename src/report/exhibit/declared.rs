//! The part of the exhibit that states the inputs, which is the same under every rule.

use std::collections::HashSet;

use crate::advice::Study;
use crate::device::{ANTENNA_COUNTS, Details, Device, Field, PowerKind, Transmitter, inherited, shown};
use crate::quantity::number::{fixed, short, to_db, trimmed};
use crate::quantity::{Distance, Duty, Gain, Loss, Quantity, excerpt};
use crate::report::{Block, Table};
use crate::rules::{Source, highest_powers};

fn or_not_stated(text: &str) -> String {
    if text.trim().is_empty() { "Not stated".to_owned() } else { text.to_owned() }
}

fn as_read<Q: Quantity>(text: &str) -> String {
    Q::read(text).map_or_else(|_| or_not_stated(&excerpt(text)), |value| value.echo())
}

pub fn product(device: &Device, blocks: &mut Vec<Block>) {
    let Details { description, picture, .. } = &device.exhibit;
    let paragraphs =
        description.lines().filter(|line| !line.trim().is_empty()).map(|line| Block::Paragraph(line.to_owned()));
    let content: Vec<Block> = paragraphs
        .chain((!picture.is_empty()).then(|| Block::Picture(picture.clone(), "Where the antennas are")))
        .collect();
    blocks.extend((!content.is_empty()).then(|| Block::Heading(1, "The product and its use".to_owned())));
    blocks.extend(content);
}

/// `to_justify` is what the passes rest on, if every market is passed.
fn justification(text: &str, field: Field, to_justify: Option<&[Field]>) -> String {
    let is_idle = text.trim().is_empty() && to_justify.is_some_and(|fields| !fields.contains(&field));
    if is_idle { "The conclusion does not rest on it.".to_owned() } else { or_not_stated(text) }
}

pub fn conditions(study: &Study, to_justify: Option<&[Field]>, blocks: &mut Vec<Block>) {
    let device = &study.device;
    blocks.push(Block::Heading(1, "Exposure conditions".to_owned()));
    blocks.push(Block::Titled("Population".to_owned(), format!("{}.", device.population().label())));
    let mut distances = Vec::new();
    for (at, condition) in device.conditions.iter().enumerate() {
        for (index, radio) in device.transmitters.iter().enumerate() {
            let (distance, why) = match radio.exposure.get(&condition.name) {
                Some(exposure) => (
                    as_read::<Distance>(&exposure.distance),
                    justification(&exposure.justification, Field::Justification(index, at), to_justify),
                ),
                None => ("n/a".to_owned(), "The condition does not apply to this radio.".to_owned()),
            };
            let body = condition.body.map_or("Not stated", |body| body.label().split(" (").next().unwrap_or_default());
            distances.push(vec![
                shown(&condition.name).to_owned(),
                body.to_owned(),
                shown(&radio.name).to_owned(),
                distance,
                why,
            ]);
        }
    }
    let head = ["Condition", "Body part", "Radio", ">Distance", "Justification"];
    blocks.push(Block::Table(Table::new("Distance from each antenna to the body".to_owned(), &head, distances)));
    duties(study, to_justify, blocks);
    if device.transmitters.len() > 1 {
        blocks.push(Block::Titled("Simultaneous transmission".to_owned(), groups(study)));
    }
}

fn duties(study: &Study, to_justify: Option<&[Field]>, blocks: &mut Vec<Block>) {
    let mut rows = Vec::new();
    for (index, radio) in study.device.transmitters.iter().enumerate() {
        let mut seen = HashSet::new();
        let texts = radio.channels.iter().map(|channel| inherited(&channel.duty, &radio.duty));
        let reduced =
            texts.filter(|text| !text.trim().is_empty() && seen.insert(*text) && Duty::read(text) != Ok(Duty::FULL));
        let duties: Vec<String> = reduced.map(as_read::<Duty>).collect();
        if !duties.is_empty() {
            rows.push(vec![
                shown(&radio.name).to_owned(),
                duties.join("; "),
                justification(&radio.duty_justification, Field::DutyJustification(index), to_justify),
            ]);
        }
    }
    if rows.is_empty() {
        blocks
            .push(Block::Titled("Duty factor".to_owned(), "Every radio is taken to transmit all the time.".to_owned()));
    }
    blocks.push(Block::Table(Table::new(
        "Radios that transmit for part of the time".to_owned(),
        &["Radio", "Duty", "Justification"],
        rows,
    )));
}

fn groups(study: &Study) -> String {
    let Some(groups) = &study.device.simultaneous else {
        return "All radios can transmit at the same time.".to_owned();
    };
    let sentences: Vec<String> = groups
        .iter()
        .filter(|group| group.transmitters.len() > 1)
        .map(|group| {
            format!(
                "{}: {}.",
                shown(&group.name),
                group.transmitters.iter().map(|name| shown(name)).collect::<Vec<&str>>().join(", ")
            )
        })
        .collect();
    if sentences.is_empty() {
        "No two radios transmit at the same time.".to_owned()
    } else {
        format!("Only these radios transmit at the same time. {}", sentences.join(" "))
    }
}

pub fn powers(study: &Study, blocks: &mut Vec<Block>) {
    let device = &study.device;
    let mut sources: Vec<Vec<Option<&Source>>> =
        device.transmitters.iter().map(|radio| vec![None; radio.channels.len()]).collect();
    for (place, source) in &study.inputs.rows {
        if let Ok(source) = source {
            sources[place.transmitter][place.channel] = Some(source);
        }
    }
    let mut rows = Vec::new();
    for (radio, sources) in device.transmitters.iter().zip(sources) {
        for (channel, source) in radio.channels.iter().zip(sources) {
            let (kind, text) = channel.stated_power();
            let stated = match kind {
                _ if !channel.chains.is_empty() => {
                    source.map_or_else(|| or_not_stated(""), |source| trimmed(to_db(source.stated_mw), 4) + " dBm")
                }
                PowerKind::Field | PowerKind::Conducted => or_not_stated(&excerpt(&text)),
                _ => [&or_not_stated(&excerpt(&text)), kind.label()].join(" "),
            };
            let frequency =
                source.map_or_else(|| or_not_stated(&excerpt(&channel.frequency)), |source| source.band.digits());
            let mut row = vec![shown(&radio.name).to_owned(), shown(&channel.name).to_owned(), frequency, stated];
            row.extend(source.map(derived).unwrap_or_default());
            rows.push(row);
        }
    }
    let head = [
        "Radio",
        "Channel",
        ">f (MHz)",
        "Stated power",
        ">Tune-up (dB)",
        ">Gain (dBi)",
        ">Conducted (dBm)",
        ">Conducted (mW)",
        ">EIRP (dBm)",
        ">EIRP (mW)",
    ];
    blocks.push(Block::Heading(1, "Power".to_owned()));
    blocks.push(Block::Paragraph("A stated power is conducted unless it is marked otherwise.".to_owned()));
    blocks.extend(device.transmitters.iter().filter_map(antennas));
    blocks.push(Block::Table(Table::new(
        "Highest power of each channel, with tune-up tolerance and before duty".to_owned(),
        &head,
        rows,
    )));
    blocks.push(Block::Table(chains(device)));
}

fn chains(device: &Device) -> Table {
    let numbered: Vec<String> = (1..=*ANTENNA_COUNTS.end()).map(|chain| format!(">Chain {chain}")).collect();
    let head: Vec<&str> = ["Radio", "Channel"].into_iter().chain(numbered.iter().map(String::as_str)).collect();
    let mut rows = Vec::new();
    for radio in &device.transmitters {
        for channel in radio.channels.iter().filter(|channel| !channel.chains.is_empty()) {
            let mut row = vec![shown(&radio.name).to_owned(), shown(&channel.name).to_owned()];
            row.extend(channel.chains.iter().map(|chain| or_not_stated(&excerpt(chain))));
            row.resize(head.len(), String::new());
            rows.push(row);
        }
    }
    Table::new("The chains that add up to a stated power".to_owned(), &head, rows)
}

/// How the gain in the table of powers comes about, where it is not simply the antenna's.
fn antennas(radio: &Transmitter) -> Option<Block> {
    let gains: Vec<String> = radio.antennas.iter().map(|text| as_read_gain(text)).collect();
    let array = (!gains.is_empty()).then(|| {
        format!(
            "{} antennas send {} signals together. Their gains are {}.",
            gains.len(),
            radio.signals().id(),
            gains.join(", ")
        )
    });
    let cable = Loss::read(&radio.loss).ok().map(|loss| format!("The cable loss is {}.", loss.echo()));
    let sentences: Vec<String> = array.into_iter().chain(cable).collect();
    let text = format!("{} The table gives the gain that results.", sentences.join(" "));
    (!sentences.is_empty()).then(|| Block::Titled(shown(&radio.name).to_owned(), text))
}

fn as_read_gain(text: &str) -> String {
    Gain::read(text).map_or_else(|_| or_not_stated(&excerpt(text)), |gain| trimmed(gain.dbi, 3) + " dBi")
}

fn derived(source: &Source) -> [String; 6] {
    let [conducted, eirp] = highest_powers(source);
    let in_dbm = |mw: f64| fixed(to_db(mw), 2);
    let tolerance = source.tolerance.map_or("none".to_owned(), |tolerance| trimmed(tolerance.db, 3));
    let gain = source.net_gain_dbi().ok().map(|dbi| trimmed(dbi, 4));
    [Some(tolerance), gain, conducted.map(in_dbm), conducted.map(short), eirp.map(in_dbm), eirp.map(short)]
        .map(Option::unwrap_or_default)
}
