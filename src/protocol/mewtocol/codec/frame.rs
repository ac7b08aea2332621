//! One line of MEWTOCOL-COM or MEWTOCOL7-COM. A long message takes several.

use super::fields::Fields;

const CRC: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_MCRF4XX);

/// A station's number. `None` is written `EE`, and addresses whichever station hears it.
pub type StationNumber = Option<u16>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The frame begins with `%`. Every CPU takes it.
    Short,
    /// The frame begins with `<`.
    Long,
    Seven,
}

impl Dialect {
    fn mark(self) -> &'static str {
        match self {
            Self::Short => "%",
            Self::Long => "<",
            Self::Seven => ">@",
        }
    }

    /// Gives the most bytes in a whole frame, with its CR.
    pub fn longest(self) -> usize {
        match self {
            Self::Short => 118,
            Self::Long => 2048,
            Self::Seven => 4096,
        }
    }

    /// Tells how much text a frame that stands alone can hold.
    pub fn room(self) -> usize {
        self.longest() - if self == Self::Seven { 12 } else { 6 }
    }

    fn station_digits(self) -> usize {
        if self == Self::Seven { 3 } else { 2 }
    }

    fn check(self, covered: &str) -> String {
        match self {
            Self::Seven => format!("{:04X}", CRC.checksum(covered.as_bytes())),
            _ => format!("{:02X}", covered.bytes().fold(0, |sum, byte| sum ^ byte)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub dialect: Dialect,
    pub station: StationNumber,
    /// Only MEWTOCOL7 numbers its frames.
    pub number: u8,
    /// In a message's first frame, the text begins with its `#`, `$` or `!`.
    pub text: String,
    pub continues: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    NotAFrame,
    /// Its BCC or CRC is wrong.
    Check(Frame),
    TooLong(Frame),
}

impl Frame {
    pub fn new(dialect: Dialect, station: StationNumber, text: String) -> Self {
        Self { dialect, station, number: 0, text, continues: false }
    }

    /// Gives the frames that carry this one's text, which is ASCII.
    pub fn split(self) -> Vec<Self> {
        let (mut frames, mut rest, mut number) = (Vec::new(), &self.text[..], self.number);
        loop {
            let continues = rest.len() > self.dialect.room();
            let (text, later) =
                rest.split_at(if continues { self.dialect.room() - 1 } else { rest.len() });
            frames.push(Self { number, text: text.to_owned(), continues, ..self });
            if !continues {
                return frames;
            }
            (rest, number) = (later, number.wrapping_add(u8::from(self.dialect == Dialect::Seven)));
        }
    }

    /// Gives the frame that asks for the one after this.
    pub fn go_on(&self) -> Self {
        let number = self.number.wrapping_add(u8::from(self.dialect == Dialect::Seven));
        Self { number, text: String::new(), continues: true, ..*self }
    }

    pub fn is_go_on(&self) -> bool {
        self.continues && self.text.is_empty()
    }

    pub fn emit(&self) -> Vec<u8> {
        let (dialect, digits) = (self.dialect, self.dialect.station_digits());
        let station =
            self.station.map_or_else(|| "E".repeat(digits), |number| format!("{number:0digits$}"));
        let number =
            if dialect == Dialect::Seven { format!("{:02X}", self.number) } else { String::new() };
        let covered = format!("{}{station}{number}{}", dialect.mark(), self.text);
        let check = if self.is_go_on() && dialect != Dialect::Seven {
            "**".to_owned()
        } else {
            dialect.check(&covered)
        };
        format!("{covered}{check}{}\r", if self.continues { "&" } else { "" }).into_bytes()
    }

    /// Parses one line. It may end with its CR, and may begin with the LF that ended the line
    /// before.
    pub fn parse(line: &[u8]) -> Result<Self, Flaw> {
        let line =
            std::str::from_utf8(line).ok().filter(|line| line.is_ascii()).ok_or(Flaw::NotAFrame)?;
        let line = line.trim_matches(['\r', '\n']);
        let (frame, is_sound) = Self::fields(line).ok_or(Flaw::NotAFrame)?;
        match frame {
            frame if line.len() >= frame.dialect.longest() => Err(Flaw::TooLong(frame)),
            frame if !is_sound => Err(Flaw::Check(frame)),
            frame => Ok(frame),
        }
    }

    fn fields(line: &str) -> Option<(Self, bool)> {
        let dialect = [Dialect::Short, Dialect::Long, Dialect::Seven]
            .into_iter()
            .find(|known| line.starts_with(known.mark()))?;
        let (line, continues) = line.strip_suffix('&').map_or((line, false), |line| (line, true));
        let (covered, check) = line.split_at(line.len().checked_sub(dialect.check("").len())?);
        let mut fields = Fields(covered.strip_prefix(dialect.mark())?);
        let station = match fields.take(dialect.station_digits())? {
            "EE" | "EEE" => None,
            digits => Some(crate::base::text::parse_digits(digits, 10)? as u16),
        };
        let number = if dialect == Dialect::Seven { fields.byte()? } else { 0 };
        let is_sound = check.bytes().all(|byte| byte == b'*')
            || check.eq_ignore_ascii_case(&dialect.check(covered));
        Some((Self { dialect, station, number, text: fields.0.to_owned(), continues }, is_sound))
    }
}
