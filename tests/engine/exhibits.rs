//! The exhibit in each format.

use serde_json::{Value, json};

use crate::word::part as word_part;
use crate::{file, one_radio, results, run, times};

const NAMES: [&str; 5] = ["<img src=x>", "=1+1", "a\"b&c", "蓝牙模块", "@x\u{1b}[2J"];

fn html(device: impl AsRef<[u8]>, flags: &[&str]) -> String {
    run(device, &[&["--format", "html"], flags].concat()).text().to_owned()
}

fn oddly_named() -> Value {
    let mut device = times(one_radio("2450", "-3 dBm", "5"), 5);
    for (index, name) in NAMES.into_iter().enumerate() {
        device["transmitters"][index]["name"] = name.into();
        device["transmitters"][index]["channels"][0]["name"] = name.into();
        device["transmitters"][index]["exposure"]["Body"]["justification"] = name.into();
    }
    device["name"] = NAMES[0].into();
    device["exhibit"] =
        json!({ "model": NAMES[0], "product": "\"</style><img>", "description": NAMES[0], "prepared_by": NAMES[2] });
    device
}

#[test]
fn the_belt_clip_exhibit_covers_its_filing() {
    let exhibit = html(file("examples/belt-clip-sender.json"), &["--base-url", "https://example.com/"]);
    let cell = |figure: &str| format!("<td class=\"figure\">{figure}</td>");
    let fcc =
        ["14.19", "12.82", "13.27", "59.7", "55.98", "58.75", "0.809", "0.734", "0.764", "1.854", "1.748", "1.844"];
    let ised =
        ["72.78", "65.77", "68.08", "108.6", "101.9", "106.9", "87.43", "85.74", "83.48", "317.4", "311.9", "308.8"];
    fcc.iter().chain(&ised).for_each(|figure| assert!(exhibit.contains(&cell(figure)), "{figure}"));
    let sections = [
        "Conclusion",
        "is exempt",
        "47 CFR 2.1093",
        "The margin is 2.17 dB",
        "Σ SAR = 0.11 + 0.25 = 0.36 W/kg &lt; 1.6",
        "<hr>",
        "Exposure conditions",
        "belt clip holds",
        "Step a)",
        "worst row",
        "The sum is 0.11 + 0.25",
        "Statement for the user manual",
        "Unchecked figures",
        "Signature",
        "https://example.com/#1.",
    ];
    let places = sections.map(|text| exhibit.find(text).unwrap_or_else(|| panic!("{text}")));
    assert!(places.is_sorted(), "{places:?}");
    assert!(!exhibit.contains("Step b)") && !exhibit.contains("Power density") && !exhibit.contains("draft-mark\""));
}

#[test]
fn exempt_is_said_only_when_all_is() {
    let says_exempt =
        |html: &str| html.to_lowercase().split(|it: char| !it.is_alphabetic()).any(|word| word == "exempt");
    let devices = [
        one_radio("2402-2480", "3.5 mW", "5"),
        times(one_radio("2450", "10 mW", "60"), 4),
        times(one_radio("2450", "2 W", "200"), 2),
        one_radio("8 GHz", "2 mW", "5"),
    ];
    for device in devices
        .map(|it| it.to_string().into_bytes())
        .into_iter()
        .chain([file("examples/rc-transmitter.json"), file("examples/five-radio-remote.json")])
    {
        assert!(!says_exempt(&html(&device, &[])), "{}", String::from_utf8_lossy(&device));
    }
    assert!(says_exempt(&html(file("examples/ble-tag.json"), &[])));
}

#[test]
fn an_incomplete_input_makes_a_draft_even_beside_a_failure() {
    let mut device = times(one_radio("2450", "1 W", "5"), 2);
    device["transmitters"][1]["channels"][0]["power"] = "".into();
    assert!(html(device.to_string(), &[]).contains("class=\"exhibit draft\""));
    assert!(word_part(device.to_string(), "word/header1.xml").contains("DRAFT"));
}

#[test]
fn editions_are_never_mixed() {
    run(file("examples/ble-tag.json"), &["--format", "html", "--rules", "fcc-v06,fcc-2021"])
        .assert_refused(&["one FCC edition", "--rules"]);
    let fcc_only = html(file("examples/ble-tag.json"), &["--rules", "fcc-2021"]);
    assert!(fcc_only.contains("Route (B)") && !fcc_only.contains("RSS-102") && !fcc_only.contains("4.3.1"));
}

#[test]
fn word_gets_real_headings_and_repeating_table_headers() {
    let xml = word_part(file("examples/belt-clip-sender.json"), "word/document.xml");
    assert!(xml.contains("<w:pStyle w:val=\"Heading1\"") && !xml.contains("<w:tblBorders"));
    assert_eq!(xml.matches("<w:tblHeader/>").count(), xml.matches("\"TableGrid\"").count());
    assert!(xml.matches("<w:tblHeader/>").count() >= 6);
}

#[test]
fn names_stay_text_in_every_format() {
    let device = oddly_named().to_string();
    for markup in [html(&device, &[]), word_part(&device, "word/document.xml")] {
        ["&lt;img src=x&gt;", "=1+1", "a&quot;b&amp;c", "蓝牙模块"]
            .iter()
            .for_each(|name| assert!(markup.contains(name), "{name}"));
        assert!(!markup.contains("<img") && !markup.contains("b&c") && !markup.contains('\u{1b}'));
    }
    let text = run(&device, &[]);
    assert!(NAMES[..4].iter().all(|name| text.text().contains(name)) && !text.text().contains('\u{1b}'));
    let csv = run(&device, &["--format", "csv"]);
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(&csv.stdout[..]).records().map(Result::unwrap).collect();
    assert_eq!(
        rows.iter().map(|row| &row[0]).collect::<Vec<_>>(),
        ["<img src=x>", "'=1+1", "a\"b&c", "蓝牙模块", "'@x\u{1b}[2J"]
    );
    assert_eq!(&rows[0][5], "'-3 dBm");
    assert_eq!(results(&device, &[])["assessments"][0]["rows"][2]["transmitter"], NAMES[2]);
}

#[test]
fn our_csv_imports_to_the_same_rows() {
    let rows = |input: &[u8]| {
        let all = results(input, &["--rules", "fcc-v06,fcc-2021,ised-5,ised-6"]);
        all["assessments"].as_array().unwrap().iter().map(|it| it["rows"].clone()).collect::<Vec<Value>>()
    };
    let examples = std::fs::read_dir("examples").unwrap().map(|entry| file(entry.unwrap().path().to_str().unwrap()));
    for device in examples.chain([file("tests/frozen/v1/device.json"), oddly_named().to_string().into_bytes()]) {
        assert_eq!(rows(&run(&device, &["--format", "csv"]).stdout), rows(&device));
    }
}

#[test]
fn word_tables_keep_every_row_in_its_own_table() {
    let device = times(one_radio("2450", "-3 dBm", "5"), 14).to_string();
    let rows_in = |markup: &str, [start, row, end]: [&str; 3]| -> Vec<usize> {
        markup.split(start).skip(1).map(|table| table.split(end).next().unwrap().matches(row).count()).collect()
    };
    let xml = word_part(&device, "word/document.xml");
    let rows = rows_in(&xml, ["\"TableGrid\"", "<w:tr>", "</w:tbl>"]);
    assert_eq!(rows, rows_in(&html(&device, &[]), ["<table", "<tr", "</table>"]));
    assert!(rows.contains(&15), "{rows:?}");
}

#[test]
fn the_manuals_statement_follows_from_the_provisos() {
    let quotes = |device: &Value, rules: &str| -> Vec<String> {
        html(device.to_string(), &["--rules", rules])
            .lines()
            .filter(|line| line.starts_with("<blockquote"))
            .map(str::to_owned)
            .collect()
    };
    let canadian = quotes(&one_radio("2450", "20 mW", "22.5"), "ised-6");
    assert!(
        canadian[0].contains("stay at least 23 mm from the body")
            && canadian[1].contains("lang=\"fr-CA\"")
            && canadian[1].contains("à au moins 23 mm du corps")
    );
    assert!(!quotes(&one_radio("2450", "1 mW", "22.5"), "fcc-v06")[0].contains("mm"));
    let mut watch = one_radio("2450", "30 mW", "0");
    watch["conditions"][0]["body"] = "limb".into();
    let passed = quotes(&watch, "fcc-v06,eu");
    assert!(
        passed.len() == 1 && passed[0].contains("the UK") && passed[0].contains("only on a hand, wrist"),
        "{passed:?}"
    );
}
