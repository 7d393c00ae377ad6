//! How a figure's fate is shown. Each has a shape of its own, so colour is never needed.

use yew::prelude::*;

use crate::import::Fate;
use crate::quantity::number::fixed;

const FATES: [Fate; 5] = [Fate::Input, Fate::Reproduced, Fate::Wrong, Fate::Rule, Fate::Open];

pub fn class(fate: Fate) -> &'static str {
    ["fate-input", "fate-reproduced", "fate-wrong", "fate-rule", "fate-open"][fate as usize]
}

pub fn label(fate: Fate) -> &'static str {
    ["Taken as an input", "Follows from the inputs", "Differs from ours", "Quoted from a rule", "Not used"]
        [fate as usize]
}

/// A box, a pill, a pointed box, an underline, or a dashed box, around these bounds.
pub fn shape(fate: Fate, [left, top, right, bottom]: [f32; 4]) -> Html {
    let [left, top, right, bottom] = [left - 1.5, top - 0.5, right + 1.5, bottom + 0.5].map(f64::from);
    let (half, middle) = ((bottom - top) / 2.0, (top + bottom) / 2.0);
    let [l, t, r, b, h, m] = [left, top, right, bottom, half, middle].map(|length| fixed(length, 1));
    let outline = match fate {
        Fate::Input | Fate::Open => format!("M{l} {t}H{r}V{b}H{l}z"),
        Fate::Reproduced => format!("M{l} {t}H{r}A3 {h} 0 0 1 {r} {b}H{l}A3 {h} 0 0 1 {l} {t}z"),
        Fate::Wrong => {
            format!("M{l} {t}H{r}L{} {m}L{r} {b}H{l}L{} {m}z", fixed(right + half, 1), fixed(left - half, 1))
        }
        Fate::Rule => format!("M{l} {b}H{r}"),
    };
    html! {
        <>
            <path class="target" d={format!("M{l} {t}H{r}V{b}H{l}z")} />
            <path class={class(fate)} d={outline} />
        </>
    }
}

pub fn icon(fate: Fate) -> Html {
    html! { <svg class="fate" viewBox="0 0 24 13" aria-hidden="true">{ shape(fate, [7.5, 2.5, 16.5, 10.5]) }</svg> }
}

pub fn legend() -> Html {
    html! { <ul class="fates">for fate in FATES { <li>{ icon(fate) }{ label(fate) }</li> }</ul> }
}
