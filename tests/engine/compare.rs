//! What changed between two devices.

use sarcheck::Device;
use serde_json::{Value, json};

use crate::{file, one_radio, results, run, times};

fn link(device: &Value) -> String {
    Device::from_json(&device.to_string()).unwrap().to_link("https://example.com/")
}

fn changes(before: &Value, after: &Value) -> Vec<String> {
    let side = |value: &Value| value.as_str().unwrap_or("-").to_owned();
    let line = |change: &Value| ["place", "what", "before", "after"].map(|key| side(&change[key])).join(" | ");
    results(after.to_string(), &["--compare", &link(before)])["changes"].as_array().unwrap().iter().map(line).collect()
}

fn belt_clip() -> Value {
    serde_json::from_slice(&file("examples/belt-clip-sender.json")).unwrap()
}

#[test]
fn a_change_shows_with_what_it_did_to_each_verdict() {
    // At 5 mm the FCC allows 9.58 mW, and Issue 6 allows 3 mW.
    let (before, after) = (one_radio("2450", "2 mW", "5"), one_radio("2450", "4 mW", "5"));
    assert_eq!(changes(&before, &after), ["Radio, Main | power | 2 mW | 4 mW"]);
    let flags = ["--compare", &link(&before), "--rules", "fcc-v06,ised-6"];
    let verdicts = results(after.to_string(), &flags)["verdicts"].take();
    let turn = |index: usize| ["before", "after"].map(|side| verdicts[index][side]["verdict"].as_str().unwrap());
    assert_eq!([turn(0), turn(1)], [["exempt", "exempt"], ["exempt", "evaluate"]]);
    let printed = run(after.to_string(), &flags);
    assert!(
        printed.text().contains("Issue 6: Exempt becomes Test needed") && printed.text().contains("v06: still Exempt")
    );
    assert_eq!(printed.status, 1);
}

#[test]
fn a_renamed_or_reordered_radio_is_not_a_deleted_one() {
    let (before, mut after) = (belt_clip(), belt_clip());
    after["transmitters"].as_array_mut().unwrap().reverse();
    after["transmitters"][0]["channels"].as_array_mut().unwrap().reverse();
    assert_eq!(changes(&before, &after), [""; 0]);
    after["transmitters"][0]["name"] = "WLAN".into();
    after["transmitters"][0]["channels"][0]["name"] = "Ch 11".into();
    after["transmitters"][0]["channels"][0]["power"] = "20 dBm".into();
    let power = before["transmitters"][1]["channels"][2]["power"].as_str().unwrap();
    let wanted = [
        "WLAN | name | 2.4 GHz Wi-Fi | WLAN",
        "WLAN, Ch 11 | name | High | Ch 11",
        &format!("WLAN, Ch 11 | power | {power} | 20 dBm"),
    ];
    assert_eq!(changes(&before, &after), wanted);
}

#[test]
fn a_rename_changes_nothing_that_refers_to_it() {
    let mut before = times(one_radio("2450", "1 mW", "5"), 2);
    before["simultaneous"] = json!([{ "name": "Both", "transmitters": ["A", "B"] }]);
    let after =
        serde_json::from_str(&before.to_string().replace("\"A\"", "\"Z\"").replace("\"Body\"", "\"Belt\"")).unwrap();
    assert_eq!(changes(&before, &after), ["Belt | name | Body | Belt", "Z | name | A | Z"]);
}

#[test]
fn what_would_quietly_ease_a_verdict_is_listed() {
    let before = times(one_radio("2450", "1 mW", "5"), 2);
    let mut after = before.clone();
    (after["simultaneous"], after["population"]) = (json!([]), json!("controlled"));
    after["transmitters"][0]["exposure"]["Body"] = Value::Null;
    after["transmitters"][1]["duty"] = "1 %".into();
    after["transmitters"][1]["channels"] = json!([{ "name": "Other", "frequency": "915", "power": "3 mW" }]);
    let wanted = [
        " | population | general | controlled",
        " | radios that transmit together | all | none",
        "A, Body | applies | yes | no",
        "A, Body | distance | 5 | -",
        "B, Other | channel added | - | Other, 915, 3 mW",
        "B, Main | channel removed | Main, 2450, 1 mW | -",
        "B | duty | - | 1 %",
    ];
    assert_eq!(changes(&before, &after), wanted);
}

#[test]
fn only_a_device_can_be_compared_with() {
    let device = one_radio("2450", "1 mW", "5");
    run(device.to_string(), &["--compare", "tests/tables/plain.csv"]).assert_refused(&["--compare", "--format device"]);
    run(device.to_string(), &["--compare", &link(&device), "--format", "docx"]).assert_refused(&["text, json or html"]);
}

#[test]
fn versions_stay_in_the_file_and_out_of_the_link() {
    let mut device = one_radio("2450", "1 mW", "5");
    let plain = link(&device);
    device["versions"] = json!([{ "name": "as filed", "date": "2026-01-05", "link": plain }]);
    assert_eq!(link(&device), plain);
    assert!(run(device.to_string(), &["--format", "device"]).text().contains("as filed"));
}
