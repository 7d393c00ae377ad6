//! The device file and the link.

use sarcheck::Device;
use serde_json::{Value, json};

use crate::{file, one_radio, results, run, times};

fn text(path: &str) -> String {
    String::from_utf8(file(path)).unwrap()
}

#[test]
fn a_version_1_file_and_link_open_whole() {
    let mut frozen: Value = serde_json::from_slice(&file("tests/frozen/v1/device.json")).unwrap();
    let reopened = |device: Device| serde_json::from_str::<Value>(&device.to_json()).unwrap();
    assert_eq!(reopened(Device::from_json(&frozen.to_string()).unwrap()), frozen);
    frozen["exhibit"].as_object_mut().unwrap().remove("logo").unwrap();
    assert_eq!(reopened(Device::from_link(&text("tests/frozen/v1/link.txt")).unwrap()), frozen);
}

#[test]
fn the_belt_clip_link_is_short() {
    let link = Device::from_json(&text("examples/belt-clip-sender.json")).unwrap().to_link("");
    assert!(link.len() - 1 < 600, "{}", link.len());
}

#[test]
fn no_cut_or_altered_link_opens() {
    let link = Device::from_json(&text("examples/ble-tag.json")).unwrap().to_link("");
    for at in 1..link.len() {
        assert!(Device::from_link(&link[..at]).unwrap_err().to_string().contains("cut short"));
        for letter in ["A", "b", "2", "."].into_iter().filter(|letter| *letter != &link[at..=at]) {
            let altered = [&link[..at], letter, &link[at + 1..]].concat();
            assert!(Device::from_link(&altered).unwrap_err().to_string().contains("altered"), "{altered}");
        }
    }
}

#[test]
fn a_refused_file_names_the_place() {
    let good = one_radio("2450", "1 mW", "5").to_string();
    for (from, to, words) in [
        ("\"gain\"", "\"gian\"", &["At transmitters[0].gian: unknown field", "`name`, `gain`"][..]),
        ("\"format\":1", "\"format\":2,\"later\":1", &["format 2", "newer"]),
        ("\"format\":1,", "", &["needs \"format\": 1"]),
        ("\"Body\":{", "\"Head\":{", &["Transmitter “Radio”, exposure", "no condition named “Head”"]),
        ("\"Body\":{", "\"Body\":null,\"Body\":{", &["“Body” is a duplicate"]),
        ("\"power\"", "\"eirp\":\"1 mW\",\"power\"", &["channel “Main”", "exactly one"]),
        ("\"power\"", "\"power\":\"9 W\",\"power\"", &["transmitters[0].channels[0]: duplicate field `power`"]),
        ("\"2450\"", "2450", &["channels[0].frequency", "as text"]),
        ("\"format\":1", "\"format\":1,\"simultaneous\":[{\"name\":\"G\"}]", &["simultaneous[0]", "`transmitters`"]),
        ("\"distance\"", "\"peak_mm\":[1,2],\"distance\"", &["exposure.Body.peak_mm", "length 3"]),
        ("trunk", "leg", &["“leg” is not a body part", "limb"]),
        ("1 mW", "1", &["Transmitter “Radio”, channel “Main”, power", "no unit"]),
        (
            "\"format\":1",
            "\"format\":1,\"simultaneous\":[{\"name\":\"G\",\"transmitters\":[\"X\"]}]",
            &["Group “G”", "“X”"],
        ),
    ] {
        assert!(good.contains(from));
        run(good.replace(from, to), &[]).assert_refused(words);
    }
    run(times(one_radio("2450", "1 mW", "5"), 2).to_string().replace("\"B\"", "\"A\""), &[])
        .assert_refused(&["“A” is a duplicate"]);
    run(&good[..60], &[]).assert_refused(&["cut short"]);
}

#[test]
fn a_null_is_as_if_its_key_were_left_out() {
    let nulls = r#"{"format": 1.0, "name": null, "readings": null, "exhibit": null, "conditions": null,
        "transmitters": [{"name": "A", "gain": null, "exposure": null, "channels": [{"name": null, "eirp": null}]}]}"#;
    let bare = r#"{"format": 1, "transmitters": [{"name": "A", "channels": [{}]}]}"#;
    assert_eq!(Device::from_json(nulls).unwrap(), Device::from_json(bare).unwrap());
    assert!(Device::from_json("[1]").unwrap_err().to_string().contains("not a device file"));
}

#[test]
fn a_device_file_reads_in_any_encoding() {
    let json = text("examples/toy-remote.json").replace("dBuV", "dBµV").replace('\n', "\r\n");
    let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| {
        [mark, &json].concat().encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let latin = json.chars().map(|it| it as u8).collect();
    for bytes in [
        format!("\u{feff}{json}").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
        latin,
    ] {
        assert_eq!(results(bytes, &[]), results(file("examples/toy-remote.json"), &[]));
    }
}

#[test]
fn past_a_limit_the_input_is_refused() {
    let channels = |count: usize| {
        let mut device = one_radio("", "", "5");
        device["transmitters"][0]["channels"] = (0..count).map(|name| json!({ "name": name.to_string() })).collect();
        Device::from_json(&device.to_string())
    };
    assert!(channels(10_000).is_ok());
    assert!(channels(10_001).unwrap_err().to_string().contains("10001 rows"));
    run([&b"{"[..], &vec![b' '; 10 << 20]].concat(), &[]).assert_refused(&["10 MB"]);
    run(vec![b' '; (50 << 20) + 1], &[]).assert_refused(&["50 MB"]);
    run("[".repeat(100_000), &[]).assert_refused(&["nested too deep"]);
    run(format!("Frequency (MHz),Power (mW)\n{}", "2450,1\n".repeat(10_001)), &[])
        .assert_refused(&["limit of 10000 rows"]);

    let mut crowd = one_radio("1900", "1 W", "5");
    crowd["transmitters"][0]["exposure"]["Body"] =
        json!({ "distance": "5", "measured_sar": "1", "peak_mm": [0, 0, 0] });
    assert_eq!(
        results(times(crowd.clone(), 32).to_string(), &[])["assessments"][0]["sums"][0]["pairs"]
            .as_array()
            .unwrap()
            .len(),
        496
    );
    run(times(crowd, 33).to_string(), &[]).assert_refused(&["32 radios"]);
}

#[test]
fn a_link_opens_as_mail_leaves_it() {
    let device = Device::from_json(&text("examples/ble-tag.json")).unwrap();
    let link = device.to_link("https://example.com/sar/");
    let encoded = link.replace(':', "%3A").replace('/', "%2F").replace('#', "%23");
    let filtered = format!("https://filter.example/?url={encoded}&data=05%7C02");
    let twice = format!("https://other.example/go?u={}", filtered.replace('%', "%25").replace('&', "%26"));
    for text in [format!("<{link}>"), format!("{link}."), format!("({link})."), format!("{link},"), filtered, twice] {
        assert_eq!(Device::from_link(&text).as_ref(), Ok(&device), "{text}");
        assert_eq!(run(&text, &["--format", "device"]).text(), device.to_json());
    }
    assert!(Device::from_link(&format!("<{}>", &link[..link.len() - 1])).is_err());
}

#[test]
fn a_link_that_unpacks_to_too_much_is_refused() {
    use base64::Engine;
    let payload = base64::engine::general_purpose::URL_SAFE_NO_PAD
        .encode(miniz_oxide::deflate::compress_to_vec(&vec![b' '; 11 << 20], 1));
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(payload.as_bytes());
    run(format!("#1.{payload}.{checksum:08x}"), &[]).assert_refused(&["unpacks to more"]);
}

#[test]
fn a_device_file_in_a_code_page_is_read_only_where_nothing_can_be_garbled() {
    let device = |name: &str| {
        let text = crate::one_radio("2450", "3±1 dBm", "5").to_string().replace("Radio", name);
        text.chars().map(|it| u8::try_from(it).unwrap()).collect::<Vec<u8>>()
    };
    // 3 dBm + 1 dB = 2.512 mW.
    crate::assert_close(&crate::results(device("Radio"), &[])["assessments"][0]["rows"][0]["power_mw"], 2.512);
    run(device("À¶ÑÀ"), &[]).assert_refused(&["not Unicode", "UTF-8"]);
}
