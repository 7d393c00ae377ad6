//! The words of reports, as a table: each term with the ways in which it is written.

use std::collections::HashMap;
use std::ops::BitOr;
use std::sync::LazyLock;

/// A set of terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Terms(u128);

impl BitOr for Terms {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Terms {
    pub const NONE: Self = Self(0);

    pub const fn of(terms: &[Self]) -> Self {
        match terms {
            [] => Self::NONE,
            [first, rest @ ..] => Self(first.0 | Self::of(rest).0),
        }
    }

    /// Whether it holds any of these.
    pub fn has(self, terms: Self) -> bool {
        self.0 & terms.0 != 0
    }

    pub fn only(self, terms: Self) -> Self {
        Self(self.0 & terms.0)
    }

    pub fn without(self, terms: Self) -> Self {
        Self(self.0 & !terms.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

macro_rules! vocabulary {
    ($($(#[$doc:meta])* $term:ident = $spellings:literal;)+) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "each is named as its constant is")]
        enum Bit { $($term),+ }
        $($(#[$doc])* pub const $term: Terms = Terms(1 << Bit::$term as u32);)+
        const SPELLINGS: &[(Terms, &str)] = &[$(($term, $spellings)),+];
    };
}

// Spellings are cut by commas. Letters and digits are separate words, so `10g` is `10 g`. A `*` ends a stem. The
// longest phrase wins, and its words then count for nothing by themselves.
vocabulary! {
    FREQUENCY = "freq*, f, fc, frecuencia, 频率, 頻率, 周波数";
    POWER = "power*, pwr, output, pout, pt, p, pmax, puissance, leistung, potencia, 功率, 電力, 出力";
    CONDUCTED = "conduct*, antenna input, antenna terminal, antenna port, to antenna, into antenna, 传导";
    EIRP = "eirp, pg, e i r p, pire, isotropic radiated, isotropically radiated, effective isotropic radiated";
    ERP = "erp, e r p, effective radiated";
    RADIATED = "radiated";
    FIELD = "field, emax, emeas, e";
    GAIN = "gain*, gt, gewinn, antennagain, 增益, 利得";
    DUTY = "duty, dutycycle, division factor, 占空比";
    DISTANCE = "distan*, dist, abstand, r, d, 距离, 距離";
    SEPARATION = "separat*, away";
    TOLERANCE = "toleran*, tol, 公差, 容差";
    TUNE_UP = "tune*, tuning, turn up, turnup";
    DENSITY = "densit*, power density, pd, 功率密度";
    SAR = "sar";
    LIMIT = "limit*, 限值";
    THRESHOLD = "threshold*, pth, p th, erpth, erp th, erp 20, erp 20 cm";
    RESULT = "result*, value, answer, evaluation result, 结果";
    CALCULATED = "calc*, comput*";
    ESTIMATED = "estimat*";
    RATIO = "ratio*, fraction, fraction of limit, share, share of total";
    SUM = "sum, summation, σ, ∑, simultaneous*, colocat*, co located, together, concurrent*";

    MAXIMUM = "max*, highest, upper, upper limit, pmax, 最大";
    INCLUDING = "incl*, with, plus, after";
    WITHOUT = "not incl*, without, w o, before, excl, excluding";
    EXCLUDED = "not incl*, excluding, to be added";
    TARGET = "target, nominal, rated, typical";
    MEASURED = "meas*, reading";
    REPORTED = "reported, scaled, report sar, adjusted sar";
    SCALING = "scaling, scale factor, scaled factor";
    PEAK = "peak, pk";
    AVERAGE = "averag*, avg, av, rms, mean";
    BURST = "burst";
    TIME_AVERAGED = "time averag*, time av*, source based, frame av*, frame, time based";
    TOTAL = "total, mimo, combined";
    ANTENNA = "ant, antenna, chain, port, core, 天线";
    CHAINS = "chains, ntx, n tx, nant, n ant, transmit chains, tx chains, transmit antennas, tx antennas";
    PER_CHAIN = "per chain, per port, per antenna, each chain, each port, each antenna";
    COUNT = "quantity, qty, number of, no of, ntx, n tx, nant, n ant";
    AMPLIFIER = "amplifier, pa, booster";
    ONE_ANTENNA = "siso";
    BETWEEN_ANTENNAS = "antennas, between, antenna to antenna, ant to ant, antenna separation, peaks, spacing";
    PEOPLE = "user*, human, person*, people, skin, phantom, operator, bystander*, body, head, extremity";
    CONTACT = "direct contact, against the skin";
    /// A distance that is a result, or a property of the wave or the link.
    NOT_OF_USE = "compliance distance, compliant distance, safe*, required distance, mpe distance, calculated distance, limit distance, distance limit, transmission distance, communication, λ, lambda, wavelength, far field, passes from";
    ALLOWABLE = "allow*, permit*, permissible";
    BEAMFORMING = "beamforming, array gain, bf gain";
    LOSS = "loss*, attenuat*";
    /// It rules out a power.
    NOT_POWER = "setting*, spectral, psd, margin, headroom, uncertaint*, sensitivity, spurious, harmonic*, supply, consumption, adapter, charg*, rssi, snr, power class, battery";
    /// It rules out any input but a power.
    ASIDE = "bandwidth*, bw, obw, spacing, channel separation, step, deviation, stability, clock, crystal, oscillator, temp, temperature, humidity, voltage, pressure, dimension*, size, length, height, width, thickness, weight, clause, page, date, version, rev, serial, item, index, sample, time, period, drift, x y z, splsr, probe, chamber";
    EXEMPT = "exempt*, exclu*";
    REQUIRED = "required, requirement, needed, necessary";
    VERDICT = "verdict, pass*, complian*, complies, comply, compiles, conclusion, yes, ok, judg*";
    FAIL = "fail*, exceed*, over the limit";
    NOT = "no, not, non, cannot, never, n a";
    FCC = "fcc, kdb";
    ISED = "ic, ised*, rss, canada";
    EUROPE = "eu uk, en 62479, en 62311, en iec 62311, en 50663, en 50665";

    LIMB = "limb*, extremit*, wrist*, ankle*, hand, hands, handheld, hand held, foot, feet, 10 g";
    HEAD = "head, ear, face, cheek, tilt, neck";
    TRUNK = "trunk, torso, body, chest, waist, pocket, belt, 1 g, non extremity, hand side";
    IMPLANT = "implant*";
    CONTROLLED = "controlled, occupational";
    PUBLIC = "uncontrolled, general, public";
    /// A side of the product.
    SIDE = "edge, side, front, rear, back, top, bottom, hand side";

    RADIO = "radio, radios, transmitter, transmitters, module, modules, 模块";
    BAND = "band, technology, function, type, nii, unii, system, 频段";
    MODE = "mode*, modulation, modus, protocol, standard, 模式";
    CHANNEL = "channel*, ch, canal, kanal, rate, 信道";
    CONDITION = "condition, position, exposure condition, configuration";
    BODY_PART = "body part";
    POPULATION = "population";
    READINGS = "readings";
    REMARK = "note*, remark*, comment*, justification, 备注, 注";

    /// It marks a sentence that quotes a rule.
    QUOTING = "when, if, unless, except, defined, determined, applicable, applies, shall, may, following, threshold*, criteria, portable, mobile, fixed, multiplied, assumed, step, below, above, is applied, counts as, or less, or more, inclusive, column, the table, expects, route, would";
    /// No word gives it. It marks a figure that has no label and stands among a rule's words or in a formula.
    UNNAMED = "";
    /// It marks a sentence about this product.
    OURS = "we, our, eut, dut, this device, this product, manual, worn, declared, applicant, manufacturer, actual";

    WIFI = "wifi, wi fi, wlan, 802.11, 11 a, 11 b, 11 g, 11 n, 11 ac, 11 ax, 11 be, rlan, nii, unii";
    BLUETOOTH = "bluetooth, bt, edr, bdr, br, 蓝牙";
    BLE = "ble, le, bluetooth le, bluetooth low energy, bt le, btle";
    ZIGBEE = "zigbee, thread, 802.15.4";
    LORA = "lora*";
    LTE = "lte, nb iot, nbiot, cat m, emtc";
    GSM = "gsm, gprs, egprs, pcs";
    UMTS = "wcdma, umts, hsdpa, hsupa, cdma";
    NR = "nr, 5 g nr";
    NFC = "nfc, rfid";
    UWB = "uwb";
    DECT = "dect";
    OTHER_RADIO = "srd, proprietary, z wave, zwave, sigfox, radar";
    /// Modulations that tell one technology from another where none is named.
    WIDEBAND = "ofdm*, dsss, cck, ht, vht, he, eht, mcs";
    NARROWBAND = "gfsk, dqpsk, dpsk, dh";
    /// It tells two like things apart.
    TWIN = "main, aux*, primary, secondary, second, internal, external, left, right, master, slave";
    /// It names a way in which one radio runs.
    VARIANT = "low*, mid*, high*, fsk, ask, ook, qpsk, oqpsk, bpsk, qam, gmsk, psk, css, fhss, dts, dss, siso, cdd, mbps, kbps, coded, phy, sf, rb, ru, fdd, tdd, nb, cat, slot*, classic, only, all, worst, case, ieee, π, pi, ac, ax";
    FILLER = "kdb 662911, the, of, for, and, or, to, at, in, on, is, are, as, by, from, rf, tx, test*, data, table, evaluat*, exposure, mpe, min*, level, consideration*, standalone, report, device, product, operat*, transmit*, emission*, summary, analysis, assessment, prediction, information, manufacturing, follow*, continued, strength, cycle, factor, up, part, section, per, under, issue, number";
}

pub const TECHNOLOGIES: [(Terms, &str); 13] = [
    (WIFI, "Wi-Fi"),
    (BLE, "BLE"),
    (BLUETOOTH, "Bluetooth"),
    (ZIGBEE, "802.15.4"),
    (LORA, "LoRa"),
    (LTE, "LTE"),
    (GSM, "GSM"),
    (UMTS, "UMTS"),
    (NR, "NR"),
    (NFC, "NFC"),
    (UWB, "UWB"),
    (DECT, "DECT"),
    (OTHER_RADIO, "Radio"),
];
pub const TECHNOLOGY: Terms =
    Terms::of(&[WIFI, BLUETOOTH, BLE, ZIGBEE, LORA, LTE, GSM, UMTS, NR, NFC, UWB, DECT, OTHER_RADIO]);
pub const MARKET: Terms = Terms::of(&[FCC, ISED, EUROPE]);
pub const ANY_POWER: Terms = Terms::of(&[POWER, CONDUCTED, EIRP, ERP, TUNE_UP]);
pub const INPUT: Terms = Terms::of(&[ANY_POWER, FREQUENCY, FIELD, GAIN, DUTY, DISTANCE, SEPARATION, TOLERANCE]);
pub const QUANTITY: Terms = Terms::of(&[INPUT, DENSITY, SAR, LIMIT, THRESHOLD, RESULT, CALCULATED, ESTIMATED, RATIO]);
pub const NAME: Terms = Terms::of(&[RADIO, BAND, MODE, CHANNEL, CONDITION, BODY_PART, ANTENNA]);

type Phrases = HashMap<&'static str, Vec<(Vec<&'static str>, Terms)>>;

/// By first word, or by the first letters of a stem.
static PHRASES: LazyLock<Phrases> = LazyLock::new(|| {
    let mut phrases = Phrases::new();
    for &(term, spellings) in SPELLINGS {
        for spelling in spellings.split_terminator(", ") {
            let words: Vec<&str> = spelling.split(' ').collect();
            phrases.entry(key(words[0].trim_end_matches('*'))).or_default().push((words, term));
        }
    }
    phrases
});

fn key(word: &str) -> &str {
    word.get(..3).unwrap_or(word)
}

#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub text: &'a str,
    /// Of the phrase that it is part of.
    pub terms: Terms,
}

impl Word<'_> {
    pub fn is_number(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit())
    }
}

fn is_ideograph(character: char) -> bool {
    character >= '\u{2e80}' && character.is_alphabetic()
}

fn split(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(start) = text.find(|it: char| it.is_alphanumeric() || it == '∑') {
        text = &text[start..];
        let first = text.chars().next().unwrap_or_default();
        let continues = |next: char| match first {
            '0'..='9' => next.is_ascii_digit() || next == '.',
            _ => next.is_alphabetic() && is_ideograph(next) == is_ideograph(first),
        };
        let end = text.find(|next| !continues(next)).unwrap_or(text.len()).max(first.len_utf8());
        words.push(text[..end].trim_end_matches('.'));
        text = &text[end..];
    }
    words
}

/// The terms of the longest phrase that these words start with, and its length.
fn phrase(words: &[&str]) -> (Terms, usize) {
    if words[0].starts_with(is_ideograph) {
        // These are written without spaces.
        let spelt = SPELLINGS
            .iter()
            .filter(|(_, spellings)| spellings.split(", ").any(|it| !it.is_ascii() && words[0].contains(it)));
        return (spelt.fold(Terms::NONE, |terms, &(term, _)| terms | term), 1);
    }
    let is =
        |(spelt, word): (&&str, &&str)| spelt.strip_suffix('*').map_or(spelt == word, |stem| word.starts_with(stem));
    let mut longest = (Terms::NONE, 1);
    for (spelling, term) in PHRASES.get(key(words[0])).into_iter().flatten() {
        if (longest.1..=words.len()).contains(&spelling.len()) && spelling.iter().zip(words).all(is) {
            longest = (if spelling.len() == longest.1 { longest.0 | *term } else { *term }, spelling.len());
        }
    }
    longest
}

/// Canadian filings carry French, where `le` is an article and no radio.
fn is_french(words: &[&str]) -> bool {
    const COMMON: [&str; 8] = ["de", "du", "des", "et", "la", "les", "une", "est"];
    let is_common = |word: &&&str| COMMON.contains(word);
    words.iter().take(100).filter(is_common).count() > 1
}

/// Of a tidied text.
pub fn words(text: &str) -> Vec<Word<'_>> {
    let texts = split(text);
    let mut words = Vec::with_capacity(texts.len());
    while words.len() < texts.len() {
        let rest = &texts[words.len()..];
        let (terms, length) = if rest[0] == "le" && is_french(&texts) { (FILLER, 1) } else { phrase(rest) };
        words.extend(rest[..length].iter().map(|&text| Word { text, terms }));
    }
    words
}

/// A single letter is a symbol only where it is all that is said, or stands before an equals sign.
pub fn terms(text: &str) -> Terms {
    let words = words(text);
    let is_symbol = |word: &Word| {
        word.text.len() == 1
            && !word.terms.is_empty()
            && word.terms.without(INPUT).is_empty()
            && !word.terms.has(EIRP | ERP)
    };
    let spelt = words.iter().filter(|word| !is_symbol(word)).fold(Terms::NONE, |terms, word| terms | word.terms);
    let is_assigned = text.trim_end().ends_with('=');
    let symbol =
        if is_assigned { words.last() } else { words.first().filter(|_| words.len() <= 2 && !spelt.has(QUANTITY)) };
    spelt | symbol.map_or(Terms::NONE, |word| word.terms)
}
