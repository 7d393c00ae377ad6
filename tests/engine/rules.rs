//! Points of the rules that no published case reaches. Each expected figure is worked by hand beside it.

use serde_json::{Value, json};

use crate::{assert_close, assessment, file, has_flag, one_radio, results, run, times};

fn row(device: &Value, rules: &str) -> Value {
    assessment(device, rules)["rows"][0].take()
}

fn with(mut device: Value, pointer: &str, key: &str, value: Value) -> Value {
    device.pointer_mut(pointer).unwrap()[key] = value;
    device
}

#[test]
fn the_working_of_step_a() {
    let results = results(file("examples/ble-tag.json"), &["--rules", "fcc-v06"]);
    let expected = json!([
        "Stated conducted power: -0.34 dBm = 0.9247 mW",
        "With tune-up tolerance: -0.34 dBm + 1 dB = 0.66 dBm = 1.164 mW",
        "Rounded value, which decides: P / d × √f = 1 / 5 × √2.48 = 0.315 → 0.3 ≤ 3.0",
        "Unrounded value: 1.164 / 5 × √2.48 = 0.3667",
        "Threshold as a power: (N × d) / √f = (3 × 5) / √2.48 = 9.525 mW",
        "Estimated SAR: P / d × √f / x = 1.164 / 5 × √2.48 / 7.5 = 0.04889 W/kg",
    ]);
    assert_eq!(results["assessments"][0]["rows"][0]["working"], expected);
    assert_eq!(results["assessments"][0]["rows"][0]["clause"], "4.3.1 a)");
}

#[test]
fn every_route_says_whether_it_applies() {
    let working = row(&one_radio("13.56 MHz", "2 mW", "5 mm"), "fcc-2021")["working"].to_string();
    // λ/2π = 299792 / 13.56 / 6.2832 = 3519 mm.
    for line in
        ["Route (A), always open: conducted power: 2 mW > 1 mW", "Route (B): Does not apply", "inside λ/2π = 3519 mm"]
    {
        assert!(working.contains(line), "{working}");
    }
}

#[test]
fn advice_for_bluetooth_under_the_2021_rules() {
    // The threshold is 2.7172 mW = 4.341 dBm, 77.63 % of 3.5 mW; at 6 mm it is 3.845 mW.
    let device = one_radio("2402-2480 MHz", "3.5 mW", "5 mm");
    let row = row(&device, "fcc-2021");
    assert_eq!([&row["headroom_db"], &row["min_distance_mm"], &row["max_duty_percent"]], [-1.1, 6.0, 77.63]);
    let text = run(device.to_string(), &["--rules", "fcc-2021"]);
    assert!(text.text().contains("Exempt at 4.3 dBm or less, at 6 mm or more, or at 77 % duty or less."));
}

#[test]
fn nothing_is_advised_where_nothing_would_do() {
    let measured =
        with(one_radio("1900", "23 dBm", "5"), "/transmitters/0/exposure/Body", "measured_sar", json!("1.7 W/kg"));
    for (device, verdict) in [
        (measured, "exceeds"),
        (one_radio("6.78", "1 mW", "5"), "evaluate"),
        (one_radio("2450", "", "5"), "incomplete"),
    ] {
        let row = row(&device, "ised-6");
        assert_eq!(row["verdict"], verdict);
        assert!(row["headroom_db"].is_null() && row["min_distance_mm"].is_null() && row["max_duty_percent"].is_null());
    }
}

#[test]
fn timed_duty_follows_each_rules_window() {
    let timed =
        |frequency| with(one_radio(frequency, "100 mW", "30 cm"), "/transmitters/0", "duty", json!("60 s / 300 s"));
    assert_close(&row(&timed("2450"), "fcc-v06")["power_mw"], 20.0);
    assert_close(&row(&with(timed("2450"), "", "population", json!("controlled")), "fcc-v06")["power_mw"], 33.33);
    assert_close(&row(&timed("2450"), "ised-5")["power_mw"], 33.33);
    assert!(has_flag(&row(&timed("2450"), "ised-5"), "unchecked"));
    // 616000 / 60000^1.2 = 1.1371 minutes, of which one is on.
    assert_close(&row(&timed("60 GHz"), "ised-5")["power_mw"], 87.94);
}

#[test]
fn controlled_use_raises_the_density_limits() {
    let device = with(one_radio("900", "10 W", "20 cm"), "", "population", json!("controlled"));
    let (fcc, ised) = (row(&device, "fcc-v06"), row(&device, "ised-6"));
    assert_close(&fcc["density_limit_mw_cm2"], 3.0);
    // √(10000 / (4π × 3)) = 16.29 cm; 0.6455 × 30 = 19.365 W/m² against 19.894.
    assert_close(&fcc["compliance_distance_mm"], 162.87);
    assert_close(&ised["density_limit_mw_cm2"], 1.9365);
    assert_eq!([&fcc["verdict"], &ised["verdict"]], ["complies", "exceeds"]);
}

#[test]
fn each_reading_switches_its_figure() {
    for (reading, rules, device, key, figure) in [
        ("v06-low-frequency-flat", "fcc-v06", one_radio("13.56", "300 mW", "5"), "limit_mw", 237.17),
        ("ised-distance-interpolated", "ised-5", one_radio("2450", "5 mW", "7.5"), "limit_mw", 5.5),
        ("ised-200-mm-portable", "ised-5", one_radio("2450", "2 W", "200"), "limit_mw", 309.0),
        ("far-field-anywhere", "fcc-v06", one_radio("13.56", "4 W", "200"), "density_mw_cm2", 0.79577),
    ] {
        let (usual, other) = (row(&device, rules), row(&with(device, "", "readings", json!([reading])), rules));
        assert_close(&other[key], figure);
        assert!(
            usual["verdict"] != other["verdict"] && has_flag(&usual, "reading") && has_flag(&other, "reading"),
            "{reading}"
        );
    }
    assert!(!has_flag(&row(&one_radio("2450", "2 W", ">20 cm"), "ised-5"), "reading"));
}

#[test]
fn a_bare_frequency_that_looks_off_passes_only_if_both_readings_do() {
    // At 5 mm the threshold is 619 mW at 2.45 MHz, and 9.6 mW at 2.45 GHz.
    let asked = row(&one_radio("2.45", "100 mW", "5"), "fcc-v06");
    assert_eq!((&asked["verdict"], &asked["missing"]), (&json!("incomplete"), &json!(["unit of the frequency"])));
    assert_eq!((&asked["limit_mw"], &asked["working"]), (&Value::Null, &json!([])));
    assert_eq!(row(&one_radio("2.402-2.48", "100 mW", "5"), "fcc-v06")["verdict"], "incomplete");
    assert_eq!(row(&one_radio("2450000", "1 mW", "5"), "fcc-v06")["verdict"], "incomplete");
    assert_eq!(row(&one_radio("2.45 MHz", "100 mW", "5"), "fcc-v06")["verdict"], "exempt");
    assert_eq!(row(&one_radio("2.45", "9 mW", "5"), "fcc-v06")["verdict"], "exempt");
    // Five of those pass alone. At 2.45 GHz each adds 9 / 5 × √2.45 / 7.5 = 0.376 W/kg.
    let five = assessment(&times(one_radio("2.45", "9 mW", "5"), 5), "fcc-v06");
    assert_eq!(five["verdict"], "evaluate");
    assert_close(&five["sums"][0]["sar_w_kg"], 1.878);
}

#[test]
fn a_doubted_frequency_gains_no_unit_on_its_way_through_a_table() {
    let csv = run(one_radio("2.45", "100 mW", "5").to_string(), &["--format", "csv", "--rules", "fcc-v06"]);
    assert_ne!(run(csv.text(), &["--rules", "fcc-v06"]).status, 0);
    let table = "Mode,Power (mW),Distance (mm)\nBLE,100,5\n";
    run(table, &["--rules", "fcc-v06", "--frequency", "2.45"]).assert_refused(&["“2.45” has no unit"]);
    assert_ne!(run("Frequency (MHz),Power (mW),Distance (mm)\n2.45,100,5\n", &["--rules", "fcc-v06"]).status, 0);
}

fn radiated_with_no_gain(eirp: &str, distance: &str) -> Value {
    let device = with(one_radio("2450", "", distance), "/transmitters/0", "gain", Value::Null);
    with(device, "/transmitters/0", "channels", json!([{ "name": "Main", "frequency": "2450", "eirp": eirp }]))
}

#[test]
fn route_c_needs_no_gain_for_a_radiated_power() {
    // 19.2 × 0.1² = 192 mW of ERP, and 100 mW of EIRP is 60.95 mW of it.
    let passing = row(&radiated_with_no_gain("100 mW", "100"), "fcc-2021");
    assert_eq!((&passing["verdict"], &passing["clause"]), (&json!("exempt"), &json!("1.1307(b)(3)(i)(C)")));
    assert_close(&passing["power_mw"], 60.95);
    assert_close(&passing["limit_mw"], 192.0);
    let both = assessment(&times(radiated_with_no_gain("100 mW", "100"), 2), "fcc-2021");
    assert_close(&both["sums"][0]["ratio"], 0.6349);
    // Too strong, and then inside λ/2π = 19.5 mm.
    for (eirp, distance) in [("320 mW", "100"), ("0.1 mW", "19")] {
        assert_eq!(row(&radiated_with_no_gain(eirp, distance), "fcc-2021")["missing"], json!(["antenna gain"]));
    }
}

#[test]
fn iseds_exemption_above_6_ghz_averages_over_six_minutes() {
    // 10 s in 360 s is 2.778 %. The mobile window at 28 GHz is 170.3 s, so there it is 5.87 %.
    let burst =
        |distance| with(one_radio("28 GHz", "30 mW", distance), "/transmitters/0", "duty", json!("10 s / 360 s"));
    let portable = row(&burst("5"), "ised-6");
    assert_close(&portable["power_mw"], 0.8333);
    assert!(portable["verdict"] == "exempt" && !has_flag(&portable, "unchecked"));
    assert_close(&row(&burst("300"), "ised-6")["power_mw"], 1.762);
}

#[test]
fn issue_6s_mobile_figures_are_read_but_its_clause_is_not_cited() {
    let device = one_radio("2480", "1 W", "300");
    let mobile = row(&device, "ised-6");
    assert_close(&mobile["limit_mw"], 2736.0);
    assert!(mobile["clause"] == "6.6" && !has_flag(&mobile, "unchecked"));
    let exhibit = run(device.to_string(), &["--rules", "ised-6", "--format", "html"]);
    assert!(
        exhibit.text().contains(">Issue 6</td>")
            && !exhibit.text().contains(", 6.6")
            && !exhibit.text().contains(">6.6<")
    );
}

#[test]
fn a_failing_sum_gives_the_distance_at_which_it_passes() {
    // 5 × 9 / d × √2.45 / 7.5 is under 1.6 from d = 5.87 mm, but past 50 mm five estimates of 0.4 fail again.
    // At 200 mm they are mobile.
    let least = |count| {
        assessment(&times(one_radio("2450", "9 mW", "5"), count), "fcc-v06")["sums"][0]["min_distance_mm"].take()
    };
    assert_eq!((least(5), least(3)), (json!(200.0), json!(0.0)));
    // Two of 3 W at 1 mW/cm²: √(6000 / 4π) = 21.85 cm.
    let routers = times(one_radio("2450", "3 W", "200"), 2);
    assert_eq!(assessment(&routers, "fcc-v06")["sums"][0]["min_distance_mm"], 219.0);
    assert!(run(routers.to_string(), &["--rules", "fcc-v06"]).text().contains("with every antenna at 219 mm or more"));
}

#[test]
fn flags_appear_only_where_they_hold() {
    let flags =
        |device: Value, rules| row(&with(device, "/transmitters/0", "tolerance", json!("0 dB")), rules)["flags"].take();
    assert_eq!(flags(one_radio("2450", "1 mW", "5"), "fcc-v06"), json!([]));
    assert_eq!(flags(one_radio("2450", "1 mW", "60"), "fcc-v06"), json!(["unchecked", "body-distance"]));
    assert_eq!(flags(one_radio("2.45", "1 mW", "5"), "fcc-v06"), json!(["suspect-frequency"]));
    assert_eq!(flags(one_radio("5900", "2 mW", "5"), "ised-5"), json!(["extrapolated"]));
    assert_eq!(flags(one_radio("2450", "9 mW", "5"), "ised-6"), json!(["unchecked"]));
    assert_eq!(row(&one_radio("2450", "1 mW", "5"), "fcc-v06")["flags"], json!(["no-tolerance"]));
}

#[test]
fn a_plus_minus_replaces_the_tolerance() {
    let device = with(one_radio("2450", "8±1 dBm", "5"), "/transmitters/0", "tolerance", json!("3 dB"));
    assert_close(&row(&device, "fcc-v06")["power_mw"], 7.943);
}

#[test]
fn the_closest_row_is_named_even_beside_one_that_merely_complies() {
    let mut device = with(times(one_radio("2450", "9 mW", "5"), 2), "", "simultaneous", json!([]));
    device["transmitters"][1]["exposure"]["Body"]["distance"] = "1 m".into();
    assert!(
        run(device.to_string(), &["--rules", "fcc-v06"])
            .text()
            .contains("Closest to its limit is A: value 2.8 against 3.0.")
    );
}

#[test]
fn the_ends_of_the_spectrum() {
    for (frequency, rules, verdict) in [
        ("90 kHz", "fcc-2021", "not-covered"),
        ("90 kHz", "ised-6", "not-covered"),
        ("125 kHz", "fcc-v06", "not-covered"),
        ("125 kHz", "fcc-2021", "exempt"),
        ("120 GHz", "fcc-2021", "not-covered"),
        ("120 GHz", "ised-6", "exempt"),
    ] {
        assert_eq!(row(&one_radio(frequency, "1 mW", "30 cm"), rules)["verdict"], verdict, "{frequency} under {rules}");
    }
}

#[test]
fn radios_from_6_to_30_ghz_add_a_tenth_per_milliwatt() {
    let result = assessment(&times(one_radio("8 GHz", "0.8 mW", "5"), 3), "ised-6");
    assert_close(&result["sums"][0]["ratio"], 0.24);
    assert_eq!(result["verdict"], "exempt");
}

#[test]
fn without_peaks_a_pair_is_told_its_separation() {
    let pair = times(
        with(one_radio("1900", "23 dBm", "5"), "/transmitters/0/exposure/Body", "measured_sar", json!("1 W/kg")),
        2,
    );
    // 2^1.5 / 63 = 0.0449 rounds to 0.04, and 2^1.5 / 62 = 0.0456 does not.
    let sum = &assessment(&pair, "fcc-v06")["sums"][0];
    assert_eq!((&sum["verdict"], &sum["pairs"][0]["min_distance_mm"]), (&json!("evaluate"), &json!(63.0)));
    let mut same_spot = pair;
    for radio in 0..2 {
        same_spot["transmitters"][radio]["exposure"]["Body"]["peak_mm"] = json!([1, 2, 3]);
    }
    assert_eq!(assessment(&same_spot, "fcc-v06")["verdict"], "evaluate");
}

#[test]
fn a_failing_sum_is_told_its_cut() {
    // Each gives 4000 / (4π × 400) = 0.7958, so together they are 2.02 dB over.
    assert_eq!(assessment(&times(one_radio("2450", "4 W", "200"), 2), "fcc-v06")["sums"][0]["power_cut_db"], 2.1);
}

#[test]
fn what_is_missing_is_never_exempt() {
    let whole = one_radio("2450", "0.5 mW", "5");
    assert_eq!(run(whole.to_string(), &[]).status, 0);
    for (pointer, key, value) in [
        ("", "conditions", json!([{ "name": "Body" }])),
        ("", "transmitters", json!([])),
        ("/transmitters/0", "channels", json!([])),
        ("/transmitters/0", "exposure", json!({})),
        ("/transmitters/0", "exposure", json!({ "Body": null })),
        ("/transmitters/0/channels/0", "power", json!(" ")),
        ("/transmitters/0/channels/0", "frequency", json!("")),
    ] {
        for rules in ["fcc-v06", "fcc-2021", "ised-5", "ised-6"] {
            assert_eq!(
                assessment(&with(whole.clone(), pointer, key, value.clone()), rules)["verdict"],
                "incomplete",
                "{key} = {value}"
            );
        }
    }
    assert_eq!(run(with(whole.clone(), "", "rules", json!([])).to_string(), &[]).status, 1);
    assert_eq!(row(&with(whole, "/transmitters/0", "gain", json!("")), "ised-6")["missing"], json!(["antenna gain"]));
}

#[test]
fn the_docs_list_every_unchecked_figure_and_choice() {
    let docs = String::from_utf8(file("docs/rules.md")).unwrap();
    for (heading, expected) in
        ["## Unchecked figures", "## Our choices"].into_iter().zip(sarcheck::unstable::catalogue())
    {
        let section = docs.split_once(heading).unwrap().1.lines();
        let table: Vec<&str> = section
            .skip_while(|line| !line.starts_with('|'))
            .take_while(|line| line.starts_with('|'))
            .skip(2)
            .collect();
        assert_eq!(table, expected, "under {heading}, docs/rules.md should list:\n{}\n", expected.join("\n"));
    }
}

#[test]
fn a_spread_that_replaces_a_larger_tolerance_is_flagged() {
    let tuned =
        |tolerance: &str| with(one_radio("2450", "3±1 dBm", "5"), "/transmitters/0", "tolerance", tolerance.into());
    let flagged = row(&tuned("3 dB"), "fcc-v06");
    // 3 dBm + 1 dB = 2.512 mW.
    assert_close(&flagged["power_mw"], 2.512);
    assert!(has_flag(&flagged, "replaced-tolerance"));
    assert!(!has_flag(&row(&tuned("1 dB"), "fcc-v06"), "replaced-tolerance"));
    let exhibit = run(tuned("3 dB").to_string(), &["--format", "html"]);
    let conclusion = exhibit.text().split("Exposure conditions").next().unwrap();
    assert!(conclusion.contains("larger tune-up tolerance") && conclusion.contains("not yet checked"));
}
