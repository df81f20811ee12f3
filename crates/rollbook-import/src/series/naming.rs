//! Settles what each series is, from its cells, its header, the file's context and the hints.

use super::other_products::{self, objection};
use super::proposal::propose;
use super::{FileSeries, NameClues, expiry, pair_direction};
use crate::Hints;
use crate::diagnostics::{Diagnostics, quoted, some_of};
use crate::layout::Layout;
use crate::symbol::{Aliases, Meaning, Symbol};
use crate::words::{RATE, Role};
use rollbook::data::{Kind, Source, Verdict};
use rollbook::{Code, Currency, Date, Notice, Remedy};
use rustc_hash::FxHashMap;

/// Names the series and joins those of one name. Gives the `symbol` hint to propose, if one is needed.
pub fn name_series(
    series_list: &mut Vec<FileSeries>,
    clues: &NameClues,
    layout: &Layout,
    hints: &Hints,
    aliases: &Aliases,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    series_list.retain(|series| !series.values.points.is_empty());
    if let Some(question) = settle_expiries(series_list, clues, hints, aliases) {
        diagnostics.add(layout.header.line, *question);
        return None;
    }
    other_products::set_aside(series_list, clues, layout, aliases, diagnostics);
    give_symbols(series_list, clues, layout, hints, aliases, diagnostics);
    split_decades(series_list, aliases);
    join(series_list);
    let is_settled = clues.hinted.is_none()
        && series_list.iter().any(|series| series.chosen)
        && series_list.iter().all(|series| !series.chosen || series.symbol.is_some());
    if is_settled { None } else { ask_about_names(series_list, clues, layout, aliases, diagnostics) }
}

/// Gives contracts that only their last trading days date their months. It gives the question, if that cannot be done.
fn settle_expiries(
    series_list: &mut [FileSeries],
    clues: &NameClues,
    hints: &Hints,
    aliases: &Aliases,
) -> Option<Box<Notice>> {
    let sole_expiry = clues.named_day.filter(|_| are_named_alike(series_list.iter().filter(|series| series.chosen)));
    let root = clues.said.root.as_ref().or(clues.hinted.as_ref().and_then(|hinted| hinted.root.as_ref()));
    let mut questions = Vec::new();
    for series in series_list.iter_mut() {
        if let Err(question) = expiry::settle(&mut series.meaning, root, aliases, hints)
            && series.chosen
        {
            let is_known = series.meaning.root.as_ref().or(root).is_some_and(|root| aliases.product(root).is_some());
            questions.push((is_known, question));
        }
        sole_expiry.into_iter().for_each(|day| expiry::doubt_weekly(series, root, day, aliases));
    }
    // Beside other series, those of a market that nothing knows are only left unnamed.
    let is_all = questions.len() == series_list.iter().filter(|series| series.chosen).count();
    questions.into_iter().find(|(is_known, _)| *is_known || is_all).map(|(_, question)| question)
}

fn give_symbols(
    series_list: &mut [FileSeries],
    clues: &NameClues,
    layout: &Layout,
    hints: &Hints,
    aliases: &Aliases,
    diagnostics: &mut Diagnostics,
) {
    let is_single = are_named_alike(series_list.iter().filter(|series| series.chosen));
    let one_unnamed =
        are_named_alike(series_list.iter().filter(|series| series.chosen && !series.meaning.is_specific()));
    let first_chosen = series_list.iter().find(|series| series.chosen).map(FileSeries::empty_copy);
    let Meaning { currency, quoted_in, .. } = clues.said;
    let market = Meaning { root: clues.said.root.clone(), currency, quoted_in, ..Meaning::default() };
    for series in series_list.iter_mut() {
        let is_the_one = match series.meaning.is_specific() || !series.chosen {
            true => is_single && first_chosen.as_ref().is_some_and(|first| series.is_named_as(first)),
            false => one_unnamed,
        };
        if series.meaning.is_specific() {
            series.meaning.fill(&market);
            series.meaning.orient(&clues.said);
            if series.meaning.has_vintages()
                && clues.said.root.iter().all(|root| series.meaning.root.as_ref() == Some(root))
            {
                series.meaning.vintage = series.meaning.vintage.or(clues.vintage());
            }
        } else if (is_the_one || series.meaning.root.is_some()) && !series.meaning.continuous {
            series.meaning.fill(&clues.said);
        }
        series.symbol = symbol(&series.meaning, series, aliases);
        match clues.hinted.as_ref().filter(|_| is_the_one) {
            Some(hinted) => apply_symbol_hint(series, hinted, layout, aliases, diagnostics),
            None => pair_direction::settle(series, diagnostics),
        }
        let hinted_source = hints.source.as_ref().and_then(|source| Source::named(source.trim()));
        series.meaning.source = series.meaning.source.or(hinted_source);
    }
}

/// Tells of a hint that fits no series, and of series that have no name. Gives the `symbol` hint to propose.
#[cold]
fn ask_about_names(
    series_list: &[FileSeries],
    clues: &NameClues,
    layout: &Layout,
    aliases: &Aliases,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    let is_used = |hinted: &Meaning| {
        series_list.iter().any(|series| {
            series.chosen
                && series.symbol.as_ref().map(|own| &own.name)
                    == symbol(hinted, series, aliases).map(|symbol| symbol.name).as_ref()
        })
    };
    let chosen: Vec<&FileSeries> = series_list.iter().filter(|series| series.chosen).collect();
    let unnamed: Vec<&str> =
        chosen.iter().filter(|series| series.symbol.is_none()).map(|series| series.title(layout)).collect();
    if clues.hinted.as_ref().is_some_and(|hinted| !chosen.is_empty() && !is_used(hinted)) {
        let message = format!(
            "the hint symbol names one series, but the file holds {}. Remove the hint, or add the hint column.",
            some_of(&chosen.iter().map(|series| series.title(layout)).collect::<Vec<_>>())
        );
        diagnostics.question(0, Notice::error(Code::AmbiguousColumn, message));
    }
    if unnamed.len() < chosen.len() {
        if !unnamed.is_empty() {
            diagnostics.warn(0, Code::UnusedRows, format!("the values of {} are not used, since that names no contract, pair or rate. Rename them as in EUA-2022-12 if they are needed.", some_of(&unnamed)));
        }
        return None;
    }
    let series = chosen.first().copied().or(series_list.first())?;
    if let Some(message) = why_no_contract(series, &unnamed, clues, aliases).filter(|_| series.chosen) {
        let day = first_and_last(series).0;
        let contract =
            aliases.contract(&series.meaning, day).filter(|_| unnamed.len() == 1 && series.meaning.ticker.is_none());
        let remedy =
            contract.map(|own| Remedy::option(format!("Take it for {own} all the same"), "symbol", own.to_string()));
        diagnostics.question(0, Notice::error(Code::UnknownSymbol, message).with(remedy));
        return None;
    }
    let proposal = propose(series, clues, layout, aliases).filter(|_| series.symbol.is_none());
    if !chosen.is_empty() {
        let offer =
            proposal.as_ref().map_or("such as \"EUA-2022-12\", \"EURUSD\" or \"TBILL\"".to_owned(), |proposal| {
                format!("perhaps {}", quoted(proposal))
            });
        let caution = if series.meaning.continuous || clues.said.continuous { super::checks::CONTINUOUS } else { "" };
        let message = format!(
            "nothing says which contract, pair or rate {} holds. Give the hint symbol, {offer}.{caution}",
            some_of(&unnamed)
        );
        let remedy = proposal.as_ref().map(|symbol| Remedy::option(format!("Take it for {symbol}"), "symbol", symbol));
        let question = Notice { proposal: proposal.clone(), ..Notice::error(Code::UnknownSymbol, message) };
        diagnostics.question(0, question.with(remedy));
    }
    proposal
}

/// The question about series that the file shows to be something else than a contract's prices.
fn why_no_contract(series: &FileSeries, titles: &[&str], clues: &NameClues, aliases: &Aliases) -> Option<String> {
    if let Some(ticker) = series.meaning.ticker {
        return Some(format!(
            "these are the published levels of {ticker}, and an index is calculated from prices. Remove the file here, \
             and use it to check the calculated levels."
        ));
    }
    let (root, words) = objection(series, clues, aliases)?;
    Some(format!(
        "the file says {words}, so the values of {} seem not to be those of the {root} future. Download that \
         future's own prices; or if these are right, name their contract in the hint symbol.",
        some_of(titles)
    ))
}

/// Whether there are any, and the file calls them all the same.
fn are_named_alike<'a>(mut series_list: impl Iterator<Item = &'a FileSeries>) -> bool {
    series_list.next().is_some_and(|first| series_list.all(|series| series.is_named_as(first)))
}

pub(super) fn first_and_last(series: &FileSeries) -> (Date, Date) {
    series
        .values
        .points
        .iter()
        .fold((Date::LAST, Date::FIRST), |(first, last), point| (first.min(point.date), last.max(point.date)))
}

fn symbol(meaning: &Meaning, series: &FileSeries, aliases: &Aliases) -> Option<Symbol> {
    let day = if meaning.year < Some(10) && meaning.symbol.is_none() { first_and_last(series).0 } else { Date::EPOCH };
    let contract = || aliases.contract(meaning, day).filter(|_| !aliases.is_contradicted(meaning));
    meaning.symbol.clone().or_else(|| Some(Symbol::price(&contract()?.to_string())))
}

/// Gives a series the name in the `symbol` hint.
#[cold]
fn apply_symbol_hint(
    series: &mut FileSeries,
    hinted: &Meaning,
    layout: &Layout,
    aliases: &Aliases,
    diagnostics: &mut Diagnostics,
) {
    let Some(mut given) = symbol(hinted, series, aliases) else { return };
    let column = &layout.columns[series.column];
    // A name of the user's own is a rate's if the column says so.
    if hinted.symbol.is_some() && given.kind == Kind::Price(Source::Exchange) && column.role == Role::Value(RATE) {
        given.kind = Kind::Rate;
    }
    let said = match &series.symbol {
        Some(own) if own.name == given.name => return,
        Some(own) => Some(own.name.clone()),
        None => {
            let objection = hinted.root.as_ref().and_then(|root| aliases.contradiction(&series.meaning, root));
            objection.map(quoted).or(series.meaning.root.clone().filter(|root| hinted.root.as_ref() != Some(root)))
        }
    };
    if let Some(said) = said {
        let is_inverse =
            given.kind == Kind::Fx && Currency::pair(&said).map(|(a, b)| (b, a)) == Currency::pair(&given.name);
        let facts = format!("the hint says {}, but the file says {said}", given.name);
        // A hint is how a pair is turned round and an objection overruled. Any other contradiction is a slip in one.
        if is_inverse {
            diagnostics.warn(0, Code::InvertedPair, format!("{facts}, the same pair upside down. The hint is used."));
        } else if series.symbol.is_none() {
            diagnostics.warn(
                0,
                Code::SymbolMismatch,
                format!("{facts}. The hint is used; remove it if the file is right."),
            );
        } else if series.chosen {
            let notice =
                Notice::warning(Code::SymbolMismatch, format!("{facts}. Remove the hint if the file is right."));
            diagnostics.doubt(0, notice.about(&given.name), &[Verdict::Accept]);
        }
    }
    let Meaning { continuous, currency, quoted_in, source, .. } = series.meaning;
    let quoted_in = quoted_in.or(hinted.quoted_in);
    series.meaning = Meaning { continuous, currency, quoted_in, source, ..hinted.clone() };
    series.symbol = Some(given);
}

/// A code with a one-digit year comes round again in ten years. Its rows after a long pause are the next contract's.
fn split_decades(series_list: &mut Vec<FileSeries>, aliases: &Aliases) {
    let mut at = 0;
    while let Some(series) = series_list.get_mut(at) {
        at += 1;
        if series.meaning.year.is_none_or(|year| year >= 10) || series.symbol.is_none() {
            continue;
        }
        series.values.sort();
        let points = &series.values.points;
        let name = |day| aliases.contract(&series.meaning, day);
        let resumes = points
            .windows(2)
            .find(|pair| pair[1].date - pair[0].date > 200 && name(pair[1].date) != name(points[0].date));
        let Some(from) = resumes.map(|pair| pair[1].date) else { continue };
        let mut later = series.empty_copy();
        for (values, rest) in [(&mut series.values, &mut later.values), (&mut series.volumes, &mut later.volumes)] {
            values
                .points
                .iter()
                .filter(|point| point.date >= from)
                .for_each(|point| rest.push(point.date, values.value(point), point.origin));
            values.points.retain(|point| point.date < from);
        }
        later.symbol = symbol(&later.meaning, &later, aliases);
        series_list.push(later);
    }
}

/// One contract spread over several columns or spellings is one series.
fn join(series_list: &mut Vec<FileSeries>) {
    let mut places: FxHashMap<(String, Kind, usize), usize> = FxHashMap::default();
    for at in 0..series_list.len() {
        let (earlier, [series, ..]) = series_list.split_at_mut(at) else { break };
        let Some(symbol) = series.symbol.as_mut().filter(|_| series.chosen) else { continue };
        if let Some(source) = series.meaning.source
            && symbol.kind == Kind::Price(Source::Exchange)
        {
            symbol.kind = Kind::Price(source);
        }
        let first = *places.entry((symbol.name.clone(), symbol.kind, series.date_column)).or_insert(at);
        if let Some(first) = earlier.get_mut(first) {
            first.values.append(&series.values);
            first.volumes.append(&series.volumes);
            series.values.points.clear();
        }
    }
    series_list.retain(|series| !series.values.points.is_empty());
}
