//! The notices about a run as a whole: its start, and what of the data it left aside.

use super::index::Index;
use super::unfinished::UnfinishedRun;
use crate::basics::{Code, Contract, Date, Notice, counted};
use crate::data::{Kind, MarketData, Series, Source};
use crate::methodology::{Family, Weighting};
use crate::pricing::{Inputs, Pricer};

/// All notices of a run that has at least one day, and the files that it did not use.
pub(crate) fn gather(run: &mut UnfinishedRun, problems: &[Notice]) -> (Vec<Notice>, Vec<String>) {
    let (pricer, (first, last)) = (&mut run.pricer, (run.dates[0], run.dates[run.dates.len() - 1]));
    let inputs = pricer.inputs.clone();
    let data = &inputs.data;
    let mut notices = data.notices.clone();
    about_the_start(&inputs, first, &mut notices);
    closed_days(pricer, &run.dates, &mut notices);
    for (id, series) in data.series.iter().enumerate() {
        for conflicting in &series.conflicts {
            if !problems.iter().any(|problem| {
                problem.date == Some(conflicting.date) && problem.contract.as_ref() == Some(&series.name)
            }) {
                pricer.log.daily(Code::ConflictingValues, id, conflicting.date, || data.conflict(series, conflicting));
            }
        }
    }

    // A bond's series count as used whether or not it qualified, and so does a table in which a market was looked up.
    let known = match &run.index {
        Index::Futures(index) => index.known_names(),
        Index::Bonds(_) => Vec::new(),
    };
    let is_known = |series: &Series| known.iter().any(|name| name.eq_ignore_ascii_case(&series.name));
    let serves = |id: usize, series: &Series| match series.kind {
        _ if pricer.used[id] => true,
        Kind::Disruption => is_known(series),
        _ => inputs.is_bonds() && data.bond_number(&series.name).is_some(),
    };
    let used = used_files(&inputs, serves);
    for series in data.series.iter().filter(|series| !series.points.is_empty()) {
        let place = data.place(series.points[0].origin);
        let (code, what) = match series.kind {
            _ if inputs.is_bonds() && is_of_a_bond(series) && data.bond_number(&series.name).is_none() => {
                (Code::UnknownBond, "is not among the bonds")
            }
            Kind::Weight | Kind::Disruption if !is_known(series) && series.files.iter().any(|file| used[*file]) => {
                (Code::UnusedRows, "is no market or constituent of this index")
            }
            _ => continue,
        };
        let message = format!(
            "{} {what}, so {} of it went unused. Check its spelling.",
            series.name,
            counted(series.points.len(), series.kind.noun())
        );
        notices.push(Notice::warning(code, message).at(place).about(&series.name));
    }
    let unused = unused_files(data, &used);
    notices
        .extend(unused.iter().map(|file| Notice::info(Code::UnusedFile, "this run uses nothing in it.").in_file(file)));

    let of_the_days = std::mem::take(&mut pricer.log).into_notices().into_iter();
    let stopped = !problems.is_empty();
    notices.extend(of_the_days.filter(|notice| !stopped || notice.date.is_none_or(|date| date <= last)));
    (notices, unused)
}

fn is_of_a_bond(series: &Series) -> bool {
    match series.kind {
        Kind::Price(Source::Exchange) => series.name.parse::<Contract>().is_err(),
        kind => matches!(kind, Kind::Rating(_) | Kind::Amount | Kind::Coupon | Kind::Call | Kind::Default),
    }
}

/// For each file, whether it has a table of the index or a series that `serves`.
pub(crate) fn used_files(inputs: &Inputs, serves: impl Fn(usize, &Series) -> bool) -> Vec<bool> {
    let data = &inputs.data;
    let mut used = vec![false; data.file_names().count()];
    for (_, series) in data.series.iter().enumerate().filter(|(id, series)| serves(*id, series)) {
        series.files.iter().for_each(|file| used[*file] = true);
    }
    match &inputs.definition.family {
        Family::Bonds(_) => data.bonds.iter().for_each(|(_, origin)| used[data.file_number(*origin)] = true),
        Family::Futures(rules) if matches!(rules.weighting, Weighting::Loads(_)) => {
            data.candidates.iter().for_each(|(_, origin)| used[data.file_number(*origin)] = true);
        }
        Family::Futures(_) => {}
    }
    used
}

pub(crate) fn unused_files(data: &MarketData, used: &[bool]) -> Vec<String> {
    data.file_names().zip(used).filter(|(_, used)| !**used).map(|(name, _)| name.to_owned()).collect()
}

fn about_the_start(inputs: &Inputs, first: Date, notices: &mut Vec<Notice>) {
    let (options, base) = (&inputs.options, inputs.definition.base_date);
    let mut add = |code, message: String| notices.push(Notice::info(code, message).on(first));
    if let Some(asked) = options.start.filter(|asked| *asked != first) {
        let day = if inputs.is_bonds() { "a month's last day" } else { "a business day" };
        add(Code::StartMoved, format!("A run starts on {day}, so this one starts on {first} and not on {asked}."));
    }
    if first < base {
        add(
            Code::BackTest,
            format!(
                "The start, {first}, is before the base date, {base}: this is a back-test under the earliest rules."
            ),
        );
    } else if first > base && options.anchor.as_ref().is_none_or(|anchor| anchor.weights.is_none()) {
        let consequence = match inputs.is_bonds() {
            true => "Levels are rebased to that day.",
            false => {
                "The holdings are set as if on schedule, while a run from the base date has some that depend on earlier prices."
            }
        };
        add(Code::StartNotBaseDate, format!("The run starts on {first}, not on the base date, {base}. {consequence}"));
    }
}

fn closed_days(pricer: &Pricer, dates: &[Date], notices: &mut Vec<Notice>) {
    let (inputs, (first, last)) = (&pricer.inputs, (dates[0], dates[dates.len() - 1]));
    let mut is_closed = vec![true; (last - first) as usize + 1];
    dates.iter().for_each(|day| is_closed[(*day - first) as usize] = false);
    let (is_closed, mut example, mut count) = (is_closed.as_slice(), None, 0);
    for (series, used) in inputs.data.series.iter().zip(&pricer.used) {
        let is_daily = *used && matches!(series.kind, Kind::Price(_) | Kind::Fx);
        for point in if is_daily { series.between(first, last) } else { &[] } {
            if is_closed[(point.date - first) as usize] {
                (example, count) = (example.or(Some(point)), count + 1);
            }
        }
    }
    if let Some(example) = example {
        let (file, line) = inputs.data.place(example.origin);
        let message = format!(
            "{} of prices and FX rates fall on days without a level, such as {} ({file}, line {line}). They can be carried to the next day.",
            counted(count, "row"),
            example.date
        );
        notices.push(Notice::info(Code::ClosedDayRows, message));
    }
    let mut weekends = dates.iter().filter(|day| !inputs.calendar.is_open(**day));
    if let Some(example) = weekends.next() {
        let count = counted(weekends.count() + 1, "month end");
        let message =
            format!("The market is closed on {count}, such as {example}. The latest prices are carried to each.");
        notices.push(Notice::info(Code::CarriedPrice, message).on(*example));
    }
}
