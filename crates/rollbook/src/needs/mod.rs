//! What data an index needs over a period, and how much of it is loaded.

mod coverage;
mod templates;

use crate::data::{Kind, MarketData, Source};
use crate::definition::{Definition, Family};
use crate::desk::Desk;
use crate::futures::Plan;
use crate::report::{NeedKind, Needs, Period};
use crate::setting::Setting;
use crate::{Code, Currency, Month, Notice, Options, order, remarks};
use rustc_hash::FxHashMap;
use std::{ops::RangeInclusive, sync::Arc};

/// A series or table, and the days over which a run reads it.
struct Want {
    kind: NeedKind,
    symbol: String,
    source: Source,
    period: Period,
    required: bool,
    purpose: String,
}

/// What the parts of an engine say that they will read.
pub(crate) struct Wants {
    currency: Currency,
    wants: Vec<Want>,
    places: FxHashMap<(NeedKind, Source, String), usize>,
    /// Rows of a weights table that would replace volumes, and the names whose rows are in use.
    weight_rows: Vec<(i32, String)>,
    weighted: Vec<String>,
}

const BOND_PRICES: &str = "bond prices";

impl Wants {
    fn add(&mut self, kind: NeedKind, symbol: &str, source: Source, period: Period, required: bool, purpose: &str) {
        let place = *self.places.entry((kind, source, symbol.to_owned())).or_insert(self.wants.len());
        match self.wants.get_mut(place) {
            Some(want) => {
                want.period = Period { from: want.period.from.min(period.from), to: want.period.to.max(period.to) }
            }
            None => self.wants.push(Want {
                kind,
                symbol: symbol.to_owned(),
                source,
                period,
                required,
                purpose: purpose.to_owned(),
            }),
        }
    }

    pub fn price(&mut self, contract: &str, source: Source, period: Period) {
        let purpose = if source == Source::Opis { "Daily OPIS prices" } else { "Daily settlement prices" };
        self.add(NeedKind::Price, contract, source, period, true, purpose);
    }

    pub fn volume(&mut self, contract: &str, source: Source, period: Period, required: bool, purpose: &str) {
        self.add(NeedKind::Volume, contract, source, period, required, purpose);
    }

    pub fn fx(&mut self, currency: Currency, period: Period) {
        if currency != self.currency {
            let (pair, purpose) =
                (format!("{currency}{}", self.currency), "Daily rates: direct, inverse, or two pairs that cross");
            self.add(NeedKind::Fx, &pair, Source::Exchange, period, true, purpose);
        }
    }

    pub fn rate(&mut self, name: &str, period: Period) {
        self.add(NeedKind::Rate, name, Source::Exchange, period, false, "The total return series");
    }

    pub fn load(&mut self, hub: &str, years: RangeInclusive<i32>) {
        self.add(
            NeedKind::Load,
            hub,
            Source::Exchange,
            whole(years),
            true,
            "Yearly MWh, unless a weights table gives the hubs' shares",
        );
    }

    pub fn intensity(&mut self, hub: &str, years: RangeInclusive<i32>) {
        self.add(
            NeedKind::Intensity,
            hub,
            Source::Exchange,
            whole(years),
            true,
            "Pounds of carbon dioxide per MWh, in the years reported",
        );
    }

    pub fn weight_row(&mut self, name: &str, year: i32) {
        self.weight_rows.push((year, name.to_owned()));
    }

    pub fn table_weight(&mut self, name: &str, year: i32) {
        self.weighted.push(name.to_ascii_uppercase());
        self.add(NeedKind::Table, "weights", Source::Exchange, whole(year..=year), false, "Your own weights");
    }
}

fn whole(years: RangeInclusive<i32>) -> Period {
    Period { from: Month::new(*years.start(), 1).first_day(), to: Month::new(*years.end(), 12).last_day() }
}

/// Lists what `definition` needs from `options.start` (by default its base date) to `options.end` (by default the last
/// price in `data`), and how much of that `data` has.
pub fn needs(definition: Definition, data: Arc<MarketData>, options: Options) -> Result<Needs, Vec<Notice>> {
    let setting = Setting::new(definition, data, options)?;
    let from = setting.start_day_from(setting.options.start.unwrap_or(setting.definition.base_date));
    let Some(end) = setting.options.end.or(setting.priced_span().map(|priced| priced.to)) else {
        return Err(vec![Notice::field(
            Code::InvalidOption,
            "end",
            "expected the period's last day, since there are no prices to take it from",
        )]);
    };
    let period = Period { from, to: setting.level_day_by(end).max(from) };

    let (wants, places, weight_rows, weighted) = Default::default();
    let mut wants = Wants { currency: setting.definition.currency, wants, places, weight_rows, weighted };
    match &setting.definition.family {
        Family::Futures(rules) => Plan::new(rules, &setting).wants(&mut Desk::new(&setting), period, &mut wants),
        Family::Bonds(rules) => {
            let mut table =
                |name, required, purpose| wants.add(NeedKind::Table, name, Source::Exchange, period, required, purpose);
            table("bonds", true, "The terms of every bond in the universe");
            table("ratings", true, "Each agency's ratings, from each bond's issue date on");
            table("events", false, "Changes of amount and coupon, calls and defaults");
            wants.add(NeedKind::Price, BOND_PRICES, Source::Exchange, period, true, "Daily clean prices per 100");
            let bonds = &setting.data.bonds;
            for entry in rules
                .currencies
                .iter()
                .filter(|e| bonds.is_empty() || bonds.iter().any(|(bond, _)| bond.currency == e.currency))
            {
                wants.fx(entry.currency, period);
            }
        }
    }
    order::sort_by(&mut wants.wants, |a, b| (a.kind, &a.symbol).partial_cmp(&(b.kind, &b.symbol)));

    let mut wanted = vec![false; setting.data.series.len()];
    let items: Vec<_> = wants.wants.iter().map(|want| coverage::assess(&setting, want, &mut wanted)).collect();
    let used = remarks::used_files(&setting, &|id, series| match series.kind {
        Kind::Weight => wants.weighted.contains(&series.name),
        Kind::Disruption => !setting.is_bonds(),
        _ => wanted[id],
    });
    let templates = templates::write(&setting, &wants, &items);
    Ok(Needs { period, items, templates, unused_files: remarks::unused_files(&setting.data, &used) })
}
