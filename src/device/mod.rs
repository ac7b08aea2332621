//! The products: one folder each, with its settings, address notation and error codes.

mod codes;
pub mod common_memory;
pub mod connection;
pub mod d2_265;
pub mod enet_adp;
pub mod enet_l;
pub mod ethernet;
mod figure;
pub mod flnet;
pub mod fp7;
pub mod fx;
pub mod generic;
pub mod host;
mod image;
pub mod modbus;
mod notation;
pub mod qj71fl71;
pub mod services;
mod setting;
mod sheet;
pub mod simulated_plc;
pub mod simulation;

pub use codes::{explain, explain_all};
pub use figure::Figure;
pub use image::{Word, first_word, has_image, image};
pub use notation::Notation;
pub use setting::{COMMENT, Kind, NAME, Setting, Value};
pub use sheet::Sheet;

use crate::base::i18n::{Msg, Result};
use crate::base::severity::Severity;
use crate::base::text::{excerpt, narrow};
use crate::memory::MemoryMap;
use crate::memory::error_codes::ErrorCode;

pub type Model = &'static dyn Device;

/// Takes pasted words of memory into a sheet. The flag says that bare values are in hex.
pub type DumpReader = fn(&Sheet, &str, bool) -> Result<Sheet>;

pub trait Device: Sync {
    /// As in the project file and on the command line.
    fn name(&self) -> &'static str;

    /// Maker and kind of product.
    fn description(&self) -> Msg;

    /// In the order of the vendor's own screens.
    fn settings(&self) -> &'static [Setting];

    /// Its FL-net side, if it has one.
    fn flnet(&self) -> Option<&dyn flnet::FlnetDevice> {
        None
    }

    /// The same product with its port switched to plain Ethernet.
    fn on_ethernet(&self) -> Option<Model> {
        None
    }

    fn ethernet(&self) -> Option<&dyn ethernet::EthernetDevice> {
        None
    }

    /// Whether a sheet's other settings leave this one any effect.
    fn applies(&self, _sheet: &Sheet, _setting: &Setting) -> bool {
        true
    }

    /// Adds what does not follow from the settings' places alone.
    fn complete_image(&self, _sheet: &Sheet, _words: &mut [Word]) {}

    fn dump_reader(&self) -> Option<DumpReader> {
        None
    }

    fn memory(&'static self) -> Option<&'static dyn MemoryMap> {
        Some(self.flnet()?.services())
    }

    fn error_codes(&self) -> &'static [ErrorCode] {
        &[]
    }

    /// Pictures and tables that follow from a sheet and from the others on its network.
    fn figures(&self, _sheet: &Sheet, _others: &[&Sheet]) -> Vec<Figure> {
        Vec::new()
    }

    /// Mistakes that only this product can have. Plain ranges are checked from [`Self::settings`].
    fn findings(&self, _sheet: &Sheet, _others: &dyn Fn() -> Vec<flnet::Areas>) -> Vec<SheetFinding> {
        Vec::new()
    }
}

/// A mistake on one sheet.
pub struct SheetFinding {
    pub severity: Severity,
    pub rule: &'static str,
    pub setting: &'static str,
    /// With a `fix` part.
    pub message: Msg,
    /// The error that the device itself would raise.
    pub code: Option<&'static str>,
}

impl SheetFinding {
    pub fn error(rule: &'static str, setting: &'static str, message: Msg) -> Self {
        Self { severity: Severity::Error, rule, setting, message, code: None }
    }

    pub fn warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub fn code(self, code: &'static str) -> Self {
        Self { code: Some(code), ..self }
    }
}

pub fn models() -> impl Iterator<Item = Model> {
    let others: [Model; 8] = [
        &d2_265::D2_265,
        &generic::GENERIC,
        &enet_l::ENET_L,
        &enet_adp::ENET_ADP,
        &fp7::FP7,
        &d2_265::ON_ETHERNET,
        &modbus::SERVER,
        &host::HOST,
    ];
    qj71fl71::MODELS.iter().map(|model| model as Model).chain(others)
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
