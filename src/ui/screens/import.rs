//! Bringing in a report: the invitation, the wait, and then the review.

mod review;
mod supplied;
mod tables;

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::files::{Download, OpenFile};
use crate::task::Task;
use crate::ui::context::{use_app_state, use_dispatch};
use crate::ui::kit::{Busy, Labelled};
use crate::ui::state::{Action, Choice, Shared};
use review::Review;

#[component]
pub fn ImportScreen() -> Html {
    let (state, dispatch) = (use_app_state(), use_dispatch());
    let Some(import) = &state.import else { return html! { <Invitation refusal={None::<String>} /> } };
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
                <div class="actions"><button onclick={dispatch.on(Action::DiscardImport)}>{ "Cancel" }</button></div>
            </div>
        },
        Some(Err(why)) if import.choices.sheets.is_empty() => html! { <Invitation refusal={why.clone()} /> },
        Some(Err(why)) => html! {
            <div class="panel narrow">
                <p class="error" role="alert">{ why }</p>
                <div class="actions"><button onclick={dispatch.on(Choice::Sheets(Vec::new()))}>{ "Back to the first sheet" }</button></div>
            </div>
        },
        Some(Ok(preview)) => html! { <Review preview={preview.clone()} /> },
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
        </div>
    }
}
