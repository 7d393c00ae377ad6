//! The root component: it holds the state, derives the results from it, and hands both down.

use yew::prelude::*;

use super::browser::{Keeper, new_id};
use super::context::{Dispatch, Findings};
use super::effects::{use_focus, use_keeping, use_scroll_anchor, use_window_events};
use super::screens::Frame;
use super::state::{Screen, Shared, State};
use crate::device::RuleSet;

#[component]
pub fn App() -> Html {
    let keeper = (*use_memo((), |()| Keeper::new())).clone();
    let state = use_reducer(|| State::starting(new_id(), keeper.arrive()));
    let dispatch = (*use_memo(state.dispatcher(), |reducer| {
        let reducer = reducer.clone();
        Dispatch::new(move |action| reducer.dispatch(action))
    }))
    .clone();
    // Derived while rendering, so that no frame can show the verdict of other inputs. The grid shows its own.
    let judged = state.device().filter(|_| state.screen != Screen::Grid);
    let compares = judged.is_some_and(|device| state.unfolded.compares_editions(device));
    let findings = use_memo((judged.cloned(), compares), |(device, compares)| {
        let (device, filed) = device.as_ref().map(|device| (device, device.rule_sets()))?;
        Some(Findings::under(device, &if *compares { RuleSet::beside(&filed) } else { filed }))
    });

    use_keeping(&state, &keeper, &dispatch);
    use_window_events(&dispatch);
    use_focus(&state);
    use_scroll_anchor();

    html! {
        <ContextProvider<Dispatch> context={dispatch}>
            <ContextProvider<Keeper> context={keeper}>
                <ContextProvider<Shared<State>> context={Shared::new((*state).clone())}>
                    <ContextProvider<Option<Findings>> context={(*findings).clone()}>
                        <Frame />
                    </ContextProvider<Option<Findings>>>
                </ContextProvider<Shared<State>>>
            </ContextProvider<Keeper>>
        </ContextProvider<Dispatch>>
    }
}
