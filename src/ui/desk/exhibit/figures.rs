//! The unchecked figures that the verdicts use, for the preparer to confirm or deny.

use yew::prelude::*;

use crate::advice::Study;
use crate::device::{Confirmation, Device, Field};
use crate::rules::Basis;
use crate::ui::desk::today::today;
use crate::ui::desk::wishes::use_courier;
use crate::ui::kit::field_id;
use crate::ui::state::Shared;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub device: Shared<Device>,
    /// Of the markets that the exhibit covers.
    pub study: Shared<Study>,
}

fn status(basis: &Basis, said: Option<&Confirmation>, device: &Device) -> String {
    let earlier = device.confirmations.iter().find(|earlier| earlier.figure == basis.name);
    let whose = |said: &Confirmation| {
        format!("{} on {}", if said.by.trim().is_empty() { "the preparer" } else { &said.by }, said.date)
    };
    match (said, earlier) {
        (Some(said), _) if said.differs => format!("Said to differ by {}. What uses it stays incomplete.", whose(said)),
        (Some(said), _) => format!("Confirmed by {}.", whose(said)),
        (None, Some(earlier)) if earlier.value != basis.claim() => {
            format!("The figure has changed since it was looked up by {}.", whose(earlier))
        }
        (None, Some(earlier)) => format!("It was confirmed by {}, who is no longer the preparer.", whose(earlier)),
        (None, None) => "Not yet checked.".to_owned(),
    }
}

#[component]
pub fn Figures(Props { device, study }: &Props) -> Html {
    let (courier, figures) = (use_courier(), study.unchecked_figures());
    let has_preparer = !device.exhibit.prepared_by.trim().is_empty();
    // `None` takes back what was said.
    let say = |basis: &'static Basis, differs: Option<bool>| {
        let (courier, device) = (courier.clone(), device.clone());
        move |_| {
            let mut device = Device::clone(&device);
            let (figure, by) = (basis.name.to_owned(), device.exhibit.prepared_by.trim().to_owned());
            device.confirmations.retain(|said| said.figure != figure);
            device.confirmations.extend(differs.map(|differs| Confirmation {
                figure,
                value: basis.claim(),
                by,
                date: today(),
                differs,
            }));
            courier.replace(&device, None, None);
        }
    };
    html! {
        <section class="panel figures" id={field_id(Field::Confirmations)} aria-label="Unchecked figures" tabindex="-1" data-catches-focus="">
            <h3>{ "Figures to check against the official text" }</h3>
            <p class="hint">
                { match (figures.is_empty(), has_preparer) {
                    (true, _) => "These verdicts use none.",
                    (false, true) => "We could not read the documents that these come from. Look each one up: the exhibit then says that you did.",
                    (false, false) => "We could not read the documents that these come from, so the verdict is provisional until whoever signs the filing has looked them up. To confirm one, first give your name under “Prepared by”.",
                } }
            </p>
            if has_preparer && !figures.is_empty() {
                <p class="doubt">{ format!("You answer as {}. If that is not you, first change “Prepared by”.", device.exhibit.prepared_by.trim()) }</p>
            }
            for (basis, said) in figures {
                <div key={basis.name} class="stack divided" role="group" aria-label={basis.about} tabindex="-1" data-catches-focus="">
                    <p>{ basis.about }<small>{ format!(" Look in {}.", basis.citation) }</small></p>
                    <p class="value">{ basis.figure().replace("; ", "\n") }</p>
                    <p class={classes!("hint", said.is_some_and(|said| said.differs).then_some("error"))}>{ status(basis, said, device) }</p>
                    <div class="actions">
                        if said.is_some() {
                            <button key="back" class="quiet" onclick={say(basis, None)}>{ "Take that back" }</button>
                        } else {
                            <button key="same" disabled={!has_preparer} onclick={say(basis, Some(false))}>{ "The document says the same" }</button>
                            <button key="other" class="quiet" onclick={say(basis, Some(true))}>{ "It differs" }</button>
                        }
                    </div>
                </div>
            }
        </section>
    }
}
