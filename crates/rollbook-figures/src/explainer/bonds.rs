//! The steps of a bond index.

use super::Dial;
use super::draft::{Draft, Subject};
use super::supposition::Supposition;
use super::words::percent;
use crate::{Bar, FigureName, Marks, format};
use rollbook::data::{Agency, Kind, Origin, Rating, Series};
use rollbook::definition::BondRules;
use rollbook::report::{BondVerdict, Rebalancing};
use rollbook::words::listed;
use rollbook::{Date, Num, Run, counted, falling};

/// The score of BBB-, the worst rating of investment grade.
const LOWEST_INVESTMENT_GRADE: u8 = 10;
/// Among so many of the largest bonds, one is sought whose rating took it into the index.
const MOST_SEARCHED: usize = 40;
/// Among so many of the latest rebalancings, the one is shown at which most bonds both came and went.
const MONTHS_SEARCHED: usize = 36;
const RULES: &str = "/family/bonds";

pub(super) fn takes_fallen_angels(subject: &Subject) -> bool {
    subject.rules.bonds().is_some_and(|rules| {
        let was_sound =
            rules.rating_at_issue.as_ref().is_some_and(|range| range.worst.score() <= LOWEST_INVESTMENT_GRADE);
        was_sound && rules.rating_now.best.score() > LOWEST_INVESTMENT_GRADE
    })
}

/// A bond that is held, and the day from which its rating has been one that the index takes.
struct Example {
    verdict: BondVerdict,
    day: Date,
    rating: Rating,
}

impl Example {
    fn of(verdict: BondVerdict, rules: &BondRules) -> Option<Example> {
        let known = verdict.ratings.iter().filter(|change| change.date <= verdict.lock_out);
        let admitted = known.rev().take_while(|change| rules.rating_now.admits(change.composite));
        let day = admitted.last()?.date;
        let rating = verdict.ratings.iter().rfind(|change| change.date == day)?.composite?;
        Some(Example { verdict, day, rating })
    }

    /// The largest that came in during the run, or else the largest.
    fn best(subject: &Subject, rules: &BondRules) -> Option<Example> {
        let mut held = subject.run.rebalancing(subject.period.to).ok()?.constituents;
        held.sort_by_cached_key(|each| falling(each.weight));
        let verdicts = held.iter().take(MOST_SEARCHED).filter_map(|bond| subject.run.bond(&bond.id, None).ok());
        let mut examples = verdicts.filter_map(|verdict| Example::of(verdict, rules));
        examples.clone().find(|example| example.day > subject.period.from).or_else(|| examples.next())
    }

    /// Its ratings, had every agency given `rating` on its day and left it so.
    fn rated(&self, run: &Run, rating: Rating) -> Vec<Series> {
        let given =
            Agency::ALL.into_iter().filter_map(|agency| run.data().find(Kind::Rating(agency), &self.verdict.bond.id));
        let supposed = |given: &Series| {
            let mut series = Series::new(given.kind, given.name.clone());
            for point in given.between(Date::FIRST, self.day - 1) {
                series.push(point.date, given.value(point), point.origin);
            }
            let origin = given.points.last().map_or(Origin(0), |point| point.origin);
            series.push(self.day, Num::from(u32::from(rating.score())), origin);
            series
        };
        given.map(supposed).collect()
    }
}

pub(super) fn rating(subject: &Subject, played: Option<&str>) -> Option<Draft> {
    let rules = subject.rules.bonds()?;
    let example = Example::best(subject, rules)?;
    let range = &rules.rating_now;
    let is_of_angels = takes_fallen_angels(subject);
    let heading = if is_of_angels {
        "A fallen angel is a bond that has lost its good rating"
    } else {
        "A bond's rating decides whether it is held"
    };
    let mut draft = Draft::new(heading, FigureName::Rating);
    draft.say("Agencies rate how safe a bond is, from AAA down to D. BBB- or better is investment grade, and anything worse is high yield.");
    draft.say(match is_of_angels {
        true => "This index holds only bonds that were issued above that line, and have fallen below it.".to_owned(),
        false => format!("This index holds bonds that are rated from {} to {}.", range.best, range.worst),
    });
    let score = i64::from(example.rating.score());
    let ratings = (score - 5..=score + 6).filter_map(Rating::from_score);
    let (dial, rating) = Dial::over("Rating", ratings, example.rating, played, |rating| rating.to_string());
    let bond = &example.verdict.bond;
    draft.offer(format!("On {}, a bond of {} was rated", format::day(example.day), bond.issuer), dial, ".");
    let (id, day, is_admitted) = (bond.id.clone(), example.day, range.admits(Some(rating)));
    draft.outcome = Some(Box::new(move |run| {
        let months = run.bond(&id, None).map(|verdict| verdict.membership).unwrap_or_default();
        match months.iter().position(|month| month.date >= day && month.weight.is_positive()) {
            _ if !is_admitted => " At that rating the index does not hold it.".to_owned(),
            Some(0) => " So the index has held it from its first day.".to_owned(),
            Some(at) => format!(" So the index bought it on {}.", format::day(months[at].date)),
            None => String::new(),
        }
    }));
    draft.query.bond = Some(bond.id.clone());
    draft.supposition = Some(Supposition::Data(example.rated(subject.run, rating)));
    Some(draft)
}

pub(super) fn universe(subject: &Subject, played: Option<&str>) -> Option<Draft> {
    let rules = subject.rules.bonds()?;
    let terms = [0, 6, 12, 18, 24, 36, 48, 60, 84];
    let with_term = |months: u32| Supposition::of_fields(subject, RULES, [("monthsRemaining", months.into())]);
    let terms = terms.into_iter().filter(|months| with_term(*months).is_possible(subject.run));
    let (dial, months) = Dial::over("Months left to run", terms, rules.months_remaining, played, |months| {
        counted(months as usize, "month")
    });
    let mut draft = Draft::new("It takes only bonds that a fund could trade", FigureName::Universe);
    let currencies = listed(rules.currencies.iter().map(|each| each.currency), "or");
    draft.say(format!(
        "The rating is one test of several. A bond must be in {currencies}, large enough, and of a plain kind."
    ));
    draft.offer("It must also have at least", dial, " left to run.");
    draft.say("Whatever passes every test is held: nobody picks among them.");
    draft.supposition = Some(with_term(months));
    Some(draft)
}

pub(super) fn rebalancing(subject: &Subject, played: Option<&str>) -> Option<Draft> {
    let rules = subject.rules.bonds()?;
    let days = subject.run.rebalancings();
    let later = days.get(1..)?;
    let recent = later.iter().rev().take(MONTHS_SEARCHED).rev().filter_map(|day| subject.run.rebalancing(*day).ok());
    let busiest = recent.max_by_key(|month| (month.entered.len().min(month.left.len()), month.entered.len()))?;
    let (dial, day) = Dial::of_days(later.iter().copied(), busiest.date, played);
    let month = subject.run.rebalancing(day).ok()?;
    let mut draft = Draft::new("Bonds come and go at each month's end", FigureName::RollWeights);
    draft.say(format!(
        "The tests are made again every month, on the ratings as they stand {} before its last.",
        counted(rules.lock_out_days as usize, "business day")
    ));
    let rating =
        if takes_fallen_angels(subject) { "wins back its investment grade" } else { "gets a rating outside the range" };
    draft.say(format!("A bond leaves when it {rating}, defaults, is repaid, or comes too near its end."));
    let entered = if month.entered.is_empty() { "no bond".to_owned() } else { counted(month.entered.len(), "bond") };
    let left = if month.left.is_empty() { "none".to_owned() } else { month.left.len().to_string() };
    let moves = format!(", {entered} came in and {left} left. That made {} in all.", month.constituents.len());
    draft.offer("On", dial, moves);
    draft.query.day = Some(day);
    draft.emphasis = Some(Box::new(move |marks| keep_moves(marks, &month)));
    Some(draft)
}

/// Leaves, of a rebalancing's trades, the bonds that came or went, if any did, each by its issuer.
fn keep_moves(marks: &mut Marks, month: &Rebalancing) {
    let Marks::Bars(bars) = marks else { return };
    let moved = |bar: &Bar| {
        let bond = month.entered.iter().chain(&month.left).find(|bond| bond.id == bar.name)?;
        Some(Bar { name: format!("{}, {}", bond.issuer, bond.id), ..bar.clone() })
    };
    let rows: Vec<Bar> = bars.rows.iter().filter_map(moved).collect();
    if !rows.is_empty() {
        bars.rows = rows;
    }
}

pub(super) fn cap(subject: &Subject, played: Option<&str>) -> Option<Draft> {
    let rules = subject.rules.bonds()?;
    let month = subject.run.rebalancing(subject.period.to).ok()?;
    let largest = month.issuers.iter().max_by(|a, b| a.uncapped_weight.total_cmp(&b.uncapped_weight))?;
    let caps = (1..=15).chain((20..=40).step_by(5)).map(Num::from);
    let (dial, cap) = Dial::of_percent("Cap of an issuer", caps, rules.issuer_cap.0, played);
    let mut draft = Draft::new("The more a company owes, the more it weighs, up to a cap", FigureName::Cap);
    draft.say(format!(
        "Each bond weighs by its market value. By that alone, {} would be {} of the index.",
        largest.issuer,
        percent(largest.uncapped_weight, 1)
    ));
    let issuers = month.issuers.len();
    let effect = if cap * Num::from(issuers) < Num::HUNDRED {
        format!(", but {} cannot fill an index so, and each has an equal share.", counted(issuers, "issuer"))
    } else if cap < largest.uncapped_weight * Num::HUNDRED {
        ", and what is cut off goes to the others, in proportion to their size.".to_owned()
    } else {
        ", which at present holds none of them back.".to_owned()
    };
    draft.offer("No issuer may weigh more than", dial, effect);
    draft.supposition = Some(Supposition::of_fields(subject, RULES, [("issuerCap", cap.to_string().into())]));
    Some(draft)
}
