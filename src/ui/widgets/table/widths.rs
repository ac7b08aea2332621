//! The widths of a table's columns. Spare width goes to those whose text would be cut.

use super::description::Column;

const NARROWEST: f32 = 24.0;
/// One long text must not push every other column out of sight.
const MOST_NEEDED: f32 = 900.0;

#[derive(Clone, Default)]
pub struct Widths {
    /// These are the widths that the cells seen so far need. They only grow, so that live values
    /// do not make the columns twitch.
    needed: Vec<f32>,
    /// Once the user has resized a column, all of them stay as they are.
    chosen: Option<Vec<f32>>,
    has_grown: bool,
}

impl Widths {
    /// Gives the widths for this much `room`. No column is narrower than its entry in `titles`.
    pub fn fit(&mut self, columns: &[Column], titles: &[f32], room: f32) -> Vec<f32> {
        if self.needed.len() != columns.len() {
            *self = Self { needed: vec![0.0; columns.len()], ..Self::default() };
        }
        if let Some(chosen) = &self.chosen {
            return chosen.clone();
        }
        let usual: Vec<f32> = columns.iter().map(|column| column.width).collect();
        let least = |((&usual, &needed), &title): ((&f32, &f32), &f32)| {
            usual.min(needed).max(title).max(NARROWEST)
        };
        let mut widths: Vec<f32> = usual.iter().zip(&self.needed).zip(titles).map(least).collect();
        // Numbers and names are made whole before long texts are.
        let of_short = |(column, &needed): (&Column, &f32)| {
            if column.grows { 0.0 } else { needed.min(2.0 * column.width) }
        };
        let short: Vec<f32> = columns.iter().zip(&self.needed).map(of_short).collect();
        let rest: Vec<f32> =
            columns.iter().map(|column| if column.grows { room } else { 0.0 }).collect();
        for wanted in [&short, &self.needed, &usual, &rest] {
            widen(&mut widths, wanted, room);
        }
        widths
    }

    pub fn note_need(&mut self, column: usize, width: f32) {
        if width.min(MOST_NEEDED) > self.needed[column] {
            (self.needed[column], self.has_grown) =
                ((width.min(MOST_NEEDED) / 4.0).ceil() * 4.0, true);
        }
    }

    /// Tells, once, that the columns are to be fitted again.
    pub fn take_growth(&mut self) -> bool {
        std::mem::take(&mut self.has_grown)
    }

    /// Sets a column's width by hand. With no `width`, it gets what its cells need.
    pub fn resize(&mut self, current: &[f32], column: usize, width: Option<f32>) {
        let chosen = self.chosen.get_or_insert_with(|| current.to_vec());
        chosen[column] = width.unwrap_or(self.needed[column]).max(NARROWEST);
    }
}

/// Brings the widths towards those `wanted`, as far as the room goes.
fn widen(widths: &mut [f32], wanted: &[f32], room: f32) {
    let spare = (room - widths.iter().sum::<f32>()).max(0.0);
    let lacking: f32 =
        widths.iter().zip(wanted).map(|(width, wanted)| (wanted - width).max(0.0)).sum();
    let share = (spare / lacking.max(1.0)).min(1.0);
    for (width, wanted) in widths.iter_mut().zip(wanted) {
        *width += ((wanted - *width).max(0.0) * share).floor();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spare_width_goes_to_the_column_that_is_cut_until_the_user_resizes() {
        let columns = [
            Column::new(String::new(), 100.0),
            Column::new(String::new(), 100.0),
            Column::growing(String::new(), 100.0),
        ];
        let (mut widths, titles) = (Widths::default(), [40.0; 3]);
        widths.fit(&columns, &titles, 500.0);
        [48.0, 300.0, 60.0]
            .into_iter()
            .enumerate()
            .for_each(|(column, need)| widths.note_need(column, need));
        assert_eq!(widths.fit(&columns, &titles, 408.0), [48.0, 300.0, 60.0]);
        let wide = widths.fit(&columns, &titles, 900.0);
        assert!(wide[..2] == [100.0, 300.0] && wide[2] > 498.0, "{wide:?}");
        widths.resize(&wide, 1, Some(80.0));
        assert_eq!(widths.fit(&columns, &titles, 300.0)[..2], [100.0, 80.0]);
    }
}
