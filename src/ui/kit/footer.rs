use yew::prelude::*;

use super::glossary::Glossary;
use crate::rules::PRODUCT_LIMITS;

#[component]
pub fn Footer() -> Html {
    html! {
        <footer>
            <p>{ PRODUCT_LIMITS }</p>
            <Glossary />
            <p>{ concat!("sarcheck ", env!("CARGO_PKG_VERSION"), ". Nothing that you type leaves this browser.") }</p>
        </footer>
    }
}
