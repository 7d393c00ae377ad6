//! The root component: it holds the state, derives the results from it, and hands both down.

use yew::prelude::*;

use super::browser::{Keeper, new_id};
use super::context::{Dispatch, Findings, Services};
use super::effects::{use_focus, use_keeping, use_report_reader, use_scroll_anchor, use_window_events};
use super::screens::Frame;
use super::state::{Shared, State};

#[component]
pub fn App() -> Html {
    let services = use_memo((), |_| Services { keeper: Keeper::new(), worker: Default::default() });
    let state = use_reducer(|| State::starting(new_id(), services.keeper.arrive()));
    let dispatch = Dispatch::new(state.dispatcher());
    // Derived while rendering, so that no frame can show the verdict of other inputs.
    let findings = use_memo(state.device().cloned(), |device| device.as_ref().map(Findings::of));

    use_keeping(&state, &services.keeper, &dispatch);
    use_report_reader(state.import.as_ref(), &services.worker, &dispatch);
    use_window_events(&dispatch);
    use_focus(&state);
    use_scroll_anchor();

    html! {
        <ContextProvider<Dispatch> context={dispatch}>
            <ContextProvider<Services> context={(*services).clone()}>
                <ContextProvider<Shared<State>> context={Shared::new((*state).clone())}>
                    <ContextProvider<Option<Findings>> context={(*findings).clone()}>
                        <Frame />
                    </ContextProvider<Option<Findings>>>
                </ContextProvider<Shared<State>>>
            </ContextProvider<Services>>
        </ContextProvider<Dispatch>>
    }
}
