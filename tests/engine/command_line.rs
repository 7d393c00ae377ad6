//! The built program, as a shell sees it.

use std::process::Command;

use crate::{Run, file, one_radio, run};

fn program(arguments: &[&str]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_sarcheck")).args(arguments).output().unwrap();
    Run {
        status: output.status.code().unwrap() as u8,
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

#[test]
fn the_exit_status_is_the_verdict() {
    let passing = program(&["examples/belt-clip-sender.json"]);
    assert!(passing.status == 0 && passing.text().contains("0.11 + 0.25 = 0.36 W/kg < 1.6"));
    assert_eq!(program(&["examples/rc-transmitter.json"]).status, 1);
    assert_eq!(program(&["examples/five-radio-remote.json"]).status, 1);
    assert_eq!(program(&["examples/five-radio-remote.json", "--rules=fcc-v06"]).status, 0);
    assert!(program(&["--help"]).text().contains("--base-url"));
}

#[test]
fn misuse_is_refused_with_the_repair() {
    let example = "examples/ble-tag.json";
    program(&[]).assert_refused(&["--help"]);
    program(&["nowhere.json"]).assert_refused(&["nowhere.json"]);
    program(&[example, "--rules", "fcc"]).assert_refused(&["--rules", "fcc-v06"]);
    program(&[example, "--format", "pdf"]).assert_refused(&["docx"]);
    program(&[example, "--distance", "10mm"]).assert_refused(&["do not change a device file"]);
    program(&[example, "--output", "nowhere/out.txt"]).assert_refused(&["cannot be written to nowhere/out.txt"]);
}

#[test]
fn a_link_gives_back_its_device() {
    let link = program(&["examples/toy-remote.json", "--format", "link", "--base-url", "https://example.com/sar/"]);
    assert!(link.text().starts_with("https://example.com/sar/#1."));
    let path = format!("{}/from-link.json", env!("CARGO_TARGET_TMPDIR"));
    assert_eq!(program(&[link.text().trim(), "--format", "device", "--output", &path]).text(), "");
    assert_eq!(file(&path), file("examples/toy-remote.json"));
    program(&[&path, "--output", &path]).assert_refused(&["would be lost"]);
    program(&[&link.text()[..100]]).assert_refused(&["cut short"]);
}

#[test]
fn half_typed_text_travels_but_does_not_pass() {
    let link = run(one_radio("2450", "4 d", "5").to_string(), &["--format", "link"]);
    assert_eq!(link.status, 1);
    assert!(run(link.text(), &["--format", "device"]).text().contains("\"4 d\""));
}

#[test]
fn a_workbook_that_breaks_its_reader_gets_one_plain_message() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_sarcheck"))
        .arg("tests/fuzzed/short-record.xls")
        .output()
        .unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(message.contains("it is damaged") && !message.contains("panicked"), "{message}");
}
