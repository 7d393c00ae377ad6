//! The answer, the device's fields, and the working.

use yew::prelude::*;

use super::notices::Banners;
use crate::ui::context::{use_app_state, use_findings};
use crate::ui::editor::Editor;
use crate::ui::results::{AnswerBlock, Details, NextSteps};
use crate::ui::state::{Origin, Unfolded};

#[component]
pub fn Calculator() -> Html {
    let (state, findings) = (use_app_state(), use_findings());
    let Some(findings) = findings else { return html!() };
    let is_saved = state.origin() == Some(Origin::Own) && state.saving.id.is_some() && state.saving.problem.is_none();
    let tag = state.origin().and_then(Origin::tag).or(is_saved.then_some("Saved in this browser"));
    let notes = findings.study.device.notes.trim();
    let is_large = findings.study.inputs.rows.len() > 2 * Unfolded::AT_FIRST;
    html! {
        <div class={classes!("calculator", is_large.then_some("large"))}>
            <div class="verdicts">
                <AnswerBlock answer={findings.answer.clone()} {tag} />
                if !notes.is_empty() { <p class="device-notes">{ notes }</p> }
                <NextSteps />
            </div>
            <section class="editor" id="inputs" aria-label="Inputs" tabindex="-1" data-catches-focus="">
                <h2 class="unseen">{ "Inputs" }</h2>
                <Banners />
                <Editor />
            </section>
            <div class="details"><Details /></div>
        </div>
    }
}
