//! What differs between two devices. It walks their files, so that no key can be missed.

use std::collections::{BTreeSet, HashMap};

use serde::Serialize;
use serde_json::Value;

use super::{Device, Field, shown};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Change {
    /// The radio, channel, condition or group, by its new name.
    pub place: String,
    pub what: String,
    /// `None` where it is not given.
    pub before: Option<String>,
    pub after: Option<String>,
}

/// The lists whose entries have names, and what an entry is called.
const LISTS: [(&str, &str); 4] =
    [("conditions", "condition"), ("transmitters", "radio"), ("channels", "channel"), ("simultaneous", "group")];

/// Where a key does not say it plainly.
const LABELS: [(&str, &str); 12] = [
    ("simultaneous", "radios that transmit together"),
    ("transmitters", "radios"),
    ("tolerance", "tune-up tolerance"),
    ("loss", "cable loss"),
    ("body", "body part"),
    ("eirp", "EIRP"),
    ("erp", "ERP"),
    ("field", "field strength"),
    ("measured_sar", "measured SAR"),
    ("peak_mm", "SAR peak"),
    ("fcc_id", "FCC ID"),
    ("ic_number", "IC number"),
];

pub fn changes(before: &Device, after: &Device) -> Vec<Change> {
    let (mut before, mut found) = (before.clone(), Vec::new());
    // Other keys refer to these by name, so they take their new names first.
    for (key, field) in
        [("conditions", Field::ConditionName as fn(usize) -> Field), ("transmitters", Field::TransmitterName)]
    {
        let (old, new) = (file_of(&before), file_of(after));
        let (old, new) = (entries(&old[key]), entries(&new[key]));
        for (index, partner) in partners(old, new).into_iter().enumerate() {
            let Some(partner) = partner.filter(|&partner| name(&old[partner]) != name(&new[index])) else { continue };
            before.set(field(partner), name(&new[index]).to_owned());
            compare(shown(name(&new[index])), "name", &old[partner]["name"], &new[index]["name"], &mut found);
        }
    }
    compare("", "", &file_of(&before), &file_of(after), &mut found);
    found
}

/// Without what is no part of the design, and with each default spelt out.
fn file_of(device: &Device) -> Value {
    let mut device = Device {
        id: String::new(),
        rules: Some(device.rule_sets()),
        population: Some(device.population()),
        ..device.as_linked()
    };
    for radio in &mut device.transmitters {
        radio.signals = (!radio.antennas.is_empty()).then(|| radio.signals());
        device.conditions.iter().for_each(|condition| _ = radio.exposure.entry(&condition.name));
    }
    device.conditions.iter_mut().for_each(|condition| condition.away = false);
    device.simultaneous.iter_mut().flatten().for_each(|group| group.transmitters.sort());
    let mut file = serde_json::to_value(&device).unwrap_or_default();
    if device.simultaneous.is_none() {
        file["simultaneous"] = "all".into();
    }
    file
}

fn entries(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn name(entry: &Value) -> &str {
    entry["name"].as_str().unwrap_or_default()
}

/// One key of an entry, or of each of its channels; `None` if all are empty.
fn each(entry: &Value, key: &str) -> Option<String> {
    let values = [entry].into_iter().chain(entries(&entry["channels"])).filter_map(|part| text(&part[key]));
    values.collect::<BTreeSet<String>>().into_iter().reduce(|all, next| all + "\n" + &next)
}

/// What an entry can be known by.
type Mark = fn(&Value) -> Option<String>;

/// For each new entry, the old one that it is. Each way to tell is tried on those that the surer ones left over.
fn partners(old: &[Value], new: &[Value]) -> Vec<Option<usize>> {
    let ways: [Mark; 7] = [
        |entry| Some(name(entry).to_owned()),
        |entry| {
            Some(
                entry
                    .as_object()?
                    .iter()
                    .filter(|(key, _)| *key != "name")
                    .map(|(key, value)| format!("{key}{value}"))
                    .collect(),
            )
        },
        |entry| each(entry, "frequency"),
        |entry| each(entries(&entry["channels"]).first()?, "frequency"),
        |entry| each(entry, "power"),
        |entry| each(entry, "body"),
        |entry| each(entry, "transmitters"),
    ];
    let (mut partners, mut is_taken) = (vec![None; new.len()], vec![false; old.len()]);
    for way in ways {
        let mut free: HashMap<String, Vec<usize>> = HashMap::new();
        for index in (0..old.len()).rev().filter(|&index| !is_taken[index]) {
            way(&old[index]).into_iter().for_each(|key| free.entry(key).or_default().push(index));
        }
        for (entry, partner) in new.iter().zip(&mut partners).filter(|(_, partner)| partner.is_none()) {
            *partner = way(entry).and_then(|key| free.get_mut(&key)?.pop());
            partner.iter().for_each(|&index| is_taken[index] = true);
        }
    }
    partners
}

/// On one line.
fn text(value: &Value) -> Option<String> {
    let parts: Vec<String> = match value {
        Value::Null => return None,
        Value::String(text) => return Some(text.trim().to_owned()).filter(|text| !text.is_empty()),
        Value::Array(items) if items.is_empty() => return Some("none".to_owned()),
        Value::Array(items) => items.iter().filter_map(text).collect(),
        Value::Object(keys) => {
            let unnamed = keys.iter().filter(|(key, _)| *key != "name").map(|(_, value)| value);
            keys.get("name").into_iter().chain(unnamed).filter_map(text).collect()
        }
        other => return Some(other.to_string()),
    };
    Some(parts.join(if value.get(0).is_some_and(Value::is_object) { "; " } else { ", " }))
}

fn within(place: &str, name: &str) -> String {
    if place.is_empty() { shown(name).to_owned() } else { format!("{place}, {}", shown(name)) }
}

fn compare(place: &str, key: &str, old: &Value, new: &Value, found: &mut Vec<Change>) {
    let is_named_list =
        [old, new].iter().all(|list| list.as_array().is_some_and(|items| items.iter().all(Value::is_object)));
    match LISTS.iter().find(|(list, _)| *list == key && is_named_list) {
        _ if old == new => {}
        Some((_, noun)) => compare_lists(place, noun, entries(old), entries(new), found),
        None if key == "exposure" => compare_exposures(place, old, new, found),
        None if old.is_object() || new.is_object() => {
            let keys: BTreeSet<&String> =
                [old, new].into_iter().filter_map(Value::as_object).flat_map(|keys| keys.keys()).collect();
            keys.into_iter().for_each(|key| compare(place, key, &old[key], &new[key], found));
        }
        None if text(old) == text(new) => {}
        None => {
            let label = LABELS.iter().find(|(known, _)| *known == key);
            let what = label.map_or_else(|| key.replace('_', " "), |(_, label)| (*label).to_owned());
            found.push(Change { place: place.to_owned(), what, before: text(old), after: text(new) });
        }
    }
}

fn compare_exposures(place: &str, old: &Value, new: &Value, found: &mut Vec<Change>) {
    for (condition, exposure) in new.as_object().into_iter().flatten() {
        let place = within(place, condition);
        if let Some(earlier) = old.get(condition).filter(|earlier| earlier.is_null() != exposure.is_null()) {
            let [before, after] =
                [earlier, exposure].map(|exposure| Some(if exposure.is_null() { "no" } else { "yes" }.to_owned()));
            found.push(Change { place: place.clone(), what: "applies".to_owned(), before, after });
        }
        compare(&place, "", &old[condition], exposure, found);
    }
}

fn compare_lists(place: &str, noun: &str, old: &[Value], new: &[Value], found: &mut Vec<Change>) {
    let partners = partners(old, new);
    let whole = |entry: &Value, verb: &str, before: Option<String>, after: Option<String>| Change {
        place: within(place, name(entry)),
        what: format!("{noun} {verb}"),
        before,
        after,
    };
    for (entry, partner) in new.iter().zip(&partners) {
        match partner {
            Some(partner) => compare(&within(place, name(entry)), "", &old[*partner], entry, found),
            None => found.push(whole(entry, "added", None, text(entry))),
        }
    }
    let kept: BTreeSet<usize> = partners.into_iter().flatten().collect();
    let gone = old.iter().enumerate().filter(|(index, _)| !kept.contains(index));
    found.extend(gone.map(|(_, entry)| whole(entry, "removed", text(entry), None)));
}
