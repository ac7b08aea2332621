//! Finds which item of an old list has become which of a new one.

use std::collections::HashMap;

use super::difference::What;

pub enum Pair<'a, T> {
    Both([&'a T; 2]),
    Only(&'a T, What),
}

/// Pairs what agrees in the first of `keys`, then of the rest what agrees in the next, and so on.
/// An empty key pairs nothing.
pub fn paired<'a, T>(
    old: &'a [T],
    new: &'a [T],
    keys: &[&dyn Fn(&T) -> String],
) -> Vec<Pair<'a, T>> {
    let (mut free, mut partners): (Vec<Option<&T>>, _) =
        (old.iter().map(Some).collect(), vec![None; new.len()]);
    for key in keys {
        let mut places: HashMap<String, Vec<usize>> = HashMap::new();
        for (place, item) in
            free.iter().enumerate().rev().filter_map(|(place, item)| Some((place, (*item)?)))
        {
            places.entry(key(item)).or_default().push(place);
        }
        places.remove("");
        for (item, partner) in
            new.iter().zip(&mut partners).filter(|(_, partner)| partner.is_none())
        {
            *partner =
                places.get_mut(&key(item)).and_then(Vec::pop).and_then(|place| free[place].take());
        }
    }
    let kept = new
        .iter()
        .zip(partners)
        .map(|(new, old)| old.map_or(Pair::Only(new, What::Added), |old| Pair::Both([old, new])));
    kept.chain(free.into_iter().flatten().map(|old| Pair::Only(old, What::Removed))).collect()
}
