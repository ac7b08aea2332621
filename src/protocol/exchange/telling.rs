//! Tells the user what an exchange came to: why it failed, or which frames it took.

use super::{Exchange, ExchangeError, Intent, Transferred};
use crate::base::i18n::Msg;
use crate::base::text::hex_bytes;
use crate::protocol::answer::{Answer, AnswerRow};
use crate::protocol::error::{RequestError, RequestResult};

impl Exchange {
    /// Explains a failure in general words, followed by the protocol's usual causes in `hint`.
    pub fn explain(&self, error: ExchangeError, hint: Msg) -> RequestError {
        let place = self.route.place();
        let hint = match error {
            ExchangeError::Closed | ExchangeError::TimedOut => {
                msg!("two-sentences", first = hint, second = msg!("hint-untidy"))
            }
            _ => hint,
        };
        let with_hint = |cause: Msg| msg!("two-sentences", first = cause, second = hint);
        self.with_doubt(match error {
            ExchangeError::Locked(locked) => locked,
            ExchangeError::Unopened(cause) => RequestError::Unreachable(with_hint(cause)),
            ExchangeError::Closed => {
                RequestError::Closed(with_hint(msg!("lan-closed", place = place)))
            }
            ExchangeError::TimedOut => {
                RequestError::TimedOut(with_hint(msg!("lan-silent", place = place)))
            }
            ExchangeError::Foreign(bytes) => {
                let start = hex_bytes(&bytes[..bytes.len().min(12)]);
                RequestError::WrongReply(with_hint(msg!(
                    "lan-foreign",
                    place = place,
                    bytes = start
                )))
            }
        })
    }

    /// Marks a failure of the connection as uncertain, if the command is a change and has gone out.
    pub fn with_doubt(&self, error: RequestError) -> RequestError {
        if self.intent == Intent::Change && self.has_sent {
            error.may_have_been_done()
        } else {
            error
        }
    }

    pub fn begin_transcript(&mut self) {
        self.transcript = Some(Vec::new());
    }

    /// Gives the frames since the transcript began, and then what was decoded from them. A refusal
    /// quotes the frames.
    pub fn answer(
        &mut self,
        decoded: RequestResult<Vec<AnswerRow>>,
        show: impl Fn(&[u8]) -> String,
    ) -> RequestResult<Answer> {
        let row = |frame: Transferred| match frame {
            Transferred::Sent(bytes) => AnswerRow::new(t!("console-sent"), show(&bytes)),
            Transferred::Received(bytes) => AnswerRow::new(t!("console-received"), show(&bytes)),
        };
        let frames: Vec<AnswerRow> =
            self.transcript.take().unwrap_or_default().into_iter().map(row).collect();
        match decoded {
            Ok(rows) => Ok(Answer { rows: [frames, rows].concat(), ..Answer::done() }),
            Err(RequestError::Refused(mut refusal)) => {
                for AnswerRow { name, value, .. } in frames {
                    refusal.explanation = msg!(
                        "two-sentences",
                        first = refusal.explanation,
                        second = format!("{name}: {value}")
                    );
                }
                Err(RequestError::Refused(refusal))
            }
            Err(other) => Err(other),
        }
    }
}
