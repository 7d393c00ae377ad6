//! The device as a spreadsheet: a line for each channel, under the answer.

mod bulk;
mod cells;
mod commands;
mod keys;
mod sheet;
mod standing;
mod table;
mod tools;

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, HtmlElement};
use yew::prelude::*;

use super::wishes::use_courier;
use crate::ui::context::use_findings;
use crate::ui::results::{Announcer, AnswerBlock};
use crate::ui::state::Shared;
use cells::Column;
use commands::{Command, rows_of};
use sheet::{Sheet, View};
use standing::Standings;
use table::Table;
use tools::{FIRST_TOOL, Tools};

const KEYS: &str = "Type to replace, F2 to edit. Shift and arrows select; Ctrl+Enter gives the selection what you typed, and \
    Ctrl+D fills down. Copy and paste work with Excel. Escape leaves the grid. Faint cells are the radio's.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tag: Option<&'static str>,
}

#[component]
pub fn GridScreen(&Props { tag }: &Props) -> Html {
    let (findings, courier, view) = (use_findings(), use_courier(), use_state_eq(View::default));
    // Through this, `run` stays the same from render to render.
    let latest = use_mut_ref(|| None::<Shared<Sheet>>);
    let run = use_callback((), {
        let (latest, view) = (latest.clone(), view.setter());
        move |command: Command, ()| {
            let Some(sheet) = latest.borrow().clone() else { return };
            let (next, wish) = sheet.carry_out(command);
            // Typed text is shown before the device has it, and a new line is selected only once it is there.
            if next.typing.is_some() {
                view.set(next.clone());
            }
            wish.into_iter().for_each(|wish| courier.send(wish));
            view.set(next);
        }
    });
    let Some(findings) = findings else { return html!() };
    let sheet = Shared::new(Sheet::new(findings.study.clone(), (*view).clone()));
    latest.replace(Some(sheet.clone()));

    let on = |handle: fn(&Sheet, &Event) -> Option<Command>| {
        let (sheet, run) = (sheet.clone(), run.clone());
        move |event: Event| handle(&sheet, &event).into_iter().for_each(|command| run.emit(command))
    };
    let onkeydown = Callback::from(on(press)).reform(|event: KeyboardEvent| event.into());
    html! {
        <div class="grid-screen">
            <AnswerBlock answer={findings.answer.clone()} {tag} />
            <section class="panel" aria-label="Grid">
                <Tools run={run.clone()} is_sorted={view.sorted.is_some()} is_filtered={view.failing.is_some()} is_in_mw={view.is_in_mw} />
                <div class="sheet-box" {onkeydown} oncopy={on(copy)} oncut={on(cut)} onpaste={on(paste)} onfocusout={run.reform(|_| Command::Settle)}>
                    <Table sheet={sheet.clone()} run={run.clone()} />
                </div>
                { hint(&sheet) }
                <p id="grid-keys" class="hint">{ KEYS }</p>
            </section>
            <Announcer is_heard=true />
        </div>
    }
}

/// What is wrong with the active cell, or else how its line stands.
fn hint(sheet: &Sheet) -> Html {
    let Some(line) = sheet.active_line() else {
        let text = if sheet.view.failing.is_some() {
            "No line fails by itself. The cards above also count the sums."
        } else {
            "Add a radio."
        };
        return html! { <p id="grid-hint" class="hint">{ text }</p> };
    };
    let standings = Standings::new(&sheet.study);
    let problem = sheet
        .refusal()
        .map(str::to_owned)
        .or_else(|| sheet.cell(&standings, line, sheet.columns[sheet.active.1]).problem);
    let standing = |&column: &Column| match column {
        Column::Verdict(market) => Some(format!(" {}: {}.", market.label(), sheet.cell(&standings, line, column).text)),
        _ => None,
    };
    let whole = || {
        format!("Line {} of {}.", sheet.active.0 + 1, sheet.lines.len())
            + &sheet.columns.iter().filter_map(standing).collect::<String>()
    };
    html! { <p id="grid-hint" class={classes!("hint", problem.is_some().then_some("error"))}>{ problem.unwrap_or_else(whole) }</p> }
}

fn press(sheet: &Sheet, event: &Event) -> Option<Command> {
    let event: &KeyboardEvent = event.dyn_ref()?;
    let command = keys::command(sheet, event);
    match (event.key().to_lowercase().as_str(), &command) {
        (_, Some(_)) => event.prevent_default(),
        ("escape", None) => _ = document().get_element_by_id(FIRST_TOOL)?.unchecked_into::<HtmlElement>().focus(),
        // The page is about to undo or redo.
        ("z" | "y", None) if event.ctrl_key() || event.meta_key() => return Some(Command::Settle),
        _ => {}
    }
    command
}

fn clipboard(event: &Event) -> Option<DataTransfer> {
    event.dyn_ref::<ClipboardEvent>()?.clipboard_data()
}

/// While a cell is being edited, the clipboard works on its text as in any field.
fn is_editing(sheet: &Sheet) -> bool {
    sheet.view.has_caret || sheet.view.typing.is_some()
}

fn cut(sheet: &Sheet, event: &Event) -> Option<Command> {
    clipboard(event).filter(|_| !is_editing(sheet))?.set_data("text/plain", &sheet.copied()).ok()?;
    event.prevent_default();
    Some(Command::SetAll(String::new()))
}

fn copy(sheet: &Sheet, event: &Event) -> Option<Command> {
    cut(sheet, event).and(None)
}

fn paste(sheet: &Sheet, event: &Event) -> Option<Command> {
    let text = clipboard(event)?
        .get_data("text/plain")
        .ok()
        .filter(|text| !is_editing(sheet) || text.contains(['\t', '\n']))?;
    let rows = rows_of(&text)?;
    event.prevent_default();
    Some(Command::Paste(rows))
}
