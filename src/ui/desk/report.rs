//! Bringing in a report: the invitation, the wait, and then the review.

mod findings;
mod marks;
mod pages;
mod picked;
mod review;
mod state;
mod supplied;
mod tables;

use web_sys::HtmlTextAreaElement;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::download::Download;
use crate::device::Device;
use crate::task::Task;
use crate::ui::context::{Dispatch, use_dispatch, use_worker};
use crate::ui::kit::{Busy, Labelled, OpenFile};
use crate::ui::state::{Action, Notice, Shared};
use review::Review;
pub use state::use_import;
use state::{Choice, Import, Step};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub import: Option<Import>,
    pub correct: Dispatch<Step>,
    /// The open device, if the report may be added to it.
    pub own_device: Option<Shared<Device>>,
}

#[component]
pub fn ReportScreen(Props { import, correct: dispatch, own_device }: &Props) -> Html {
    let Some(import) = import else { return html! { <Invitation refusal={None::<String>} /> } };
    match &import.preview {
        None => html! {
            <div class="panel narrow">
                if let Some((done, pages)) = import.progress {
                    <p class="working-on">
                        <progress aria-label="Pages read" max={pages.to_string()} value={done.to_string()} />
                        { format!("Read {done} of {pages} pages.") }
                    </p>
                } else {
                    <Busy text="Reading the report. The first time, this fetches up to 3 MB." />
                }
                <div class="actions"><button onclick={dispatch.on(Step::Discard)}>{ "Cancel" }</button></div>
            </div>
        },
        Some(Err(why)) if import.choices.sheets.is_empty() => html! { <Invitation refusal={why.clone()} /> },
        Some(Err(why)) => html! {
            <div class="panel narrow">
                <p class="error" role="alert">{ why }</p>
                <div class="actions"><button onclick={dispatch.on(Choice::Sheets(Vec::new()))}>{ "Back to the first sheet" }</button></div>
            </div>
        },
        Some(Ok(preview)) => html! {
            <ContextProvider<Dispatch<Step>> context={dispatch.clone()}>
                <Review import={import.clone()} preview={preview.clone()} own_device={own_device.clone()} />
            </ContextProvider<Dispatch<Step>>>
        },
    }
}

#[derive(Properties, PartialEq)]
struct InvitationProps {
    /// Why the last file could not be read.
    refusal: Option<String>,
}

#[component]
fn Invitation(InvitationProps { refusal }: &InvitationProps) -> Html {
    let (dispatch, area) = (use_dispatch(), use_node_ref());
    let read = dispatch.with({
        let area = area.clone();
        move |_| {
            Action::Read(Shared::new(
                area.cast::<HtmlTextAreaElement>().map(|area| area.value()).unwrap_or_default().into(),
            ))
        }
    });
    html! {
        <div class="panel narrow">
            <h2>{ "Check a lab's report, or import a power table" }</h2>
            if let Some(why) = refusal { <p class="error" role="alert">{ why }</p> }
            <p>
                { "Drop a lab's report on this page: PDF, Word, Excel, HTML or text. Or copy a table with its headings, \
                   and paste it anywhere. The results that it prints are checked too. The file stays on your computer." }
            </p>
            <div class="actions">
                <OpenFile label="Choose a file" />
                <Download label="Download a blank template" task={Task::Template} name="Power table.csv" media_type="text/csv" />
            </div>
            <Labelled id="table-text" label="Paste the table here">
                <textarea id="table-text" ref={area} rows="6" spellcheck="false" />
            </Labelled>
            <div class="actions"><button onclick={read}>{ "Read it" }</button></div>
            <KeepOffline />
        </div>
    }
}

/// The service worker keeps the PDF module once it has been fetched.
#[component]
fn KeepOffline() -> Html {
    let (worker, dispatch) = (use_worker(), use_dispatch());
    let onclick = move |_| {
        let (worker, dispatch) = (worker.clone(), dispatch.clone());
        spawn_local(async move {
            let fetched = worker.ask(Task::FetchEverything, &[]).await;
            dispatch.send(fetched.map_or_else(Notice::problem, |_| Notice::done("The PDF reader is fetched.")));
        });
    };
    html! {
        <p class="hint divided">
            { "After one visit this page works with no network, but for the PDF reader. " }
            <button class="link" {onclick}>{ "Fetch that too, for use offline" }</button>
        </p>
    }
}
