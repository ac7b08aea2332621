//! A sheet beside what its device really holds, setting by setting.

use jiff::Timestamp;

use super::flnet::{AREA_KEYS, INTERVAL, NODE, SIZE, START, WATCHDOG};
use super::generic::GENERIC;
use super::image::encode;
use super::set_up::Points;
use super::{COMMENT, Device, Kind, NAME, Setting, Sheet, Value, model_called};
use crate::base::i18n::{Msg, Result};
use crate::flnet::wire::{Announced, Identity};

/// What an FL-net node says of itself on its ring. These values are the ones in force.
#[derive(Clone, Copy)]
pub struct OwnWord {
    pub number: u8,
    pub announced: Announced,
    pub identity: Option<Identity>,
}

impl OwnWord {
    fn tell(&self, key: &str) -> Option<String> {
        let keys = AREA_KEYS.into_iter().chain([WATCHDOG.key, INTERVAL.key]);
        match keys.zip(self.announced.params.as_words()).find(|(known, _)| *known == key) {
            // A node that has met an overlap withdraws its areas.
            Some(_) if AREA_KEYS.contains(&key) && self.announced.link.overlap() => None,
            Some((_, word)) => Some(word.to_string()),
            None if key == NODE.key => Some(self.number.to_string()),
            None => Some(self.identity.filter(|_| key == NAME.key)?.name.text()),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Same,
    Differs(Value),
    /// The device holds something that the setting has no value for.
    Odd(Msg),
    Unread,
}

#[derive(Clone)]
pub struct Row {
    pub setting: &'static Setting,
    pub outcome: Outcome,
}

impl Row {
    pub fn differs(&self) -> bool {
        matches!(self.outcome, Outcome::Differs(_) | Outcome::Odd(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every setting that could be read is the sheet's.
    Same,
    Different,
    /// No setting could be read.
    Unread,
}

#[derive(Clone)]
pub struct Verification {
    /// This sheet was compared. Its partners are resolved.
    pub sheet: Sheet,
    pub time: Timestamp,
    pub rows: Vec<Row>,
    /// These say that the device is not as designed, although no one setting shows it.
    pub doubts: Vec<Msg>,
    /// A download of the settings with these keys may settle the doubts.
    pub doubted_keys: Vec<&'static str>,
    /// These say why settings could not be read.
    pub notes: Vec<Msg>,
    /// The device has given the name of another model.
    pub is_other_model: bool,
}

fn is_in_device(sheet: &Sheet, setting: &Setting) -> bool {
    let is_label =
        setting.key == COMMENT.key || (setting.key == NAME.key && sheet.model().flnet().is_none());
    sheet.applies(setting) && !setting.is_for_cellnet && !is_label
}

/// Values are the same if the device would store them alike, however they are spelled.
fn is_same(sheet: &Sheet, found: &Sheet, setting: &Setting) -> bool {
    let [designed, actual] = [sheet, found].map(|sheet| sheet.get(setting.key));
    let stored = [designed, actual].map(|value| encode(sheet, setting, value));
    let is_choice = matches!(setting.kind, Kind::Choice(_));
    designed == actual || (!is_choice && stored[0].is_some() && stored[0] == stored[1])
}

/// Where an area is empty, its start means nothing.
fn is_idle_start(sheet: &Sheet, setting: &Setting) -> bool {
    let is_empty = |size: &Setting| sheet.get(size.key).number() == Some(0);
    START.iter().zip(&SIZE).any(|(start, size)| start.key == setting.key && is_empty(size))
}

impl Verification {
    pub const HEAD: [&str; 4] =
        ["column-setting", "column-on-sheet", "column-in-device", "column-outcome"];

    pub fn of(sheet: &Sheet, own_word: Option<OwnWord>, point: Points) -> Self {
        let (model, mut found, mut rows) = (sheet.model(), sheet.clone(), Vec::new());
        for setting in model.settings() {
            // Each setting comes after those that decide whether it applies.
            if !is_in_device(&found, setting) {
                continue;
            }
            let told: Option<Result<String>> =
                own_word.and_then(|own| own.tell(setting.key)).map(Ok);
            let typed = told.or_else(|| model.set_up().read(&found, setting, point));
            if let Some(Ok(typed)) = &typed {
                found.set(setting.key, typed);
            }
            let outcome = match typed {
                _ if is_idle_start(sheet, setting) => continue,
                None if sheet.get(setting.key).is_blank() || !sheet.applies(setting) => continue,
                None => Outcome::Unread,
                Some(Err(problem)) => Outcome::Odd(problem),
                Some(Ok(_)) if is_same(sheet, &found, setting) => Outcome::Same,
                Some(Ok(_)) => Outcome::Differs(found.get(setting.key).clone()),
            };
            rows.push(Row { setting, outcome });
        }
        let identity = own_word.and_then(|own| own.identity);
        let other = identity.filter(|&identity| {
            // Another vendor's node may give any name.
            model.name() != GENERIC.name()
                && model_called(identity).is_none_or(|called| called.name() != model.name())
        });
        let other = other.map(|identity| {
            msg!("verify-other-model", found = identity.model.text(), model = model.name())
        });
        let overlap = own_word.filter(|own| own.announced.link.overlap());
        let (own_doubt, doubted) = model.set_up().doubt(sheet, point).unzip();
        let doubts = [other.clone(), overlap.map(|_| msg!("verify-overlap")), own_doubt];
        Self {
            sheet: sheet.clone(),
            time: Timestamp::now(),
            rows,
            is_other_model: other.is_some(),
            doubts: doubts.into_iter().flatten().collect(),
            doubted_keys: overlap
                .iter()
                .flat_map(|_| AREA_KEYS)
                .chain(doubted.unwrap_or_default())
                .collect(),
            notes: Vec::new(),
        }
    }

    pub fn differing(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.differs())
    }

    /// Gives the rows that a download should set: those that differ, and those in doubt.
    pub fn unsettled(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.differs() || self.doubted_keys.contains(&row.setting.key))
    }

    /// Gives the keys of the unsettled settings for which the sheet has a value to download.
    pub fn keys_to_download(&self) -> Vec<&'static str> {
        let is_in_sheet = |key: &&str| {
            self.sheet.entry(key).is_some_and(|(setting, _)| self.sheet.applies(setting))
        };
        self.unsettled().map(|row| row.setting.key).filter(is_in_sheet).collect()
    }

    pub fn count(&self, outcome: &Outcome) -> usize {
        self.rows.iter().filter(|row| row.outcome == *outcome).count()
    }

    pub fn verdict(&self) -> Verdict {
        match (self.differing().count() + self.doubts.len(), self.count(&Outcome::Same)) {
            (1.., _) => Verdict::Different,
            (0, 0) => Verdict::Unread,
            (0, _) => Verdict::Same,
        }
    }

    pub fn summary(&self) -> Msg {
        let (same, unread) = (self.count(&Outcome::Same), self.count(&Outcome::Unread));
        let key = match self.verdict() {
            Verdict::Unread => "verify-nothing-read",
            Verdict::Same if unread == 0 => "verify-all-same",
            Verdict::Same => "verify-same-so-far",
            Verdict::Different => "verify-different",
        };
        msg!(key, same = same, unread = unread, different = self.differing().count())
    }

    /// Words a row under [`Self::HEAD`].
    pub fn cells(&self, Row { setting, outcome }: &Row) -> Vec<String> {
        let designed = if self.sheet.applies(setting) {
            setting.show(self.sheet.get(setting.key))
        } else {
            "–".into()
        };
        let (actual, word) = match outcome {
            Outcome::Same => (designed.clone(), "verify-row-same"),
            Outcome::Differs(value) => (setting.show(value), "verify-row-differs"),
            Outcome::Odd(problem) => (problem.to_string(), "verify-row-differs"),
            Outcome::Unread => ("–".to_owned(), "verify-row-unread"),
        };
        vec![setting.full_title().to_string(), designed, actual, t!(word)]
    }
}
