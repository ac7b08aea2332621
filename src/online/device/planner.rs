//! Merges wanted points into the fewest requests.

use crate::memory::AddressRange;

/// Some points, and the most that one request for their bank may ask for.
pub type Wanted = (AddressRange, u32);

/// Groups the indices of the wanted ranges that share a request. No range is split between two
/// requests, and one that is too long stands alone. A request reads across at most `gap`
/// points between two ranges.
pub fn plan(wanted: &[Wanted], gap: Option<u32>) -> Vec<Vec<usize>> {
    let mut order: Vec<usize> = (0..wanted.len()).collect();
    order.sort_by_key(|&index| (wanted[index].0.first.bank.name, wanted[index].0.first.number));
    let (mut is_taken, mut groups) = (vec![false; wanted.len()], Vec::new());
    // Some request must begin at or before the lowest point that is left, and none reaches further
    // than one that begins there.
    for (place, &leader) in order.iter().enumerate() {
        if is_taken[leader] {
            continue;
        }
        let reach = AddressRange { count: wanted[leader].1, ..wanted[leader].0 };
        let near = order[place + 1..].iter().take_while(|&&index| {
            reach.contains(wanted[leader].0.last()) && reach.contains(wanted[index].0.first)
        });
        let fitting =
            near.filter(|&&index| !is_taken[index] && reach.contains(wanted[index].0.last()));
        let mut end = wanted[leader].0.last().number + 1;
        let fitting = fitting.take_while(|&&index| {
            let range = wanted[index].0;
            let unwanted = range.first.number.saturating_sub(end);
            end = end.max(range.last().number + 1);
            gap.is_none_or(|gap| unwanted <= gap)
        });
        let group: Vec<usize> = std::iter::once(&leader).chain(fitting).copied().collect();
        group.iter().for_each(|&index| is_taken[index] = true);
        groups.push(group);
    }
    groups
}

/// Gives the range to request for a group, whose first member must be its lowest.
pub fn cover(wanted: &[Wanted], group: &[usize]) -> AddressRange {
    let (first, last) =
        (wanted[group[0]].0.first, group.iter().map(|&index| wanted[index].0.last().number).max());
    AddressRange { first, count: last.unwrap_or(first.number) - first.number + 1 }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::device::fx;

    /// Gives the fewest requests that will do, by trying every way to group the ranges.
    fn fewest(left: &[Wanted], groups: &mut Vec<Vec<AddressRange>>) -> usize {
        let Some((&(range, limit), rest)) = left.split_first() else { return groups.len() };
        groups.push(vec![range]);
        let mut best = fewest(rest, groups);
        groups.pop();
        for index in 0..groups.len() {
            let is_near = |other: &AddressRange| {
                other.first.bank == range.first.bank
                    && other.last().number.max(range.last().number)
                        - other.first.number.min(range.first.number)
                        < limit
            };
            if groups[index].iter().all(is_near) {
                groups[index].push(range);
                best = best.min(fewest(rest, groups));
                groups[index].pop();
            }
        }
        best
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn it_is_as_good_as_brute_force(
            limit in 2u32..8,
            runs in proptest::collection::vec((0usize..2, 0u32..20, 1u32..4), 0..8)
        ) {
            let wanted: Vec<Wanted> = runs.iter().map(
                |&(bank, first, count)| (fx::BANKS[bank].at(first).words(count), limit)
            ).collect();
            let groups = plan(&wanted, None);
            prop_assert_eq!(groups.len(), fewest(&wanted, &mut Vec::new()));
            prop_assert_eq!(groups.concat().len(), wanted.len());
            for group in &groups {
                let request = cover(&wanted, group);
                prop_assert!(request.count <= limit || group.len() == 1);
                prop_assert!(
                    group.iter().all(
                        |&index| request.contains(wanted[index].0.first) && request.contains(
                            wanted[index].0.last()
                        )
                    )
                );
            }
        }
    }
}
