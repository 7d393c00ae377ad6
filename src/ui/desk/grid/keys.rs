//! The keys, as a spreadsheet has them.

use yew::KeyboardEvent;

use super::commands::Command;
use super::sheet::Sheet;

const PAGE_LINES: usize = 15;

/// `None` leaves the key to the browser.
pub fn command(sheet: &Sheet, event: &KeyboardEvent) -> Option<Command> {
    let (is_command, is_shifted) = (event.ctrl_key() || event.meta_key(), event.shift_key());
    let (is_typing, has_caret) = (sheet.view.typing.is_some(), sheet.view.has_caret);
    let (last_line, last_column) = (sheet.lines.len().checked_sub(1)?, sheet.columns.len() - 1);
    let (line, column) = if is_shifted { sheet.corner } else { sheet.active };
    let step = if is_command { usize::MAX / 2 } else { 1 };
    let go = |to: (usize, usize)| Some(Command::Select(to, to));
    let reach = |to: (usize, usize)| if is_shifted { Some(Command::Select(sheet.active, to)) } else { go(to) };
    match (event.key().as_str(), sheet.active) {
        _ if event.is_composing() || event.alt_key() => None,
        ("ArrowLeft" | "ArrowRight" | "Home" | "End", _) if has_caret => None,
        ("ArrowLeft", _) => reach((line, column.saturating_sub(step))),
        ("ArrowRight", _) => reach((line, column + step)),
        ("ArrowUp", _) => reach((line.saturating_sub(step), column)),
        ("ArrowDown", _) => reach((line + step, column)),
        ("PageUp", _) => reach((line.saturating_sub(PAGE_LINES), column)),
        ("PageDown", _) => reach((line + PAGE_LINES, column)),
        ("Home", _) => reach((if is_command { 0 } else { line }, 0)),
        ("End", _) => reach((if is_command { last_line } else { line }, last_column)),
        ("Enter", _) if is_command => Some(Command::Fill),
        ("Enter", (line, column)) => go((if is_shifted { line.saturating_sub(1) } else { line + 1 }, column)),
        ("Tab", (line, 0)) if is_shifted => go((line.checked_sub(1)?, last_column)),
        ("Tab", (line, column)) if is_shifted => go((line, column - 1)),
        ("Tab", (line, column)) if column < last_column => go((line, column + 1)),
        ("Tab", (line, _)) if line < last_line => go((line + 1, 0)),
        ("F2", _) => Some(Command::Caret),
        ("Escape", _) if is_typing || has_caret => Some(Command::Cancel),
        ("Delete" | "Backspace", _) if !is_typing && !has_caret && sheet.active != sheet.corner => {
            Some(Command::SetAll(String::new()))
        }
        ("a" | "A", _) if is_command && !has_caret => Some(Command::Select((0, 0), (last_line, last_column))),
        ("d" | "D", _) if is_command => Some(Command::FillDown),
        _ => None,
    }
}
