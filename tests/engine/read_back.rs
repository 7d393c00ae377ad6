//! Our own exhibit, read as a lab's report. A browser test does the same for its PDF.

use serde_json::Value;

use crate::{file, one_radio, results, run};

/// Each row's names and verdict, and its figures to the four digits that an exhibit prints.
fn rows(results: &Value) -> Vec<String> {
    let keys =
        ["transmitter", "channel", "condition", "verdict", "frequency_mhz", "distance_mm", "power_mw", "limit_mw"];
    let shown = |value: &Value| value.as_f64().map_or(value.to_string(), |figure| format!("{figure:.3e}"));
    let all = results["assessments"].as_array().unwrap().iter().flat_map(|it| it["rows"].as_array().unwrap());
    all.map(|row| keys.map(|key| shown(&row[key])).join(" ")).collect()
}

#[test]
fn an_exhibit_gives_its_rows_again_and_no_finding() {
    let examples = std::fs::read_dir("examples").unwrap().map(|entry| entry.unwrap().path().display().to_string());
    let frozen = ["device", "signed"].map(|name| format!("tests/frozen/v1/{name}.json"));
    let files = examples.filter(|path| path.ends_with(".json")).chain(frozen).map(|path| (file(&path), path));
    let mut by_duty = one_radio("2450", "20 dBm", "5");
    by_duty["transmitters"][0]["duty"] = "2 s / 1 min".into();
    for (device, path) in files.chain([(by_duty.to_string().into_bytes(), "a pass by duty".to_owned())]) {
        for rules in ["fcc-v06,ised-6", "fcc-2021,ised-5", "eu", "fcc-v06,ised-6,eu"] {
            let wanted = rows(&results(device.clone(), &["--rules", rules]));
            for format in ["html", "docx"] {
                let exhibit = run(device.clone(), &["--rules", rules, "--format", format]).stdout;
                let read = results(exhibit, &["--rules", rules]);
                assert_eq!(rows(&read), wanted, "{path} as {format} under {rules}");
                assert_eq!(read["findings"], serde_json::json!([]), "{path} as {format} under {rules}");
            }
        }
    }
}
