//! A filter for frames, such as `from=1 to=2 -token`. `docs/maintenance.md` describes it.

use std::net::{Ipv4Addr, SocketAddrV4};

use super::Message;
use crate::base::i18n::Result;
use crate::base::text::{comma, excerpt, narrow, parse_address, parse_digits};
use crate::online::decode::FrameProtocol;

const FIELDS: [&str; 8] = ["from", "to", "node", "port", "protocol", "bytes", "reply", "frame"];
/// The longer ones come first, as they begin with the shorter.
const RELATIONS: [&str; 7] = ["==", "!=", ">=", "<=", "=", ">", "<"];

/// One end of a frame, as a user names it.
#[derive(Clone, Copy)]
enum End {
    /// On FL-net this is a node's number, and otherwise the last number of an address.
    Node(u8),
    Address(Ipv4Addr),
    Socket(SocketAddrV4),
    Port(u16),
}

enum Test {
    /// One of the ends is the sender, if `from` is set, or the receiver, if `to` is.
    Ends {
        from: bool,
        to: bool,
        ends: Vec<End>,
    },
    Protocol(String),
    Compare(fn(&Message) -> Option<f64>, &'static str, f64),
    Text(String),
}

/// A frame passes if it passes every term of one of the alternatives.
pub struct Filter(Vec<Vec<(bool, Test)>>);

impl End {
    fn parse(text: &str) -> Option<Self> {
        match text.split_once(':') {
            Some((address, port)) => {
                Some(Self::Socket(SocketAddrV4::new(parse_address(address)?, port.parse().ok()?)))
            }
            None => parse_address(text)
                .map(Self::Address)
                .or_else(|| Some(Self::Node(parse_digits(text, 10)?.try_into().ok()?))),
        }
    }

    fn is(self, socket: SocketAddrV4, node: Option<u8>) -> bool {
        match self {
            Self::Node(number) => number == node.unwrap_or(socket.ip().octets()[3]),
            Self::Address(address) => address == *socket.ip(),
            Self::Socket(wanted) => wanted == socket,
            Self::Port(port) => port == socket.port(),
        }
    }
}

impl Filter {
    pub fn parse(typed: &str) -> Result<Self> {
        let text = narrow(typed).to_lowercase().replace("||", " or ").replace("&&", " and ");
        if text.contains(['(', ')']) {
            return Err(msg!("filter-brackets"));
        }
        let mut words: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            // Spaces may stand round a relation.
            let is_relation = |c: char| "=<>".contains(c);
            match words.last_mut() {
                Some(last)
                    if last.ends_with(is_relation)
                        || word.starts_with(is_relation)
                        || word.starts_with("!=") =>
                {
                    last.push_str(word);
                }
                _ => words.push(word.to_owned()),
            }
        }
        let alternative = |words: &[String]| {
            let (mut terms, mut is_wanted) = (Vec::new(), true);
            for word in words.iter().filter(|word| *word != "and") {
                let bare = word.strip_prefix(['-', '!']).or((word == "not").then_some(""));
                is_wanted ^= bare.is_some();
                if let Some(word) = Some(bare.unwrap_or(word)).filter(|word| !word.is_empty()) {
                    let (holds, test) = term(word)?;
                    terms.push((holds == std::mem::replace(&mut is_wanted, true), test));
                }
            }
            Ok(terms)
        };
        let alternatives = words.split(|word| word == "or").filter(|words| !words.is_empty());
        alternatives.map(alternative).collect::<Result<_>>().map(Self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn passes(&self, message: &Message) -> bool {
        self.is_empty()
            || self.0.iter().any(|terms| {
                terms.iter().all(|(is_wanted, test)| test.holds(message) == *is_wanted)
            })
    }
}

/// Gives a word's test, and whether that is to hold.
fn term(word: &str) -> Result<(bool, Test)> {
    let split = word.find(['=', '!', '<', '>']).map(|at| word.split_at(at));
    let Some((field, relation, value)) = split.and_then(|(field, rest)| {
        RELATIONS
            .into_iter()
            .find_map(|relation| Some((field, relation, rest.strip_prefix(relation)?)))
    }) else {
        // A whole address is that address, and no other that begins like it.
        let end = End::parse(word).filter(|end| !matches!(end, End::Node(_)));
        return Ok((
            true,
            end.map_or_else(
                || Test::Text(word.to_owned()),
                |end| Test::Ends { from: true, to: true, ends: vec![end] },
            ),
        ));
    };
    let bad_value = || msg!("filter-bad-value", term = excerpt(word));
    let is_equality = matches!(relation, "=" | "==" | "!=");
    let ends = |from, to, parse: fn(&str) -> Option<End>| {
        let ends = value.split(',').map(parse).collect::<Option<_>>().filter(|_| is_equality);
        ends.map(|ends| Test::Ends { from, to, ends }).ok_or_else(bad_value)
    };
    let compare = |read| {
        value
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
            .map(|number| Test::Compare(read, relation, number))
            .ok_or_else(bad_value)
    };
    // Wireshark's names are understood too.
    let test = match field {
        "from" | "ip.src" => ends(true, false, End::parse),
        "to" | "ip.dst" => ends(false, true, End::parse),
        "node" | "ip.addr" => ends(true, true, End::parse),
        "port" | "tcp.port" | "udp.port" => {
            ends(true, true, |text| text.parse().ok().map(End::Port))
        }
        "protocol" if is_equality && !value.is_empty() => Ok(Test::Protocol(plain(value))),
        "protocol" => Err(bad_value()),
        "bytes" => compare(|message| Some(message.bytes.len() as f64)),
        "reply" => {
            compare(|message| message.request.as_ref().map(|(_, took)| *took as f64 / 1000.0))
        }
        "frame" | "frame.number" => compare(|message| Some(message.packet as f64)),
        _ => {
            Err(msg!("filter-unknown-field", field = excerpt(field), known = FIELDS.join(comma())))
        }
    };
    Ok((relation != "!=", test?))
}

fn plain(name: &str) -> String {
    name.to_lowercase().replace(['-', ' '], "")
}

impl Test {
    fn holds(&self, message: &Message) -> bool {
        match self {
            Self::Ends { from, to, ends } => {
                let [sender, receiver] = message.nodes().map_or([None; 2], |nodes| nodes.map(Some));
                ends.iter().any(|end| {
                    (*from && end.is(message.from, sender)) || (*to && end.is(message.to, receiver))
                })
            }
            Self::Protocol(name) => {
                plain(&message.frame_protocol.label().to_string()).contains(name)
                    || FrameProtocol::named().iter().any(|(known, protocol)| {
                        *protocol == message.frame_protocol && plain(known).contains(name)
                    })
            }
            Self::Compare(read, relation, wanted) => {
                read(message).is_some_and(|value| match *relation {
                    ">" => value > *wanted,
                    "<" => value < *wanted,
                    ">=" => value >= *wanted,
                    "<=" => value <= *wanted,
                    _ => value == *wanted,
                })
            }
            Self::Text(word) => {
                let (label, (summary, _)) = (message.frame_protocol.label(), message.summary());
                format!("{} {} {label} {summary}", message.from, message.to)
                    .to_lowercase()
                    .contains(word)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::time::Moment;
    use crate::flnet::wire::{EVERYONE, Header, tcd};
    use crate::online::Traffic;

    fn passing(filter: &str) -> Result<Vec<u64>> {
        let traffic = Traffic::default();
        for (source, destination, tcd) in [
            (1, EVERYONE, tcd::CYCLIC),
            (1, 2, tcd::TOKEN),
            (2, 25, tcd::TOKEN),
            (25, 1, tcd::TOKEN),
        ] {
            let header = Header {
                source,
                destination,
                tcd,
                total_length: Header::LEN as u32,
                fragment: 1,
                fragments: 1,
                ..Header::default()
            };
            let [from, to] =
                [source, 255].map(|last| SocketAddrV4::new([127, 14, 30, last].into(), 55000));
            traffic.flnet(Moment::ZERO, from, to, &header.emit(&[]));
        }
        let filter = Filter::parse(filter)?;
        Ok(traffic
            .after(0, 9)
            .0
            .iter()
            .filter(|message| filter.passes(message))
            .map(|message| message.number)
            .collect())
    }

    #[test]
    fn fields_match_whole_values() {
        for (filter, numbers) in [
            ("from=1 to=2", &[2][..]),
            ("127.14.30.2", &[3]),
            ("ｆｒｏｍ＝２", &[3]),
            ("ip.src == 127.14.30.1 && !token", &[1]),
            ("node=2", &[2, 3]),
            ("from != 1", &[3, 4]),
            ("from=2,25 or frame<2", &[1, 3, 4]),
            ("not to=1 protocol=flnet bytes>=64 port=55000", &[1, 2, 3]),
            ("reply>0", &[]),
            ("from=2||from=25", &[3, 4]),
        ] {
            assert_eq!(passing(filter).unwrap(), numbers, "{filter}");
        }
        for filter in [
            "form=1",
            "!(from=1 or token)",
            "from=",
            "from=256",
            "from>1",
            "bytes=many",
            "to=1.2.3",
        ] {
            assert!(passing(filter).is_err(), "{filter}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn a_term_and_its_opposite_share_the_frames(term in "(from|to|node|bytes|é)(=|!=|<)[0-9é.,:]{1,3}") {
            if let Ok(passed) = passing(&term) {
                prop_assert_eq!(passed.len() + passing(&format!("-{term}")).unwrap().len(), 4);
            }
        }
    }
}
