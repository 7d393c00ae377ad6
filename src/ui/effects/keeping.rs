//! Keeps the address and the store up to date, and follows Back and Forward.

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use yew::prelude::*;

use crate::ui::browser::{Keeper, Request};
use crate::ui::context::Dispatch;
use crate::ui::state::{Action, Screen, State};

/// A pause in typing. Leaving the page does not wait for one.
const KEEP_AFTER_MS: usize = 200;

/// The last is sent by `static/scripts/boot.js` before it reloads.
const LEAVING: [&str; 5] = ["beforeunload", "pagehide", "blur", "visibilitychange", "sarcheck-reload"];

#[hook]
pub fn use_keeping(state: &State, keeper: &Keeper, dispatch: &Dispatch) {
    use_effect_with((state.visit(), keeper.clone(), dispatch.clone()), move |(visit, keeper, dispatch)| {
        dispatch.send_all(keeper.track(visit.clone()));
        // The list is stale by the time that a screen shows it, and the open device's name may be changed there.
        if matches!(visit.screen, Screen::Start | Screen::Saved) {
            dispatch.send_all(keeper.manage(Request::List));
        }
        let rows = visit.document.as_ref().map_or(0, |document| document.device.row_count());
        let (keeper, dispatch) = (keeper.clone(), dispatch.clone());
        let timer = Timeout::new((KEEP_AFTER_MS + rows / 2) as u32, move || dispatch.send_all(keeper.keep()));
        move || drop(timer)
    });

    use_effect_with((keeper.clone(), dispatch.clone()), |(keeper, dispatch)| {
        let list = |keeper: &Keeper| keeper.manage(Request::List);
        let follow = |keeper: &Keeper| keeper.follow_address().into_iter().chain(keeper.keep()).collect();
        let listen = |name: &'static str, respond: fn(&Keeper) -> Vec<Action>| {
            let (keeper, dispatch) = (keeper.clone(), dispatch.clone());
            EventListener::new(&window(), name, move |_| dispatch.send_all(respond(&keeper)))
        };
        let leaving = LEAVING.map(|name| listen(name, Keeper::keep));
        let listeners = (leaving, listen("popstate", follow), listen("storage", list));
        // Reading every saved device must not hold up the first frame.
        let first_list = {
            let (keeper, dispatch) = (keeper.clone(), dispatch.clone());
            Timeout::new(0, move || dispatch.send_all(list(&keeper)))
        };
        move || drop((listeners, first_list))
    });
}
