//! One radio: what every device needs at first, and the rest when wanted.

use yew::prelude::*;

use super::antennas::{gain_entry, signals_choice};
use super::channel::{ChannelFields, with_settings};
use super::distance::DistanceEntry;
use super::duty::HowOften;
use super::measurements::Measurements;
use crate::device::{Condition, Field, Transmitter, shown};
use crate::quantity::{Loss, Tolerance};
use crate::ui::context::use_dispatch;
use crate::ui::kit::{Disclosure, Entry, Hint, NameEntry, RemoveButton, ShowMore, Term};
use crate::ui::state::{Draft, Edit, List, Panel, Shared, Unfolded};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub index: usize,
    pub radio: Transmitter,
    pub conditions: Vec<Condition>,
    pub unfolded: Shared<Unfolded>,
    pub draft: Draft,
}

#[component]
pub fn Radio(Props { index, radio, conditions, unfolded, draft }: &Props) -> Html {
    let (index, dispatch) = (*index, use_dispatch());
    let (count, shown_channels) = (radio.channels.len(), unfolded.shown(List::Channels(index)));
    let is_open = unfolded.is_toggled(Panel::Radio(index));
    let exposures = || conditions.iter().map(|condition| (condition, radio.exposure.get(&condition.name))).enumerate();
    let applying = exposures().filter_map(|(position, (condition, exposure))| Some((position, condition, exposure?)));
    // A label names the condition only where there are several.
    let prefix = |condition: &Condition| {
        if conditions.len() > 1 { format!("{}: ", shown(&condition.name)) } else { String::new() }
    };

    let mut settings = vec![("tune-up", radio.tolerance.as_str()), ("cable", radio.loss.as_str())];
    settings.extend(exposures().map(|(_, (condition, exposure))| match exposure {
        Some(exposure) => ("SAR", exposure.measured_sar.as_str()),
        None => ("not in", condition.name.as_str()),
    }));
    let has_settings = settings.iter().any(|(_, text)| !text.trim().is_empty());
    let more = with_settings(if has_settings { "More" } else { "Tune-up, cable, MIMO, SAR" }, &settings);

    html! {
        <div class="panel radio" role="group" aria-label={shown(&radio.name).to_owned()} tabindex="-1" data-catches-focus="">
            <div class="line title">
                <NameEntry field={Field::TransmitterName(index)} label="Radio name" name={radio.name.clone()} draft={draft.clone()} />
                <RemoveButton noun="radio" name={radio.name.clone()} edit={Edit::RemoveRadio(index)} />
            </div>
            for (position, channel) in radio.channels.iter().enumerate().take(shown_channels) {
                <ChannelFields
                    key={position}
                    radio={index}
                    index={position}
                    channel={channel.clone()}
                    is_only={count == 1}
                    antennas={radio.antennas.len()}
                    is_open={unfolded.is_toggled(Panel::Channel(index, position))}
                    draft={draft.clone()}
                />
            }
            <ShowMore list={List::Channels(index)} shown={shown_channels} total={count} noun="channels" />
            <div class="pairs">
                { gain_entry(index, radio) }
                for (position, condition, exposure) in applying {
                    <DistanceEntry key={position} field={Field::Distance(index, position)} prefix={prefix(condition)} text={exposure.distance.clone()} />
                }
            </div>
            if !radio.antennas.is_empty() { { signals_choice(index, radio, &dispatch) } }
            <HowOften radio={index} text={radio.duty.clone()} />
            <div class="actions spread">
                <Disclosure label={more} panel={Panel::Radio(index)} {is_open} />
                <button class="quiet" onclick={dispatch.on(Edit::AddChannel(index))}>{ "Add a channel" }</button>
            </div>
            if is_open {
                <Entry
                    field={Field::Tolerance(index)}
                    label="Tune-up tolerance (dB)"
                    value={radio.tolerance.clone()}
                    hint={Hint::of::<Tolerance>(&radio.tolerance, "None, unless the power has a ±")}
                    example="1"
                    term={Term::Tolerance}
                />
                <Entry
                    field={Field::Loss(index)}
                    label="Cable loss (dB)"
                    value={radio.loss.clone()}
                    hint={Hint::of::<Loss>(&radio.loss, "The least that it can be; none if left empty")}
                />
                <div class="actions">
                    <button class="quiet" onclick={dispatch.on(Edit::AddAntenna(index))}>{ "Add an antenna that sends at the same time (MIMO)" }</button>
                </div>
                <Entry field={Field::DutyJustification(index)} label="What enforces this duty" value={radio.duty_justification.clone()} is_prose=true />
                for (position, (condition, exposure)) in exposures() {
                    <Measurements
                        key={position}
                        radio={index}
                        condition={position}
                        name={condition.name.clone()}
                        prefix={prefix(condition)}
                        exposure={exposure.cloned()}
                    />
                }
            }
        </div>
    }
}
