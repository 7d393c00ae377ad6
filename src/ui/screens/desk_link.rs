//! Fetches the desk when it is first wanted, keeps it told, and carries out its wishes.

use std::rc::Rc;

use wasm_bindgen::prelude::{Closure, JsValue, wasm_bindgen};
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::device::Device;
use crate::ui::bridge::{Brief, Wish};
use crate::ui::browser::{Keeper, Request};
use crate::ui::context::{use_app_state, use_dispatch, use_keeper};
use crate::ui::effects::go_to;
use crate::ui::kit::Busy;
use crate::ui::state::{Action, Notice, Screen, Shared};

#[wasm_bindgen]
extern "C" {
    /// What `src/bin/desk.rs` exports.
    type Desk;

    /// In `static/scripts/page.js`.
    #[wasm_bindgen(js_name = loadDesk, catch)]
    async fn load_desk(send: JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method)]
    fn show(this: &Desk, brief: &str, device: &str);
    #[wasm_bindgen(method)]
    fn read(this: &Desk, report: &[u8]);
}

fn actions(wish: &str, file: Vec<u8>, keeper: &Keeper) -> Result<Vec<Action>, String> {
    let device = |json: &str| Device::from_json_tersely(json).map(Shared::new).map_err(|error| error.to_string());
    Ok(vec![match serde_json::from_str(wish).map_err(|error| error.to_string())? {
        Wish::Type(field, text) => Action::Type(field, text),
        Wish::Replace(json, typed, report) => Action::Replace(device(&json)?, typed, report),
        Wish::Open(json) => Action::Open(device(&json)?),
        Wish::OpenSaved(entry) => return Ok(keeper.manage(Request::Open(entry))),
        Wish::Read => Action::Read(Shared::new(file)),
        Wish::Reveal(field) => Action::Reveal(field),
        Wish::Show(screen) => Action::Show(screen),
        Wish::Notify(text, is_problem) => Notice { text, is_problem, offer: None }.into(),
    }])
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub is_wanted: bool,
}

#[component]
pub fn DeskLink(&Props { is_wanted }: &Props) -> Html {
    let (state, keeper, dispatch) = (use_app_state(), use_keeper(), use_dispatch());
    // `Some(None)` once a fetch has failed.
    let loaded = use_state(|| None::<Option<Rc<Desk>>>);
    let is_fetching = use_mut_ref(|| false);
    if is_wanted && loaded.is_none() && !is_fetching.replace(true) {
        let loaded = loaded.setter();
        let send = Closure::<dyn Fn(String, Vec<u8>)>::new(move |wish: String, file: Vec<u8>| {
            dispatch.send_all(actions(&wish, file, &keeper).unwrap_or_else(|why| vec![Notice::problem(why).into()]));
        });
        spawn_local(async move {
            let desk = load_desk(send.into_js_value()).await;
            is_fetching.replace(false);
            loaded.set(Some(desk.ok().map(|desk| Rc::new(desk.into()))));
        });
    }

    let desk = (*loaded).clone().flatten();
    let brief = is_wanted.then(|| Brief {
        screen: state.screen,
        document: state.history.current.as_ref().map(|document| (document.id, document.origin)),
        entry: state.saving.id.clone(),
        compared: state.compared.clone(),
    });
    let told = (
        desk.is_some(),
        brief.unwrap_or_default(),
        state.device().filter(|_| is_wanted).cloned(),
        state.report.clone(),
    );
    let last_report = use_mut_ref(|| None);
    use_effect_with(told, move |(_, brief, device, report)| {
        let Some(desk) = desk else { return };
        let json = device.as_ref().map(|device| device.to_compact_json());
        desk.show(&serde_json::to_string(brief).unwrap_or_default(), &json.unwrap_or_default());
        if last_report.replace(report.clone()) != *report {
            report.iter().for_each(|report| desk.read(report));
        }
    });

    // A field of the desk's may be asked for before the desk has come.
    use_effect_with(loaded.is_some(), {
        let wanted = state.focus.clone().filter(|_| state.screen == Screen::Exhibit);
        move |_| wanted.into_iter().for_each(|wanted| go_to(*wanted))
    });

    match *loaded {
        None if is_wanted => html! { <div class="panel narrow"><Busy text="Fetching this part of the page." /></div> },
        Some(None) if is_wanted => html! {
            <div class="panel narrow">
                <p class="error" role="alert">{ "This part of the page could not be fetched. Check the connection. Your work is kept." }</p>
                <div class="actions"><button onclick={move |_| loaded.set(None)}>{ "Try again" }</button></div>
            </div>
        },
        _ => html!(),
    }
}
