//! The table as it was read, with every column and cell open to correction.

use crate::import::{Choices, ColumnChoice, Preview, PreviewColumn, PreviewRow, Problem, Role};
use crate::ui::kit::{El, button, checkbox, el, select, text_input};
use crate::ui::state::Action;

fn choose_column(column: usize, role: Role, unit: &'static str) -> Action {
    Action::choose(move |choices| {
        choices.columns.retain(|choice| choice.column != column);
        choices.columns.push(ColumnChoice { column, role, unit: unit.to_owned() });
    })
}

fn reason(preview: &Preview, row: Option<usize>, column: Option<usize>) -> Option<El> {
    let problem = preview.problems.iter().find(|problem| problem.row == row && problem.column == column)?;
    Some(el("p.hint error").text(problem.message.clone()))
}

fn heading(preview: &Preview, index: usize, column: &PreviewColumn) -> El {
    let (role, units) = (column.role, column.role.units());
    let roles = select(
        &Role::ALL.map(Role::label),
        role as usize,
        Box::new(move |chosen| choose_column(index, Role::ALL[chosen], "")),
    );
    let unit = || {
        // The first entry is the heading's own unit where we do not list it, or none.
        let position = units.iter().position(|unit| *unit == column.unit);
        let own = if position.is_some() || column.unit.is_empty() { "Unit…" } else { &column.unit };
        let choose = move |chosen: usize| choose_column(index, role, units.get(chosen.wrapping_sub(1)).unwrap_or(&""));
        select(&[&[own][..], units].concat(), position.map_or(0, |it| it + 1), Box::new(choose))
            .attr("aria-label", ["Unit of column ", &column.letter].concat())
    };
    // Choosing the entry that a list already shows tells the page nothing.
    let asks_to_confirm = |it: &Problem| it.column == Some(index) && it.flag.ends_with(&["=", role.id()].concat());
    let confirm =
        preview.problems.iter().any(asks_to_confirm).then(|| {
            button("button.chip", ["Confirm column ", &column.letter].concat(), choose_column(index, role, ""))
        });
    el("th")
        .attr("scope", "col")
        .child(el("p").child(el("b").text([&column.letter, " "].concat())).text(column.heading.clone()))
        .child(roles.attr("aria-label", ["Meaning of column ", &column.letter].concat()))
        .maybe((!units.is_empty()).then(unit))
        .maybe(reason(preview, None, Some(index)))
        .maybe(confirm)
}

fn line(choices: &Choices, preview: &Preview, it: &PreviewRow) -> El {
    let (row, number) = (it.row, (it.row + 1).to_string());
    let cell = |(column, read): (usize, &String)| {
        // The user's own text, since the preview trims it and lags a keystroke behind.
        let text = choices.cells.iter().find(|cell| (cell.0, cell.1) == (row, column)).map_or(read, |cell| &cell.2);
        let correct = move |text: String| {
            Action::choose(move |choices| {
                choices.cells.retain(|cell| (cell.0, cell.1) != (row, column));
                choices.cells.push((row, column, text.clone()));
            })
        };
        let reason = reason(preview, Some(row), Some(column));
        let name = [preview.columns[column].letter.as_str(), &number].concat();
        let input = text_input("input", text, Box::new(correct)).attr("aria-label", ["Cell ", &name].concat());
        let doubt = preview.doubted_cells.contains(&name).then(|| el("p.hint warning").text("Differs from ours"));
        el(if doubt.is_some() { "td.doubted" } else { "td" })
            .child(input.flag("aria-invalid", reason.is_some()))
            .maybe(reason.or(doubt))
    };
    let is_used = !choices.skipped_rows.contains(&row);
    let switch =
        Action::choose(
            move |it| if is_used { it.skipped_rows.push(row) } else { it.skipped_rows.retain(|other| *other != row) },
        );
    let label = el("span").child(el("span.unseen").text("Use row ")).text(number.clone());
    el(if it.is_data { "tr" } else { "tr.aside" })
        .child(el("th").attr("scope", "row").child(checkbox(label, is_used, switch)))
        .child(el("td.read-as").text(it.read_as.clone()).maybe(reason(preview, Some(row), None)))
        .list(it.cells.iter().enumerate().map(cell))
}

pub fn table(choices: &Choices, preview: &Preview) -> El {
    let own = |title: &'static str| el("th").attr("scope", "col").text(title);
    let head = el("tr")
        .child(own("Row"))
        .child(own("Read as"))
        .list(preview.columns.iter().enumerate().map(|(index, it)| heading(preview, index, it)));
    let rows = preview.rows.iter().map(|row| line(choices, preview, row).key(row.row).into()).collect();
    let rest = (preview.rows_not_shown > 0).then(|| {
        el("p.muted").text(format!("{} more rows are read the same way, and not shown here.", preview.rows_not_shown))
    });
    el("div.panel")
        .child(el("div.grid").child(el("table.sheet").child(el("thead").child(head)).child(el("tbody").keyed(rows))))
        .maybe(rest)
}
