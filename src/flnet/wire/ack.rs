//! The ACK block, which rides on a turn's last cyclic frame. Its layout is unconfirmed.

/// One block has at most this many entries.
pub const MAX_ACKS: usize = 8;
const HEAD: usize = 4;
const ENTRY: usize = 16;

/// The values of R_STS, an ACK's status.
pub mod status {
    pub const DELIVERED: u8 = 1;
    pub const BUFFER_FULL: u8 = 2;
    pub const NOT_INITIALISED: u8 = 3;
    pub const SEQUENCE_VERSION: u8 = 5;
    pub const FORMAT: u8 = 6;
}

/// One entry of an ACK block. All fields but `status` are those of the message that it
/// acknowledges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ack {
    pub tcd: u16,
    pub status: u8,
    pub sender: u8,
    pub sequence_version: u32,
    pub sequence: u32,
}

/// Tells whether a block can be this long.
pub fn is_block_length(length: usize) -> bool {
    length
        .checked_sub(HEAD)
        .is_some_and(|entries| entries.is_multiple_of(ENTRY) && entries / ENTRY <= MAX_ACKS)
}

/// Builds an ACK block. It is empty if there are no entries.
pub fn emit(acks: &[Ack]) -> Vec<u8> {
    let mut block = if acks.is_empty() { Vec::new() } else { vec![0, acks.len() as u8, 0, 0] };
    for ack in acks {
        block.extend(ack.tcd.to_be_bytes());
        block.extend([0, ack.status, 0, 1, 0, ack.sender]);
        block.extend(ack.sequence_version.to_be_bytes());
        block.extend(ack.sequence.to_be_bytes());
    }
    block
}

/// Gives the entries that are whole. The block's length counts them, so A_NUM is not relied on.
pub fn parse(block: &[u8]) -> impl Iterator<Item = Ack> {
    block.get(HEAD..).unwrap_or_default().as_chunks::<ENTRY>().0.iter().map(|entry| {
        let long = |at: usize| {
            u32::from_be_bytes([entry[at], entry[at + 1], entry[at + 2], entry[at + 3]])
        };
        Ack {
            tcd: u16::from_be_bytes([entry[0], entry[1]]),
            status: entry[3],
            sender: entry[7],
            sequence_version: long(8),
            sequence: long(12),
        }
    })
}
