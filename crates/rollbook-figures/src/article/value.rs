//! A number or a date for a sentence.

use super::tag::{Tag, chosen, parsed, refusal};
use super::{Dial, Filled, Subject};
use crate::{Figure, FigureQuery, format};
use rollbook::report::Summary;
use rollbook::{Code, Notice, Num};
use rollbook_analysis::Result;
use rollbook_analysis::period::Window;
use rollbook_analysis::rules::{Rule, rule_at};
use rollbook_analysis::statistics::{FigureName as Statistic, StatisticsOptions, StatisticsSeries, statistics};
use serde::Deserialize;
use serde_json::json;

const KINDS: &str = "level, return, annualReturn, volatility, drawdown, weight, date, start, name, rule";

/// What the attribute `of` names.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Kind {
    Level,
    Return,
    AnnualReturn,
    Volatility,
    Drawdown,
    Weight,
    Date,
    Start,
    Name,
    Rule,
}

pub(super) fn value(subject: &impl Subject, tag: &Tag, query: &FigureQuery) -> Result<Filled> {
    let usual = if tag.path.is_empty() { Kind::Level } else { Kind::Rule };
    let kind = if tag.of.is_empty() { usual } else { chosen("of", &tag.of, KINDS)? };
    let decimals = parsed::<u8>("decimals", &tag.decimals, "a whole number such as 2")?;
    let written =
        |number: Num, usual: u8| format::number(number, decimals.unwrap_or(usual).min(20).into()).replace('-', "−");
    let percent = |share: Num| written(share * Num::HUNDRED, 1) + "%";

    // A period ends on the chosen day.
    let summary = subject.summary();
    let window = Window::new(&summary.dates, query.from, query.day.or(query.to));
    let (last, period) = (*window.places().end(), window.period);
    let measured = |statistic| Ok::<_, rollbook::Error>(percent(measure(summary, query, window, statistic)?));
    let text = match kind {
        Kind::Level if query.rebase => written((Num::ONE + window.change(levels(summary, query)?)) * Num::HUNDRED, 2),
        Kind::Level => written(levels(summary, query)?[last], 2),
        Kind::Return => percent(window.change(levels(summary, query)?)),
        Kind::AnnualReturn => measured(Statistic::AnnualizedReturn)?,
        Kind::Volatility => measured(Statistic::AnnualizedVolatility)?,
        Kind::Drawdown => measured(Statistic::MaxDrawdown)?,
        Kind::Weight if tag.market.is_empty() => {
            return Err(refusal("market", "a weight needs a market or a contract"));
        }
        Kind::Weight => percent(subject.weight(&tag.market, period.to)?),
        Kind::Date => return Ok(Filled::text(format::day(period.to))),
        Kind::Start => return Ok(Filled::text(format::day(period.from))),
        Kind::Name => return Ok(Filled::text(summary.index.name.clone())),
        Kind::Rule => return Ok(Filled::text(words_of(&rule_of(subject, tag)?))),
    };
    Ok(Filled { note: Figure::default().of(&summary.index.name, query.sample).source_line(), ..Filled::text(text) })
}

/// A rule's value, with a dial where the subject can be calculated again.
pub(super) fn rule(subject: &impl Subject, tag: &Tag) -> Result<Filled> {
    let rule = rule_of(subject, tag)?;
    let Some(value) = rule.number.map(Num::to_f64) else {
        return Err(refusal("path", &format!("{} is no number. Show it with <rollbook-value of=\"rule\">", tag.path)));
    };
    let number = |attribute, text| {
        let number = parsed::<Num>(attribute, text, "a number")?;
        Ok::<_, rollbook::Error>(number.map(Num::to_f64))
    };
    let is_percent = rule.sign == "%";
    let usual_step =
        if rule.is_whole || is_percent || value == 0.0 { 1.0 } else { 10_f64.powf(value.abs().log10().floor() - 1.0) };
    let dial = Dial {
        key: rule.pointer.clone(),
        label: rule.label.clone(),
        value,
        unit: rule.sign,
        min: number("min", &tag.min)?.unwrap_or(value.min(0.0)),
        max: number("max", &tag.max)?.or(is_percent.then_some(value.max(100.0))),
        step: number("step", &tag.step)?.unwrap_or(usual_step),
        stops: Vec::new(),
    };
    if dial.step <= 0.0 {
        return Err(refusal("step", "expected a number above zero"));
    }
    if dial.max.is_some_and(|max| max < dial.min) {
        return Err(refusal("max", "expected a number no less than min"));
    }
    Ok(Filled { dial: subject.has_prices().then(|| json!(dial).to_string()), ..Filled::text(words_of(&rule)) })
}

fn rule_of(subject: &impl Subject, tag: &Tag) -> Result<Rule> {
    rule_at(&json!(subject.definition()), &tag.path)
}

fn words_of(rule: &Rule) -> String {
    let text = match rule.number {
        Some(number) if number >= Num::from(10_000) && number == number.round(0) => format::number(number, 0),
        _ => rule.text.clone(),
    };
    text + rule.sign
}

fn levels<'a>(summary: &'a Summary, query: &FigureQuery) -> Result<&'a [Num]> {
    let series = query.series.first().copied().unwrap_or(summary.headline);
    let known: Vec<&str> = summary.levels.iter().map(|(series, _)| series.key()).collect();
    let lacking = || refusal("series", &format!("found \"{}\", expected one of {}", series.key(), known.join(", ")));
    summary.levels.get(series).map(|levels| &levels[..]).ok_or_else(lacking)
}

fn measure(summary: &Summary, query: &FigureQuery, window: Window, statistic: Statistic) -> Result<Num> {
    let series = StatisticsSeries::new(&summary.dates[window.places()], &levels(summary, query)?[window.places()]);
    let all = statistics(&StatisticsOptions::new([("index", series)])).finish()?;
    let own = &all.series[0];
    let value = match statistic {
        Statistic::AnnualizedReturn => own.annualized_return,
        Statistic::AnnualizedVolatility => own.volatility(),
        _ => own.max_drawdown,
    };
    let reason = || Notice::error(Code::NotApplicable, own.reasons.get(&statistic).cloned().unwrap_or_default()).into();
    value.map(Num::from_f64).ok_or_else(reason)
}
