//! What a first visit opens on.

use yew::prelude::*;

use super::saved::{KEEP_A_FILE, requests};
use crate::device::shown;
use crate::ui::browser::Request;
use crate::ui::context::{use_app_state, use_dispatch, use_keeper};
use crate::ui::state::examples::EXAMPLES;
use crate::ui::state::{Action, Screen};

const MOST_RECENT: usize = 3;

#[component]
pub fn Start() -> Html {
    let (state, keeper, dispatch) = (use_app_state(), use_keeper(), use_dispatch());
    let request = requests(&keeper, &dispatch);
    let recent = state.saved.iter().filter_map(|saved| Some((saved, &saved.device.as_ref()?.name))).take(MOST_RECENT);
    html! {
        <div class="start">
            <h2>{ "Does your radio product need a SAR test?" }</h2>
            <p class="lead">
                { "SAR is the radio power that a body absorbs. Many products are weak enough to skip that lab test. \
                   Find out for the US (FCC), Canada (ISED) and Europe, with the working shown." }
            </p>
            <div class="ways">
                <button class="primary" onclick={dispatch.on(Action::NewDevice)}>
                    <b>{ "Check my device" }</b>
                    <span>{ "Say where it is worn, which radio it has, its power and how often it transmits." }</span>
                </button>
                <button onclick={dispatch.on(Action::Show(Screen::Import))}>
                    <b>{ "Check a lab's report" }</b>
                    <span>{ "PDF, Word or Excel. Choose one, or drop it anywhere on this page. It stays on your computer." }</span>
                </button>
                <button onclick={dispatch.on(Action::OpenExample(EXAMPLES[0].json))}>
                    <b>{ "See an example" }</b>
                    <span>{ "A belt-clip sender with two radios, from a public filing." }</span>
                </button>
            </div>
            <div class="columns">
                <section class="panel" aria-labelledby="recent">
                    <h3 id="recent">{ "Saved in this browser" }</h3>
                    <div class="picks">
                        for (saved, name) in recent {
                            <button onclick={request.reform({ let id = saved.id.clone(); move |_| Request::Open(id.clone()) })}>
                                { shown(name) }<small>{ saved.outline.trim_end_matches([' ', '·']) }</small>
                            </button>
                        }
                    </div>
                    if state.saved.is_empty() {
                        <p class="muted">{ "Nothing yet. A device is saved here as you edit it." }</p>
                    } else {
                        <p class="hint">{ KEEP_A_FILE }</p>
                        <div class="actions">
                            <button class="quiet" onclick={dispatch.on(Action::Show(Screen::Saved))}>{ "All saved devices" }</button>
                        </div>
                    }
                </section>
                <section class="panel" aria-labelledby="examples">
                    <h3 id="examples">{ "More examples" }</h3>
                    <div class="picks">
                        for example in &EXAMPLES[1..] {
                            <button onclick={dispatch.on(Action::OpenExample(example.json))}>{ example.name }<small>{ example.about }</small></button>
                        }
                    </div>
                </section>
            </div>
        </div>
    }
}
