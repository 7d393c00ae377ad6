#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| sarcheck::unstable::check_quantity(text));
