//! Checking a report's printed figures. Each wrong figure is made by hand from the slip that it should reveal.

use serde_json::{Value, json};

use crate::{assert_close, file, results};

fn findings(table: &str) -> Vec<Value> {
    results(table, &[])["findings"].as_array().unwrap().clone()
}

#[test]
fn the_rc_transmitters_740_mw_is_explained() {
    for flags in [&["--body", "limb"][..], &[]] {
        let finding = &results(file("tests/tables/filings/rc-high-fcc.tsv"), flags)["findings"][0];
        assert_eq!((&finding["printed"], &finding["changes_verdict"]), (&json!("740"), &json!(true)));
        assert_close(&finding["computed"], 438.22);
        assert!(finding["cause"].as_str().unwrap().starts_with("the 10-g threshold scaled whole"));
    }
}

#[test]
fn each_known_slip_is_named() {
    for (headings, cells, cause) in [
        // 7 dBm = 5.012 mW; / 5 × √2.45 = 1.569.
        ("Measured (dBm),Tune-up (dBm),Distance (mm),Result", "2450,7,9,5,1.569", "tune-up left out"),
        ("Power (mW),Gain (dBi),Distance (mm),Result", "2450,8,-3,5,1.255", "EIRP compared"),
        ("Power (mW),Gain (dBi),Distance (mm),Result", "2450,8,0,5,1.527", "ERP compared"),
        ("Power (mW),Distance (mm),Result", "2402,8,5,2.504", "table row's frequency, 2450 MHz"),
        ("Power (dBm),Distance (mm),Result", "2450,6,5,1.878", "dBm used as mW"),
        ("Power (mW),Distance (mm),Result", "2450,8,5,0.2504", "slipped decimal point"),
        // 100 mW × 10^(6/20) / (4π × 400) = 0.03969; and 398.1 / (4π × 20) = 1.584.
        ("Power (mW),Gain (dBi),Distance (cm),Power density (mW/cm2)", "2450,100,6,20,0.03969", "10^(dBi/20)"),
        ("Power (mW),Gain (dBi),Distance (cm),Power density (mW/cm2)", "2450,100,6,20,1.584", "R in place of R²"),
        ("Power (dBm),Gain (dBi),Distance (mm),ERP (mW)", "2450,20,0,100,60.67", "2.17 dB"),
        ("Power (mW),Distance (mm),Result", "13.56,50,5,1.164", "step a) used under 100 MHz"),
        ("Power (mW),Distance (mm),FCC threshold (mW)", "2450,8,5,28.75", "another distance, 15 mm"),
        ("Power (dBm),Power (mW),Distance (mm)", "2450,6,6.00,5", "dBm used as mW"),
        ("Measured (dBm),Tune-up (dBm),Distance (mm)", "2450,9.4,9,5", "above the tune-up power"),
    ] {
        let found = findings(&format!("Frequency (MHz),{headings}\n{cells}\n"));
        assert!(
            found.len() == 1 && found[0]["cause"].as_str().is_some_and(|it| it.contains(cause)),
            "{cause}: {found:#?}"
        );
    }
}

#[test]
fn habits_and_rounding_are_no_findings() {
    // 1.164 mW at 5 mm and 2480 MHz: 0.3667 unrounded, 0.315 from 1 mW, and 0.3 as the rule has it.
    for printed in ["0.367", "0.37", "0.36", "0.315", "0.3", "0.4"] {
        let found = findings(&format!(
            "Frequency (MHz),Power (mW),Distance (mm),Result,Limit,SAR test required\n2480,1.164,5,{printed},3.0,No\n"
        ));
        assert!(found.is_empty(), "{found:#?}");
    }
}

#[test]
fn what_changes_a_verdict_comes_first_and_no_cause_is_invented() {
    let found = findings(
        "Mode,Frequency (MHz),Power (mW),Distance (mm),Result,Excluded\nA,2450,2,5,0.777,Yes\nB,2450,20,5,0.626,Yes\n",
    );
    let summary: Vec<Value> = found.iter().map(|it| json!([it["cell"], it["changes_verdict"], it["cause"]])).collect();
    assert_eq!(
        summary,
        [json!(["E3", true, "a slipped decimal point"]), json!(["F3", true, null]), json!(["E2", false, null])]
    );
    assert_eq!(found[1]["computed"], "evaluate");
}
