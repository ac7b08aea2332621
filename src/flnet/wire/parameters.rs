//! The data of a network parameter read's response, and of a network parameter write.

use super::{Announced, Header, Identity, LinkStatus, Name, Params, Span, UpperStatus};
use crate::base::words::{bytes_from_words, words_from_bytes};

/// Refresh cycle times as a node measures them, in ms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cycles {
    pub now: u16,
    pub max: u16,
    pub min: u16,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Parameters {
    pub identity: Identity,
    pub announced: Announced,
    pub cycles: Cycles,
}

impl Parameters {
    pub fn parse(data: &[u8]) -> Option<Self> {
        let words: Vec<u16> = words_from_bytes(data.get(3 * Name::LEN..)?).collect();
        let &[
            start1,
            size1,
            start2,
            size2,
            watchdog,
            interval,
            link,
            _,
            upper,
            allowed,
            now,
            max,
            min,
        ] = words.first_chunk()?;
        let areas = [Span::new(start1, size1), Span::new(start2, size2)];
        Some(Self {
            identity: Identity::parse(data)?,
            announced: Announced {
                params: Params {
                    areas,
                    watchdog_ms: watchdog as u8,
                    frame_interval: interval as u8,
                },
                upper: UpperStatus(upper),
                link: LinkStatus(link as u8),
                allowed_cycle_ms: allowed,
            },
            cycles: Cycles { now, max, min },
        })
    }

    pub fn emit(&self) -> Vec<u8> {
        let Announced { params, upper, link, allowed_cycle_ms } = self.announced;
        let status = [link.0.into(), Header::PROTOCOL_TYPE.into(), upper.0, allowed_cycle_ms];
        let words =
            [&params.as_words()[..], &status, &[self.cycles.now, self.cycles.max, self.cycles.min]]
                .concat();
        self.identity.names().into_iter().chain(bytes_from_words(&words)).collect()
    }
}

/// What a parameter write sets. A setting that is `None` is left as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NewParameters {
    pub areas: Option<[Span; 2]>,
    pub name: Option<Name>,
}

impl NewParameters {
    pub fn parse(data: &[u8]) -> Option<Self> {
        let (numbers, name) =
            data.split_at_checked(10).filter(|(_, name)| name.len() == Name::LEN)?;
        let &[flags @ 1..=3, start1, size1, start2, size2] =
            &words_from_bytes(numbers).collect::<Vec<_>>()[..]
        else {
            return None;
        };
        Some(Self {
            areas: (flags & 1 != 0).then_some([Span::new(start1, size1), Span::new(start2, size2)]),
            name: (flags & 2 != 0).then(|| Name::from_bytes(name)),
        })
    }

    pub fn emit(&self) -> Vec<u8> {
        let flags = u16::from(self.areas.is_some()) | u16::from(self.name.is_some()) << 1;
        let [one, two] = self.areas.unwrap_or_default();
        bytes_from_words(&[flags, one.start, one.size, two.start, two.size])
            .chain(self.name.unwrap_or_default().0)
            .collect()
    }
}
