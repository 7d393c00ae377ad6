//! Each term of art in one sentence.

use super::{El, el};

#[derive(Clone, Copy)]
pub enum Term {
    Sar,
    Edition,
    Power,
    Gain,
    Distance,
    Tolerance,
    Duty,
    Condition,
    Population,
    Threshold,
    Value,
    Margin,
    Sum,
    PairTest,
    Density,
    Reading,
}

const TERMS: [(&str, &str); 16] = [
    (
        "SAR",
        "Specific absorption rate is the radio power that the body absorbs, in W/kg, averaged over 1 g of tissue or, on a limb, 10 g.",
    ),
    (
        "Edition",
        "The FCC (US) and ISED (Canada, once IC) have each revised their rules, and a filing follows one edition from each.",
    ),
    (
        "Power",
        "Conducted power goes into the antenna, EIRP is that plus the antenna's gain, ERP is 2.15 dB less than EIRP, and 0 dBm is 1 mW.",
    ),
    (
        "Antenna gain",
        "How much the antenna concentrates power in its best direction, in dBi: take the peak gain from its data sheet.",
    ),
    (
        "Distance",
        "The closest that the antenna gets to a person in normal use, where under 20 cm is called portable and the rest mobile.",
    ),
    ("Tune-up tolerance", "How far the power of production units may exceed the stated figure."),
    ("Duty factor", "The share of time for which the radio transmits, counted only if its design enforces it."),
    ("Exposure condition", "One way in which the product is held or worn, with the part of the body that it is near."),
    (
        "Population",
        "Controlled use is for workers who are trained about the exposure, and everyone else is the general public.",
    ),
    (
        "Threshold",
        "The power up to which the rule asks for no test, so being over it means a test, not that the product is unsafe.",
    ),
    (
        "Value",
        "The FCC's figure of power over distance times the root of frequency, rounded as the rule says and also shown unrounded.",
    ),
    ("Margin", "How far the power may rise before the row stops passing, where 3 dB is about double."),
    (
        "Transmitting together",
        "Radios that can be on at once have their SAR, estimated or measured, added up against the limit.",
    ),
    (
        "Pair test",
        "Radios over the limit together still pass if their SAR peaks are far enough apart, by a ratio called SPLSR.",
    ),
    (
        "Power density",
        "From 20 cm, exposure is the power through each cm², calculated by a formula that fails inside the near field (λ/2π).",
    ),
    ("Reading", "One of two ways in which labs understand the same sentence of a rule."),
];

/// Out of the tab order, which it would double: the keyboard reaches the same sentences in the glossary.
pub fn help(term: Term) -> El {
    let button = el("button.help")
        .attr("type", "button")
        .attr("tabindex", "-1")
        .attr("popovertarget", format!("term-{}", term as usize));
    button.attr("aria-label", "Explain this term").text("?")
}

pub fn popovers() -> El {
    let popover = |(index, (term, meaning)): (usize, (&'static str, &'static str))| {
        el("p.tip").attr("id", format!("term-{index}")).attr("popover", "").child(el("b").text(term)).text(meaning)
    };
    el("div").list(TERMS.into_iter().enumerate().map(popover))
}

pub fn glossary() -> El {
    let entry = |(term, meaning): (&'static str, &'static str)| {
        el("div").child(el("dt").text(term)).child(el("dd").text(meaning))
    };
    el("details").child(el("summary").text("What the terms mean")).child(el("dl.glossary").list(TERMS.map(entry)))
}
