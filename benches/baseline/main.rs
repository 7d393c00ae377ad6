//! A one-field Yew page: the yardstick for the cold-load benchmark.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[component]
fn App() -> Html {
    let text = use_state(|| "3.5".to_owned());
    let milliwatts: Option<f64> = serde_json::from_str(&text).ok();
    let oninput = {
        let text = text.clone();
        move |event: InputEvent| text.set(event.target_unchecked_into::<HtmlInputElement>().value())
    };
    html! {
        <label>
            <input value={(*text).clone()} {oninput} />
            <p class="headline">{ milliwatts.map(|mw| format!("{:.2} dBm", 10.0 * mw.log10())) }</p>
        </label>
    }
}

fn main() {
    yew::Renderer::<App>::new().render();
}
