//! Frames that a user has pasted, as hex or as their own text: one, several, or one that is cut
//! short.

use std::cmp::Reverse;

use super::{FrameProtocol, short};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{narrow, parse_hex_bytes};
use crate::flnet::wire::{Frame, Header};
use crate::protocol::walk::Decoded;

#[derive(Clone, Debug)]
pub struct PastedFrame {
    pub bytes: Vec<u8>,
    pub decoded: Decoded,
}

/// The frames of a pasted text. [`FrameProtocol::decode_pasted`] gives at least one.
#[derive(Clone, Debug, Default)]
pub struct Pasted {
    pub frames: Vec<PastedFrame>,
    /// This says what is wrong with the bytes after the last whole frame.
    pub rest: Option<Msg>,
}

impl FrameProtocol {
    /// Decodes pasted frames, which may follow each other directly or stand on lines of their own.
    /// A reply is read with the help of the request before it.
    pub fn decode_pasted(self, typed: &str) -> Result<Pasted> {
        let typed = narrow(typed);
        let whole = [typed.replace(['\r', '\n'], " ")];
        let lines: Vec<String> =
            typed.lines().filter(|line| !line.trim().is_empty()).map(str::to_owned).collect();
        let words: Vec<String> = typed.split_whitespace().map(str::to_owned).collect();
        let readings = [&lines[..], &whole[..], &words[..]]
            .into_iter()
            .flat_map(|pieces| self.spellings(pieces))
            .map(|(frame_protocol, pieces)| frame_protocol.cut(&pieces));
        let best = readings
            .filter(|pasted| !pasted.frames.is_empty() || pasted.rest.is_some())
            .min_by_key(Pasted::flaws);
        match best {
            Some(Pasted { frames, rest: Some(problem) }) if frames.is_empty() => Err(problem),
            Some(pasted) => Ok(pasted),
            None => Err(msg!("frame-foreign", protocol = self.label())),
        }
    }

    /// Gives the bytes that the pieces may stand for. A text that is no binary frame is tried in
    /// ASCII code.
    fn spellings(self, pieces: &[String]) -> Vec<(Self, Vec<Vec<u8>>)> {
        let text_variant = match self {
            Self::Flnet => None,
            Self::Lan(protocol) => protocol.text_variant().map(Self::Lan),
        };
        let in_ascii = text_variant.unwrap_or(self);
        let hex: Option<Vec<Vec<u8>>> =
            pieces.iter().map(|piece| parse_hex_bytes(&piece.replace(':', " ")).ok()).collect();
        let text =
            pieces.iter().map(|piece| piece.trim().replace("\\r", "\r").into_bytes()).collect();
        // A check code may happen to fit two frames that are taken as one.
        let joins_frames =
            |piece: &String| piece.split(' ').skip(1).any(|word| word.starts_with(['%', '<', '>']));
        let is_text = text_variant.is_some() && !pieces.iter().any(joins_frames);
        let all =
            [(self, hex.clone()), (in_ascii, Some(text).filter(|_| is_text)), (in_ascii, hex)];
        all.into_iter()
            .filter_map(|(frame_protocol, pieces)| Some((frame_protocol, pieces?)))
            .collect()
    }

    /// Cuts the pieces into frames. No frame reaches from one piece into the next. The result is
    /// empty if they hold no frames of this protocol.
    fn cut(self, pieces: &[Vec<u8>]) -> Pasted {
        let mut pasted = Pasted::default();
        let mut request: Option<Vec<u8>> = None;
        for (index, piece) in pieces.iter().enumerate() {
            let mut rest = &piece[..];
            while !rest.is_empty() {
                let asked = request.take().filter(|request| self.may_answer(request, rest));
                let frame = self.first_frame(rest, asked.as_deref());
                let lack = short::lack(self, rest, asked.as_deref());
                let Some(frame) =
                    frame.filter(|frame| lack.is_none() || frame.bytes.len() < rest.len())
                else {
                    let is_last = index + 1 == pieces.len();
                    let foreign = || msg!("frame-foreign", protocol = self.label());
                    pasted.rest = match lack {
                        _ if pasted.frames.is_empty() => lack.filter(|_| is_last),
                        _ => Some(msg!(
                            "frame-numbered",
                            number = pasted.frames.len() + 1,
                            text = lack.unwrap_or_else(foreign)
                        )),
                    };
                    return pasted;
                };
                rest = &rest[frame.bytes.len()..];
                request = Some(frame.bytes.clone())
                    .filter(|bytes| asked.is_none() && self.says_reply(bytes) != Some(true));
                pasted.frames.push(frame);
            }
        }
        pasted
    }

    fn says_reply(self, frame: &[u8]) -> Option<bool> {
        let Self::Lan(protocol) = self else { return None };
        protocol.dissector().is_reply(frame)
    }

    /// Tells whether the frame at the start of `bytes` can be the reply to `request`.
    fn may_answer(self, request: &[u8], bytes: &[u8]) -> bool {
        match self {
            Self::Flnet => false,
            Self::Lan(protocol) => protocol.dissector().may_answer(request, bytes),
        }
    }

    /// Decodes the first frame. One that does not state its length, such as an MC reply with no
    /// request, takes all the bytes.
    fn first_frame(self, bytes: &[u8], request: Option<&[u8]>) -> Option<PastedFrame> {
        let stated = match self {
            // Ethernet may have padded it, so only another frame ends it early.
            Self::Flnet => Frame::stated_length(bytes).filter(|&length| {
                length >= Header::LEN
                    && bytes.get(length..).is_some_and(|next| {
                        !next.is_empty()
                            && next.iter().zip(b"FACN").all(|(byte, mark)| byte == mark)
                    })
            }),
            Self::Lan(protocol) => protocol.dissector().pasted_length(bytes, request).ok(),
        };
        let bytes = &bytes[..stated.unwrap_or(bytes.len())];
        let unfit = |decoded: Decoded| Decoded {
            summary: t!("frame-unfit-reply"),
            is_damaged: true,
            ..decoded
        };
        let decoded = self
            .try_decode(bytes, request)
            .or_else(|| request.and(self.try_decode(bytes, None)).map(unfit))?;
        Some(PastedFrame { decoded, bytes: bytes.to_vec() })
    }
}

impl Pasted {
    /// Ranks this reading of a text. Of several readings, the one with the lowest rank is taken.
    fn flaws(&self) -> (bool, bool, Reverse<usize>) {
        let sound_frames = self.frames.iter().filter(|frame| !frame.decoded.is_damaged).count();
        (
            self.is_damaged(),
            self.rest.is_some(),
            Reverse(if self.is_damaged() { sound_frames } else { 0 }),
        )
    }

    pub fn is_damaged(&self) -> bool {
        self.frames.iter().any(|frame| frame.decoded.is_damaged)
    }
}
