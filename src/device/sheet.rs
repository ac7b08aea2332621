//! One node's parameter sheet: a model, and a value for each of its settings.

use std::fmt;

use super::{Choice, Model, NAME, Setting, Value};

#[derive(Clone)]
pub struct Sheet {
    model: Model,
    /// In the order of the model's settings.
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

    pub fn entry(&self, key: &str) -> Option<(&'static Setting, &Value)> {
        self.entries().find(|(setting, _)| setting.key == key)
    }

    /// Blank for a setting that this model does not have.
    pub fn get(&self, key: &str) -> &Value {
        self.entry(key).map_or(&BLANK, |(_, value)| value)
    }

    /// A number that its setting accepts.
    pub fn valid_number(&self, key: &str) -> Option<i64> {
        self.entry(key).filter(|(setting, value)| setting.accepts(value))?.1.number()
    }

    pub fn choice(&self, key: &str) -> Option<&'static Choice> {
        self.entry(key).and_then(|(setting, value)| setting.choice(value))
    }

    /// Takes `typed` as the user typed it. Tells whether the model has such a setting.
    pub fn set(&mut self, key: &str, typed: &str) -> bool {
        let found = self.model.settings().iter().zip(&mut self.values).find(|(setting, _)| setting.key == key);
        found.map(|(setting, value)| *value = setting.read(typed)).is_some()
    }

    pub fn with(mut self, key: &str, typed: impl ToString) -> Self {
        self.set(key, &typed.to_string());
        self
    }

    /// The same node as another model: what was typed carries over, and defaults become the new model's.
    pub fn as_model(&self, model: Model) -> Self {
        let typed = self.entries().filter(|(setting, value)| setting.default_value() != **value);
        typed.fold(Self::new(model), |sheet, (setting, value)| sheet.with(setting.key, value))
    }

    pub fn name(&self) -> &str {
        self.get(NAME.key).text().trim()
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
