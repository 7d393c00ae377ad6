//! The desk's root component: it derives the results, and holds what must outlast a change of screen.

use yew::prelude::*;

use super::changes::ChangesScreen;
use super::exhibit::ExhibitScreen;
use super::grid::GridScreen;
use super::report::{ReportScreen, use_import};
use super::wishes::Courier;
use crate::device::{Device, Regulator};
use crate::ui::bridge::Brief;
use crate::ui::browser::FileWorker;
use crate::ui::context::{Dispatch, Findings};
use crate::ui::effects::use_focus_catcher;
use crate::ui::kit::Footer;
use crate::ui::state::{Screen, Shared};

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub brief: Brief,
    pub device: Option<Shared<Device>>,
    pub report: Option<Shared<Vec<u8>>>,
    pub courier: Courier,
}

#[component]
pub fn Root(Props { brief, device, report, courier }: &Props) -> Html {
    let worker = (*use_memo((), |()| FileWorker::default())).clone();
    let latest = use_mut_ref(|| None::<Shared<Device>>);
    latest.replace(device.clone());
    let dispatch = use_memo(courier.clone(), |courier| {
        let courier = courier.clone();
        Dispatch::new(move |action| {
            let device = latest.borrow().clone();
            courier.forward(action, device.as_deref());
        })
    });
    let findings = use_memo(device.clone(), |device| device.as_ref().map(Findings::of));
    let (import, correct) = use_import(report, device.as_deref(), &worker, courier);
    let scope = use_state_eq(|| None::<(u64, Regulator)>);
    use_focus_catcher();

    let screen = match (brief.screen, brief.document.zip(device.clone())) {
        (Screen::Grid, Some(((id, origin), _))) => html! { <GridScreen key={id} tag={origin.tag()} /> },
        (Screen::Exhibit, Some(((id, _), device))) => {
            let only = scope.filter(|&(of, _)| of == id).map(|(_, regulator)| regulator);
            html! { <ExhibitScreen key={id} {device} {only} onscope={move |only: Option<Regulator>| scope.set(only.map(|regulator| (id, regulator)))} /> }
        }
        // An example's figures must never join the user's.
        (Screen::Import, open) => {
            html! { <ReportScreen {import} {correct} own_device={open.filter(|((_, origin), _)| !origin.is_example()).map(|(_, device)| device)} /> }
        }
        (Screen::Compare, _) => html! { <ChangesScreen brief={brief.clone()} open={device.clone()} /> },
        _ => return html!(),
    };
    html! {
        <ContextProvider<Courier> context={courier.clone()}>
            <ContextProvider<Dispatch> context={(*dispatch).clone()}>
                <ContextProvider<FileWorker> context={worker}>
                    <ContextProvider<Option<Findings>> context={(*findings).clone()}>
                        <main tabindex="-1" data-catches-focus="">{ screen }</main>
                        <Footer />
                    </ContextProvider<Option<Findings>>>
                </ContextProvider<FileWorker>>
            </ContextProvider<Dispatch>>
        </ContextProvider<Courier>>
    }
}
