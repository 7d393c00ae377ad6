//! What a pass rests on. At 2450 MHz and 5 mm, v06 allows 9.58 mW on the trunk and 23.96 mW on a limb.

use serde_json::{Value, json};

use crate::{assessment, file, one_radio, run, times};

fn provided(device: &Value, rules: &str) -> Vec<String> {
    let assessment = assessment(device, rules);
    let line =
        |proviso: &Value| format!("{}: {}", proviso["kind"].as_str().unwrap(), proviso["text"].as_str().unwrap());
    assessment["provided"].as_array().unwrap().iter().map(line).collect()
}

fn set(mut device: Value, changes: &[(&str, Value)]) -> Value {
    for (pointer, value) in changes {
        let (holder, key) = pointer.rsplit_once('/').unwrap();
        device.pointer_mut(holder).unwrap()[key] = value.clone();
    }
    device
}

#[test]
fn a_pass_that_needs_nothing_and_a_failure_have_none() {
    let changes = [
        ("/population", json!("controlled")),
        ("/conditions/0/body", json!("limb")),
        ("/transmitters/0/duty", json!("10 %")),
        ("/readings", json!(["far-field-anywhere"])),
    ];
    assert_eq!(provided(&set(one_radio("2450", "2 mW", "30"), &changes), "ised-6"), [""; 0]);
    assert_eq!(provided(&one_radio("2450", "2 W", "30"), "ised-6"), [""; 0]);
}

#[test]
fn a_distance_is_named_with_the_guidance_on_holders_where_that_applies() {
    let clipped = one_radio("2450", "50 mW", "42");
    assert_eq!(provided(&clipped, "ised-6"), ["distance: The antenna stays 42 mm from the body"]);
    assert!(provided(&clipped, "fcc-v06")[0].ends_with("42 mm from the body. The FCC's April 2025 guidance expects at most 5 mm on the body, or 25 mm with a documented holder."));
    assert_eq!(
        provided(&one_radio("2450", "1 W", "5 m"), "fcc-v06"),
        ["distance: The antenna stays 5000 mm (5 m) from the body"]
    );
    let advice = run(one_radio("2450", "50 mW", "5").to_string(), &["--rules", "fcc-2021"]);
    assert!(advice.text().contains("duty or less. The FCC's April 2025 guidance"));
}

#[test]
fn the_wristband_rests_on_its_duty_alone() {
    let changes = [
        ("/conditions/0/body", json!("limb")),
        ("/transmitters/0/gain", json!("2 dBi")),
        ("/transmitters/0/duty", json!("2 s / 5 min")),
    ];
    let band = set(one_radio("2412-2462", "20 dBm", "0"), &changes);
    // Six bursts in 1800 s, and two in 360 s.
    for (rules, share) in [("fcc-v06", "0.667 % of any 30 minutes"), ("ised-6", "1.11 % of any 6 minutes")] {
        let expected =
            format!("duty: Radio transmits at most 2 s in every 5 minutes ({share}), enforced by the design");
        assert_eq!(provided(&band, rules), [expected]);
    }
}

#[test]
fn each_kind_is_named_where_the_pass_needs_it() {
    let radio = |power| one_radio("2450", power, "5");
    let limb = ("/conditions/0/body", json!("limb"));
    assert_eq!(
        provided(&set(radio("20 mW"), std::slice::from_ref(&limb)), "fcc-v06"),
        ["limb: It is used only on a hand, wrist, foot or ankle"]
    );
    // Issue 6 allows 3 mW, or 15 in controlled use.
    assert_eq!(
        provided(&set(radio("10 mW"), &[("/population", json!("controlled"))]), "ised-6"),
        ["controlled: Only trained workers use it"]
    );
    // Under the 2021 rules each is 2 / 2.74 of its threshold.
    let apart = set(times(radio("2 mW"), 2), &[("/simultaneous", json!([]))]);
    assert_eq!(provided(&apart, "fcc-2021"), ["apart: A and B never transmit together"]);
    let group = json!([{ "name": "G", "transmitters": ["A", "B"], "antenna_spacing": "25 mm" }]);
    let spaced = set(times(one_radio("13.56", "0.9 mW", "5"), 2), &[("/simultaneous", group)]);
    assert_eq!(provided(&spaced, "fcc-2021"), ["spacing: The antennas of A and B are 25 mm apart"]);
    // At 60 mm: 239.6 + 100 mW by default, and 2.5 × 195.8 scaled whole.
    let scaled = set(one_radio("2450", "400 mW", "60"), &[limb, ("/readings", json!(["v06-extremity-scaled"]))]);
    let kinds: Vec<String> =
        provided(&scaled, "fcc-v06").iter().map(|line| line.split(':').next().unwrap().to_owned()).collect();
    assert_eq!(kinds, ["reading", "limb", "distance"]);
    assert_eq!(
        provided(&set(radio("1 mW"), &[("/unevaluated", json!(["Wi-Fi"]))]), "fcc-v06"),
        ["unevaluated: It has no Wi-Fi"]
    );
}

#[test]
fn a_condition_that_a_radio_is_left_out_of_is_named() {
    let changes = [
        ("/conditions", json!([{ "name": "Body", "body": "trunk" }, { "name": "Ear", "body": "head" }])),
        ("/transmitters/0/exposure/Ear", Value::Null),
    ];
    assert_eq!(
        provided(&set(one_radio("2450", "50 mW", "42"), &changes), "ised-6"),
        ["apart: Radio never transmits in “Ear”", "distance: The antenna stays 42 mm from the body in “Body”"]
    );
}

#[test]
fn a_measured_sar_names_how_it_was_measured_and_an_unused_one_hides_no_distance() {
    let measured = |distance| {
        set(one_radio("1900", "200 mW", distance), &[("/transmitters/0/exposure/Body/measured_sar", json!("1.2"))])
    };
    assert_eq!(
        provided(&measured("10"), "fcc-v06"),
        ["measured: Radio is used as its SAR was measured: at the trunk, at 10 mm, with a duty of 100 %"]
    );
    assert_eq!(provided(&measured("250"), "fcc-v06"), ["distance: The antenna stays 250 mm (25 cm) from the body"]);
}

#[test]
fn peaks_that_pass_a_sum_are_named() {
    let mut device = times(one_radio("1900", "200 mW", "5"), 2);
    for (radio, sar, peak) in [(0, "1.2", [0, 0, 0]), (1, "0.55", [36, 48, 0])] {
        device["transmitters"][radio]["exposure"]["Body"] =
            json!({ "distance": "5", "measured_sar": sar, "peak_mm": peak });
    }
    assert_eq!(provided(&device, "fcc-v06")[2], "spacing: The SAR peaks of A and B are 60 mm apart");
}

#[test]
fn the_text_and_the_exhibit_say_them_with_the_verdict() {
    let provisos = ", provided that the 5.8 GHz DTS antenna stays 42 mm from the body, and that the 2.4 GHz Wi-Fi antenna stays 50 mm from the body.";
    let output = |format| run(file("examples/belt-clip-sender.json"), &["--rules", "fcc-v06", "--format", format]);
    assert!(output("text").text().contains(&format!("No SAR test needed{provisos}")));
    assert!(output("text").text().contains("Σ SAR = 0.11 + 0.25 = 0.36 W/kg < 1.6"));
    assert!(output("html").text().contains(&format!("RF exposure evaluation{provisos}")));
}

#[test]
fn a_distance_that_the_page_asked_about_passes_nothing_until_it_is_confirmed() {
    run(one_radio("2450", "1 W", "5 m (unconfirmed)").to_string(), &[])
        .assert_refused(&["distance", "is it that far?"]);
}

#[test]
fn radios_with_one_duty_share_a_proviso() {
    // 50 mW at 10 % is 5 mW, and two of those estimate 0.42 W/kg.
    let mut device = set(one_radio("2450", "50 mW", "5"), &[("/transmitters/0/duty", json!("10 %"))]);
    let second = set(device["transmitters"][0].clone(), &[("/name", json!("Other"))]);
    device["transmitters"].as_array_mut().unwrap().push(second);
    let expected = "duty: Radio and Other each transmit at most 10 % of any 30 minutes, enforced by the design";
    assert_eq!(provided(&device, "fcc-v06"), [expected]);
}
