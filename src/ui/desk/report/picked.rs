//! The picked figure: what became of it, our working for it, and what it really is.

use yew::prelude::*;

use super::marks::{icon, label};
use super::state::{Choice, Step, use_steps};
use super::tables::role_lists;
use crate::advice::Study;
use crate::import::{Choices, ColumnChoice, Fate, FigureChoice, Mark, Preview, Role};
use crate::ui::kit::{Labelled, TextInput};
use crate::ui::results::Working;
use crate::ui::state::Shared;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub picked: Shared<Mark>,
    pub preview: Shared<Preview>,
    pub choices: Shared<Choices>,
    /// `None` while a question is open.
    pub study: Option<Shared<Study>>,
}

#[component]
pub fn Picked(Props { picked, preview, choices, study }: &Props) -> Html {
    let (steps, marks) = (use_steps(), &preview.marked.marks);
    let position = marks.binary_search_by_key(&picked.spot, |mark| mark.spot);
    let mark = position.map_or(&**picked, |index| &marks[index]);
    let go_to = |label: &'static str, index: Option<usize>| {
        let other = index.and_then(|index| marks.get(index)).map(|other| Shared::new(other.clone()));
        let onclick = steps.on(Step::Pick(other.clone().or(Some(picked.clone()))));
        html! { <button class="quiet" aria-disabled={other.is_none().then_some("true")} {onclick}>{ label }</button> }
    };
    let (before, after) = position.map_or_else(|index| (index, index), |index| (index, index + 1));
    let flaw = preview.marked.flaws.iter().find(|flaw| flaw.spot == mark.spot);
    let (line, column) = (picked.spot.line, picked.cell.0);
    let typed =
        choices.cells.iter().find(|cell| (cell.0, cell.1) == (line, column)).map_or(&picked.cell.1, |cell| &cell.2);
    let working = study.as_ref().zip(mark.row.as_ref()).and_then(|(study, [radio, channel])| {
        let row = study
            .inputs
            .rows
            .iter()
            .position(|(place, _)| place.names(&study.device)[..2] == [radio.as_str(), channel.as_str()])?;
        let rule_sets = flaw.and_then(|flaw| flaw.rules).map_or_else(|| study.device.rule_sets(), |rules| vec![rules]);
        Some(html! {
            for rules in rule_sets {
                <h4>{ format!("Our working for {radio}, {channel} under {}", rules.title()) }</h4>
                <Working {rules} {row} study={study.clone()} />
            }
        })
    });
    html! {
        <section class="panel picked-figure" aria-label="Picked figure">
            <div class="heading">
                <h3 aria-live="polite">
                    { format!("{}: “{}”. ", mark.place, mark.printed) }
                    if position.is_ok() { { icon(mark.fate) }{ label(mark.fate) } }
                </h3>
                <span class="push">{ go_to("Previous", before.checked_sub(1)) }{ go_to("Next", Some(after)) }</span>
                <button class="remove" aria-label="Close the picked figure" onclick={steps.on(Step::Pick(None))}>{ "×" }</button>
            </div>
            if let Some(flaw) = flaw { <p class="error">{ format!("We get {}. {}", flaw.ours, flaw.cause) }</p> }
            <div class="corrections">
                if !picked.cell.1.is_empty() || picked.table.is_some() {
                    <Labelled id="picked-text" label="It should read">
                        <TextInput id="picked-text" value={typed.clone()} ontype={steps.with(move |text| Choice::Cell(line, column, text))} />
                    </Labelled>
                }
                if let Some(role) = mark.role { { meaning(mark, role, preview, choices, &steps) } }
            </div>
            if let Some(working) = working.filter(|_| mark.fate != Fate::Rule) {
                <div class="rule-set" tabindex="0" role="group" aria-label="Our working">{ working }</div>
            }
        </section>
    }
}

fn meaning(
    mark: &Mark,
    role: Role,
    preview: &Preview,
    choices: &Choices,
    steps: &crate::ui::context::Dispatch<Step>,
) -> Html {
    let (spot, table) = (mark.spot, mark.table);
    let of_column = table.and_then(|table| preview.tables.get(table)?.columns.get(spot.column));
    let told = choices.figures.iter().find(|choice| choice.spot == spot);
    let unit = of_column.map(|column| column.unit.as_str()).or(told.map(|told| told.unit.as_str())).unwrap_or_default();
    let choose = steps.with(move |(role, unit): (Role, String)| match table {
        Some(_) => Choice::Column(ColumnChoice { table, column: spot.column, role, unit }),
        None => Choice::Figure(FigureChoice { spot, role, unit }),
    });
    let title = if table.is_some() { "Its column really is" } else { "It really is" };
    html! {
        <div class="field">
            <div class="caption" aria-hidden="true">{ title }</div>
            <div class="line">{ role_lists([title.to_owned(), "Its unit".to_owned()], role, unit, choose) }</div>
        </div>
    }
}
