//! Tells whether a radio device needs SAR testing in the US (FCC), Canada (ISED) and Europe, and shows the working.
//!
//! Read a [`Device`] from its file or its link, then [`assess`] it.
//!
//! ```
//! use sarcheck::{Device, RuleSet, Verdict, assess};
//!
//! let device = Device::from_json(r#"{
//!     "format": 1,
//!     "conditions": [{ "name": "Body", "body": "trunk" }],
//!     "transmitters": [{
//!         "name": "BLE", "gain": "0 dBi",
//!         "exposure": { "Body": { "distance": "5 mm" } },
//!         "channels": [{ "name": "All", "frequency": "2402-2480 MHz", "power": "3.5 mW" }]
//!     }]
//! }"#)?;
//!
//! let results = assess(&device);
//! assert_eq!(results.verdict(RuleSet::FccV06), Some(Verdict::Exempt));
//! assert_eq!(results.verdict(RuleSet::Ised6), Some(Verdict::Evaluate));
//! assert!(!results.passes());
//!
//! let link = device.to_link("https://example.com/sarcheck/");
//! assert_eq!(Device::from_link(&link)?, device);
//! # Ok::<(), sarcheck::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Some of the engine serves only one feature. The lints run with every feature on, and see it all.
#![cfg_attr(
    not(all(feature = "cli", feature = "web", feature = "office", feature = "paint")),
    allow(dead_code, unused_imports)
)]

#[macro_use]
mod markets;

mod advice;
#[cfg(feature = "cli")]
mod cli;
mod device;
mod error;
mod import;
#[cfg(test)]
mod property_tests;
mod quantity;
mod report;
mod results;
mod rules;
#[cfg(any(test, feature = "cli"))]
mod self_checks;
#[cfg(feature = "wasm")]
mod task;
#[cfg(feature = "web")]
mod ui;
#[doc(hidden)]
pub mod unstable;
#[cfg(all(feature = "wasm", feature = "office"))]
mod worker;

pub use device::{Device, RuleSet};
pub use error::Error;
pub use results::{Results, assess};
pub use rules::Verdict;
