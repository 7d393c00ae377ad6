//! The checklist, and what the preparer says of an unchecked figure.

use sarcheck::Device;
use serde_json::{Value, json};

use crate::{assessment, file, one_radio, run, times};

const WARNING: &str = "not yet checked against the official text";

/// On a limb, the 2021 rules use one unchecked figure: the factor of 2.5.
fn watch(said: Value) -> Value {
    let mut device = one_radio("2450", "5 mW", "5");
    (device["rules"], device["conditions"][0]["body"]) = (json!(["fcc-2021"]), "limb".into());
    device["exhibit"] = json!({ "prepared_by": "A. Preparer" });
    let mut confirmation =
        json!({ "figure": "fcc.ROUTE_B_LIMB", "value": "2.5", "by": "A. Preparer", "date": "2026-03-02" });
    said.as_object().into_iter().flatten().for_each(|(key, value)| confirmation[key] = value.clone());
    device["confirmations"] = if said.is_null() { json!([]) } else { json!([confirmation]) };
    device
}

fn exhibit(device: &Value) -> (String, String) {
    let made = run(device.to_string(), &["--format", "html"]);
    (made.text().to_owned(), made.stderr)
}

#[test]
fn nothing_is_confirmed_by_default_and_only_what_was_used_is_listed() {
    let (html, checklist) = exhibit(&watch(Value::Null));
    assert!(
        html.contains(WARNING) && html.contains("Factor on the route (B) threshold for a limb: 2.5 (KDB 447498 D04)")
    );
    assert_eq!(checklist.matches("Not yet checked against").count(), 1, "{checklist}");
    // One radio makes no sum, so no verdict uses ISED's estimate.
    let alone = run(one_radio("2450", "1 mW", "5").to_string(), &["--format", "html", "--rules", "ised-5"]);
    assert!(
        !alone.stderr.contains("Not yet checked")
            && !alone.text().contains("Estimated SAR")
            && !alone.text().contains("Unchecked")
    );
}

#[test]
fn a_confirmation_takes_the_place_of_the_warning_also_from_a_link() {
    let device = watch(json!({}));
    let link = Device::from_json(&device.to_string()).unwrap().to_link("https://example.com/");
    for input in [device.to_string(), link] {
        let made = run(input, &["--format", "html"]);
        assert!(made.text().contains("Checked by A. Preparer on 2026-03-02.") && !made.text().contains(WARNING));
        assert!(!made.stderr.contains("Not yet checked"));
    }
}

#[test]
fn it_lapses_with_the_value_or_the_preparer() {
    let mut unsigned = watch(json!({ "by": "" }));
    unsigned["exhibit"] = json!({});
    for device in [watch(json!({ "value": "2.4" })), watch(json!({ "by": "B. Other" })), unsigned] {
        let (html, checklist) = exhibit(&device);
        assert!(
            html.contains(WARNING) && !html.contains("Checked by") && checklist.contains("Not yet checked"),
            "{device}"
        );
    }
}

#[test]
fn a_denial_makes_the_rows_incomplete_for_anyone_until_the_value_changes() {
    let denied = watch(json!({ "differs": true, "by": "B. Other" }));
    let judged = assessment(&denied, "fcc-2021");
    assert_eq!(
        [&judged["verdict"], &judged["rows"][0]["verdict"], &judged["rows"][0]["limit_mw"]],
        [&json!("incomplete"), &json!("incomplete"), &Value::Null]
    );
    assert!(exhibit(&denied).0.contains("exhibit draft"));
    assert_eq!(assessment(&denied, "fcc-v06")["verdict"], "exempt");
    assert_eq!(assessment(&watch(json!({ "differs": true, "value": "2.4" })), "fcc-2021")["verdict"], "exempt");
}

#[test]
fn a_denied_figure_passes_no_sum_and_lifts_no_proviso() {
    let deny = |device: &mut Value, figure: &str, value: &str| {
        device["confirmations"] = json!([{ "figure": figure, "value": value, "by": "", "date": "", "differs": true }]);
    };
    let mut pair = times(one_radio("2450", "1 mW", "5"), 2);
    deny(&mut pair, "ised.ESTIMATE_SHARE", "0.25");
    assert_eq!(assessment(&pair, "ised-5")["sums"][0]["verdict"], "incomplete");

    // Beside the body this would pass too, but only by the denied figure.
    let mut far = watch(json!({ "differs": true }));
    far["transmitters"][0]["exposure"]["Body"]["distance"] = "300".into();
    assert_eq!(assessment(&far, "fcc-2021")["provided"][0]["kind"], "distance");
}

#[test]
fn the_checklist_names_what_a_reviewer_would_send_back_and_changes_no_status() {
    let mut device = one_radio("2450", "100 mW", "20");
    (device["rules"], device["transmitters"][0]["duty"]) = (json!(["fcc-v06"]), "25 %".into());
    let made = run(device.to_string(), &["--format", "docx"]);
    assert_eq!(made.status, 0);
    for item in ["“FCC ID” is empty", "rests on its distance", "rests on its duty", "no tune-up tolerance"] {
        assert!(made.stderr.contains(item), "{item} in {}", made.stderr);
    }
    assert!(!made.stderr.contains("IC number"));
    assert_eq!(run(device.to_string(), &["--format", "json"]).stderr, "");
    assert_eq!(run(file("tests/frozen/v1/signed.json"), &["--format", "html"]).stderr, "");
}

#[test]
fn the_checklist_names_a_radio_left_out_and_a_pass_at_exactly_20_cm() {
    // 500 mW is over ISED's table, and far under its level for a mobile antenna.
    let checklist = |distance: &str| {
        let mut device = one_radio("2450", "500 mW", distance);
        device["unevaluated"] = json!(["LTE"]);
        exhibit(&device).1
    };
    assert!(checklist("20 cm").contains("not evaluated, so no pass covers it: LTE"));
    assert!(checklist("20 cm").contains("Write >20 cm") && !checklist(">20 cm").contains("Write >20 cm"));
}
