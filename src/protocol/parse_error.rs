//! Why bytes are not a whole frame.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParseError {
    /// More bytes are needed.
    Short,
    NotHex,
    /// It begins with a subheader that has no place here.
    Unknown(u8),
    /// It states a length that cannot be.
    Length,
}
