//! Puts one direction of a captured TCP stream in order.

/// If more segments than this wait behind a hole, the capture lacks the missing data.
const EARLY_SEGMENTS: usize = 4;

#[derive(Default)]
pub struct Order {
    next: Option<u32>,
    early: Vec<(u32, Vec<u8>)>,
}

impl Order {
    /// Takes a segment. Gives the bytes that are now in order, and whether some were lost before
    /// them.
    pub fn take(&mut self, sequence: u32, payload: &[u8]) -> (Vec<u8>, bool) {
        let next = *self.next.get_or_insert(sequence);
        self.early.push((sequence, payload.to_vec()));
        self.early.sort_by_key(|(sequence, _)| sequence.wrapping_sub(next).cast_signed());
        self.release(EARLY_SEGMENTS)
    }

    /// Gives the bytes that are in order, as [`Self::take`] does. It gives up on a hole if more
    /// than `patience` segments wait behind it.
    pub fn release(&mut self, patience: usize) -> (Vec<u8>, bool) {
        let Some(mut next) = self.next else { return (Vec::new(), false) };
        let has_hole =
            self.early.len() > patience && self.early[0].0.wrapping_sub(next).cast_signed() > 0;
        if has_hole {
            next = self.early[0].0;
        }
        let mut bytes = Vec::new();
        self.early.retain(|(sequence, payload)| {
            let Ok(repeated) = usize::try_from(next.wrapping_sub(*sequence).cast_signed()) else {
                return true;
            };
            let fresh = payload.get(repeated..).unwrap_or_default();
            bytes.extend(fresh);
            next = next.wrapping_add(fresh.len() as u32);
            false
        });
        self.next = Some(next);
        (bytes, has_hole)
    }

    pub fn begin_at(sequence: u32) -> Self {
        Self { next: Some(sequence), early: Vec::new() }
    }
}
