//! Common radios. Choosing one fills in a frequency range and a name, never a power.

/// LTE bands are their uplinks.
pub const PRESETS: [(&str, &str); 24] = [
    ("Bluetooth", "2402-2480 MHz"),
    ("Wi-Fi 2.4 GHz", "2412-2462 MHz"),
    ("Wi-Fi 5 GHz", "5150-5850 MHz"),
    ("Wi-Fi 6 GHz", "5925-7125 MHz"),
    ("Zigbee, Thread", "2405-2480 MHz"),
    ("LoRa 915", "902-928 MHz"),
    ("868 MHz (Europe)", "863-870 MHz"),
    ("433 MHz", "433.05-434.79 MHz"),
    ("NFC", "13.56 MHz"),
    ("LTE band 1", "1920-1980 MHz"),
    ("LTE band 2", "1850-1910 MHz"),
    ("LTE band 3", "1710-1785 MHz"),
    ("LTE band 4", "1710-1755 MHz"),
    ("LTE band 5", "824-849 MHz"),
    ("LTE band 7", "2500-2570 MHz"),
    ("LTE band 8", "880-915 MHz"),
    ("LTE band 12", "699-716 MHz"),
    ("LTE band 13", "777-787 MHz"),
    ("LTE band 20", "832-862 MHz"),
    ("LTE band 25", "1850-1915 MHz"),
    ("LTE band 26", "814-849 MHz"),
    ("LTE band 41", "2496-2690 MHz"),
    ("LTE band 66", "1710-1780 MHz"),
    ("LTE band 71", "663-698 MHz"),
];
