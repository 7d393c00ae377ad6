//! Edits of many cells or lines at once. An error is a sentence for the user, and the device is then not to be used.

use std::collections::{BTreeSet, HashMap};

use super::cells::{Column, Line, joined, kind_named, mode_and_name};
use crate::advice::power_raised_by;
use crate::device::{Channel, Device, Field, inherited, shown, unique_name};
use crate::quantity::excerpt;
use crate::ui::state::Wearing;

/// One line's new cells.
pub type Record = (Line, Vec<(Column, String)>);

fn free_name(channels: &[Channel], wanted: &str) -> String {
    unique_name(wanted, &|name| channels.iter().any(|channel| channel.name == name))
}

/// Writes cells. A line that is given another radio's name moves to that radio, which is made if need be.
pub fn write(device: &mut Device, mut records: Vec<Record>, power_unit: &str) -> Result<(), String> {
    let mut left = Vec::new();
    for (line, cells) in &mut records {
        let named = cells.extract_if(.., |(column, _)| *column == Column::Radio).next().map(|(_, name)| name);
        let is_other =
            |name: &String| !name.trim().is_empty() && line.of(device).is_some_and(|(radio, _)| radio.name != *name);
        if let Some(moved) = named.filter(is_other).and_then(|name| copy_to_radio(device, *line, &name)) {
            left.push(std::mem::replace(line, moved));
        }
    }
    write_shared(device, &mut records)?;
    for (line, cells) in &records {
        write_own(device, *line, cells, power_unit)?;
    }
    remove(device, &left);
    Ok(())
}

/// The copy keeps the line's settings, whatever the other radio's are.
fn copy_to_radio(device: &mut Device, line: Line, name: &str) -> Option<Line> {
    let (old, mut channel) = line.of(device).map(|(radio, channel)| (radio.clone(), channel.clone()))?;
    let radio = device.transmitters.iter().position(|radio| radio.name == name).or_else(|| {
        let radio = device.duplicate_transmitter(line.radio, name)?;
        device.transmitters[radio].channels.clear();
        Some(radio)
    })?;
    let new = &mut device.transmitters[radio];
    for (own, before, after) in [
        (&mut channel.gain, &old.gain, &new.gain),
        (&mut channel.tolerance, &old.tolerance, &new.tolerance),
        (&mut channel.duty, &old.duty, &new.duty),
    ] {
        if before != after {
            *own = inherited(own, before).to_owned();
        }
    }
    if channel.duty.is_empty() && old.duty != new.duty {
        channel.duty = "100 %".to_owned();
    }
    channel.name = free_name(&new.channels, &channel.name);
    new.channels.push(channel);
    Some(Line { radio, channel: new.channels.len() - 1 })
}

/// Takes out the cells that only a radio has, or that are the same in all its lines, and gives them to the radio.
fn write_shared(device: &mut Device, records: &mut [Record]) -> Result<(), String> {
    let mut given: HashMap<(usize, Column), Vec<&str>> = HashMap::new();
    for (line, cells) in records.iter() {
        let settings = cells.iter().filter(|(column, _)| column.radio_field(line.radio).is_some());
        settings.for_each(|(column, text)| given.entry((line.radio, *column)).or_default().push(text.trim()));
    }
    let mut written = Vec::new();
    for ((radio, column), texts) in given {
        let its = &device.transmitters[radio];
        let count = its.channels.len();
        let is_only_the_radios =
            column.own_field(Line::default()).is_none() || column == Column::Gain && !its.antennas.is_empty();
        // A spreadsheet leaves the lines under a merged cell empty.
        let text = texts.iter().copied().find(|text| !text.is_empty()).unwrap_or_default();
        let other = texts.iter().find(|other| **other != text && !(is_only_the_radios && other.is_empty()));
        if let Some(other) = other.filter(|_| is_only_the_radios) {
            let (name, what) = (shown(&its.name), column.heading(device, "").0);
            return Err(format!(
                "The lines of {name} share one “{what}”, but are given “{}” and “{}”. Make them two radios.",
                excerpt(text),
                excerpt(other)
            ));
        }
        if is_only_the_radios || other.is_none() && texts.len() == count {
            column.radio_field(radio).and_then(|field| Wearing::enter(device, field, text.to_owned()));
            (0..count)
                .filter_map(|channel| column.own_field(Line { radio, channel }))
                .for_each(|own| _ = device.set(own, String::new()));
            written.push((radio, column));
        }
    }
    records.iter_mut().for_each(|(line, cells)| cells.retain(|(column, _)| !written.contains(&(line.radio, *column))));
    Ok(())
}

fn write_own(device: &mut Device, line: Line, cells: &[(Column, String)], power_unit: &str) -> Result<(), String> {
    let given = |wanted: Column| cells.iter().find(|(column, _)| *column == wanted).map(|(_, text)| text.trim());
    let Some(radio) = device.transmitters.get_mut(line.radio).filter(|radio| line.channel < radio.channels.len())
    else {
        return Ok(());
    };
    let (mode, name) = mode_and_name(&radio.channels[line.channel]);
    let wanted = joined(given(Column::Mode).unwrap_or(mode), given(Column::Channel).unwrap_or(name));
    if wanted != radio.channels[line.channel].name {
        radio.channels[line.channel].name = free_name(&radio.channels, &wanted);
    }
    if let Some(text) = given(Column::Kind).filter(|text| !text.is_empty()) {
        let kind = kind_named(text)
            .ok_or_else(|| format!("“{}” is no kind of power. Write conducted, EIRP, ERP or field.", excerpt(text)))?;
        let channel = &mut radio.channels[line.channel];
        channel.state_power(kind, channel.stated_power().1.into_owned());
    }
    for (column, text) in cells.iter().filter(|(column, _)| !matches!(column, Column::Mode | Column::Channel)) {
        column.entry(device, line, text.trim(), power_unit).and_then(|(field, text)| device.set(field, text));
    }
    Ok(())
}

/// Returns how many powers there were to raise.
pub fn raise(device: &mut Device, lines: &[Line], decibels: f64) -> Result<usize, String> {
    let mut count = 0;
    for &line in lines {
        let Some((_, channel)) = line.of(device).filter(|(_, channel)| !channel.stated_power().1.trim().is_empty())
        else {
            continue;
        };
        let text = power_raised_by(channel, decibels)
            .ok_or_else(|| format!("The power of {} cannot be read. Mend it first.", line.name(device)))?;
        device.set(Field::Power(line.radio, line.channel), text);
        count += 1;
    }
    Ok(count)
}

/// A radio goes with its last line.
pub fn remove(device: &mut Device, lines: &[Line]) {
    for line in lines.iter().collect::<BTreeSet<&Line>>().into_iter().rev() {
        device.remove_channel(line.radio, line.channel);
        if device.transmitters.get(line.radio).is_some_and(|radio| radio.channels.is_empty()) {
            device.remove_transmitter(line.radio);
        }
    }
}

fn append(device: &mut Device, radio: usize, mut channel: Channel) -> Line {
    let channels = &mut device.transmitters[radio].channels;
    channel.name = free_name(channels, &channel.name);
    channels.push(channel);
    Line { radio, channel: channels.len() - 1 }
}

/// A new last line of the radio, with the mode and the settings of `model`, but never its power.
pub fn add_line(device: &mut Device, model: Line, name: Option<&str>, frequency: &str) -> Option<Line> {
    let (radio, channel) = model.of(device)?;
    let numbered = format!("Channel {}", radio.channels.len() + 1);
    let mut new = channel.clone();
    (new.name, new.frequency) = (joined(mode_and_name(channel).0, name.unwrap_or(&numbered)), frequency.to_owned());
    new.state_power(channel.stated_power().0, String::new());
    Some(append(device, model.radio, new))
}

/// They take the place of a line that is still empty.
pub fn add_band(device: &mut Device, model: Line, (band, frequencies): (&str, [String; 3])) -> Option<Vec<Line>> {
    let (radio, channel) = model.of(device)?;
    let is_empty = channel.frequency.trim().is_empty() && channel.stated_power().1.trim().is_empty();
    let is_first = is_empty && radio.channels.len() == 1;
    let (mut added, is_unnamed) =
        (Vec::new(), radio.name.strip_prefix("Radio ").is_some_and(|number| number.parse::<usize>().is_ok()));
    for (name, frequency) in ["Low", "Middle", "High"].into_iter().zip(frequencies) {
        let line = add_line(device, model, Some(name), &frequency)?;
        write_own(
            device,
            line,
            &[(Column::Mode, if is_first { "" } else { band }.to_owned()), (Column::Channel, name.to_owned())],
            "",
        )
        .ok()?;
        added.push(line);
    }
    if is_first && is_unnamed {
        device.set(Field::TransmitterName(model.radio), band.to_owned());
    }
    if is_empty {
        device.remove_channel(model.radio, model.channel);
        added.iter_mut().for_each(|line| line.channel -= 1);
    }
    Some(added)
}

/// Copies these lines or, given one, all the lines of its mode.
pub fn duplicate_mode(device: &mut Device, lines: &[Line]) -> Option<Vec<Line>> {
    let first = *lines.first()?;
    let (radio, channel) = first.of(device)?;
    let of_mode =
        (0..radio.channels.len()).filter(|&index| mode_and_name(&radio.channels[index]).0 == mode_and_name(channel).0);
    let lines =
        if lines.len() > 1 { lines.to_vec() } else { of_mode.map(|channel| Line { channel, ..first }).collect() };
    let copy = |line: &Line| {
        let (radio, mut channel) = line.of(device).map(|(radio, channel)| (radio, channel.clone()))?;
        let (mode, name) = mode_and_name(&channel);
        let is_taken = |mode: &str| radio.channels.iter().any(|other| mode_and_name(other).0 == mode);
        channel.name = joined(&unique_name(format!("{mode} copy").trim(), &is_taken), name);
        Some((line.radio, channel))
    };
    let copies: Vec<(usize, Channel)> = lines.iter().map(copy).collect::<Option<_>>()?;
    Some(copies.into_iter().map(|(radio, channel)| append(device, radio, channel)).collect())
}
