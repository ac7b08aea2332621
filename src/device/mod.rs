//! The products: one folder each, with its settings, address notation and error codes.

mod codes;
pub mod d2_265;
mod figure;
pub mod flnet;
pub mod generic;
mod image;
pub mod memory;
mod notation;
pub mod qj71fl71;
pub mod services;
mod setting;
mod sheet;

pub use codes::explain;
pub use figure::Figure;
pub use image::{Word, first_word, has_image, image};
pub use notation::Notation;
pub use setting::{COMMENT, Choice, Kind, NAME, Setting, Value};
pub use sheet::Sheet;

use crate::i18n::{Msg, Result};
use crate::ring::observer::Severity;
use crate::text::{excerpt, narrow};

pub type Model = &'static dyn Device;

pub trait Device: Sync {
    /// As in the project file and on the command line.
    fn name(&self) -> &'static str;

    /// Maker and kind of product.
    fn description(&self) -> Msg;

    /// In the order of the vendor's own screens.
    fn settings(&self) -> &'static [Setting];

    /// Its FL-net side, if it has one.
    fn flnet(&self) -> Option<&dyn flnet::FlnetDevice>;

    fn memory(&'static self) -> Option<&'static dyn memory::MemoryMap> {
        Some(self.flnet()?.services())
    }

    fn error_codes(&self) -> &'static [codes::Code] {
        &[]
    }

    /// Pictures and tables that follow from a sheet and from the others on its network.
    fn figures(&self, _sheet: &Sheet, _others: &[&Sheet]) -> Vec<Figure> {
        Vec::new()
    }

    /// Mistakes that only this product can have. Plain ranges are checked from [`Self::settings`].
    fn objections(&self, _sheet: &Sheet, _others: &dyn Fn() -> Vec<flnet::Areas>) -> Vec<Objection> {
        Vec::new()
    }
}

/// A mistake on one sheet.
pub struct Objection {
    pub severity: Severity,
    pub rule: &'static str,
    pub setting: &'static str,
    /// With a `fix` part.
    pub message: Msg,
    /// The error that the device itself would raise.
    pub code: Option<&'static str>,
}

pub fn models() -> impl Iterator<Item = Model> {
    qj71fl71::MODELS.iter().map(|model| model as Model).chain([&d2_265::D2_265 as Model, &generic::GENERIC])
}

/// In any letter case.
pub fn model_named(name: &str) -> Result<Model> {
    let wanted = narrow(name);
    models().find(|model| model.name().eq_ignore_ascii_case(&wanted)).ok_or_else(|| {
        msg!(
            "unknown-model",
            name = excerpt(name),
            known = models().map(|model| model.name()).collect::<Vec<_>>().join(", ")
        )
    })
}
