//! Runs the files in tests/cases.

use sarcheck::{Device, assess};
use serde_json::{Map, Value, json};

use crate::{assert_close, assessment, file, has_flag, one_radio};

struct Case {
    name: String,
    device: Value,
    expected: Vec<(String, Map<String, Value>)>,
}

fn push(list: &mut Value, item: Value) {
    *list = list.as_array().into_iter().flatten().cloned().chain([item]).collect();
}

fn read_cases(name: &str) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    let text = String::from_utf8(file(&format!("tests/cases/{name}.txt"))).unwrap();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (kind, rest) = line.trim().split_once(": ").unwrap();
        let mut parts = rest.split(" | ");
        let name = parts.next().unwrap();
        let value = |text: &str| if text.starts_with('[') { serde_json::from_str(text).unwrap() } else { json!(text) };
        let keys: Map<String, Value> = parts
            .map(|part| part.split_once(" = ").unwrap())
            .map(|(key, text)| (key.to_owned(), value(text)))
            .collect();
        let mut named = Value::Object(keys.clone());
        named["name"] = name.into();
        if kind == "case" {
            cases.push(Case {
                name: name.to_owned(),
                device: json!({ "format": 1, "transmitters": [] }),
                expected: Vec::new(),
            });
        }
        let Case { device, expected, .. } = cases.last_mut().unwrap();
        let radio = device["transmitters"].as_array().unwrap().len().saturating_sub(1);
        match kind {
            "case" => {}
            "population" => device["population"] = name.into(),
            "reading" => push(&mut device["readings"], name.into()),
            "condition" => push(&mut device["conditions"], named),
            "radio" => push(&mut device["transmitters"], named),
            "in" => device["transmitters"][radio]["exposure"][name] = keys.into(),
            "channel" => push(&mut device["transmitters"][radio]["channels"], named),
            "group" => push(&mut device["simultaneous"], named),
            "together" => device["simultaneous"] = json!([]),
            "expect" => {
                // Europe counts only where it is chosen.
                if name == "eu" {
                    device["rules"] = json!(["eu"]);
                }
                expected.push((name.to_owned(), keys));
            }
            other => panic!("unknown line: {other}"),
        }
    }
    cases
}

fn find<'a>(list: &'a Value, key: &str, wanted: &Value, channel: Option<&Value>) -> &'a Value {
    list.as_array()
        .unwrap()
        .iter()
        .find(|it| it[key] == *wanted && channel.is_none_or(|channel| it["channel"] == *channel))
        .unwrap()
}

fn check(case: &Case, device: &Device) -> usize {
    assert_eq!(&Device::from_json(&device.to_json()).unwrap(), device);
    assert_eq!(&Device::from_link(&device.to_link("")).unwrap(), device);
    let results: Value = serde_json::from_str(&assess(device).to_json()).unwrap();
    for (rules, keys) in &case.expected {
        let assessment = find(&results["assessments"], "rules", &json!(rules), None);
        let subject = match (keys.get("transmitter"), keys.get("sum")) {
            (Some(radio), _) => find(&assessment["rows"], "transmitter", radio, keys.get("channel")),
            (_, Some(condition)) => find(&assessment["sums"], "condition", condition, None),
            _ => assessment,
        };
        for (key, want) in keys {
            let context = format!("{}, {rules}: {key} should be {want} in {subject:#}", case.name);
            match key.as_str() {
                "transmitter" | "channel" | "sum" | "tolerance" => {}
                "verdict" => assert_eq!(subject[key], *want, "{context}"),
                "flags" => assert!(
                    want.as_array().unwrap().iter().all(|flag| has_flag(subject, flag.as_str().unwrap())),
                    "{context}"
                ),
                _ => {
                    let (name, text) = (key.trim_start_matches("printed "), want.as_str().unwrap());
                    let holder = if matches!(name, "splsr" | "distance_mm") { &subject["pairs"][0] } else { subject };
                    let want: f64 = text.parse().unwrap();
                    let last_digit = 0.1f64.powi(text.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32));
                    let share = keys.get("tolerance").map_or(0.002, |it| it.as_str().unwrap().parse().unwrap());
                    let allowed = if name == key { want * 0.001 } else { last_digit.max(want * share) };
                    assert!(holder[name].as_f64().is_some_and(|got| (got - want).abs() <= allowed), "{context}");
                }
            }
        }
    }
    case.expected.len()
}

fn check_file(name: &str) -> (usize, usize) {
    let cases = read_cases(name);
    (cases.len(), cases.iter().map(|case| check(case, &Device::from_json(&case.device.to_string()).unwrap())).sum())
}

#[test]
fn filings() {
    assert_eq!(check_file("filings"), (7, 89));
}

#[test]
fn published_rows() {
    assert_eq!(check_file("published"), (66, 66));
}

#[test]
fn edges() {
    assert_eq!(check_file("edges"), (35, 184));
}

#[test]
fn antennas() {
    assert_eq!(check_file("antennas"), (8, 10));
}

#[test]
fn europe() {
    assert_eq!(check_file("europe"), (27, 31));
}

#[test]
fn the_examples_are_the_filings() {
    let cases = read_cases("filings");
    for name in ["belt-clip-sender", "ble-tag", "toy-remote", "rc-transmitter", "five-radio-remote"] {
        let mut example: Value = serde_json::from_slice(&file(&format!("examples/{name}.json"))).unwrap();
        example["rules"] = Value::Null;
        let case = cases.iter().find(|case| case.name == name).unwrap();
        assert!(check(case, &Device::from_json(&example.to_string()).unwrap()) > 5);
    }
}

fn csv(name: &str) -> Vec<Vec<String>> {
    let text = String::from_utf8(file(&format!("tests/cases/{name}.csv"))).unwrap();
    text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

#[test]
fn published_thresholds() {
    let cells = csv("published-thresholds");
    assert_eq!(cells.len() - 1, 112);
    for cell in &cells[1..] {
        let row = &assessment(&one_radio(&cell[1], "1 mW", &cell[2]), &cell[0])["rows"][0];
        assert_eq!(row["limit_mw"].as_f64().unwrap().round().to_string(), cell[3], "{cell:?}");
    }
}

#[test]
fn every_cell_of_rss_102() {
    for issue in [5, 6] {
        let table = csv(&format!("rss102-issue{issue}"));
        assert_eq!((table.len(), table[0].len()), (8, 11));
        for row in &table[1..] {
            for (distance, limit) in table[0].iter().zip(row).skip(1) {
                let result = assessment(&one_radio(&row[0], "1 mW", distance), &format!("ised-{issue}"));
                assert_close(&result["rows"][0]["limit_mw"], limit.parse().unwrap());
            }
        }
    }
}
