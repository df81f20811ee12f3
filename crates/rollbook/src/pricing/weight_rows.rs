//! One year's rows of a weights table, and what is likeliest to be wrong when they do not add up.

use crate::basics::{Month, Notice, Num};
use crate::data::{Kind, MarketData, Origin};

pub(crate) struct WeightRows<'a> {
    data: &'a MarketData,
    rows: Vec<(Num, Origin)>,
}

impl<'a> WeightRows<'a> {
    /// The rows that `year` has for any of `names`.
    pub fn of<'n>(data: &'a MarketData, names: impl IntoIterator<Item = &'n str>, year: i32) -> WeightRows<'a> {
        let row = |name: &str| {
            let series = data.find(Kind::Weight, &name.to_ascii_uppercase())?;
            series.on(Month::new(year, 1).first_day()).map(|point| (series.value(point), point.origin))
        };
        WeightRows { data, rows: names.into_iter().filter_map(row).collect() }
    }

    /// Their sum, in percent.
    pub fn total(&self) -> Num {
        self.rows.iter().map(|(percent, _)| *percent).sum()
    }

    /// Whether they sum to 1% or less, as shares out of one do.
    pub fn are_fractions(&self) -> bool {
        self.total().is_positive() && self.total() <= Num::new(101, 2)
    }

    /// `notice`, with its likeliest cause and at the likeliest row.
    pub fn blame(&self, notice: Notice) -> Notice {
        let total = self.total();
        let mends = |(percent, _): &&(Num, Origin)| {
            let shifted = [10, 100, 1000].map(Num::from).map(|factor| [*percent * factor, *percent / factor]);
            let is_whole = |sum: Num| (sum - Num::HUNDRED).abs() <= Num::new(1, 3);
            shifted.into_iter().flatten().any(|right| is_whole(total - *percent + right))
        };
        let (row, cause) = match self.rows.iter().find(mends) {
            _ if self.are_fractions() => {
                (self.rows.first(), " They look like fractions: write 25 for 25%, and not 0.25.")
            }
            Some(row) => (Some(row), " This row's decimal mark looks misplaced."),
            None => (self.rows.iter().rev().max_by(|a, b| a.0.total_cmp(&b.0)), ""),
        };
        let notice = Notice { message: notice.message.clone() + cause, ..notice };
        match row {
            Some((_, origin)) => notice.at(self.data.place(*origin)),
            None => notice,
        }
    }
}
