//! The engine, through the library and the command line.

mod antennas;
mod cases;
mod command_line;
mod compare;
mod confirmations;
mod europe;
mod exhibits;
mod figures;
mod findings;
mod formats;
mod generated;
mod pdf;
mod provisos;
mod read_back;
mod reports;
mod rules;
mod tables;
mod word;
mod workbooks;
mod wrong_passes;

use serde_json::{Value, json};

pub struct Run {
    pub status: u8,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Run {
    pub fn text(&self) -> &str {
        assert_ne!(self.status, 2, "{}", self.stderr);
        str::from_utf8(&self.stdout).unwrap()
    }

    #[track_caller]
    pub fn assert_refused(&self, words: &[&str]) {
        assert_eq!((self.status, self.stdout.len()), (2, 0), "{}", String::from_utf8_lossy(&self.stdout));
        words.iter().for_each(|word| assert!(self.stderr.contains(word), "no “{word}” in: {}", self.stderr));
    }
}

/// Runs the command line on `input` as standard input.
pub fn run(input: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let arguments = ["-"].iter().chain(flags).map(Into::into).collect();
    let status = sarcheck::unstable::run(arguments, &mut input.as_ref(), &mut stdout, &mut stderr);
    Run { status, stdout, stderr: String::from_utf8(stderr).unwrap() }
}

pub fn results(input: impl AsRef<[u8]>, flags: &[&str]) -> Value {
    serde_json::from_str(run(input, &[&["--format", "json"], flags].concat()).text()).unwrap()
}

pub fn assessment(device: &Value, rules: &str) -> Value {
    results(device.to_string(), &["--rules", rules])["assessments"][0].take()
}

pub fn file(path: &str) -> Vec<u8> {
    std::fs::read(path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

pub fn one_radio(frequency: &str, power: &str, distance: &str) -> Value {
    json!({
        "format": 1,
        "conditions": [{ "name": "Body", "body": "trunk" }],
        "transmitters": [{
            "name": "Radio", "gain": "0 dBi",
            "exposure": { "Body": { "distance": distance } },
            "channels": [{ "name": "Main", "frequency": frequency, "power": power }]
        }]
    })
}

/// Copies of the first radio, named A, B, …
pub fn times(mut device: Value, count: u8) -> Value {
    let copy = |index: u8| {
        let mut radio = device["transmitters"][0].clone();
        radio["name"] = char::from(b'A' + index).to_string().into();
        radio
    };
    device["transmitters"] = (0..count).map(copy).collect();
    device
}

#[track_caller]
pub fn assert_close(got: &Value, want: f64) {
    assert!(got.as_f64().is_some_and(|got| (got - want).abs() <= want.abs() * 1e-3), "{got} is not {want}");
}

pub fn has_flag(row: &Value, flag: &str) -> bool {
    row["flags"].as_array().unwrap().contains(&flag.into())
}
