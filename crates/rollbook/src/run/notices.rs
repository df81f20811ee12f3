//! The notices about a run as a whole: its start, and what of the data it left aside.

use super::review::Review;
use super::unfinished::UnfinishedRun;
use crate::basics::{Code, Date, DaySet, Notice, counted};
use crate::data::{Kind, MarketData, Series};
use crate::definition::{Family, Weighting};
use crate::pricing::{Inputs, Pricer};

/// All notices of a run that has at least one day, and the files that it did not use.
pub(crate) fn gather(run: &UnfinishedRun, review: &Review) -> (Vec<Notice>, Vec<String>) {
    let pricer = &run.pricer;
    let (first, last) = (run.dates[0], run.dates[run.dates.len() - 1]);
    let inputs = pricer.inputs.clone();
    let data = &inputs.data;
    let mut notices: Vec<Notice> = data.notices.iter().filter(|told| !review.has_asked(told)).cloned().collect();
    about_the_start(&inputs, first, &mut notices);
    closed_days(pricer, &run.dates, &mut notices);

    let stopped = !review.problems.is_empty() || !pricer.log.beyond_the_end.is_empty();
    let serves = |id: usize, series: &Series| pricer.used[id] || run.index.counts_as_used(&inputs, series, stopped);
    let used = used_files(&inputs, serves);
    // Reading has already told of some rows.
    let is_new = |notice: &Notice| {
        let is_same = |told: &Notice| (told.code, &told.file, told.line) == (notice.code, &notice.file, notice.line);
        !data.notices.iter().any(is_same)
    };
    notices.extend(review.warnings.iter().filter(|warning| is_new(warning)).cloned());
    let unused = unused_files(data, &used);
    notices
        .extend(unused.iter().map(|file| Notice::info(Code::UnusedFile, "this run uses nothing in it.").in_file(file)));

    let of_the_days = pricer.log.listed().into_iter();
    notices.extend(of_the_days.filter(|notice| !stopped || notice.date.is_none_or(|date| date <= last)));
    (notices, unused)
}

/// For each file, whether it has a table of the index or a series that `serves`.
pub(crate) fn used_files(inputs: &Inputs, serves: impl Fn(usize, &Series) -> bool) -> Vec<bool> {
    let data = &inputs.data;
    let mut used = vec![false; data.file_names().count()];
    for (_, series) in data.every_series().enumerate().filter(|(id, series)| serves(*id, series)) {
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
    let name = if inputs.definition.has_published_base_date() { "base date" } else { "default start" };
    if first < base {
        add(
            Code::BackTest,
            format!("The start, {first}, is before the {name}, {base}: this is a back-test under the earliest rules."),
        );
    } else if base != Date::FIRST
        && first > base
        && options.anchor.as_ref().is_none_or(|anchor| anchor.weights.is_none())
    {
        let consequence = match inputs.is_bonds() {
            true => "Levels are rebased to that day.",
            false => {
                "The holdings are set as if on schedule, while a run from that day has some that depend on earlier prices."
            }
        };
        add(Code::StartNotBaseDate, format!("The run starts on {first}, not on the {name}, {base}. {consequence}"));
    }
}

fn closed_days(pricer: &Pricer, dates: &[Date], notices: &mut Vec<Notice>) {
    let inputs = &pricer.inputs;
    let (first, last) = (dates[0], dates[dates.len() - 1]);
    let open = DaySet::of_sorted(dates.iter().copied());
    let closed = DaySet::of_sorted(first.through(last).filter(|day| !open.contains(*day)));
    let mut example = None;
    let mut count = 0;
    for (series, used) in inputs.data.every_series().zip(&pricer.used) {
        let is_daily = *used && matches!(series.kind, Kind::Price(_) | Kind::Fx);
        count += series.outline.as_ref().filter(|_| is_daily).map_or(0, |outline| outline.days.count_in(&closed));
        if count > 0 && example.is_none() {
            example = series.points.iter().find(|point| closed.contains(point.date));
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
