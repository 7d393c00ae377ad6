//! Time and memory of the whole path, from a file's bytes to an output, as the rows grow tenfold.

mod measure;

use std::process::ExitCode;

use measure::{measure, run};

const ALL_RULES: &str = "fcc-v06,fcc-2021,ised-5,ised-6";
const FOR_FILING: &str = "fcc-v06,ised-6";
const MOST_MB_FOR_WORD: f64 = 100.0;

/// Radios of ten channels: bands and single frequencies, portable and mobile, passing and failing, with a printed result.
fn table(rows: usize) -> Vec<u8> {
    let row = |index: usize| {
        let frequency = ["2402-2480", "915", "5180-5825", "699-716", "1900"][index % 5];
        let distance = [5, 12, 60, 250, 30][index / 10 % 5];
        format!("Radio {},Ch {},{frequency},{},1,2,{distance},0.5\n", index / 10, index % 10, index % 10 * 2)
    };
    let head = "Radio,Channel,Frequency (MHz),Power (dBm),Tolerance (dB),Gain (dBi),Distance (mm),Result\n";
    (head.to_owned() + &(0..rows).map(row).collect::<String>()).into_bytes()
}

fn device_file(rows: usize) -> Vec<u8> {
    let mut file = Vec::new();
    run(&table(rows), "device", ALL_RULES, &mut file);
    file
}

fn main() -> ExitCode {
    let [(seconds, megabytes)] = measure([device_file(5000)], "json", ALL_RULES);
    println!(
        "5,000 rows, four rule sets, advice and working, to JSON: {seconds:.2} s (at most 1), {megabytes:.0} MB (at most 200)"
    );
    let mut met = seconds <= 1.0 && megabytes <= 200.0;
    println!("From 100 to 1,000 to 10,000 rows (each at most 12 times; Word under {MOST_MB_FOR_WORD} MB):");
    for (is_table, format, rules) in [
        (false, "json", ALL_RULES),
        (true, "json", ALL_RULES),
        (false, "csv", ALL_RULES),
        (false, "html", FOR_FILING),
        (false, "docx", FOR_FILING),
        (false, "link", ALL_RULES),
    ] {
        let inputs = [100, 1000, 10_000].map(if is_table { table } else { device_file });
        let [small, medium, large] = measure(inputs, format, rules);
        let growth = [medium.0 / small.0, large.0 / medium.0, medium.1 / small.1, large.1 / medium.1];
        met &= growth.iter().all(|&factor| factor <= 12.0);
        met &= format != "docx" || large.1 < MOST_MB_FOR_WORD;
        let source = if is_table { "table" } else { "device" };
        println!(
            "{source} to {format}: time × {:.1}, × {:.1}; memory × {:.1}, × {:.1}; at 10,000 rows {:.2} s, {:.0} MB",
            growth[0], growth[1], growth[2], growth[3], large.0, large.1
        );
    }
    ExitCode::from(u8::from(!met))
}
