//! Which radios transmit together.

use super::{heading, remove_button, toggle};
use crate::device::{Field, Group, shown};
use crate::quantity::Distance;
use crate::ui::kit::glossary::Term;
use crate::ui::kit::{El, Entry, Hint, button, checkbox, el, more_button, radio};
use crate::ui::state::{Action, List, State};

pub fn groups(state: &State) -> El {
    let groups = state.device().simultaneous.as_deref();
    let choice =
        |label: &'static str, chosen: bool, action: Action| radio("together", el("span").text(label), chosen, action);
    let (count, limit) = (groups.map_or(0, <[Group]>::len), state.shown(List::Groups));
    let add = Action::edit(|device| device.add_group());
    let actions =
        el("div.actions").child(button("button.quiet", "Add a group", add.clone().focusing(Field::GroupName(count))));
    el("div.panel")
        .attr("role", "group")
        .attr("aria-label", "Transmitting together")
        .catches_focus()
        .child(heading("Which radios can transmit at once", Term::Sum))
        .child(
            el("div.ticks")
                .child(choice("All", groups.is_none(), Action::edit(|device| device.simultaneous = None)))
                .child(choice("Only in groups", count > 0, add))
                .child(choice(
                    "None",
                    groups == Some(&[]),
                    Action::edit(|device| device.simultaneous = Some(Vec::new())),
                )),
        )
        .list(groups.into_iter().flatten().take(limit).enumerate().map(|(index, it)| group(state, index, it)))
        .maybe((count > 0).then(|| actions.maybe(more_button(List::Groups, limit, count, "groups"))))
}

fn group(state: &State, index: usize, group: &Group) -> El {
    let member = |name: &String| {
        let name = name.clone();
        let (label, is_member) = (el("span").text(shown(&name).to_owned()), group.transmitters.contains(&name));
        checkbox(
            label,
            is_member,
            Action::edit(move |device| {
                device.group_mut(index).into_iter().for_each(|it| toggle(&mut it.transmitters, name.clone()))
            }),
        )
    };
    let hint = Hint::of::<Distance>(&group.antenna_spacing, "Helps only radios of 1 mW or less");
    let remove =
        remove_button(["group ", shown(&group.name)].concat(), Action::edit(move |device| device.remove_group(index)));
    let radios = state.device().transmitters.iter().take(state.shown(List::Radios).max(50));
    el("div.stack divided")
        .attr("role", "group")
        .attr("aria-label", shown(&group.name).to_owned())
        .child(
            el("div.line")
                .child(Entry::name(Field::GroupName(index), "Group name", &group.name, &state.draft).render())
                .child(
                    Entry::new(Field::AntennaSpacing(index), "Antenna spacing (mm)", &group.antenna_spacing, hint)
                        .render(),
                )
                .child(remove),
        )
        .child(el("div.ticks").list(radios.map(|radio| member(&radio.name))))
        .maybe(
            (group.transmitters.len() < 2)
                .then(|| el("p.hint warning").text("A group adds nothing up until it has two radios.")),
        )
}
