//! One node's parameter sheet: a model, and a value for each of its settings.

use std::fmt;
use std::net::Ipv4Addr;

use super::ethernet::IP;
use super::flnet::NODE;
use super::{Kind, Model, NAME, Setting, Value};
use crate::base::i18n::Msg;
use crate::base::text::{excerpt, parse_address};
use crate::memory::Choice;

/// One node's settings. It always has exactly one value for each setting of its model.
///
/// Values are kept even if they are invalid or do not apply, so the caller checks them before use.
#[derive(Clone)]
pub struct Sheet {
    model: Model,
    /// The values are in the order of the model's settings.
    values: Vec<Value>,
}

static BLANK: Value = Value::BLANK;

impl Sheet {
    pub fn new(model: Model) -> Self {
        Self { model, values: model.settings().iter().map(Setting::default_value).collect() }
    }

    pub fn model(&self) -> Model {
        self.model
    }

    pub fn entries(&self) -> impl Iterator<Item = (&'static Setting, &Value)> {
        self.model.settings().iter().zip(&self.values)
    }

    /// Tells whether the other settings leave this one any effect.
    pub fn applies(&self, setting: &Setting) -> bool {
        self.model.applies(self, setting)
    }

    pub fn applying(&self) -> impl Iterator<Item = (&'static Setting, &Value)> {
        self.entries().filter(|(setting, _)| self.applies(setting))
    }

    /// Gives a setting's address, if the setting applies. A partner's is known only once the sheet
    /// has been resolved.
    pub fn address(&self, key: &str) -> Option<Ipv4Addr> {
        parse_address(self.entry(key).filter(|(setting, _)| self.applies(setting))?.1.text())
            .filter(|address| !address.is_unspecified())
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = (&'static Setting, &mut Value)> {
        self.model.settings().iter().zip(&mut self.values)
    }

    pub fn entry(&self, key: &str) -> Option<(&'static Setting, &Value)> {
        self.entries().find(|(setting, _)| setting.key == key)
    }

    /// Gives a setting's value, which is blank if this model has no such setting.
    pub fn get(&self, key: &str) -> &Value {
        self.entry(key).map_or(&BLANK, |(_, value)| value)
    }

    /// Gives a setting's number, if the setting accepts it.
    pub fn valid_number(&self, key: &str) -> Option<i64> {
        self.entry(key).filter(|(setting, value)| setting.accepts(value))?.1.number()
    }

    pub fn choice(&self, key: &str) -> Option<&'static Choice> {
        self.entry(key).and_then(|(setting, value)| setting.choice(value))
    }

    /// Takes `typed` as the user typed it. Tells whether the model has such a setting.
    pub fn set(&mut self, key: &str, typed: &str) -> bool {
        let found = self.values_mut().find(|(setting, _)| setting.key == key);
        found.map(|(setting, value)| *value = setting.read(typed)).is_some()
    }

    pub fn with(mut self, key: &str, typed: impl ToString) -> Self {
        self.set(key, &typed.to_string());
        self
    }

    /// Gives the same node as another model: what was typed carries over, and defaults become the
    /// new model's.
    pub fn as_model(&self, model: Model) -> Self {
        let mut sheet = Self::new(model);
        for (setting, value) in sheet.values_mut() {
            match self.entry(setting.key) {
                Some((_, node @ Value::Node(_))) => *value = node.clone(),
                // Another model's choice has no words in this one.
                Some((_, typed))
                    if matches!(setting.kind, Kind::Choice(_)) && !setting.accepts(typed) => {}
                // An Ethernet node keeps its place in the network, even if that is its model's
                // default.
                Some((old, typed)) if old.default_value() != *typed || old.key == IP.key => {
                    *value = setting.read(&typed.to_string());
                }
                _ => {}
            }
        }
        sheet
    }

    /// Gives the settings that were changed from their defaults, and would have no effect in
    /// another model.
    pub fn lost_as(&self, model: Model) -> Vec<&'static Setting> {
        let new = self.as_model(model);
        let is_kept = |key: &str, old: &Value| {
            new.entry(key).is_some_and(|(setting, value)| new.applies(setting) && value == old)
        };
        let changed = self.applying().filter(|(setting, value)| **value != setting.default_value());
        changed
            .filter(|(setting, value)| !is_kept(setting.key, value))
            .map(|(setting, _)| setting)
            .collect()
    }

    /// Names the product. Another vendor's node goes by the vendor and the product on its sheet.
    pub fn product(&self) -> String {
        match format!("{} {}", self.get("vendor"), self.get("product")).trim() {
            "" => self.model.name().to_owned(),
            product => product.to_owned(),
        }
    }

    pub fn name(&self) -> &str {
        self.get(NAME.key).text().trim()
    }

    /// Gives its node number and its name, as far as it has them.
    pub fn numbered_name(&self) -> String {
        format!("{}  {}", self.get(NODE.key), self.name()).trim().to_owned()
    }

    /// Gives its name or, if it has none, its number or address.
    pub fn label(&self) -> String {
        match self.name() {
            "" if self.model.flnet().is_some() => format!("#{}", self.get(NODE.key)),
            "" => self.get(IP.key).to_string(),
            name => name.to_owned(),
        }
    }

    /// Names the node for use in a sentence.
    pub fn title(&self) -> Msg {
        let number = excerpt(&self.get(NODE.key).to_string());
        match self.name() {
            _ if self.model.flnet().is_none() => {
                msg!("node-by-name", name = excerpt(&self.label()))
            }
            "" => msg!("node-by-number", number = number),
            name => msg!("node-with-name", number = number, name = excerpt(name)),
        }
    }
}

impl PartialEq for Sheet {
    fn eq(&self, other: &Self) -> bool {
        self.model.name() == other.model.name() && self.values == other.values
    }
}

impl Eq for Sheet {}

impl fmt::Debug for Sheet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {:?}", self.model.name(), self.values)
    }
}
