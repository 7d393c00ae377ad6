//! Which radios transmit together.

use yew::prelude::*;

use crate::device::{Field, Group, shown};
use crate::quantity::Distance;
use crate::ui::context::use_dispatch;
use crate::ui::kit::{Checkbox, Entry, Heading, Hint, NameEntry, RadioButton, RemoveButton, ShowMore, Term};
use crate::ui::state::{Draft, Edit, List};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// `None` puts all radios in one.
    pub groups: Option<Vec<Group>>,
    pub radios: Vec<String>,
    pub shown: usize,
    pub draft: Draft,
}

#[component]
pub fn Groups(props: &Props) -> Html {
    let dispatch = use_dispatch();
    let count = props.groups.as_ref().map(Vec::len);
    let choices = [
        ("All", count.is_none(), Edit::AllTogether),
        ("Only in groups", count > Some(0), Edit::AddGroup),
        ("None", count == Some(0), Edit::NoneTogether),
    ];
    html! {
        <div class="panel" role="group" aria-label="Transmitting together" tabindex="-1" data-catches-focus="">
            <Heading title="Which radios can transmit at once?" term={Term::Sum} />
            <div class="ticks">
                for (label, checked, edit) in choices {
                    <RadioButton group="together" {checked} onchange={dispatch.on(edit)}><span>{ label }</span></RadioButton>
                }
            </div>
            for (index, group) in props.groups.iter().flatten().enumerate().take(props.shown) {
                <div key={index} class="stack divided" role="group" aria-label={shown(&group.name).to_owned()}>
                    <div class="line">
                        <NameEntry field={Field::GroupName(index)} label="Group name" name={group.name.clone()} draft={props.draft.clone()} />
                        <Entry
                            field={Field::AntennaSpacing(index)}
                            label="Antenna spacing (mm)"
                            value={group.antenna_spacing.clone()}
                            hint={Hint::of::<Distance>(&group.antenna_spacing, "Helps only radios of 1 mW or less")}
                        />
                        <RemoveButton noun="group" name={group.name.clone()} edit={Edit::RemoveGroup(index)} />
                    </div>
                    <div class="ticks">
                        for (position, name) in props.radios.iter().enumerate() {
                            <Checkbox key={position} checked={group.transmitters.contains(name)} onchange={dispatch.on(Edit::ToggleMember(index, name.clone()))}>
                                { shown(name) }
                            </Checkbox>
                        }
                    </div>
                    if group.transmitters.len() < 2 {
                        <p class="hint warning">{ "A group adds nothing up until it has two radios." }</p>
                    }
                </div>
            }
            if let Some(total) = count.filter(|&count| count > 0) {
                <div class="actions">
                    <button class="quiet" onclick={dispatch.on(Edit::AddGroup)}>{ "Add a group" }</button>
                    <ShowMore list={List::Groups} shown={props.shown} {total} noun="groups" />
                </div>
            }
        </div>
    }
}
