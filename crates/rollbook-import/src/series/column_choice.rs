//! Chooses the columns to read: for each series its best price, and its volume.

use super::key_columns::{self, counts_rows, is_written_once, table_of};
use super::{NameClues, conversions};
use crate::diagnostics::{Diagnostics, quoted, some_of};
use crate::head::HeadRow;
use crate::layout::{Column, Layout};
use crate::symbol::{Aliases, Meaning, Symbol};
use crate::words::{RATE, Role, words};
use crate::{Detail, Hints};
use rollbook::data::Kind;
use rollbook::{Code, Notice, Remedy};
use rustc_hash::FxHashMap;

/// The most columns that a question offers to choose.
const MOST_OFFERED: usize = 8;

/// A column of values, with the columns that date and name them.
#[derive(PartialEq)]
pub struct ValueColumn {
    pub column: usize,
    /// Which of the layout's date columns dates it.
    pub date_column: usize,
    /// The columns that say what each row is of.
    pub keys: Vec<usize>,
    pub meaning: Meaning,
    pub volume: Option<usize>,
    pub chosen: bool,
    group: Group,
}

impl ValueColumn {
    /// The one column of a table whose rows are named by `keys` alone.
    pub fn named_by(column: usize, keys: Vec<usize>) -> ValueColumn {
        let meaning = Meaning::default();
        ValueColumn { column, date_column: 0, keys, meaning, volume: None, chosen: true, group: Group::Unnamed }
    }
}

/// The series that a column is a candidate for. Of the columns of one group, the best is read.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Group {
    Unnamed,
    Symbol {
        date_column: usize,
        name: String,
    },
    Contract {
        date_column: usize,
        root: Option<String>,
        year: i32,
        month: u32,
        vintage: i32,
        source: Option<rollbook::data::Source>,
        /// Whether the header goes on to name another product.
        is_other: bool,
    },
    /// The column's header names only a market, and the contract's date comes from elsewhere.
    Market {
        date_column: usize,
        root: String,
    },
    /// The column has a column of contracts beside it.
    Paired {
        contracts: usize,
    },
}

/// Every column that has values, in order. Under [`Detail::Load`] only the chosen are read.
pub struct ColumnChoice<'a> {
    pub layout: &'a Layout,
    pub hints: &'a Hints,
    pub value_columns: Vec<ValueColumn>,
    /// The keys that are written only on the first row of each series.
    pub written_once: Vec<usize>,
    /// The columns that only convert prices to other currencies.
    conversions: Vec<usize>,
}

impl<'a> ColumnChoice<'a> {
    pub fn new(
        layout: &'a Layout,
        data: &[HeadRow],
        hints: &'a Hints,
        clues: &NameClues,
        aliases: &Aliases,
    ) -> ColumnChoice<'a> {
        let mut keys = key_columns::find(layout, data, aliases);
        let written_once = keys.iter().copied().filter(|key| is_written_once(*key, layout, data)).collect();
        let mut value_columns = Vec::new();
        let hinted = |column: &Column| {
            [&hints.column, &hints.volume_column].into_iter().flatten().any(|hint| *hint == column.name)
        };
        for (at, column) in layout.columns.iter().enumerate() {
            let is_counter = at < layout.dates[0] && !matches!(column.role, Role::Value(_)) && counts_rows(data, at);
            if !hinted(column) && (!column.may_hold_values() || keys.contains(&at) || is_counter) {
                continue;
            }
            let date_column = layout.dates.partition_point(|date| *date <= at).saturating_sub(1);
            let mut meaning = column.meaning.clone();
            if hints.headers_are_ids == Some(true) && !column.labels.is_empty() {
                meaning = Meaning::of(Symbol::price(&column.name));
            } else if let Some(pair) = clues.pair_with(&column.name) {
                meaning = Meaning::of(pair);
            }
            // A table's name often stands above its dates.
            meaning.fill(&layout.columns[layout.dates[date_column]].meaning);
            let Meaning { symbol, root, month, year, vintage, source, .. } = &meaning;
            let group = match (symbol, *year) {
                (Some(symbol), _) => Group::Symbol { date_column, name: symbol.name.clone() },
                (None, Some(year)) => {
                    let market = root.as_ref().or(clues.said.root.as_ref());
                    let is_other = market.is_some_and(|root| aliases.contradiction(&meaning, root).is_some());
                    let month = month.unwrap_or(12);
                    let vintage = vintage.unwrap_or(year);
                    Group::Contract { date_column, root: root.clone(), year, month, vintage, source: *source, is_other }
                }
                (None, None) => Group::Unnamed,
            };
            value_columns.push(ValueColumn {
                column: at,
                date_column,
                keys: vec![],
                meaning,
                volume: None,
                chosen: false,
                group,
            });
        }
        let expiries: Vec<usize> =
            keys.iter().copied().filter(|key| matches!(layout.columns[*key].role, Role::Expiry | Role::Id)).collect();
        let holds_values =
            |at: usize| value_columns.binary_search_by_key(&at, |value_column| value_column.column).is_ok();
        // Contract columns with prices between them each belong to one price.
        let paired = expiries.len() > 1 && expiries.windows(2).all(|pair| (pair[0]..pair[1]).any(holds_values)) && {
            let first = &layout.columns[expiries[0]];
            expiries.iter().all(|key| layout.columns[*key].role == first.role)
        };
        let keys_lead = paired && value_columns.first().is_some_and(|value_column| value_column.column > expiries[0]);
        keys.retain(|key| !paired || !expiries.contains(key));
        let is_remark = |key: &usize| matches!(layout.columns[*key].role, Role::Source | Role::Currency | Role::Detail);
        for value_column in &mut value_columns {
            let is_named = value_column.meaning.is_complete();
            let is_own = |key: &usize| table_of(*key, &keys, layout) == value_column.date_column;
            value_column.keys =
                keys.iter().copied().filter(|key| is_own(key) && (!is_named || is_remark(key))).collect();
            if paired && !is_named {
                let after = expiries.partition_point(|key| *key < value_column.column);
                let own = expiries[if keys_lead { after - 1 } else { after.min(expiries.len() - 1) }];
                value_column.keys.push(own);
                value_column.group = Group::Paired { contracts: own };
            } else if let Some(root) = &value_column.meaning.root
                && value_column.group == Group::Unnamed
                && !value_column.meaning.continuous
                && value_column.meaning.is_plain()
                && (clues.said.year.is_some() && clues.said.root.is_none() || !expiries.is_empty())
            {
                value_column.group = Group::Market { date_column: value_column.date_column, root: root.clone() };
            } else if let Some(key) = value_column.keys.iter().find(|key| !is_remark(key))
                && value_column.group == Group::Unnamed
                && layout.dates.len() > 1
            {
                value_column.group = Group::Paired { contracts: *key };
            }
        }
        group_by_ticker(&mut value_columns, layout);
        // Rates beside prices that the file names are as likely to be the user's own FX.
        let unnamed =
            value_columns.iter().filter(|each| each.group == Group::Unnamed && each.keys.iter().all(is_remark));
        let is_of_fx = is_pair(clues.hinted.as_ref().unwrap_or(&clues.said));
        let conversions = conversions::find(&layout.columns, unnamed.filter(|_| !is_of_fx).map(|each| each.column));
        ColumnChoice { layout, hints, value_columns, written_once, conversions }
    }

    fn column(&self, value_column: usize) -> &'a Column {
        &self.layout.columns[self.value_columns[value_column].column]
    }

    fn names(&self, value_columns: &[usize]) -> String {
        some_of(&value_columns.iter().map(|value_column| self.column(*value_column).name.as_str()).collect::<Vec<_>>())
    }

    /// The value columns that a hint names: the one with that very name, or else all that answer to it.
    fn hinted(&self, hint: &str, option: &str, diagnostics: &mut Diagnostics) -> Vec<usize> {
        let all: Vec<usize> = (0..self.value_columns.len()).collect();
        let mut found: Vec<usize> =
            all.iter().copied().filter(|value_column| self.column(*value_column).name == hint).collect();
        if found.is_empty() {
            let is_meant = |column: &Column| {
                column.answers_to(hint) || (column.meaning.is_specific() && column.meaning.rest == words(hint))
            };
            found = all.iter().copied().filter(|value_column| is_meant(self.column(*value_column))).collect();
        }
        if found.is_empty() {
            let message = format!(
                "the hint {option} names {}, but the columns of numbers are {}.",
                quoted(hint),
                self.names(&all)
            );
            diagnostics.error(self.layout.header.line, Code::MissingColumn, message);
        }
        found
    }

    /// Marks the chosen value columns, and says what was chosen or what is open. `unfilled` columns have no value at all.
    pub fn choose(&mut self, unfilled: &[usize], diagnostics: &mut Diagnostics) {
        let hinted = self.hints.column.as_ref().map(|hint| self.hinted(hint, "column", diagnostics));
        let rank = |value_column: usize| match (&hinted, self.column(value_column).role) {
            (Some(hinted), _) => hinted.binary_search(&value_column).is_ok().then_some(0),
            _ if self.conversions.binary_search(&self.value_columns[value_column].column).is_ok() => None,
            (None, Role::Value(rank)) if unfilled.binary_search(&self.value_columns[value_column].column).is_ok() => {
                Some(100 + rank)
            }
            _ if unfilled.binary_search(&self.value_columns[value_column].column).is_ok() => None,
            (None, Role::Value(rank)) => Some(rank),
            (None, Role::Unknown)
                if self.value_columns[value_column].meaning.is_specific()
                    && self.value_columns[value_column].meaning.is_plain() =>
            {
                Some(20)
            }
            (None, Role::Unknown) => Some(30),
            _ => None,
        };
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let mut places: FxHashMap<Group, usize> = FxHashMap::default();
        for value_column in (0..self.value_columns.len()).filter(|value_column| rank(*value_column).is_some()) {
            let at = *places.entry(self.value_columns[value_column].group.clone()).or_insert(groups.len());
            groups.resize_with(groups.len().max(at + 1), Vec::new);
            groups[at].push(value_column);
        }
        let is_conversion = |at: &usize| hinted.is_none() && self.conversions.contains(&self.value_columns[*at].column);
        let mut chosen = Vec::new();
        let mut passed_over = (0..self.value_columns.len()).filter(is_conversion).collect::<Vec<_>>();
        let pairs = groups.iter().filter(|rivals| is_pair(&self.value_columns[rivals[0]].meaning)).count();
        for rivals in &groups {
            let best = rivals.iter().filter_map(|value_column| rank(*value_column)).min();
            let winners: Vec<usize> =
                rivals.iter().copied().filter(|value_column| rank(*value_column) == best).collect();
            let is_named = self.value_columns[rivals[0]].group != Group::Unnamed;
            // Exchange rates do not displace the prices that they stand beside.
            let is_displaced = self.hints.symbol.is_none() && (pairs + 1 < groups.len() || best >= Some(RATE));
            if !is_named && groups.len() > 1 && hinted.is_none() && (best >= Some(20) || is_displaced) {
                passed_over.extend(rivals);
            } else if winners.len() == 1 || (is_named && best <= Some(20)) {
                // A contract that heads two like columns is read from both, so that they must agree.
                passed_over.extend(rivals.iter().filter(|value_column| !winners.contains(value_column)));
                chosen.extend(winners);
            } else {
                let message = format!(
                    "the values could be in any of the columns {}. Give the hint column to choose one.",
                    self.names(&winners)
                );
                let names = winners.iter().take(MOST_OFFERED).map(|winner| &self.column(*winner).name);
                let remedies = names.map(|name| Remedy::option(format!("Read {}", quoted(name)), "column", name));
                diagnostics
                    .question(self.layout.header.line, Notice::error(Code::AmbiguousColumn, message).with(remedies));
            }
        }
        if groups.is_empty() && hinted.is_none() {
            let names: Vec<&str> = self.layout.columns.iter().map(|column| column.name.as_str()).collect();
            let message = format!(
                "no column of prices or rates was found among {}. Head one Settle, Close or Price, or give the hint column.",
                some_of(&names)
            );
            diagnostics.question(self.layout.header.line, Notice::error(Code::MissingColumn, message));
        }
        for value_column in &chosen {
            self.value_columns[*value_column].chosen = true;
        }
        self.attach_volumes(diagnostics);
        let filled = self
            .value_columns
            .iter()
            .filter(|value_column| unfilled.binary_search(&value_column.column).is_err())
            .count();
        if !chosen.is_empty()
            && filled
                > chosen.len() + self.value_columns.iter().filter(|value_column| value_column.volume.is_some()).count()
        {
            let volumes: Vec<&str> = self
                .value_columns
                .iter()
                .filter_map(|value_column| Some(self.layout.columns[value_column.volume?].name.as_str()))
                .collect();
            let with =
                if volumes.is_empty() { String::new() } else { format!(", and volumes from {}", some_of(&volumes)) };
            let not = if passed_over.is_empty() {
                String::new()
            } else {
                format!(" Not used: {}.", self.names(&passed_over))
            };
            diagnostics.info(Code::ColumnChosen, format!("values are read from {}{with}.{not}", self.names(&chosen)));
        }
        if diagnostics.detail == Detail::Load {
            self.value_columns.retain(|value_column| value_column.chosen);
        }
    }

    /// Gives each chosen price the first volume of its own series, or else an unnamed one that follows it.
    fn attach_volumes(&mut self, diagnostics: &mut Diagnostics) {
        let volumes = match self.hints.volume_column.as_deref() {
            Some("") => vec![],
            Some(hint) => self.hinted(hint, "volumeColumn", diagnostics),
            None => (0..self.value_columns.len())
                .filter(|value_column| self.column(*value_column).role == Role::Volume)
                .collect(),
        };
        let mut firsts: FxHashMap<(usize, Group), usize> = FxHashMap::default();
        let key = |value_column: &ValueColumn| (value_column.date_column, value_column.group.clone());
        for volume in &volumes {
            firsts.entry(key(&self.value_columns[*volume])).or_insert(*volume);
        }
        let chosen: Vec<usize> =
            (0..self.value_columns.len()).filter(|value_column| self.value_columns[*value_column].chosen).collect();
        for (place, &price) in chosen.iter().enumerate() {
            let next = chosen.get(place + 1).copied().unwrap_or(usize::MAX);
            let following = volumes.get(volumes.partition_point(|volume| *volume < price)).filter(|volume| {
                let value_column = &self.value_columns[**volume];
                // One total at the end of a wide table is no contract's own.
                let is_total = chosen.len() > 1 && volumes.len() == 1 && next == usize::MAX;
                **volume < next
                    && value_column.group == Group::Unnamed
                    && value_column.date_column == self.value_columns[price].date_column
                    && !is_total
            });
            let only = volumes.first().filter(|_| self.hints.volume_column.is_some() && chosen.len() == 1);
            let is_rate = self.column(price).role == Role::Value(RATE);
            let volume = firsts.get(&key(&self.value_columns[price])).or(following).or(only).filter(|_| !is_rate);
            self.value_columns[price].volume = volume.map(|volume| self.value_columns[*volume].column);
        }
    }
}

fn is_pair(meaning: &Meaning) -> bool {
    meaning.symbol.as_ref().is_some_and(|symbol| symbol.kind == Kind::Fx)
}

/// In a file of nothing but published levels, each ticker is a series of its own.
fn group_by_ticker(value_columns: &mut [ValueColumn], layout: &Layout) {
    let is_blank = |value_column: &ValueColumn| layout.columns[value_column.column].labels.is_empty();
    if value_columns.iter().all(|value_column| value_column.meaning.ticker.is_some() || is_blank(value_column)) {
        for ValueColumn { meaning, date_column, group, .. } in value_columns {
            if let Some(ticker) = meaning.ticker {
                *group = Group::Symbol { date_column: *date_column, name: ticker.to_owned() };
            }
        }
    }
}
