use yew::prelude::*;

use super::controls::Checkbox;
use crate::device::Regulator;

const QUESTION: &str = "Where will it be sold?";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub chosen: Vec<Regulator>,
    /// Gets a market, and whether it is now chosen.
    pub ontoggle: Callback<(Regulator, bool)>,
}

#[component]
pub fn Markets(Props { chosen, ontoggle }: &Props) -> Html {
    let tick = |market: Regulator| {
        let checked = chosen.contains(&market);
        let place = market.market().split(" · ").next().unwrap_or_default();
        html! { <Checkbox {checked} onchange={ontoggle.reform(move |_| (market, !checked))}>{ place }</Checkbox> }
    };
    html! {
        <div class="markets" role="group" aria-label={QUESTION}>
            <h3>{ QUESTION }</h3>
            <div class="ticks">{ for Regulator::ALL.map(tick) }</div>
        </div>
    }
}
