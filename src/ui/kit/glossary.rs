//! Each term of art in one sentence.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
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
        "The FCC (US) and ISED (Canada, once IC) have each revised their rules, and a filing follows one edition from each, while one calculation serves both the EU and the UK.",
    ),
    (
        "Power",
        "Conducted power goes into the antenna, EIRP is that plus the antenna's gain, ERP is 2.15 dB less than EIRP, and 0 dBm is 1 mW.",
    ),
    (
        "Antenna gain",
        "How much the antenna concentrates power in its best direction, in dBi: take the peak gain from its data sheet, and for antennas that send together give each, as in 5; 5.",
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
        "Radios that can be on at once have their SAR, estimated or measured, added up (Σ) against the limit.",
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

#[derive(Properties, PartialEq)]
pub struct HelpProps {
    pub term: Term,
}

/// Out of the tab order, which it would double: the keyboard reaches the same sentences in the glossary.
#[component]
pub fn Help(&HelpProps { term }: &HelpProps) -> Html {
    let target = format!("term-{}", term as usize);
    html! { <button class="help" tabindex="-1" popovertarget={target} aria-label="Explain this term">{ "?" }</button> }
}

#[derive(Properties, PartialEq)]
pub struct HeadingProps {
    pub title: AttrValue,
    pub term: Term,
}

#[component]
pub fn Heading(HeadingProps { title, term }: &HeadingProps) -> Html {
    html! { <div class="heading"><h3>{ title }</h3><Help term={*term} /></div> }
}

/// The list of terms, and the tip that each **?** opens.
#[component]
pub fn Glossary() -> Html {
    html! {
        <>
            <details>
                <summary>{ "What the terms mean" }</summary>
                <dl class="glossary">
                    for (term, meaning) in TERMS { <div><dt>{ term }</dt><dd>{ meaning }</dd></div> }
                </dl>
            </details>
            for (index, (term, meaning)) in TERMS.into_iter().enumerate() {
                <p class="tip" id={format!("term-{index}")} popover=""><b>{ term }</b>{ meaning }</p>
            }
        </>
    }
}
