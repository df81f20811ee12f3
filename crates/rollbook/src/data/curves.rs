//! The contracts of each market, in order of delivery.

use super::{Kind, MarketData, SeriesId};
use crate::basics::Contract;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(super) struct Curves {
    /// The prices of contracts, sorted by source, market and month.
    contracts: Vec<(Kind, Contract, SeriesId)>,
    /// Each series' place among them.
    places: Vec<Option<usize>>,
}

impl MarketData {
    fn curves(&self) -> &Curves {
        self.curves.get_or_init(|| {
            let prices = self.series.iter().zip(0..).filter(|(series, _)| matches!(series.kind, Kind::Price(_)));
            let mut contracts: Vec<(Kind, Contract, SeriesId)> =
                prices.filter_map(|(series, id)| Some((series.kind, series.name.parse().ok()?, id))).collect();
            contracts.sort_unstable();
            let mut places = vec![None; self.series.len()];
            for (place, (.., id)) in contracts.iter().enumerate() {
                places[*id] = Some(place);
            }
            Arc::new(Curves { contracts, places })
        })
    }

    /// The contract that a series has the prices of.
    pub(crate) fn contract(&self, id: SeriesId) -> Option<&Contract> {
        let curves = self.curves();
        Some(&curves.contracts[curves.places[id]?].1)
    }

    /// The prices of the contracts of the same market that are up to `reach` places before or after it.
    pub(crate) fn neighbours(&self, id: SeriesId, reach: usize) -> impl Iterator<Item = SeriesId> {
        let Curves { contracts, places } = self.curves();
        places[id].into_iter().flat_map(move |place| {
            let (kind, contract, _) = &contracts[place];
            let near = &contracts[place.saturating_sub(reach)..contracts.len().min(place + reach + 1)];
            let is_neighbour = move |other: &&(Kind, Contract, SeriesId)| {
                other.2 != id && other.0 == *kind && other.1.root == contract.root
            };
            near.iter().filter(is_neighbour).map(|other| other.2)
        })
    }
}
