//! The tables as they were read, with every column and cell open to correction.

use yew::prelude::*;

use crate::import::{Choices, ColumnChoice, Preview, PreviewColumn, PreviewRow, PreviewTable, Role};
use crate::ui::context::{Dispatch, use_dispatch};
use crate::ui::kit::{Checkbox, Select, TextInput};
use crate::ui::state::{Choice, Shared};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub preview: Shared<Preview>,
    pub choices: Shared<Choices>,
}

#[component]
pub fn Tables(props: &Props) -> Html {
    let (dispatch, preview) = (use_dispatch(), &props.preview);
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
    let dispatch = use_dispatch();
    let (role, units) = (column.role, column.role.units());
    let choice = move |role: Role, unit: &str| {
        Choice::Column(ColumnChoice { table: Some(table), column: position, role, unit: unit.to_owned() })
    };
    // The first entry is the heading's own unit where we do not list it, or none.
    let listed = units.iter().position(|unit| *unit == column.unit);
    let own = if listed.is_some() || column.unit.is_empty() { "Unit…".to_owned() } else { column.unit.clone() };
    let unit_options: Vec<AttrValue> =
        [own.into()].into_iter().chain(units.iter().copied().map(AttrValue::from)).collect();
    html! {
        <th scope="col">
            <p><b>{ &column.letter }{ " " }</b>{ &column.heading }</p>
            <Select
                label={format!("Meaning of column {}", column.letter)}
                options={Role::ALL.map(|role| AttrValue::from(role.label())).to_vec()}
                chosen={role as usize}
                onchoose={dispatch.with(move |chosen: usize| choice(Role::ALL[chosen], ""))}
            />
            if !units.is_empty() {
                <Select
                    label={format!("Unit of column {}", column.letter)}
                    options={unit_options}
                    chosen={listed.map_or(0, |listed| listed + 1)}
                    onchoose={dispatch.with(move |chosen: usize| choice(role, chosen.checked_sub(1).map_or("", |listed| units[listed])))}
                />
            }
        </th>
    }
}

fn line(Props { preview, choices }: &Props, table: &PreviewTable, row: &PreviewRow, dispatch: &Dispatch) -> Html {
    let (line, number) = (row.line, row.row + 1);
    let problem = |column: Option<usize>| {
        let found = preview.problems.iter().find(|problem| problem.line == Some(line) && problem.column == column)?;
        Some(html! { <p class="hint error">{ &found.message }</p> })
    };
    let cell = |(column, read): (usize, &String)| {
        let (problem, is_wrong) = (problem(Some(column)), row.wrong.contains(&column));
        // The user's own text, since the preview trims it and lags a keystroke behind.
        let text = choices.cells.iter().find(|cell| (cell.0, cell.1) == (line, column)).map_or(read, |cell| &cell.2);
        html! {
            <td key={column} class={classes!(is_wrong.then_some("doubted"))}>
                if let Some(heading) = table.columns.get(column) {
                    <TextInput
                        label={format!("Cell {}{number}", heading.letter)}
                        value={text.clone()}
                        is_invalid={problem.is_some()}
                        ontype={dispatch.with(move |text| Choice::Cell(line, column, text))}
                    />
                } else {
                    { read }
                }
                { problem.or(is_wrong.then(|| html! { <p class="hint warning">{ "Differs from ours" }</p> })) }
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
