//! Two devices compared, what to keep of a link that came back, and the open device's versions.

use yew::prelude::*;

use super::today::today;
use super::wishes::{Courier, use_courier};
use crate::device::{Device, shown};
use crate::report::comparison::Comparison;
use crate::report::html;
use crate::ui::bridge::{Brief, Wish};
use crate::ui::browser::{list_saved, new_id};
use crate::ui::kit::{Labelled, Select, TextInput};
use crate::ui::state::{Origin, Shared};

/// A device that can be compared.
#[derive(Clone, PartialEq)]
struct Side {
    /// What stays the same while the list changes.
    key: String,
    label: String,
    device: Shared<Device>,
    /// In the store, if it is a saved device that is not the open one.
    entry: Option<String>,
}

/// The open device first, and after each device its versions, the newest first.
fn sides(open: Option<&Shared<Device>>, brief: &Brief) -> Vec<Side> {
    let is_link = brief.document.is_some_and(|(_, origin)| origin == Origin::Link);
    let lead = if is_link { "From the link" } else { "Open now" };
    let open = open.map(|device| Side {
        key: String::new(),
        label: format!("{lead}: {}", shown(&device.name)),
        device: device.clone(),
        entry: None,
    });
    let mut saved = list_saved().unwrap_or_default();
    saved.sort_by(|first, second| second.time_ms.total_cmp(&first.time_ms));
    let others = saved.into_iter().filter(|saved| brief.entry.as_ref() != Some(&saved.id)).filter_map(|saved| {
        let device = saved.device?;
        let label = format!("Saved: {} · {}", shown(&device.name), saved.outline.trim_end_matches([' ', '·']));
        Some(Side { key: saved.id.clone(), label, device, entry: Some(saved.id) })
    });
    let with_versions = |side: Side| {
        let versions = side.device.versions.iter().rev().filter_map(|version| {
            let label = format!("Version “{}” of {}", version.name, shown(&side.device.name));
            Some(Side {
                key: format!("{} {}", side.key, version.name),
                label,
                device: Shared::new(version.device().ok()?),
                entry: None,
            })
        });
        [side.clone()].into_iter().chain(versions).collect::<Vec<Side>>()
    };
    open.into_iter().chain(others).flat_map(with_versions).collect()
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub brief: Brief,
    pub open: Option<Shared<Device>>,
}

#[component]
pub fn ChangesScreen(Props { brief, open }: &Props) -> Html {
    let courier = use_courier();
    let sides = use_memo((open.clone(), brief.clone()), |(open, brief)| sides(open.as_ref(), brief));
    let keys = [use_state_eq(|| brief.compared.clone()), use_state_eq(|| None::<String>)];
    let find = |key: &Option<String>| sides.iter().position(|side| Some(&side.key) == key.as_ref());
    let before = find(&keys[0]).unwrap_or(1);
    let after = find(&keys[1]).unwrap_or(usize::from(before == 0));
    let pair = sides.get(before).zip(sides.get(after));
    let markup = use_memo(pair.map(|(before, after)| (before.device.clone(), after.device.clone())), |pair| {
        pair.as_ref().map(|(before, after)| AttrValue::from(html::fragment(&Comparison::of(before, after).document())))
    });
    let list = |id: &'static str, label: &'static str, chosen: usize, key: &UseStateHandle<Option<String>>| {
        let options: Vec<AttrValue> = sides.iter().map(|side| side.label.clone().into()).collect();
        let (sides, key) = (sides.clone(), key.clone());
        html! { <Labelled {id} {label}><Select {id} {options} {chosen} onchoose={move |chosen: usize| key.set(Some(sides[chosen].key.clone()))} /></Labelled> }
    };
    let origin = brief.document.map(|(_, origin)| origin);
    let returned = pair.filter(|(mine, _)| origin == Some(Origin::Link) && after == 0 && mine.entry.is_some());
    html! {
        <div class="changes-screen">
            <div class="editor">
                <div class="panel">
                    <h2>{ "Versions and changes" }</h2>
                    if pair.is_some() {
                        { list("before", "Before", before, &keys[0]) }
                        { list("after", "After", after, &keys[1]) }
                    } else {
                        <p class="muted">{ "There is nothing to compare yet. Keep a version, or save a second device." }</p>
                    }
                    if let Some((mine, theirs)) = returned { { what_to_keep(mine, &theirs.device, &courier) } }
                </div>
                if let Some(device) = open.as_ref().filter(|_| origin == Some(Origin::Own)) { <Versions device={device.clone()} /> }
            </div>
            // From our own writer, which escapes all that a user typed.
            <div class="preview">{ (*markup).clone().map(Html::from_html_unchecked) }</div>
        </div>
    }
}

fn what_to_keep(mine: &Side, theirs: &Shared<Device>, courier: &Courier) -> Html {
    let choice = |label: &'static str, keep: fn(&Side, &Device, &Courier)| {
        let (mine, theirs, courier) = (mine.clone(), theirs.clone(), courier.clone());
        html! { <button onclick={move |_| keep(&mine, &theirs, &courier)}>{ label }</button> }
    };
    fn open_mine(mine: &Side, _: &Device, courier: &Courier) {
        courier.send(Wish::OpenSaved(mine.entry.clone().unwrap_or_default()));
    }
    fn take_theirs(mine: &Side, theirs: &Device, courier: &Courier) {
        let mut kept = Device::clone(&mine.device);
        kept.keep_version("Before the link", &today());
        open_mine(mine, theirs, courier);
        courier.replace(
            &kept.replaced_by(theirs.clone()),
            None,
            Some("Their changes are taken. Yours is kept as a version.".to_owned()),
        );
    }
    fn keep_both(_: &Side, theirs: &Device, courier: &Courier) {
        let copy = Device {
            name: format!("{} (returned)", shown(&theirs.name)),
            id: format!("{:x}", new_id()),
            ..theirs.clone()
        };
        courier.send(Wish::Open(copy.to_compact_json()));
    }
    html! {
        <>
            <div class="actions">{ choice("Keep mine", open_mine) }{ choice("Take theirs", take_theirs) }{ choice("Keep both", keep_both) }</div>
            <p class="hint">{ "If you take theirs, yours is kept as a version of it." }</p>
        </>
    }
}

/// Gives what to say of it.
type VersionEdit = dyn Fn(&mut Device) -> Result<String, String>;

#[derive(Properties, PartialEq)]
struct VersionsProps {
    device: Shared<Device>,
}

#[component]
fn Versions(VersionsProps { device }: &VersionsProps) -> Html {
    let (courier, name) = (use_courier(), use_state_eq(String::new));
    let change = |edit: Box<VersionEdit>| {
        let (courier, device) = (courier.clone(), device.clone());
        Callback::from(move |()| {
            let mut device = Device::clone(&device);
            match edit(&mut device) {
                Ok(report) => courier.replace(&device, None, Some(report)),
                Err(why) => courier.send(Wish::Notify(why, true)),
            }
        })
    };
    let keep = change(Box::new({
        let name = name.clone();
        move |device| {
            device.keep_version(if name.trim().is_empty() { "Version" } else { &name }, &today());
            name.set(String::new());
            Ok("The version was added.".to_owned())
        }
    }));
    let restore = |index: usize| {
        change(Box::new(move |device| {
            let earlier = device.versions[index].device().map_err(|error| error.to_string())?;
            // What is open may be in no version yet.
            if !device.versions.iter().any(|version| version.device().is_ok_and(|kept| kept == device.as_linked())) {
                device.keep_version("Before restoring", &today());
            }
            *device = device.replaced_by(earlier);
            Ok(format!("Restored “{}”.", device.versions[index].name))
        }))
    };
    let delete =
        |index: usize| change(Box::new(move |device| Ok(format!("Deleted “{}”.", device.versions.remove(index).name))));
    let ontype = {
        let name = name.setter();
        move |typed: String| name.set(typed)
    };
    html! {
        <div class="panel saved" tabindex="-1" data-catches-focus="">
            <h3>{ format!("Versions of {}", shown(&device.name)) }</h3>
            <form class="stack" onsubmit={keep.reform(|event: SubmitEvent| event.prevent_default())}>
                <Labelled id="version-name" label="Name of this version">
                    <TextInput id="version-name" value={(*name).clone()} placeholder="e.g. as filed" maxlength="100" {ontype} />
                </Labelled>
                <div class="actions"><button>{ "Keep this version" }</button></div>
            </form>
            <ul>
                for (index, version) in device.versions.iter().enumerate().rev() {
                    <li key={index} aria-label={version.name.clone()}>
                        <p><b>{ &version.name }</b>{ " " }<small>{ &version.date }</small></p>
                        <div class="actions">
                            <button class="quiet" onclick={restore(index).reform(drop)}>{ "Restore" }</button>
                            <button class="quiet" onclick={delete(index).reform(drop)}>{ "Delete" }</button>
                        </div>
                    </li>
                }
            </ul>
            <p class="hint">{ "Versions are kept with the device and in its file, but stay out of its link." }</p>
        </div>
    }
}
