//! What only the exhibit shows.

use gloo::file::File;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::picture::{Fit, LOGO, PICTURE, fitted};
use crate::advice::Study;
use crate::device::{Details, Device, Field, Paper};
use crate::ui::bridge::Wish;
use crate::ui::desk::wishes::use_courier;
use crate::ui::kit::{Entry, FileButton, RadioButton};
use crate::ui::state::Shared;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub device: Shared<Device>,
    /// Of the markets that the exhibit covers.
    pub study: Shared<Study>,
}

type Slot = fn(&mut Details) -> &mut String;

#[component]
pub fn DetailFields(Props { device, study }: &Props) -> Html {
    let courier = use_courier();
    // An image takes a moment to read, and the device may be typed in meanwhile.
    let latest = use_mut_ref(|| device.clone());
    latest.replace(device.clone());
    let change = {
        let courier = courier.clone();
        move |edit: &dyn Fn(&mut Details)| {
            let mut device = Device::clone(&latest.borrow());
            edit(&mut device.exhibit);
            courier.replace(&device, None, None);
        }
    };
    let image = |[choose, remove]: [&'static str; 2], fit: Fit, slot: Slot, url: &str| {
        let onchoose = {
            let (change, courier) = (change.clone(), courier.clone());
            move |file: File| {
                let (change, courier) = (change.clone(), courier.clone());
                spawn_local(async move {
                    match fitted(file, fit).await {
                        Ok(url) => change(&|details| slot(details).clone_from(&url)),
                        Err(why) => courier.send(Wish::Notify(why.to_owned(), true)),
                    }
                });
            }
        };
        let change = change.clone();
        html! {
            <div class="actions">
                <FileButton label={choose} accept="image/*" {onchoose} />
                if !url.is_empty() { <button class="quiet" onclick={move |_| change(&|details| slot(details).clear())}>{ remove }</button> }
            </div>
        }
    };
    let paper = |paper: Paper| {
        let (change, checked) = (change.clone(), device.exhibit.paper.unwrap_or(Paper::A4) == paper);
        html! { <RadioButton group="paper" {checked} onchange={move |_| change(&|details| details.paper = Some(paper))}><span>{ paper.label() }</span></RadioButton> }
    };
    html! {
        <div class="panel" tabindex="-1" data-catches-focus="">
            <h3>{ "Details" }</h3>
            <div class="pairs">
                for (label, text, field) in study.details() { <Entry key={label} {field} {label} value={text.to_owned()} /> }
            </div>
            <Entry field={Field::Description} label="Description of the product and its use" value={device.exhibit.description.clone()} is_prose=true />
            <div class="ticks" role="radiogroup" aria-label="Paper">{ for Paper::ALL.map(paper) }</div>
            { image(["Choose a logo", "Remove the logo"], LOGO, |details| &mut details.logo, &device.exhibit.logo) }
            { image(["Choose a picture of the antennas", "Remove the picture"], PICTURE, |details| &mut details.picture, &device.exhibit.picture) }
            <p class="hint">{ "Pictures are kept with the device and its file, but stay out of the link." }</p>
        </div>
    }
}
