//! Data as it might have been.

use super::outline::Outline;
use super::{MarketData, Series};

impl MarketData {
    /// A copy in which each of `supposed` has taken the place of the values of its kind and name. One that the data
    /// lacks is left out. Each must have one value a day.
    pub fn supposing(&self, supposed: Vec<Series>) -> MarketData {
        let mut data = MarketData { bond_series: Default::default(), ..self.clone() };
        for mut series in supposed {
            let Some(id) = data.id(series.kind, &series.name) else { continue };
            series.sort();
            series.files = data.series[id].files.clone();
            series.outline = Some(Outline::of(&series));
            data.series[id] = series.into();
        }
        data
    }
}
