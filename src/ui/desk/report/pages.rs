//! A PDF's pages with their marks. Only those in view are drawn.

use std::cell::Cell;
use std::rc::Rc;

use gloo::file::{Blob, ObjectUrl};
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::Closure;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry};
use yew::platform::spawn_local;
use yew::prelude::*;

use super::marks::{label, shape};
use super::state::{Step, use_steps};
use crate::import::{Mark, PageShape, Preview, Spot};
use crate::quantity::number::fixed;
use crate::task::Task;
use crate::ui::context::use_worker;
use crate::ui::state::Shared;

/// A page that is only scrolled past is not drawn.
const DRAW_AFTER_MS: u32 = 60;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub file: Shared<Vec<u8>>,
    pub preview: Shared<Preview>,
    /// Counting from 1.
    pub number: usize,
    pub picked: Option<Spot>,
}

#[hook]
fn use_is_in_view(node: &NodeRef) -> bool {
    let is_in_view = use_state_eq(|| false);
    use_effect_with(node.clone(), {
        let is_in_view = is_in_view.setter();
        move |node| {
            let note = Closure::<dyn Fn(Vec<IntersectionObserverEntry>)>::new(
                move |entries: Vec<IntersectionObserverEntry>| {
                    is_in_view.set(entries.last().is_some_and(IntersectionObserverEntry::is_intersecting));
                },
            );
            let observer = IntersectionObserver::new(note.as_ref().unchecked_ref()).ok();
            observer.as_ref().zip(node.cast::<Element>()).inspect(|(observer, page)| observer.observe(page));
            move || {
                observer.inspect(IntersectionObserver::disconnect);
                drop(note);
            }
        }
    });
    *is_in_view
}

/// The page's picture while it is wanted, or why there is none.
#[hook]
fn use_picture(file: &Shared<Vec<u8>>, number: usize, is_wanted: bool) -> Option<Result<ObjectUrl, String>> {
    let (worker, picture) = (use_worker(), use_state(|| None));
    use_effect_with((file.clone(), is_wanted), {
        let picture = picture.setter();
        move |(file, is_wanted)| {
            let (file, is_still_wanted) = (file.clone(), Rc::new(Cell::new(*is_wanted)));
            let wish = is_still_wanted.clone();
            picture.set(None);
            spawn_local(async move {
                gloo::timers::future::TimeoutFuture::new(DRAW_AFTER_MS).await;
                if wish.get() {
                    let png = worker.ask(Task::Paint(number - 1), &file).await;
                    picture.set(
                        Some(png.map(|png| Blob::new_with_options(&png[..], Some("image/png")).into()))
                            .filter(|_| wish.get()),
                    );
                }
            });
            move || is_still_wanted.set(false)
        }
    });
    (*picture).clone()
}

/// Turns the page as the reader did.
fn picture(url: &ObjectUrl, PageShape { width, height, turns }: PageShape) -> Html {
    let [width, height] = [width, height].map(|length| fixed(length.into(), 2));
    let (shift, own) = match turns {
        0 => ("0 0".to_owned(), [width, height]),
        1 => (format!("0 {height}"), [height, width]),
        2 => (format!("{width} {height}"), [width, height]),
        _ => (format!("{width} 0"), [height, width]),
    };
    let [width, height] = own;
    html! { <image href={url.to_string()} {width} {height} transform={format!("translate({shift}) rotate(-{})", 90 * turns)} /> }
}

#[component]
pub fn MarkedPage(&Props { ref file, ref preview, number, picked }: &Props) -> Html {
    let (node, steps) = (use_node_ref(), use_steps());
    let is_in_view = use_is_in_view(&node);
    let drawn = use_picture(file, number, is_in_view);
    let Some(&page) = preview.marked.pages.get(number - 1) else { return html!() };
    let is_shown = |mark: &&Mark| mark.page == number && (is_in_view || Some(mark.spot) == picked);
    let mut marks: Vec<&Mark> = preview.marked.marks.iter().filter(is_shown).collect();
    // A mark on a whole line lies under those on its figures.
    marks.sort_by_key(|mark| mark.role.is_some());
    let mark = |mark: &Mark| {
        let onclick = steps.on(Step::Pick(Some(Shared::new(mark.clone()))));
        Some(html! {
            <g class={classes!("mark", (Some(mark.spot) == picked).then_some("picked"))} data-printed={mark.printed.clone()} {onclick}>
                <title>{ format!("{}: {}", mark.printed, label(mark.fate)) }</title>
                { shape(mark.fate, mark.bounds?) }
            </g>
        })
    };
    let size = format!("0 0 {} {}", fixed(page.width.into(), 2), fixed(page.height.into(), 2));
    html! {
        <div ref={node} class="page">
            if let Some(Err(why)) = &drawn { <p class="error">{ format!("Page {number} is not drawn. {why}") }</p> }
            <svg viewBox={size} role="img" aria-label={format!("Page {number}. Its figures are also under Tables.")}>
                <g>if let Some(Ok(url)) = &drawn { { picture(url, page) } }</g>
                <g>{ for marks.into_iter().filter_map(mark) }</g>
            </svg>
        </div>
    }
}
