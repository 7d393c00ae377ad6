use yew::prelude::*;

use crate::report::answer::Bar;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub bar: Bar,
}

/// Each radio's share, against a line at the limit. The equation beside it says the same in figures.
#[component]
pub fn SumBar(Props { bar }: &Props) -> Html {
    html! {
        <svg class="bar" aria-hidden="true">
            <rect class="track" width="100%" y="3" height="10" />
            for (index, (start, width)) in bar.segments.iter().enumerate() {
                <rect class={format!("shade-{}", index % Bar::SHADES)} x={start.clone()} width={width.clone()} y="3" height="10" />
            }
            <line x1={bar.limit_at.clone()} x2={bar.limit_at.clone()} y2="16" />
        </svg>
    }
}
