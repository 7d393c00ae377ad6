//! The tables as they were read, with every column and cell open to correction.

use yew::prelude::*;

use super::marks::{class, icon, label};
use super::state::{Choice, Step, use_steps};
use crate::import::{Choices, ColumnChoice, Fate, Mark, Preview, PreviewColumn, PreviewRow, PreviewTable, Role, Spot};
use crate::ui::context::Dispatch;
use crate::ui::kit::{Checkbox, Select, TextInput};
use crate::ui::state::Shared;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub preview: Shared<Preview>,
    pub choices: Shared<Choices>,
    pub picked: Option<Spot>,
}

#[component]
pub fn Tables(props: &Props) -> Html {
    let (dispatch, preview) = (use_steps(), &props.preview);
    html! {
        <>
            for (index, table) in preview.tables.iter().enumerate().filter(|(_, table)| !table.rows.is_empty()) {
                <div key={index} class="panel">
                    <h3>{ &table.title }</h3>
                    <div class="grid">
                        <table class="sheet">
                            <thead>
                                <tr>
                                    <th scope="col">{ "Row" }</th>
                                    <th scope="col">{ "Read as" }</th>
                                    if table.columns.is_empty() { <th scope="col">{ "Text" }</th> }
                                    for (position, column) in table.columns.iter().enumerate() {
                                        <ColumnHeading key={position} table={index} {position} column={column.clone()} />
                                    }
                                </tr>
                            </thead>
                            <tbody>{ for table.rows.iter().map(|row| line(props, table, row, &dispatch)) }</tbody>
                        </table>
                    </div>
                </div>
            }
            if preview.rows_not_shown > 0 {
                <p class="muted">{ format!("{} more rows are read the same way, and not shown here.", preview.rows_not_shown) }</p>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct ColumnHeadingProps {
    table: usize,
    position: usize,
    column: PreviewColumn,
}

#[component]
fn ColumnHeading(&ColumnHeadingProps { table, position, ref column }: &ColumnHeadingProps) -> Html {
    let choose = use_steps()
        .with(move |(role, unit)| Choice::Column(ColumnChoice { table: Some(table), column: position, role, unit }));
    let labels = ["Meaning", "Unit"].map(|what| format!("{what} of column {}", column.letter));
    html! {
        <th scope="col">
            <p><b>{ &column.letter }{ " " }</b>{ &column.heading }</p>
            { role_lists(labels, column.role, &column.unit, choose) }
        </th>
    }
}

/// A list of what a figure can be, and one of the units that it can then have.
pub fn role_lists(
    [role_label, unit_label]: [String; 2],
    role: Role,
    unit: &str,
    choose: Callback<(Role, String)>,
) -> Html {
    let units = role.units();
    // The first entry is the heading's own unit where we do not list it, or none.
    let listed = units.iter().position(|known| *known == unit);
    let own = if listed.is_some() || unit.is_empty() { "Unit…" } else { unit };
    let unit_options: Vec<AttrValue> =
        [own.to_owned().into()].into_iter().chain(units.iter().copied().map(AttrValue::from)).collect();
    html! {
        <>
            <Select
                label={role_label}
                options={Role::ALL.map(|role| AttrValue::from(role.label())).to_vec()}
                chosen={role as usize}
                onchoose={choose.reform(|chosen: usize| (Role::ALL[chosen], String::new()))}
            />
            if !units.is_empty() {
                <Select
                    label={unit_label}
                    options={unit_options}
                    chosen={listed.map_or(0, |listed| listed + 1)}
                    onchoose={choose.reform(move |chosen: usize| (role, chosen.checked_sub(1).map_or("", |listed| units[listed]).to_owned()))}
                />
            }
        </>
    }
}

fn line(
    Props { preview, choices, picked }: &Props,
    table: &PreviewTable,
    row: &PreviewRow,
    dispatch: &Dispatch<Step>,
) -> Html {
    let marks = &preview.marked.marks;
    let marks = &marks[marks.partition_point(|mark| mark.spot.line < row.line)
        ..marks.partition_point(|mark| mark.spot.line <= row.line)];
    let is_text = table.columns.is_empty();
    let button = |mark: &Mark| {
        let onclick = dispatch.on(Step::Pick(Some(Shared::new(mark.clone()))));
        let classes = classes!("mark", class(mark.fate), (Some(mark.spot) == *picked).then_some("picked"));
        let name = format!("{}: {}", mark.printed, label(mark.fate));
        html! { <button class={classes} title={name.clone()} aria-label={name} {onclick}>{ icon(mark.fate) }if is_text { { &mark.printed } }</button> }
    };
    let (line, number) = (row.line, row.number);
    let problem = |column: Option<usize>| {
        let found = preview.problems.iter().find(|problem| problem.line == Some(line) && problem.column == column)?;
        Some(html! { <p class="hint error">{ &found.message }</p> })
    };
    let cell = |(column, read): (usize, &String)| {
        let own = || marks.iter().filter(move |mark| is_text || mark.spot.column == column);
        let (problem, is_wrong) = (problem(Some(column)), own().any(|mark| mark.fate == Fate::Wrong));
        // The user's own text, since the preview trims it and lags a keystroke behind.
        let text = choices.cells.iter().find(|cell| (cell.0, cell.1) == (line, column)).map_or(read, |cell| &cell.2);
        html! {
            <td key={column} class={classes!(is_wrong.then_some("doubted"))}>
                <div class="with-marks">
                    if let Some(heading) = table.columns.get(column) {
                        <TextInput
                            label={format!("Cell {}{number}", heading.letter)}
                            value={text.clone()}
                            is_invalid={problem.is_some()}
                            ontype={dispatch.with(move |text| Choice::Cell(line, column, text))}
                        />
                    } else {
                        <span>{ read }</span>
                    }
                    <div class="marks">{ for own().map(button) }</div>
                </div>
                // It keeps its place while empty, or the field before it would be made anew and lose the focus.
                { problem.unwrap_or_default() }
            </td>
        }
    };
    let is_used = !choices.skips(row.row);
    html! {
        <tr key={line} class={classes!((!row.is_data).then_some("aside"))}>
            <th scope="row">
                <Checkbox checked={is_used} onchange={dispatch.on(Choice::UseRow(row.row, !is_used))}>
                    <span class="unseen">{ "Use row " }</span>{ number }
                </Checkbox>
            </th>
            <td class="read-as">{ &row.read_as }{ problem(None) }</td>
            { for row.cells.iter().enumerate().map(cell) }
        </tr>
    }
}
