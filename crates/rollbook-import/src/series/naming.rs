//! Settles what each series is, from its cells, its header, the file's context and the hints.

use super::column_choice::ValueColumn;
use super::{FileSeries, NameClues, RowContext};
use crate::cell::date;
use crate::diagnostics::{Diagnostics, quoted, some_of};
use crate::layout::Layout;
use crate::symbol::{Aliases, Meaning, Symbol, currency, pair};
use crate::text::Row;
use crate::words::{RATE, Role, squashed};
use crate::{DateOrder, Hints};
use rollbook::data::{Kind, Source};
use rollbook::{Code, Contract, Currency, Date};
use rustc_hash::FxHashMap;

/// What a cell says, in a column of this role.
pub fn key_meaning(cell: &str, role: Role, order: Option<DateOrder>, aliases: &Aliases) -> Meaning {
    let mut meaning = Meaning::default();
    let number = cell.trim_start_matches(['V', 'v']).parse::<i32>().ok();
    let is_month = matches!(role, Role::Expiry | Role::Period);
    let day = || date::parse(cell).filter(|_| is_month || !date::is_count(cell))?.day(order);
    match (role, number) {
        (Role::Source, _) => meaning.opis = crate::words::words(cell).iter().any(|word| word == "opis"),
        (Role::Currency | Role::Base, _) => meaning.currency = currency(cell),
        (Role::Vintage, Some(year @ (10..100 | 2000..2200))) => meaning.vintage = Some(2000 + year % 1000),
        (_, Some(month @ 1..=12)) if is_month && date::is_count(cell) => meaning.month = Some(month as u32),
        (_, Some(year @ 1950..2200)) if is_month => meaning.year = Some(year),
        _ if is_month && cell.len() == 1 => meaning.month = aliases.meaning(&format!("{cell}0")).month,
        _ => match day() {
            Some(day) => (meaning.month, meaning.year) = (Some(day.month().number()), Some(day.year())),
            // A program that reads 20221200 as a number writes it back with a fraction.
            None => meaning = aliases.meaning(cell.strip_suffix(".0").unwrap_or(cell)),
        },
    }
    meaning
}

/// What a row's keys name, and their text; or none, after an error.
pub fn identify(
    value_column: &ValueColumn,
    row: &Row,
    clues: &NameClues,
    context: &RowContext,
    diagnostics: &mut Diagnostics,
) -> Option<(Meaning, String)> {
    let RowContext { layout, aliases, formats, .. } = context;
    let (mut meaning, mut label) = (value_column.meaning.clone(), Vec::new());
    let (mut verbatim, mut has_keys, mut has_unknown_product) = (None, false, false);
    let (mut own_root, mut base, mut quote) = (None, None, None);
    let has = |role| value_column.keys.iter().any(|key| layout.columns[*key].role == role);
    let is_rate = layout.columns[value_column.column].role == Role::Value(RATE);
    for &key in &value_column.keys {
        let (cell, role) = (crate::diagnostics::shortened(row.cell(key), 300), layout.columns[key].role);
        let mut said = key_meaning(&cell, role, formats.order, aliases);
        if matches!(role, Role::Source | Role::Currency | Role::Base | Role::Vintage) {
            let side = if role == Role::Base { &mut base } else { &mut quote };
            *side = currency(&cell).or(*side);
            said.symbol =
                base.zip(quote).map_or_else(|| clues.pair_with(&cell), |(base, quote)| pair(base, quote, None));
            label.extend(said.currency.filter(|_| is_rate).map(|_| cell));
            meaning.vintage = said.vintage.or(meaning.vintage);
            meaning.fill(&said);
            continue;
        }
        has_keys = true;
        if cell.is_empty() {
            continue;
        }
        // F1 and H25 are bonds' ids as well as months, unless something names a market.
        let is_terse = role == Role::Id
            && said.root.is_none()
            && said.symbol.is_none()
            && cell.len() < 7
            && said.year.is_some()
            && !cell.chars().nth(1).is_some_and(char::is_alphabetic);
        let has_market = meaning.root.is_some() || clues.said.root.is_some() || has(Role::Ticker);
        let is_understood = said.is_plain() && (has_market || !is_terse);
        if !(is_understood && aliases.is_whole(&said)) && aliases.is_near_miss(&cell) {
            let message = format!(
                "{} is not a contract. Expected a market, year and month such as EUA-2020-12, or CCA-2022-12-V2023 with a vintage.",
                quoted(&cell)
            );
            diagnostics.error(row.line, Code::InvalidSymbol, message);
            return None;
        }
        let capitals: String = cell.chars().filter(|c| !" /-_".contains(*c)).map(|c| c.to_ascii_uppercase()).collect();
        if is_understood && (said.names_anything() || said.month.is_some()) && !(role == Role::Id && said.continuous) {
            meaning.fill(&said);
        } else if role == Role::Pair && Currency::pair(&capitals).is_some_and(|(base, quote)| base != quote) {
            meaning.symbol = Some(Symbol::new(Kind::Fx, &capitals));
        } else if role == Role::Pair {
            diagnostics.error(
                row.line,
                Code::InvalidSymbol,
                format!("{} is not a currency pair such as EURUSD.", quoted(&cell)),
            );
            return None;
        } else if role == Role::RateName && is_rate {
            verbatim = Some(Symbol::new(Kind::Rate, &cell.to_ascii_uppercase()));
        } else if has(Role::Expiry)
            && role != Role::Expiry
            && Contract::is_root(&cell)
            && cell.len() < 5
            && cell.ends_with(char::is_alphabetic)
        {
            own_root = own_root.or(Some(cell.clone()));
        } else if role == Role::Id {
            meaning.continuous |= said.continuous;
            verbatim = verbatim.or(Some(Symbol::price(row.cell(key))));
        } else {
            // A product that is not understood must not borrow the file's market.
            has_unknown_product |= squashed(&layout.columns[key].name) != "name";
        }
        label.push(cell);
    }
    if has_keys && label.is_empty() {
        let names: Vec<&str> = value_column.keys.iter().map(|key| formats.name(*key)).collect();
        diagnostics.error(
            row.line,
            Code::InvalidSymbol,
            format!("the row has a value but nothing in {} to say what of. Fill it in.", some_of(&names)),
        );
        return None;
    }
    meaning.root = meaning.root.or(own_root);
    if verbatim.is_some() && !aliases.is_whole(&meaning) {
        meaning.symbol = verbatim;
    } else if has_unknown_product && meaning.root.is_none() && meaning.symbol.is_none() {
        (meaning.month, meaning.year) = (None, None);
    }
    Some((meaning, label.join(" ")))
}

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
    let is_single = are_named_alike(series_list.iter().filter(|series| series.chosen));
    let one_unnamed =
        are_named_alike(series_list.iter().filter(|series| series.chosen && !series.meaning.is_specific()));
    let first_chosen = series_list.iter().find(|series| series.chosen).map(FileSeries::empty_copy);
    let market = Meaning { root: clues.said.root.clone(), currency: clues.said.currency, ..Meaning::default() };
    for series in series_list.iter_mut() {
        let is_the_one = match series.meaning.is_specific() || !series.chosen {
            true => is_single && first_chosen.as_ref().is_some_and(|first| series.is_named_as(first)),
            false => one_unnamed,
        };
        if series.meaning.is_specific() {
            series.meaning.fill(&market);
        } else if (is_the_one || series.meaning.root.is_some()) && !series.meaning.continuous {
            series.meaning.fill(&clues.said);
        }
        series.symbol = symbol(&series.meaning, series, aliases);
        if let Some(hinted) = clues.hinted.as_ref().filter(|_| is_the_one) {
            apply_symbol_hint(series, hinted, layout, aliases, diagnostics);
        }
        series.meaning.opis |= hints.source.as_ref().is_some_and(|source| source.trim().eq_ignore_ascii_case("OPIS"));
    }
    split_decades(series_list, aliases);
    join(series_list);
    let is_used = |hinted: &Meaning| {
        series_list.iter().any(|series| {
            series.chosen
                && series.symbol.as_ref().map(|own| &own.name)
                    == symbol(hinted, series, aliases).map(|symbol| symbol.name).as_ref()
        })
    };
    let chosen: Vec<&FileSeries> = series_list.iter().filter(|series| series.chosen).collect();
    let label = |series: &&FileSeries| {
        if series.label.is_empty() { layout.columns[series.column].name.clone() } else { series.label.clone() }
    };
    let unnamed: Vec<String> =
        chosen.iter().copied().filter(|series| series.symbol.is_none()).map(|series| label(&series)).collect();
    if clues.hinted.as_ref().is_some_and(|hinted| !chosen.is_empty() && !is_used(hinted)) {
        let message = format!(
            "the hint symbol names one series, but the file holds {}. Remove the hint, or add the hint column.",
            some_of(&chosen.iter().map(label).collect::<Vec<_>>())
        );
        diagnostics.question(0, Code::AmbiguousColumn, message, None);
    }
    if unnamed.len() < chosen.len() {
        if !unnamed.is_empty() {
            diagnostics.warn(0, Code::UnusedRows, format!("the values of {} are not used, since that names no contract, pair or rate. Rename them as in EUA-2022-12 if they are needed.", some_of(&unnamed)));
        }
        return None;
    }
    let series = chosen.first().copied().or(series_list.first())?;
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
        diagnostics.question(0, Code::UnknownSymbol, message, proposal.clone());
    }
    proposal
}

/// Whether there are any, and the file calls them all the same.
fn are_named_alike<'a>(mut series_list: impl Iterator<Item = &'a FileSeries>) -> bool {
    series_list.next().is_some_and(|first| series_list.all(|series| series.is_named_as(first)))
}

fn first_and_last(series: &FileSeries) -> (Date, Date) {
    series
        .values
        .points
        .iter()
        .fold((Date::LAST, Date::FIRST), |(first, last), point| (first.min(point.date), last.max(point.date)))
}

fn symbol(meaning: &Meaning, series: &FileSeries, aliases: &Aliases) -> Option<Symbol> {
    let day = if meaning.year < Some(10) && meaning.symbol.is_none() { first_and_last(series).0 } else { Date::EPOCH };
    meaning.symbol.clone().or_else(|| Some(Symbol::price(&aliases.contract(meaning, day)?.to_string())))
}

/// Gives a series the name in the `symbol` hint.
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
        None => series.meaning.root.clone().filter(|root| hinted.root.as_ref() != Some(root)),
    };
    if let Some(said) = said {
        let is_inverse =
            given.kind == Kind::Fx && Currency::pair(&said).map(|(a, b)| (b, a)) == Currency::pair(&given.name);
        let (code, how) =
            if is_inverse { (Code::InvertedPair, ", the same pair upside down") } else { (Code::SymbolMismatch, "") };
        diagnostics.warn(
            0,
            code,
            format!(
                "the hint says {}, but the file says {said}{how}. The hint is used; remove it if the file is right.",
                given.name
            ),
        );
    }
    let Meaning { continuous, currency, opis, .. } = series.meaning;
    series.meaning = Meaning { continuous, currency, opis, ..hinted.clone() };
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
        if series.meaning.opis && symbol.kind == Kind::Price(Source::Exchange) {
            symbol.kind = Kind::Price(Source::Opis);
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

/// The likeliest name: what is suggested, and for the rest the December EUA contract that was trading at the end.
fn propose(series: &FileSeries, clues: &NameClues, layout: &Layout, aliases: &Aliases) -> Option<String> {
    let mut meaning = series.meaning.clone();
    if currency(&layout.columns[series.column].name).or(currency(&series.label)).is_some() {
        return Some(if layout.columns.iter().any(|column| column.name == "EUR") { "USD" } else { "EUR" }.to_owned());
    }
    let default = || clues.suggested.root.clone().unwrap_or_else(|| "EUA".to_owned());
    if meaning.year.is_some() && meaning.root.is_none() {
        return Some(default());
    }
    meaning.fill(&clues.suggested);
    if meaning.symbol.is_some() || meaning.continuous || clues.said.continuous || !meaning.names_anything() {
        return meaning.symbol.map(|symbol| symbol.name);
    }
    let (first, last) = first_and_last(series);
    meaning.root.get_or_insert_with(default);
    // A year before the last price is not the expiry's.
    meaning.year = meaning.year.filter(|year| *year < 10 || *year >= last.year()).or(Some(last.year()));
    Some(aliases.contract(&meaning, first)?.to_string())
}
