use super::{BOND_PRICES, Want};
use crate::data::{Kind, Series, SeriesId};
use crate::desk::Route;
use crate::futures::{FRESH_DAYS, rate_series};
use crate::report::{Coverage, Gap, Need, NeedKind, Period};
use crate::setting::Setting;
use crate::{Currency, Date, Month};

/// Holds a want against the data, and marks in `wanted` the series that serve it.
pub(super) fn assess(setting: &Setting, want: &Want, wanted: &mut [bool]) -> Need {
    let ids = serving(setting, want);
    ids.iter().for_each(|id| wanted[*id] = true);
    let series: Vec<&Series> = ids.iter().map(|id| &setting.data.series[*id]).collect();
    let present = match want.symbol.as_str() {
        "bonds" if want.kind == NeedKind::Table => !setting.data.bonds.is_empty(),
        "weights" if want.kind == NeedKind::Table => true,
        _ => !series.is_empty(),
    };
    let gaps = match want.kind {
        _ if !present => vec![Gap { period: want.period, bridged: false }],
        NeedKind::Table => Vec::new(),
        NeedKind::Load | NeedKind::Intensity => yearly_gaps(want, series[0]),
        _ => daily_gaps(setting, want, &series),
    };
    let coverage = match gaps.as_slice() {
        gaps if gaps.iter().all(|gap| gap.bridged) => Coverage::Covered,
        [only] if only.period == want.period || !present => Coverage::Missing,
        _ => Coverage::Partial,
    };
    let Want { kind, period, required, .. } = *want;
    Need { kind, symbol: want.symbol.clone(), period, required, purpose: want.purpose.clone(), coverage, gaps }
}

fn serving(setting: &Setting, want: &Want) -> Vec<SeriesId> {
    let (data, name) = (&setting.data, want.symbol.as_str());
    let of_bonds = |is: &dyn Fn(Kind) -> bool| {
        let own = |id: &SeriesId| is(data.series[*id].kind) && data.bond_number(&data.series[*id].name).is_some();
        (0..data.series.len()).filter(own).collect()
    };
    let one = match want.kind {
        NeedKind::Price if name == BOND_PRICES => return of_bonds(&|kind| kind == Kind::Price(want.source)),
        NeedKind::Table if name == "ratings" => return of_bonds(&|kind| matches!(kind, Kind::Rating(_))),
        NeedKind::Table if name == "events" => {
            return of_bonds(&|kind| matches!(kind, Kind::Amount | Kind::Coupon | Kind::Call | Kind::Default));
        }
        NeedKind::Fx => {
            let route = Currency::pair(name).and_then(|(from, to)| Route::find(data, from, to));
            return route.into_iter().flat_map(Route::series).collect();
        }
        NeedKind::Table => None,
        NeedKind::Price => data.id(Kind::Price(want.source), name),
        NeedKind::Volume => data.id(Kind::Volume(want.source), name),
        NeedKind::Rate => rate_series(setting, name, want.period.from),
        NeedKind::Load => data.id(Kind::Load, &name.to_ascii_uppercase()),
        NeedKind::Intensity => data.id(Kind::Intensity, &name.to_ascii_uppercase()),
    };
    Vec::from_iter(one)
}

fn yearly_gaps(want: &Want, series: &Series) -> Vec<Gap> {
    let years = (want.period.from.year()..=want.period.to.year()).map(|year| Month::new(year, 1));
    let gap = |january: Month| {
        let reported_before = series.latest(january.first_day()).is_some();
        // Loads are estimated before the first report. Intensities are not reported every year, and the latest serve.
        let bridged = match want.kind {
            NeedKind::Load => !reported_before,
            _ => series.latest(want.period.from.add_months(24)).is_some(),
        };
        Gap { period: Period { from: january.first_day(), to: (january + 11).last_day() }, bridged }
    };
    years.filter(|january| series.on(january.first_day()).is_none()).map(gap).collect()
}

fn daily_gaps(setting: &Setting, want: &Want, series: &[&Series]) -> Vec<Gap> {
    let is_bonds = want.symbol == BOND_PRICES;
    let latest = |day: Date| {
        let dates = series.iter().map(|series| series.latest(day).map(|point| point.date));
        // A cross needs both its pairs. Of the bonds, any one will do, and most days the first tried has a price.
        match is_bonds {
            true if dates.clone().any(|date| date == Some(day)) => Some(day),
            true => dates.max().flatten(),
            false => dates.min().flatten(),
        }
    };
    let days: Vec<(Date, Option<Date>)> =
        setting.calendar.days(want.period.from, want.period.to).map(|day| (day, latest(day))).collect();
    let lacks = |(day, latest): &(Date, Option<Date>)| match want.kind {
        NeedKind::Rate => latest.is_none_or(|date| *day - date > FRESH_DAYS),
        _ => *latest != Some(*day),
    };
    let lacking = days.iter().filter(|day| lacks(day)).count();
    let gap = |run: &[(Date, Option<Date>)]| {
        let ((first, _), (last, latest)) = (run[0], run[run.len() - 1]);
        let bridged = match want.kind {
            NeedKind::Volume => lacking * 5 <= days.len(),
            NeedKind::Rate => false,
            _ if is_bonds => latest.is_some_and(|date| (date.month() + 1).last_day() > last),
            _ => latest.is_some_and(|date| !setting.is_too_old(date, last)),
        };
        let whole = run.len() == days.len();
        Gap { period: if whole { want.period } else { Period { from: first, to: last } }, bridged }
    };
    days.chunk_by(|a, b| lacks(a) == lacks(b)).filter(|run| lacks(&run[0])).map(gap).collect()
}
