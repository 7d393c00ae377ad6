//! For this package's own programs, benchmarks and fuzz targets. Any release may change it.

#[cfg(feature = "cli")]
pub use crate::cli::run;
#[cfg(feature = "paint")]
pub use crate::import::paint_pdf;
pub use crate::import::{is_caught, is_pdf};
pub use crate::rules::catalogue;
#[cfg(feature = "cli")]
pub use crate::self_checks::{check_link, check_quantity, check_report};
#[cfg(feature = "web")]
pub use crate::ui::{Desk, start_page};
#[cfg(all(feature = "wasm", feature = "office"))]
pub use crate::worker::carry_out;

/// A link's answer block, as HTML.
pub fn answer_markup(link: &str) -> Option<String> {
    use crate::report::answer::{Answer, markup};

    let device = crate::Device::from_link_tersely(link).ok()?;
    let rule_sets = device.rule_sets();
    Some(markup(&Answer::of(&crate::advice::Study::new(device.into(), &rule_sets))))
}

/// A PDF's document, for the file worker to read on from.
#[cfg(feature = "pdf")]
pub fn pdf_as_json(pdf: &[u8], progress: &mut dyn FnMut(usize, usize)) -> Result<Vec<u8>, crate::Error> {
    // Writing strings and numbers to memory cannot fail.
    Ok(serde_json::to_vec(&crate::import::read_pdf(pdf, progress)?).unwrap_or_default())
}

/// Makes a panic reach the worker's script as an error with its message, where it would be a bare trap.
#[cfg(feature = "wasm")]
pub fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}
