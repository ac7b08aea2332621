//! What a cell in the column of models means.

use crate::base::text::narrow;
use crate::device::{Model, models};

pub enum Product {
    Known(Model),
    /// The text is close to this model's name, but only the user knows whether it means it.
    Near(Model),
    Other,
}

/// These are the families that a longer or shorter name most likely belongs to.
const STEMS: [(&str, &str); 7] = [
    ("QJ71FL", "QJ71FL71-T-F01"),
    ("QJFL", "QJ71FL71-T-F01"),
    ("ENETADP", "FX3U-ENET-ADP"),
    ("ENETL", "FX3U-ENET-L"),
    ("FX3UENET", "FX3U-ENET-L"),
    ("D2265", "D2-265"),
    ("FP7", "FP7"),
];

fn letters_and_digits(name: &str) -> String {
    narrow(name).to_uppercase().chars().filter(|c| c.is_alphanumeric()).take(100).collect()
}

pub fn identify(cell: &str) -> Product {
    let typed = letters_and_digits(cell);
    let distances = models().map(|model| {
        (strsim::damerau_levenshtein(&typed, &letters_and_digits(model.name())), model)
    });
    let Some((distance, nearest)) = distances.min_by_key(|&(distance, _)| distance) else {
        return Product::Other;
    };
    let family = STEMS
        .iter()
        .find(|(stem, _)| typed.contains(stem))
        .and_then(|(_, name)| models().find(|model| model.name() == *name));
    match family {
        _ if distance == 0 => Product::Known(nearest),
        Some(model) if typed.len() < letters_and_digits(nearest.name()).len() || distance > 2 => {
            Product::Near(model)
        }
        _ if distance <= typed.len() / 4 && distance <= 2 => Product::Near(nearest),
        Some(model) => Product::Near(model),
        None => Product::Other,
    }
}
