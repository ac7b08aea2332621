//! A set of node numbers.

use std::fmt;

use crate::base::text::{comma, narrow, parse_digits};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NodeSet([u64; 4]);

impl NodeSet {
    pub fn all() -> Self {
        Self([!1, !0, !0, !0 >> 1])
    }

    /// Gives the numbers that a token from `from` to `to` passes over.
    pub fn between(from: u8, to: u8) -> Self {
        let below = |limit: u32| {
            Self(std::array::from_fn(|part| {
                1u64.checked_shl(limit.saturating_sub(64 * part as u32)).map_or(!0, |bit| bit - 1)
            }))
        };
        let (up_to_from, before_to) = (below(u32::from(from) + 1), below(to.into()));
        if from < to {
            before_to.without(up_to_from)
        } else {
            Self::all().without(up_to_from.without(before_to))
        }
    }

    pub fn contains(&self, node: u8) -> bool {
        self.0[usize::from(node / 64)] >> (node % 64) & 1 != 0
    }

    pub fn set(&mut self, node: u8, member: bool) {
        let part = &mut self.0[usize::from(node / 64)];
        *part = *part & !(1 << (node % 64)) | u64::from(member) << (node % 64);
    }

    /// Adds `node`, and tells whether it is new.
    pub fn insert(&mut self, node: u8) -> bool {
        let new = !self.contains(node);
        self.set(node, true);
        new
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|part| part.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    pub fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|part| self.0[part] | other.0[part]))
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(std::array::from_fn(|part| self.0[part] & other.0[part]))
    }

    pub fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|part| self.0[part] & !other.0[part]))
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let part = rest.iter().position(|&bits| bits != 0)?;
            let bit = rest[part].trailing_zeros();
            rest[part] &= rest[part] - 1;
            Some(part as u8 * 64 + bit as u8)
        })
    }

    /// Gives the next higher member, wrapping round. It is `node` itself only if there is no other.
    pub fn after(self, node: u8) -> Option<u8> {
        self.intersection(Self::between(node, 255)).iter().next().or_else(|| self.iter().next())
    }

    /// Lays the set out as both vendors do a node list: node n is bit n mod 16 of word n / 16.
    pub fn words(&self) -> [u16; 16] {
        std::array::from_fn(|word| (self.0[word / 4] >> (word % 4 * 16)) as u16)
    }

    /// Does the reverse of [`Self::words`]. `words` begins with the word numbered `first`.
    pub fn from_words(first: usize, words: &[u16]) -> Self {
        let is_set = |node: &u8| {
            let word = usize::from(node / 16).checked_sub(first).and_then(|index| words.get(index));
            word.is_some_and(|word| word >> (node % 16) & 1 == 1)
        };
        (1..=254).filter(is_set).collect()
    }

    /// Reads a list such as `1-4, 10`.
    pub fn parse(text: &str) -> Option<Self> {
        let node = |digits: &str| {
            parse_digits(digits.trim(), 10)
                .filter(|number| (1..=254).contains(number))
                .map(|number| number as u8)
        };
        let mut set = Self::default();
        for item in narrow(text).split(',').filter(|item| !item.trim().is_empty()) {
            let (first, last) = item.split_once(['-', '–', '~']).unwrap_or((item, item));
            let (first, last) = (node(first)?, node(last)?);
            set = (first <= last).then(|| set.union(Self::between(first - 1, last + 1)))?;
        }
        Some(set)
    }

    /// Lists the nodes for a sentence. `Display` gives the form that is stored.
    pub fn in_words(self) -> String {
        self.to_string().replace(", ", comma())
    }
}

impl FromIterator<u8> for NodeSet {
    fn from_iter<I: IntoIterator<Item = u8>>(nodes: I) -> Self {
        let mut set = Self::default();
        nodes.into_iter().for_each(|node| set.set(node, true));
        set
    }
}

impl fmt::Display for NodeSet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nodes: Vec<u8> = self.iter().collect();
        let runs = nodes.chunk_by(|a, b| b - a == 1).map(|run| match run {
            [first, _, .., last] => format!("{first}-{last}"),
            _ => run.iter().map(u8::to_string).collect::<Vec<_>>().join(", "),
        });
        out.write_str(&runs.collect::<Vec<_>>().join(", "))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn words_follow_the_d2_265_manual() {
        // In the manual's example of a node list, nodes 37 to 40 are bits 5 to 8 of the third word.
        assert_eq!(NodeSet::parse("37-40").unwrap().words()[2], 0b1_1110_0000);
        let all = NodeSet::all().words();
        assert_eq!((all[0], all[1], all[15]), (0xFFFE, 0xFFFF, 0x7FFF));
        for bad in ["0", "255", "5-3", "1-", "x"] {
            assert_eq!(NodeSet::parse(bad), None, "{bad}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn text_and_order_agree_with_a_plain_list(
            nodes in prop::collection::btree_set(1..=254u8, 0..200),
            from in 1..=254u8,
            to in 1..=254u8
        ) {
            let set: NodeSet = nodes.iter().copied().collect();
            prop_assert_eq!(NodeSet::parse(&set.to_string()), Some(set));
            prop_assert_eq!(NodeSet::from_words(0, &set.words()), set);
            prop_assert_eq!(
                set.after(from), nodes.iter().find(|&&node| node > from).or(nodes.first()).copied()
            );
            prop_assert_eq!(
                NodeSet::between(from, to),
                (1..=254).filter(|&node| crate::flnet::passes_over(from, to, node)).collect()
            );
        }
    }
}
