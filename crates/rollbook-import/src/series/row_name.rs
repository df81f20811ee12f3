//! What the cells of one row say that its value is of.

use super::column_choice::ValueColumn;
use super::{NameClues, RowContext, expiry, key_columns};
use crate::cell::date;
use crate::diagnostics::{Diagnostics, quoted, shortened, some_of};
use crate::head::HeadRow;
use crate::layout::{Column, Layout, month_start, qualifiers};
use crate::symbol::{Aliases, Meaning, Qualifier, Symbol, currency, pair};
use crate::text::Row;
use crate::words::{RATE, Role, says_nothing, squashed};
use crate::{DateOrder, Hints};
use rollbook::data::Kind;
use rollbook::{Code, Contract, Currency};

/// What a cell says, in a column of this role.
pub fn key_meaning(cell: &str, role: Role, order: Option<DateOrder>, aliases: &Aliases) -> Meaning {
    let mut meaning = Meaning::default();
    // A program that reads 20221200 as a number writes it back with a fraction.
    let cell = cell.strip_suffix(".0").unwrap_or(cell);
    let number = cell.trim_start_matches(['V', 'v']).parse::<i32>().ok();
    let is_month = matches!(role, Role::Expiry | Role::Period);
    let day = || date::parse(cell).filter(|_| is_month || !date::is_count(cell))?.day(order);
    match (role, number) {
        (Role::Source, _) => {
            meaning.source = crate::words::words(cell).iter().find_map(|word| rollbook::data::Source::named(word))
        }
        (Role::Currency | Role::Base, _) => {
            meaning.currency = currency(cell);
            meaning.quoted_in = aliases.meaning(cell).quoted_in;
        }
        (Role::Vintage, Some(year @ (10..100 | 2000..2200))) => meaning.vintage = Some(2000 + year % 1000),
        (_, Some(month @ 1..=12)) if is_month && date::is_count(cell) => meaning.month = Some(month as u32),
        (_, Some(year @ 1950..2200)) if is_month => meaning.year = Some(year),
        _ if is_month && cell.len() == 1 => meaning.month = aliases.meaning(&format!("{cell}0")).month,
        _ => match day() {
            Some(day) => (meaning.month, meaning.year) = (Some(day.month().number()), Some(day.year())),
            None => meaning = aliases.meaning(cell),
        },
    }
    meaning
}

/// What [`identify`] would give, for a row that only has a contract in Rollbook's own form. Large files have thousands.
pub fn canonical(value_column: &ValueColumn, cells: &[&str], context: &RowContext) -> Option<(Meaning, String)> {
    let ([key], [cell], header) = (value_column.keys.as_slice(), cells, &value_column.meaning) else { return None };
    if context.layout.columns[*key].role != Role::Id || header.names_anything() || header.month.is_some() {
        return None;
    }
    let mut meaning = header.clone();
    meaning.fill(&context.aliases.canonical(cell)?);
    Some((meaning, (*cell).to_owned()))
}

/// What a row's keys name, and their text; or none, after an error. `cells` has the cell of each key.
pub fn identify(
    value_column: &ValueColumn,
    cells: &[&str],
    line: u32,
    clues: &NameClues,
    context: &RowContext,
    diagnostics: &mut Diagnostics,
) -> Option<(Meaning, String)> {
    let RowContext { layout, aliases, formats, .. } = context;
    let mut meaning = value_column.meaning.clone();
    let mut label = Vec::new();
    let mut verbatim = None;
    let mut has_keys = false;
    let mut has_unknown_product = false;
    let (mut own_root, mut base, mut quote) = (None, None, None);
    let has = |role| value_column.keys.iter().any(|key| layout.columns[*key].role == role);
    let is_rate = layout.columns[value_column.column].role == Role::Value(RATE);
    let mut rough = Meaning::default();
    for (&key, &whole_cell) in value_column.keys.iter().zip(cells) {
        let cell = shortened(whole_cell, 300);
        let column = &layout.columns[key];
        let role = column.role;
        let mut said = key_meaning(&cell, role, formats.order, aliases);
        let objections = qualifiers(column, &cell, &said);
        said.qualifiers.clear();
        meaning.qualify(&objections);
        meaning.ticker = meaning.ticker.or(said.ticker);
        meaning.quoted_in = meaning.quoted_in.or(said.quoted_in);
        if let Some(day) = expiry::day_in(column, &cell, formats.order) {
            meaning.expiry = meaning.expiry.or(Some(day));
            // Its year makes the row a contract's. Its month waits until the market is known.
            rough.year = rough.year.or(Some(day.year()));
            has_keys = true;
            label.push(cell);
            continue;
        }
        let is_rough = is_rough(role, &cell, &said);
        if (said.is_plain() || role == Role::Vintage) && !is_rough && disagrees(column, &said, &meaning) {
            meaning.qualify(&[Qualifier::Certain(cell.clone())]);
        }
        if role == Role::Detail {
            if said.is_plain() && said.root.is_some() {
                meaning.fill(&said);
                label.push(cell);
            } else if let Some(objection) =
                objections.first().filter(|first| matches!(first, Qualifier::Certain(_) | Qualifier::Listed { .. }))
            {
                label.push(objection.text().to_owned());
            } else if objections.iter().any(|objection| !matches!(objection, Qualifier::Venue(_))) {
                label.push(cell);
            }
            meaning.vintage = meaning.vintage.or(said.vintage.filter(|_| said.has_vintages()));
            continue;
        }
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
        if cell.is_empty() || cell == "-" {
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
            diagnostics.error(line, Code::InvalidSymbol, message);
            return None;
        }
        if is_understood && (said.names_anything() || said.month.is_some()) && !(role == Role::Id && said.continuous) {
            // A bond's maturity may come before its ISIN.
            if said.symbol.is_some() && meaning.symbol.is_none() && meaning.root.is_none() {
                (meaning.month, meaning.year) = (None, None);
            }
            if is_rough { rough.fill(&said) } else { meaning.fill(&said) }
        } else if role == Role::Pair {
            let capitals = cell.replace([' ', '/', '-', '_'], "").to_ascii_uppercase();
            if Currency::pair(&capitals).is_none_or(|(base, quote)| base == quote) {
                let message = format!("{} is not a currency pair such as EURUSD.", quoted(&cell));
                diagnostics.error(line, Code::InvalidSymbol, message);
                return None;
            }
            meaning.symbol = Some(Symbol::new(Kind::Fx, &capitals));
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
            verbatim = verbatim.or(Some(Symbol::price(whole_cell)));
        } else {
            // A product that is not understood must not borrow the file's market.
            has_unknown_product |= squashed(&column.name) != "name" && !said.is_plain();
        }
        label.push(cell);
    }
    if has_keys && label.is_empty() {
        let names: Vec<&str> = value_column.keys.iter().map(|key| formats.name(*key)).collect();
        diagnostics.error(
            line,
            Code::InvalidSymbol,
            format!("the row has a value but nothing in {} to say what of. Fill it in.", some_of(&names)),
        );
        return None;
    }
    meaning.fill(&rough);
    match (&meaning.root, own_root) {
        (None, Some(code)) => {
            meaning.root = aliases.terse(&code).filter(|_| !has_unknown_product).map(str::to_owned).or(Some(code));
        }
        // An exchange's code that is not known, beside a grid's name, is that of another of its products.
        (Some(root), Some(code))
            if aliases.is_power(root) && code.len() > 2 && !says_nothing(&code.to_ascii_lowercase()) =>
        {
            meaning.qualify(&[Qualifier::Unknown(code.to_ascii_lowercase())]);
        }
        _ => {}
    }
    if verbatim.is_some() && !aliases.is_whole(&meaning) && !(meaning.root.is_some() && meaning.expiry.is_some()) {
        meaning.symbol = verbatim;
    } else if has_unknown_product && meaning.root.is_none() && meaning.symbol.is_none() {
        (meaning.month, meaning.year, meaning.expiry) = (None, None, None);
    }
    label.dedup();
    Some((meaning, label.join(" ")))
}

/// Names single rows, for a table that is no series.
pub struct RowNames {
    value_column: ValueColumn,
    clues: NameClues,
}

impl RowNames {
    /// For the values in `column`. `data` are the first rows.
    pub fn new(layout: &Layout, data: &[HeadRow], column: usize, clues: NameClues, aliases: &Aliases) -> RowNames {
        let keys = key_columns::find(layout, data, aliases).into_iter().filter(|key| *key != column);
        RowNames { value_column: ValueColumn::named_by(column, keys.collect()), clues }
    }

    /// The cells that say what a row is of.
    pub fn cells<'a>(&self, row: &Row<'a>) -> Vec<&'a str> {
        self.value_column.keys.iter().map(|key| row.cell(*key)).collect()
    }

    /// What those cells and the file name, and their text; or none, after an error.
    pub fn identify(
        &self,
        row: &Row,
        context: &RowContext,
        hints: &Hints,
        diagnostics: &mut Diagnostics,
    ) -> Option<(Meaning, String)> {
        let (mut meaning, label) =
            identify(&self.value_column, &self.cells(row), row.line, &self.clues, context, diagnostics)?;
        if meaning.year.is_some() && meaning.symbol.is_none() {
            meaning.root = meaning.root.or_else(|| self.clues.said.root.clone());
        }
        let settled = expiry::settle(&mut meaning, None, context.aliases, hints);
        settled.map_err(|question| diagnostics.add(row.line, *question)).ok()?;
        Some((meaning, label))
    }
}

/// Whether a cell gives a contract's month only in part or roughly, as a year alone or a last trading day does.
fn is_rough(role: Role, cell: &str, said: &Meaning) -> bool {
    let is_day = date::is_written(cell) && month_start(cell).is_none();
    matches!(role, Role::Expiry | Role::Period) && (is_day || said.month.is_none() || said.year.is_none())
}

/// Whether `column`, which says `said`, names another contract than the cells before it.
fn disagrees(column: &Column, said: &Meaning, so_far: &Meaning) -> bool {
    fn differ<T: PartialEq>(a: Option<T>, b: Option<T>) -> bool {
        a.zip(b).is_some_and(|(a, b)| a != b)
    }
    // A column such as "Next Contract" is meant to.
    let header = squashed(&column.name);
    let is_another = column.role == Role::Name || header.strip_suffix("contract").is_some_and(|kind| !kind.is_empty());
    let has_short_year = said.year < Some(10) || so_far.year < Some(10);
    let year = |meaning: &Meaning| meaning.year.map(|year| if has_short_year { year % 10 } else { year });
    // A canonical name has a vintage even where it states none.
    let vintage = |meaning: &Meaning| meaning.vintage.filter(|_| !meaning.is_canonical);
    differ(vintage(said), vintage(so_far))
        || (!is_another
            && (differ(said.root.as_ref(), so_far.root.as_ref())
                || differ(said.month, so_far.month)
                || differ(year(said), year(so_far))))
}
