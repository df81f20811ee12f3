use super::{BOND_PRICES, Coverage, Gap, Need};
use crate::basics::{Currency, Date, Month, Period};
use crate::data::{Kind, Series, SeriesId};
use crate::futures::interest::{FRESH_DAYS, rate_series};
use crate::pricing::{FxRoute, Inputs, NeedKind, Requirement};
use rustc_hash::FxHashSet;

/// Holds a requirement against the data, and marks in `wanted` the series that serve it.
pub(super) fn assess(inputs: &Inputs, requirement: &Requirement, wanted: &mut [bool]) -> Need {
    let ids = serving(inputs, requirement);
    ids.iter().for_each(|id| wanted[*id] = true);
    let series: Vec<&Series> = ids.iter().map(|id| &*inputs.data.series[*id]).collect();
    let present = match requirement.symbol.as_str() {
        "bonds" if requirement.kind == NeedKind::Table => !inputs.data.bonds.is_empty(),
        "weights" | "multipliers" if requirement.kind == NeedKind::Table => true,
        _ => !series.is_empty(),
    };
    let gaps = match requirement.kind {
        _ if !present => vec![Gap { period: requirement.period, bridged: false }],
        NeedKind::Table => Vec::new(),
        NeedKind::Load | NeedKind::Intensity => yearly_gaps(requirement, series[0]),
        _ => daily_gaps(inputs, requirement, &series),
    };
    let coverage = match gaps.as_slice() {
        gaps if gaps.iter().all(|gap| gap.bridged) => Coverage::Covered,
        [only] if only.period == requirement.period || !present => Coverage::Missing,
        _ => Coverage::Partial,
    };
    let Requirement { kind, period, required, .. } = *requirement;
    Need {
        kind,
        symbol: requirement.symbol.clone(),
        period,
        required,
        purpose: requirement.purpose.clone(),
        coverage,
        gaps,
    }
}

fn serving(inputs: &Inputs, requirement: &Requirement) -> Vec<SeriesId> {
    let data = &inputs.data;
    let name = requirement.symbol.as_str();
    let of_bonds = |is: &dyn Fn(Kind) -> bool| {
        let own = |id: &SeriesId| is(data.series[*id].kind) && data.bond_number(&data.series[*id].name).is_some();
        (0..data.series.len()).filter(own).collect()
    };
    let one = match requirement.kind {
        NeedKind::Price if name == BOND_PRICES => return of_bonds(&|kind| kind == Kind::Price(requirement.source)),
        NeedKind::Table if name == "ratings" => return of_bonds(&|kind| matches!(kind, Kind::Rating(_))),
        NeedKind::Table if name == "events" => {
            return of_bonds(&|kind| matches!(kind, Kind::Amount | Kind::Coupon | Kind::Call | Kind::Default));
        }
        NeedKind::Fx => {
            let route = Currency::pair(name).and_then(|(from, to)| FxRoute::find(data, from, to));
            return route.into_iter().flat_map(FxRoute::series).collect();
        }
        NeedKind::Table => None,
        NeedKind::Price => data.id(Kind::Price(requirement.source), name),
        NeedKind::Volume => data.id(Kind::Volume(requirement.source), name),
        NeedKind::Rate => rate_series(inputs, name, requirement.period.from),
        NeedKind::Load => data.id(Kind::Load, &name.to_ascii_uppercase()),
        NeedKind::Intensity => data.id(Kind::Intensity, &name.to_ascii_uppercase()),
    };
    Vec::from_iter(one)
}

fn yearly_gaps(requirement: &Requirement, series: &Series) -> Vec<Gap> {
    let years = (requirement.period.from.year()..=requirement.period.to.year()).map(|year| Month::new(year, 1));
    let gap = |january: Month| {
        let reported_before = series.latest(january.first_day()).is_some();
        // Loads are estimated before the first report. Intensities are not reported every year, and the latest serve.
        let bridged = match requirement.kind {
            NeedKind::Load => !reported_before,
            _ => series.latest(requirement.period.from.add_months(24)).is_some(),
        };
        Gap { period: Period { from: january.first_day(), to: (january + 11).last_day() }, bridged }
    };
    years.filter(|january| series.on(january.first_day()).is_none()).map(gap).collect()
}

/// The days on which any of the series has a value, in order.
fn days_of_any(series: &[&Series]) -> Vec<Date> {
    let days: FxHashSet<Date> = series.iter().flat_map(|series| &series.points).map(|point| point.date).collect();
    let mut days = Vec::from_iter(days);
    days.sort_unstable();
    days
}

fn daily_gaps(inputs: &Inputs, requirement: &Requirement, series: &[&Series]) -> Vec<Gap> {
    let is_bonds = requirement.symbol == BOND_PRICES;
    // Of the bonds, any one will do, and there may be thousands. A cross needs both its pairs.
    let priced = is_bonds.then(|| days_of_any(series));
    let latest = |day: Date| match &priced {
        Some(days) => days[..days.partition_point(|date| *date <= day)].last().copied(),
        None => series.iter().map(|series| series.latest(day).map(|point| point.date)).min().flatten(),
    };
    let days: Vec<(Date, Option<Date>)> =
        inputs.calendar.days(requirement.period.from, requirement.period.to).map(|day| (day, latest(day))).collect();
    let lacks = |(day, latest): &(Date, Option<Date>)| match requirement.kind {
        NeedKind::Rate => latest.is_none_or(|date| *day - date > FRESH_DAYS),
        _ => *latest != Some(*day),
    };
    let lacking = days.iter().filter(|day| lacks(day)).count();
    let gap = |run: &[(Date, Option<Date>)]| {
        let (first, _) = run[0];
        let (last, latest) = run[run.len() - 1];
        let bridged = match requirement.kind {
            NeedKind::Volume => lacking * 5 <= days.len(),
            NeedKind::Rate => false,
            _ if is_bonds => latest.is_some_and(|date| (date.month() + 1).last_day() > last),
            _ => latest.is_some_and(|date| !inputs.is_too_old(date, last)),
        };
        let whole = run.len() == days.len();
        Gap { period: if whole { requirement.period } else { Period { from: first, to: last } }, bridged }
    };
    days.chunk_by(|a, b| lacks(a) == lacks(b)).filter(|run| lacks(&run[0])).map(gap).collect()
}
