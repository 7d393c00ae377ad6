//! Europe, beyond the published cases.

use serde_json::{Value, json};

use crate::{assert_close, assessment, one_radio, results, run, times};

fn row(device: &Value) -> Value {
    assessment(device, "eu")["rows"][0].take()
}

#[test]
fn it_is_chosen_and_never_assumed() {
    let device = one_radio("2450", "1 mW", "5").to_string();
    let judged = results(&device, &[])["assessments"]
        .as_array()
        .unwrap()
        .iter()
        .map(|each| each["rules"].clone())
        .collect::<Value>();
    assert_eq!(judged, json!(["fcc-v06", "fcc-2021", "ised-5", "ised-6"]));
    assert!(!run(&device, &["--format", "html"]).text().contains("2014/53/EU"));
}

#[test]
fn a_pulse_counts_as_a_thousandth_of_the_time_at_least() {
    // 10 kW at 0.1 % is 10 W, and √300 / 0.2 is 86.6 V/m. At its true 0.01 % it would be 27.4 V/m.
    let mut device = one_radio("2450", "10000 W", "200");
    device["transmitters"][0]["duty"] = "0.01 %".into();
    assert_close(&row(&device)["field_v_m"], 86.60);
    assert_eq!(row(&device)["verdict"], "exceeds");
}

#[test]
fn the_window_is_six_minutes_and_shorter_above_10_ghz() {
    // 30 s is a twelfth of 6 minutes. At 60 GHz the window is 68 / 60^1.05 = 0.9235 minutes, or 55.41 s.
    for (frequency, mw) in [("2450", 100.0 / 12.0), ("60 GHz", 100.0 * 30.0 / 55.41)] {
        let mut device = one_radio(frequency, "100 mW", "5");
        device["transmitters"][0]["duty"] = "30 s / 1 h".into();
        assert_close(&row(&device)["power_mw"], mw);
    }
}

#[test]
fn a_measured_sar_is_held_to_europes_own_limits() {
    let measured = |body: &str, sar: &str| {
        let mut device = one_radio("1880", "200 mW", "5");
        (device["conditions"][0]["body"], device["transmitters"][0]["exposure"]["Body"]["measured_sar"]) =
            (body.into(), sar.into());
        row(&device)["verdict"].take()
    };
    assert_eq!(
        [measured("trunk", "1.8"), measured("limb", "4"), measured("limb", "4.1"), measured("implant", "0.1")],
        ["complies", "complies", "exceeds", "not-covered"]
    );
}

#[test]
fn workers_have_five_times_the_level_and_a_density_limit_from_6_ghz() {
    let for_workers = |frequency: &str, distance: &str, body: &str| {
        let mut device = one_radio(frequency, "1 W", distance);
        (device["population"], device["conditions"][0]["body"]) = ("controlled".into(), body.into());
        row(&device)
    };
    assert_close(&for_workers("5800", "5", "limb")["limit_mw"], 200.0);
    assert_close(&for_workers("5800-6500", "5", "limb")["limit_mw"], 100.0);
    // 140² / 120π is 51.99 W/m².
    assert_close(&for_workers("5800", "300", "trunk")["density_limit_mw_cm2"], 5.199);
    assert_close(&for_workers("5800-6500", "300", "trunk")["density_limit_mw_cm2"], 5.0);
}

#[test]
fn the_near_field_proves_nothing_but_low_power_still_does() {
    // At 27 MHz, λ/2π is 1767 mm.
    assert_eq!(row(&one_radio("27", "30 mW", "200"))["verdict"], "evaluate");
    let sum = assessment(&times(one_radio("27", "10 mW", "200"), 2), "eu")["sums"][0].take();
    assert_close(&sum["ratio"], 1.0);
    assert_eq!(sum["verdict"], "complies");
}

#[test]
fn advice_and_provisos_are_given() {
    // 100 mW is 6.99 dB over 20 mW, and is 8.7 V/m at 20 cm.
    let failing = row(&one_radio("2450", "100 mW", "5"));
    assert_eq!(
        [&failing["headroom_db"], &failing["min_distance_mm"], &failing["max_duty_percent"]],
        [&json!(-6.99), &json!(200.0), &json!(20.0)]
    );
    assert_eq!(assessment(&one_radio("2450", "100 mW", "200"), "eu")["provided"][0]["kind"], "distance");
    assert_eq!(assessment(&one_radio("2450", "10 mW", "200"), "eu")["provided"], json!([]));
}

#[test]
fn a_reports_fields_are_checked_even_under_swapped_headings() {
    // 20 dBm and 2 dBi are 158.5 mW: √(30 × 0.1585) / 0.2 = 10.90 V/m.
    let report = |headings: &str, last: &str| {
        let rows = format!("2412,20,2,20,10.90,61\n2437,20,2,20,10.90,61\n2472,20,2,20,{last},61\n");
        results(format!("Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm),{headings}\n{rows}"), &["--rules", "eu"])
    };
    for headings in ["E-field (V/m),Limit (V/m)", "E-field limit (V/m),E-field at 20 cm (V/m)"] {
        let right = report(headings, "10.90");
        assert_eq!(
            (&right["assessments"][0]["verdict"], &right["findings"]),
            (&json!("complies"), &json!([])),
            "{headings}"
        );
        let wrong = report(headings, "8.66")["findings"][0].take();
        assert_close(&wrong["computed"], 10.90);
        assert!(wrong["cause"].as_str().unwrap().contains("gain"), "{wrong}");
    }
}

#[test]
fn the_exhibits_worst_case_is_the_one_nearest_its_limit_with_the_margin_of_its_own_figures() {
    let exhibit = |device: &Value| run(device.to_string(), &["--rules", "eu", "--format", "html"]).text().to_owned();
    let mut device = one_radio("2450", "10 mW", "200");
    assert!(exhibit(&device).contains("10 mW conducted against 20 mW. The margin is 3.01 dB."));
    // √(30 × 0.1) / 0.2 = 8.66 V/m: a smaller share of its level than half, but ten times the exposure.
    let stronger = json!({ "name": "Strong", "frequency": "2450", "power": "100 mW" });
    device["transmitters"][0]["channels"].as_array_mut().unwrap().push(stronger);
    assert!(exhibit(&device).contains("Strong: 8.66 V/m against 61 V/m. The margin is 16.95 dB."));
}
