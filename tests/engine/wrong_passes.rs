//! Tables that would pass in error if they were read the obvious way.

use crate::tables::{assert_rows, column};
use crate::{assert_close, results, run};

#[test]
fn a_row_is_judged_at_the_highest_power_that_it_states() {
    // 6 dBm = 3.981 mW.
    for (headings, cells, is_warned) in [
        ("Target Power (dBm),Max Power (dBm)", "4,6", true),
        ("Ant 1 Tune-up (dBm),MIMO Power (dBm)", "3,6", true),
        ("Target Power (dBm),Tolerance (dB),Tune-up Power (dBm)", "4,2,4", true),
        ("Power (dBm),Max Power (mW)", "4,3.981", true),
        ("Power (dBm),Max Power (mW)", "6,4", false),
        ("Power (dBm) ±2 dB", "4", false),
        ("Power +/- 2 (dBm)", "4", false),
        ("Peak power (dBm),Tune-up average (dBm)", "12,6", false),
        ("Power (dBm),Power (dBm/MHz)", "6,-7", false),
    ] {
        let table = format!("Frequency (MHz),{headings}\n2402,{cells}\n");
        let results = assert_rows(table, &["--distance", "5"], &[(2402.0, 3.981)]);
        assert_eq!(results["notes"].to_string().contains("used in its place"), is_warned, "{headings}");
    }
}

#[test]
fn a_column_that_only_looks_like_an_input_passes_nothing() {
    for (headings, cells, words) in [
        ("Power (dBm),Antenna-to-antenna distance (mm)", "12,40", &["--distance"][..]),
        ("Power (dBm),Distance between antennas (mm)", "12,40", &["--distance"]),
        ("Power (dBm),Antenna separation (mm)", "12,40", &["Column C", "between antennas", "C=distance"]),
        ("Power (dBm),Distance (mm),Measured SAR 10g (W/kg)", "18,5,1.2", &["Cell D2", "--body limb"]),
        ("Conducted Power (dBm),Tune-up (dBm),Distance (mm)", "17,1,5", &["Cell B2", "C=tolerance"]),
        ("Tune-up power (dBm) ±1 dB,Distance (mm)", "4,5", &["Column B", "B=target or --column B=tune-up"]),
        (
            "Power (dBm),Distance (mm),Measured SAR,Reported SAR (W/kg)",
            "1,5,1,1.1\n2437,1,5,1.7,",
            &["Cell D3", "D=ignore"],
        ),
        ("Power (dBm),Distance (mm),Measured SAR,Reported SAR (W/kg)", "18,5,1.7,1.5", &["Cell D2", "or lower"]),
        ("Power (dBm),Distance (mm),Gain (dBi),Gain (numeric)", "1,5,0,1\n2437,1,5,,4", &["Cell E3", "Enter the gain"]),
        ("Chain 0 (dBm),Chain 1 (dBm),Distance (mm)", "3,3,5", &["Column C", "their total"]),
        ("Tune-up (dBm),Distance (mm),Measured SAR (W/kg),Scaling factor", "18,5,1.4,1.26", &["Column D", "scaled"]),
        ("Average power (dBm),Duty cycle (%),Distance (mm)", "8,10,5", &["Column B", "already includes the duty"]),
        ("Power (dBm),Gain (dBi),Beamforming gain (dB),Distance (mm)", "2,1,4,5", &["Column D", "their total"]),
        ("Power (dBm),Distance to top edge (mm),Rear (mm)", "12,60,5", &["Column D", "C=ignore"]),
        ("Power (dBm),Position,Distance (mm)", "12,Body (5 mm),25", &["Cell C2", "25 mm"]),
        ("Tune-up (dBm),Distance (mm),EIRP (dBm)", "2,5,9", &["Cell D2", "change its verdict"]),
        ("Power (dBm/MHz),Distance (mm)", "2,5", &["recognised as the power"]),
        ("Power (mW),Distance (mm)", "0.1,5\n,W,\n1880,0.2,5", &["Cell B3", "another unit"]),
        ("Power (mW),Distance (mm)", "0.1,5\nWLAN (power in W)\n1880,0.2,5", &["Cell A3", "another unit"]),
    ] {
        run(format!("Frequency (MHz),{headings}\n2412,{cells}\n"), &["--gain", "0"]).assert_refused(words);
    }
    let named =
        "Frequency (MHz),Power (mW),Antenna to user separation (mm)\nLTE-M\n700,1,5\nHigh power (1 W)\n2412,1000,5\n";
    assert_rows(named, &[], &[(700.0, 1.0), (2412.0, 1000.0)]);
    let on_a_limb = "Frequency (MHz),Power (dBm),Distance (mm),Measured SAR 10g (W/kg)\n2412,18,5,1.2\n";
    assert_eq!(run(on_a_limb, &["--gain", "0", "--body", "limb"]).status, 0);
}

#[test]
fn a_range_of_powers_counts_by_its_upper_end() {
    let table = |cell: &str| format!("Frequency (MHz),Tune-up range (dBm),Distance (mm)\n2402,{cell},5\n");
    // 6 dBm = 3.981 mW, and -3 dBm = 0.5012 mW.
    for (cell, mw) in [("4~6", 3.981), ("4 dBm ～ 6 dBm", 3.981), ("-5 to -3", 0.5012), ("1~2 mW", 2.0)] {
        assert!(assert_rows(table(cell), &[], &[(2402.0, mw)])["notes"].to_string().contains("upper end"), "{cell}");
    }
    for cell in ["6~4", "4-6", "1 W~2", "4±3~6", "4~6~8"] {
        run(table(cell), &[]).assert_refused(&[]);
    }
}

#[test]
fn a_numeric_gain_is_held_against_the_one_in_dbi() {
    // 2 dBi is 1.585 times.
    for (numeric, is_warned) in [("1.6", false), ("1.585", false), ("2", true)] {
        let table = format!("Frequency (MHz),Power (mW),Gain (dBi),Gain (numeric)\n2402,1,2,{numeric}\n");
        let notes = results(table, &["--distance", "5"])["notes"].to_string();
        assert_eq!(notes.contains("cell D2: This gain is above"), is_warned, "{numeric}");
    }
}

#[test]
fn powers_that_disagree_on_a_verdict_travel_with_the_device() {
    let table = "Frequency (MHz),Power (dBm),Power (mW),Distance (mm)\n2402,2,15.8,5\n";
    let made = run(table, &["--gain", "0", "--format", "device"]);
    assert!(made.text().contains("powers disagree. Cell C2") && made.stderr.contains("This changes the verdict"));
}

#[test]
fn a_table_is_read_the_stricter_way() {
    let first_row = |headings: &str, cells: &str| {
        results(format!("Frequency (MHz),Power (dBm),{headings}\n2450,7,{cells}\n"), &["--distance", "5"])["assessments"][0]["rows"][0].take()
    };
    assert_close(&first_row("Measured SAR (W/kg),Reported (W/kg)", "1.4,1.76")["measured_sar_w_kg"], 1.76);
    // 3 × 5 / √2.45 = 9.583 mW on the trunk, and 7.5 × 5 / √2.45 = 23.96 mW on a limb.
    for (position, mw) in
        [("Right hand side", 9.583), ("Non-extremity", 9.583), ("Neck or wrist", 9.583), ("Wrist-worn", 23.96)]
    {
        assert_close(&first_row("Position", position)["limit_mw"], mw);
    }
    let shared_band =
        "Band,Mode,Frequency (MHz),Power (dBm)\n2.4 GHz,BLE,2480,3\n2.4 GHz,802.11b,2462,3\n2.4 GHz,11n MIMO,2462,3\n";
    let results = results(shared_band, &["--distance", "5"]);
    assert_eq!(column(&results, "transmitter"), ["2.4 GHz Bluetooth", "2.4 GHz Wi-Fi", "2.4 GHz Wi-Fi"]);
    assert!(results["notes"].to_string().contains("chains are not added up"));
}

#[test]
fn a_tune_up_power_is_known_in_each_of_its_forms() {
    // 11 dBm = 12.59 mW.
    for (headings, cells) in [
        ("Average power (dBm),Tune-up Limit (dBm)", "9,11"),
        ("Average power (dBm),Tune-up tolerance limit (dBm)", "9,11"),
        ("Tune-up (dBm),Max. Tune-up Power Limit (dBm)", "9,11"),
        ("Nominal power (dBm) +2/-3 dB", "9"),
        ("Target power (dBm) (-3/+2 dB)", "9"),
        ("Target power (dBm; tolerance +2 dB)", "9"),
        ("Target (dBm),+/- (dB)", "9,2"),
        ("Tune-up power (dBm),", "9,±2"),
        ("Target power (dBm),,", "9,±,2"),
        ("Tune-up range (dBm),Tune-up range (dBm),Tune-up range (dBm)", "8,~,11"),
        ("Ant 1+2 power (dBm)", "11"),
    ] {
        assert_rows(format!("Frequency (MHz),{headings},Distance (mm)\n2437,{cells},5\n"), &[], &[(2437.0, 12.59)]);
    }
}

/// At 2437 MHz and 5 mm, v06 exempts 9 mW (value 2.8) and not 10 mW (3.1). So 9 dBm passes, and 11 dBm does not.
const V06: [&str; 4] = ["--rules", "fcc-v06", "--distance", "5"];

#[test]
fn an_unused_figure_that_would_fail_a_row_must_be_settled() {
    for (above, headings, cells, place, flag) in [
        ("", "Cable loss (dB)", "2", "Cell C2", ["--column", "C=ignore"]),
        ("", "Accuracy (dB)", "±2", "Cell C2", ["--column", "C=ignore"]),
        ("", "Remark", "Tolerance ±2 dB", "Cell C2", ["--column", "C=ignore"]),
        ("", "Declared max", "11", "Cell C2", ["--column", "C=ignore"]),
        ("", ",Mode", "11,BT", "Cell C2", ["--column", "C=ignore"]),
        ("", "Duty (%),Duty factor (dB)", "90,3", "Cell D2", ["--column", "D=ignore"]),
        ("", "Duty (%),Time-averaged power (dBm)", "50,11", "Cell D2", ["--column", "D=ignore"]),
        ("", "Mode", "BT\nNote: the tune-up tolerance is 2 dB.", "Row 3", ["--skip-row", "3"]),
        ("", "Mode", "BT\nNote: the tolerance is ±2.", "Row 3", ["--skip-row", "3"]),
        ("", "Mode", "BT\nNote: production tolerance: 50%", "Row 3", ["--skip-row", "3"]),
        ("", "Mode", "BT\nThe max. tune-up power is 11dBm (12.59mW).", "Row 3", ["--skip-row", "3"]),
        ("Tune-up power: 11±0 dBm\n", "Mode", "BT", "Row 1", ["--skip-row", "1"]),
        ("", "Remark", "Tune-up 9-11 dBm", "Cell C2", ["--column", "C=ignore"]),
        ("", "Duty cycle factor (dB)", "2", "Cell C2", ["--column", "C=ignore"]),
        ("Tolerance:,+2/-1 dB\n", "Mode", "BT", "Row 1", ["--skip-row", "1"]),
    ] {
        let table = |dbm: i32| format!("{above}Frequency (MHz),Power (dBm),{headings}\n2437,{dbm},{cells}\n");
        run(table(9), &V06).assert_refused(&[place, "would change a verdict", &flag.join(" ")]);
        assert_eq!(run(table(9), &[&V06[..], &flag].concat()).status, 0, "{headings}");
        assert_eq!(run(table(20), &V06).status, 1, "{headings}");
    }
    let averaged = "Frequency (MHz),Power (dBm),Duty (%)\n2437,11,30\nNote: the power includes the duty cycle.\n";
    run(averaged, &V06).assert_refused(&["Row 3", "5.23 dB higher", "leave the duty column out"]);
}

#[test]
fn an_unused_figure_that_would_fail_a_sum_must_be_settled() {
    // 7 mW / 5 × √2.437 / 7.5 = 0.291 W/kg, five times 1.46. With 1 dB, 9 mW gives 0.375, five times 1.87.
    let rows: String = ('A'..='E').map(|name| format!("{name},2437,7,1\n")).collect();
    let table = format!("Radio,Frequency (MHz),Power (mW),Cable loss (dB)\n{rows}");
    run(&table, &V06).assert_refused(&["would change a verdict"]);
    assert_eq!(run(&table, &[&V06[..], &["--column", "D=ignore"]].concat()).status, 0);
}

#[test]
fn an_unused_figure_that_is_harmless_holds_nothing_up() {
    for (headings, cells, is_noted) in [
        ("Power (dBm),Cable loss (dB)", "1,2", true),
        ("Power (dBm),Margin (dB),6 dB bandwidth,Uncertainty (dB)", "9,21,500,±2", false),
        ("Tune-up (dBm),Cable loss (dB)", "9,2\nNote: the tolerance is ±2 dB.", false),
        ("Power (dBm),Remark", "9,±20 ppm; tuned to 9 dBm", false),
        ("Power (dBm),Duty (%),Time-averaged power (dBm)", "12,50,9", false),
    ] {
        let outcome = run(format!("Frequency (MHz),{headings}\n2437,{cells}\n"), &V06);
        let said = [outcome.text(), &outcome.stderr].concat();
        assert_eq!((outcome.status, said.contains("dB higher")), (0, is_noted), "{headings}");
    }
}

#[test]
fn a_higher_sar_under_another_name_must_be_settled() {
    for name in ["Adjusted SAR (W/kg)", "Tune-up SAR (W/kg)", "Report SAR (W/kg)"] {
        let table = format!("Frequency (MHz),Tune-up (dBm),Measured SAR (W/kg),{name}\n2437,18,1.4,1.7\n");
        run(&table, &V06).assert_refused(&["Cell D2", "D=measured-sar"]);
        let taken = results(&table, &[&V06[..], &["--column", "D=measured-sar"]].concat());
        assert_eq!(taken["assessments"][0]["rows"][0]["verdict"], "exceeds");
    }
}

#[test]
fn what_could_hide_a_radio_or_a_power_is_refused() {
    for (table, words) in [
        (
            "Mode,Channel,Tune-up (dBm)\nWLAN,6,18\n\nMode,Frequency (MHz),Power (dBm)\nBT,2480,2",
            &["Row 1", "no frequency"][..],
        ),
        ("Mode,Frequency (MHz),Power (dBm),Gain (dBi)\nBT,2480,2,0\nWLAN 2412 18 0", &["Cell B3"]),
        ("Frequency (MHz),Power (dBm),Distance (mm)\nBody-worn at 5 mm\n2480,12,25", &["Row 3", "25 mm"]),
        ("Frequency (MHz),Power (dBm),Upper limit (dBm)\n2437,9,11", &["Column C", "C=tune-up or --column C=limit"]),
        ("Frequency (MHz),RMS power (dBm),Duty (%)\n2437,12,50", &["Column B", "already includes the duty"]),
        ("Frequency (MHz),Power (dBm),Tolerance (dB),Measured SAR (W/kg)\n2437,18,1.5,1.4", &["Column D", "scaled"]),
    ] {
        run(table, &V06).assert_refused(words);
    }
}

#[test]
fn a_usual_reading_that_some_labs_do_not_mean_is_warned_of() {
    for (headings, cells, warning) in [
        ("Power (dBm),Duty (%)", "15,0.98", "fractions of 1"),
        ("Average power (dBm),Tune-up (dBm),Duty (%)", "11.5,12,30", "already hold the duty"),
        ("Tune-up power (dBm),Tolerance (dB)", "9,±1.5", "this is not added"),
    ] {
        let notes = results(format!("Frequency (MHz),{headings}\n2437,{cells}\n"), &V06)["notes"].to_string();
        assert!(notes.contains(warning), "{notes}");
    }
}

#[test]
fn only_a_distance_to_the_body_is_taken_for_one() {
    let table = |heading: &str| format!("Frequency (MHz),Power (dBm),{heading}\n2437,12,100\n");
    for heading in ["MPE Distance (cm)", "Transmission distance (m)", "Far field distance (cm)", "λ/2π (mm)"] {
        assert_eq!(run(table(heading), &V06).status, 1, "{heading}");
    }
    for heading in ["Distance (m)", "Test distance (m)"] {
        run(table(heading), &V06).assert_refused(&["Column C", "C=ignore or --column C=distance"]);
    }
    assert_eq!(run(table("Separation distance (m)"), &[&V06[..], &["--gain", "0"]].concat()).status, 0);
}

#[test]
fn a_radiated_power_is_not_read_as_conducted() {
    let flags = [&V06[..], &["--gain", "-4"]].concat();
    // Behind -4 dBi, 8 dBm EIRP is 12 dBm = 15.85 mW, and 8 dBm ERP is 14.15 dBm = 26.00 mW.
    for (heading, mw) in [
        ("Effective Radiated Power", 26.0),
        ("Equivalent Isotropically Radiated Power", 15.85),
        ("Radiated Power", 15.85),
    ] {
        assert_rows(format!("Frequency (MHz),{heading} (dBm)\n2437,8\n"), &flags, &[(2437.0, mw)]);
    }
    for heading in ["Radiated Power", "ERP/EIRP"] {
        let table = format!("Frequency (MHz),{heading} (dBm)\n2437,5\n");
        run(&table, &flags).assert_refused(&["2.15 dB higher", "B=erp or --column B=eirp"]);
        assert_eq!(run(&table, &[&flags[..], &["--column", "B=eirp"]].concat()).status, 0);
    }
}

#[test]
fn a_total_stands_for_its_chains_unless_one_is_higher() {
    let table = |cells: &str| format!("Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm),Total (dBm)\n2437,{cells}\n");
    assert_rows(table("6,6,9"), &V06, &[(2437.0, 7.943)]);
    run(table("6,11,9"), &V06).assert_refused(&["Cell C2", "2 dB higher"]);
}
