//! Antennas that send together, and cable loss, beyond the published cases.

use serde_json::{Value, json};

use crate::{assert_close, assessment, one_radio, results, run};

fn radio(own: Value, channel: Value, distance: &str) -> Value {
    let mut device = one_radio("2450", "", distance);
    let radio = &mut device["transmitters"][0];
    (radio["gain"], radio["channels"]) = (Value::Null, json!([{ "name": "Main", "frequency": "2450" }]));
    own.as_object().unwrap().iter().for_each(|(key, value)| radio[key] = value.clone());
    channel.as_object().unwrap().iter().for_each(|(key, value)| radio["channels"][0][key] = value.clone());
    device
}

fn row(device: &Value, rules: &str) -> Value {
    assessment(device, rules)["rows"][0].take()
}

#[test]
fn the_working_shows_the_chains_the_directional_gain_and_the_loss() {
    let device = radio(
        json!({ "antennas": ["6 dBi", "0 dBi"], "loss": "1 dB" }),
        json!({ "chains": ["300 mW", "100 mW"] }),
        "300",
    );
    let working = row(&device, "fcc-v06")["working"].to_string();
    // (√3.981 + 1)² / 2 = 4.486; (√(0.75 × 3.981) + √0.25)² = 4.964, which is 6.958 dBi.
    for step in [
        "Chains together: 300 + 100 = 400 mW",
        "/ 2 = 4.486 = 6.518 dBi",
        "= 4.964 = 6.958 dBi",
        "Gain after cable loss: 6.958 dBi − 1 dB = 5.958 dBi",
    ] {
        assert_eq!(working.matches(step).count(), 1, "{step} in {working}");
    }
    assert_close(&row(&device, "fcc-v06")["power_mw"], 400.0 * 4.964 / 1.2589);
}

#[test]
fn a_radiated_power_is_worked_back_with_the_uncorrelated_gain_and_the_loss() {
    // 10 mW − 3 dBi + 1 dB. The correlated 6.01 dBi would give 3.155 mW.
    let device = radio(json!({ "antennas": ["3 dBi", "3 dBi"], "loss": "1 dB" }), json!({ "eirp": "10 mW" }), "5");
    assert_close(&row(&device, "fcc-v06")["power_mw"], 6.310);
}

#[test]
fn a_channels_own_gain_is_each_antennas_and_a_chains_tolerance_covers_the_total() {
    let device = radio(
        json!({ "antennas": ["0 dBi", "0 dBi"] }),
        json!({ "gain": "3 dBi", "chains": ["20±1 dBm", "20 dBm"] }),
        "300",
    );
    assert_close(&row(&device, "fcc-v06")["power_mw"], 200.0 * 1.2589 * 1.9953 * 2.0);
}

#[test]
fn a_pass_names_the_loss_and_the_signals_that_it_needs() {
    // At 20 cm the limit is 5027 mW of EIRP. 1 W at 7 dBi is 5012 mW, with 1 dB of loss 6310 mW, and correlated twice that.
    let own = json!({ "antennas": ["8 dBi", "8 dBi"], "signals": "uncorrelated", "loss": "1 dB" });
    let provided =
        |power| assessment(&radio(own.clone(), json!({ "power": power }), "200"), "fcc-v06")["provided"].take();
    assert_eq!(provided("1 W")[0], json!({ "kind": "loss", "text": "The cable loses at least 1 dB" }));
    assert_eq!(provided("1 W")[1], json!({ "kind": "signals", "text": "The antennas' signals are uncorrelated" }));
    assert_eq!(provided("1 mW"), json!([]));
}

#[test]
fn what_does_not_add_up_passes_nothing() {
    let two = json!({ "antennas": ["0 dBi", "0 dBi"] });
    let refused = |own: Value, channel: Value, words: &[&str]| {
        run(radio(own, channel, "5").to_string(), &[]).assert_refused(words)
    };
    refused(two.clone(), json!({ "chains": ["1 mW", "1 mW", "1 mW"] }), &["chains", "3 powers and 2 antennas"]);
    refused(json!({ "gain": "0 dBi" }), json!({ "chains": ["1 mW", "1 mW"] }), &["2 powers and 0 antennas"]);
    refused(two.clone(), json!({ "chains": ["1 mW", "1 mW"], "power": "1 mW" }), &["exactly one"]);
    refused(json!({ "antennas": ["0 dBi"] }), json!({ "power": "1 mW" }), &["2 to 8"]);
    refused(json!({ "antennas": ["0 dBi", "0 dBi"], "gain": "0 dBi" }), json!({ "power": "1 mW" }), &["not both"]);
    refused(json!({ "gain": "0 dBi", "loss": "-1 dB" }), json!({ "power": "1 mW" }), &["loss", "no minus sign"]);
    assert_eq!(
        row(&radio(two, json!({ "chains": ["1 mW", ""] }), "5"), "fcc-v06")["missing"],
        json!(["power of each chain"])
    );
    let half = radio(json!({ "antennas": ["0 dBi", ""] }), json!({ "power": "0.1 mW" }), "5");
    assert_eq!(row(&half, "ised-6")["missing"], json!(["gain of each antenna"]));
}

#[test]
fn the_exhibit_states_them_and_it_and_the_csv_read_back_to_the_same_figures() {
    let own = json!({ "antennas": ["6 dBi", "0 dBi"], "loss": "1 dB", "tolerance": "1 dB" });
    let device = radio(own, json!({ "chains": ["24 dBm", "20 dBm"] }), "300").to_string();
    let output = |format| run(&device, &["--rules", "fcc-v06", "--format", format]);
    assert!(output("html").text().contains(
        "2 antennas send correlated signals together. Their gains are 6 dBi, 0 dBi. The cable loss is 1 dB."
    ));
    let eirp = |input: &[u8]| results(input, &["--rules", "fcc-v06"])["assessments"][0]["rows"][0]["power_mw"].take();
    for format in ["html", "docx", "csv"] {
        // An exhibit prints the total to 0.01 dB.
        let [read, own] = [&output(format).stdout[..], device.as_bytes()].map(|input| eirp(input).as_f64().unwrap());
        assert!((10.0 * (read / own).log10()).abs() <= 0.01, "{format}: {read} is not {own}");
    }
}

fn imported(table: &str, flags: &[&str]) -> Value {
    let flags = [&["--format", "device", "--rules", "fcc-v06", "--distance", "20cm"], flags].concat();
    serde_json::from_str::<Value>(run(table, &flags).text()).unwrap()["transmitters"][0].take()
}

#[test]
fn a_report_gives_its_chains_and_the_antennas_behind_its_directional_gain() {
    // 17 and 16 dBm are 19.54 dBm. 3 and 5 dBi, correlated, are 7.07 dBi.
    let table = "Frequency (MHz),Ant 1 power (dBm),Ant 2 power (dBm),Total power (dBm),Ant 1 gain (dBi),Ant 2 gain (dBi),Directional gain (dBi)\n\
        2412,17,16,19.54,3,5,7.07\n2462,16,16,19.01,3,5,7.07\n";
    let radio = imported(table, &[]);
    assert_eq!((&radio["antennas"], &radio["signals"]), (&json!(["3 dBi", "5 dBi"]), &json!("correlated")), "{radio}");
    assert_eq!(radio["channels"][0]["chains"], json!(["17 dBm", "16 dBm"]));
}

#[test]
fn chains_that_pass_only_if_uncorrelated_are_asked_about() {
    // 2 W at 2.5 dBi is 3557 mW, against 5027 mW. Correlated, it is twice that.
    let table =
        "Frequency (MHz),Chain 0 power (dBm),Chain 1 power (dBm),Total power (dBm),Gain (dBi)\n2437,30,30,33.01,2.5\n";
    run(table, &["--rules", "fcc-v06", "--distance", "20cm"])
        .assert_refused(&["correlated", "--answer correlated-1E=no"]);
    for (answer, signals) in [("correlated-1E=yes", "correlated"), ("correlated-1E=no", "uncorrelated")] {
        let radio = imported(table, &["--answer", answer]);
        assert_eq!(
            (&radio["antennas"], &radio["signals"]),
            (&json!(["2.5 dBi", "2.5 dBi"]), &json!(signals)),
            "{radio}"
        );
    }
}

#[test]
fn a_loss_is_taken_where_the_printed_result_bears_it_out() {
    // 30 dBm + 6 dBi − 2 dB is 2512 mW, or 0.4997 mW/cm² at 20 cm. Without the loss it is 0.7920.
    let table = |density: &str| {
        format!(
            "Frequency (MHz),Power (dBm),Gain (dBi),Cable loss (dB),Power density (mW/cm2)\n2437,30,6,2,{density}\n"
        )
    };
    let radio = imported(&table("0.4997"), &[]);
    assert_eq!((&radio["gain"], &radio["loss"]), (&json!("6 dBi"), &json!("2 dB")), "{radio}");
    assert_eq!(imported(&table("0.7920"), &["--answer", "use-1D=no"])["loss"], Value::Null);
}
