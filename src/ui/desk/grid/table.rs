//! The grid's table. Only the lines in view are drawn, and only the active cell is a field.

use std::ops::RangeInclusive;

use gloo::events::EventListener;
use gloo::utils::window;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::cells::{Cell, Column};
use super::commands::Command;
use super::sheet::Sheet;
use super::standing::Standings;
use crate::rules::Verdict;
use crate::ui::state::Shared;

/// As in `static/styles/grid.css`.
const LINE_PX: usize = 28;
const TALLEST_PX: usize = 1020;
/// The least that the toolbar, the cards and the tools take of the window.
const AROUND_PX: usize = 300;
/// Lines are drawn in steps of this many, with up to two steps before the view and one after.
const AHEAD: usize = 3;

fn lines_to_draw() -> usize {
    let window_px =
        window().inner_height().ok().and_then(|height| height.as_f64()).map_or(usize::MAX, |px| px as usize);
    window_px.saturating_sub(AROUND_PX).clamp(AROUND_PX, TALLEST_PX) / LINE_PX + 3 * AHEAD
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub sheet: Shared<Sheet>,
    pub run: Callback<Command>,
}

/// The indices of the cell under the pointer, unless that is the field.
fn cell_at(event: &MouseEvent) -> Option<(usize, usize)> {
    let cell = event.target_dyn_into::<Element>()?.closest("[aria-colindex]").ok()??;
    let index = |element: &Element, name: &str| element.get_attribute(name)?.parse::<usize>().ok();
    Some((index(&cell.parent_element()?, "aria-rowindex")?.checked_sub(2)?, index(&cell, "aria-colindex")? - 1))
}

fn has_focus(event: &MouseEvent) -> bool {
    event.target_dyn_into::<Element>() == gloo::utils::document().active_element()
}

#[component]
pub fn Table(Props { sheet, run }: &Props) -> Html {
    let (first, input) = (use_state_eq(|| 0usize), use_node_ref());
    let most = use_state_eq(lines_to_draw);
    use_effect_with(most.setter(), |most| {
        let most = most.clone();
        let listener = EventListener::new(&window(), "resize", move |_| most.set(lines_to_draw()));
        move || drop(listener)
    });
    use_selected_field(sheet, &input);
    let onscroll = {
        let first = first.setter();
        move |event: Event| {
            first.set(
                (event.target_unchecked_into::<Element>().scroll_top() as usize / LINE_PX / AHEAD).saturating_sub(1)
                    * AHEAD,
            )
        }
    };
    let onmousedown = {
        let (sheet, run) = (sheet.clone(), run.clone());
        move |event: MouseEvent| match cell_at(&event).filter(|_| event.button() == 0) {
            Some(cell) if cell == sheet.active && cell == sheet.corner && has_focus(&event) => run.emit(Command::Caret),
            Some(cell) => {
                event.prevent_default();
                run.emit(Command::Select(if event.shift_key() { sheet.active } else { cell }, cell));
            }
            None => {}
        }
    };
    let onmouseover = {
        let (sheet, run) = (sheet.clone(), run.clone());
        move |event: MouseEvent| {
            if let Some(cell) = cell_at(&event).filter(|&cell| event.buttons() == 1 && cell != sheet.corner) {
                run.emit(Command::Select(sheet.active, cell));
            }
        }
    };

    let (standings, count) = (Standings::new(&sheet.study), sheet.lines.len());
    let start = (*first).min(count.saturating_sub(*most));
    // The active line stays while it is scrolled away, and keeps the focus.
    let mut drawn: Vec<usize> =
        (start..count.min(start + *most)).chain((count > 0).then_some(sheet.active.0)).collect();
    drawn.sort_unstable();
    drawn.dedup();
    let (mut body, mut next) = (Vec::new(), 0);
    for index in drawn.into_iter().chain([count]) {
        if index > next {
            body.push(html! { <tr key={format!("before {index}")} class="gap" aria-hidden="true"><td height={((index - next) * LINE_PX).to_string()} /></tr> });
        }
        body.extend((index < count).then(|| line(sheet, &standings, index, (&input, run))));
        next = index + 1;
    }
    let heading = |(index, column): (usize, &Column)| {
        let (name, unit) = column.heading(sheet.device(), sheet.view.power_unit());
        let onclick = run.reform(move |_| Command::Select((0, index), (count, index)));
        html! { <th scope="col" class={column.class()} {onclick}>{ name }if !unit.is_empty() { <small>{ format!(" ({unit})") }</small> }</th> }
    };
    html! {
        <div class="scroller" {onscroll}>
            <table class="cells" role="grid" aria-label="Channels" aria-multiselectable="true" aria-rowcount={(count + 1).to_string()} aria-describedby="grid-keys">
                <thead><tr aria-rowindex="1">{ for sheet.columns.iter().enumerate().map(heading) }</tr></thead>
                <tbody {onmousedown} {onmouseover}>{ for body }</tbody>
            </table>
        </div>
    }
}

/// The field's text stays selected until it is typed in, so that typing replaces it.
#[hook]
fn use_selected_field(sheet: &Sheet, input: &NodeRef) {
    use_effect_with((sheet.view.focus.clone(), input.clone()), |(focus, input)| {
        input.cast::<HtmlInputElement>().filter(|_| focus.is_some()).inspect(|input| _ = input.focus());
    });
    let (is_ready, has_caret) = (sheet.view.typing.is_none() && !sheet.view.has_caret, sheet.view.has_caret);
    use_effect_with((has_caret, input.clone()), |(has_caret, input)| {
        input
            .cast::<HtmlInputElement>()
            .filter(|_| *has_caret)
            .inspect(|input| _ = input.set_selection_range(u32::MAX, u32::MAX));
    });
    let input = input.clone();
    use_effect(move || {
        _ = input
            .cast::<HtmlInputElement>()
            .filter(|_| is_ready)
            .inspect(|input| _ = input.set_selection_range(0, u32::MAX))
    });
}

fn line(sheet: &Sheet, standings: &Standings, index: usize, (input, run): (&NodeRef, &Callback<Command>)) -> Html {
    let line = sheet.lines[index];
    let verdict = |column: Column| {
        if let Column::Verdict(market) = column { Some(standings.verdict(line, market)) } else { None }
    };
    let cells: Vec<Shown> = sheet
        .columns
        .iter()
        .map(|&column| (sheet.cell(standings, line, column), column.class(), verdict(column)))
        .collect();
    let field = (index == sheet.active.0).then(|| {
        let (cell, _, verdict) = &cells[sheet.active.1];
        let (name, unit) = sheet.columns[sheet.active.1].heading(sheet.device(), sheet.view.power_unit());
        let field = html! {
            <input
                ref={input}
                value={sheet.view.typing.as_ref().map_or(&cell.text, |(typed, _)| typed).clone()}
                readonly={verdict.is_some()}
                aria-label={format!("{}: {}", [name.as_str(), unit].join(" ").trim(), line.name(sheet.device()))}
                aria-describedby="grid-hint"
                aria-invalid={(cell.problem.is_some() || sheet.refusal().is_some()).then_some("true")}
                autocomplete="off"
                spellcheck="false"
                oninput={run.reform(|event: InputEvent| Command::Type(event.target_unchecked_into::<HtmlInputElement>().value()))}
            />
        };
        (sheet.active.1, field)
    });
    let [lines, columns] = sheet.selection();
    html! { <Row key={index} {index} {cells} selected={lines.contains(&index).then_some(columns)} {field} starts_radio={line.channel == 0} /> }
}

/// A cell, its column's class, and its verdict if it is one.
type Shown = (Cell, &'static str, Option<Verdict>);

#[derive(Properties, PartialEq)]
struct RowProps {
    index: usize,
    cells: Vec<Shown>,
    selected: Option<RangeInclusive<usize>>,
    /// The active column, and what stands in it.
    field: Option<(usize, Html)>,
    starts_radio: bool,
}

#[component]
fn Row(RowProps { index, cells, selected, field, starts_radio }: &RowProps) -> Html {
    let cell = |(column, (cell, class, verdict)): (usize, &Shown)| {
        let content = match (field, verdict) {
            (Some((active, field)), _) if *active == column => field.clone(),
            (_, Some(verdict)) => html! {
                <><span class="badge" data-verdict={verdict.id()}>{ verdict.label() }</span><span class="margin">{ &cell.text[verdict.label().len()..] }</span></>
            },
            _ => cell.text.clone().into(),
        };
        html! {
            <td
                key={column}
                class={classes!(*class, cell.is_shared.then_some("shared"))}
                aria-colindex={(column + 1).to_string()}
                aria-selected={selected.as_ref().is_some_and(|columns| columns.contains(&column)).to_string()}
                aria-invalid={cell.problem.is_some().then_some("true")}
            >
                { content }
            </td>
        }
    };
    html! { <tr class={classes!(starts_radio.then_some("first"))} aria-rowindex={(index + 2).to_string()}>{ for cells.iter().enumerate().map(cell) }</tr> }
}
