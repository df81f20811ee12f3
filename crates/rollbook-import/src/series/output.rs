//! Sorts, checks and reports named series, and hands them to the engine.

use super::checks::{Check, Fingerprint, sparseness};
use super::{DateColumn, FileSeries};
use crate::diagnostics::Diagnostics;
use crate::layout::Layout;
use crate::symbol::Aliases;
use crate::words::Role;
use crate::{Detail, FileReport, SeriesReport};
use rollbook::data::{DataBuilder, Kind, Series, Verdict};
use rollbook::{Code, Contract, Notice, counted};

/// How many series a load lists for a file, and for each file once it has many.
const LISTED: usize = 200;
const LISTED_OF_MANY: usize = 10;
const MANY_FILES: usize = 20;
const SPARKLINE: usize = 40;

#[derive(Default)]
pub struct SeriesOutput {
    /// Those before `next` have given up their values.
    pub series_list: Vec<FileSeries>,
    next: usize,
    date_columns: Vec<DateColumn>,
    offset: u32,
    is_single: bool,
    intraday: usize,
    /// The price series that are not daily, and whether any is.
    sparse: Vec<(String, &'static str)>,
    has_daily_prices: bool,
    /// The columns whose volumes a run would use.
    volume_columns: Vec<usize>,
    pub fingerprint: Option<Fingerprint>,
    /// Whether anything went to the engine.
    pub used: bool,
}

impl SeriesOutput {
    pub fn new(mut series_list: Vec<FileSeries>, date_columns: Vec<DateColumn>, offset: u32) -> SeriesOutput {
        let mut volume_columns = Vec::new();
        for series in series_list.iter_mut().filter(|series| !series.values.points.is_empty()) {
            if series.symbol.as_ref().is_some_and(|symbol| !matches!(symbol.kind, Kind::Price(_))) {
                series.volume_column = None;
                series.volumes = super::unnamed();
            }
            // A run uses no volumes of a series that has no name, such as a benchmark's.
            let used = series.volume_column.filter(|_| series.symbol.is_some());
            volume_columns.extend(used.filter(|column| volume_columns.last() != Some(column)));
        }
        let is_single = series_list.iter().filter(|series| series.is_used()).count() == 1;
        // What a run would use comes first.
        let others: Vec<FileSeries> = series_list.extract_if(.., |series| !series.chosen).collect();
        series_list.extend(others);
        SeriesOutput { series_list, date_columns, offset, is_single, volume_columns, ..SeriesOutput::default() }
    }

    /// Stores series of about `budget` values in all. True once none is left.
    pub fn step(
        &mut self,
        budget: usize,
        layout: &Layout,
        aliases: &Aliases,
        builder: &mut DataBuilder,
        report: &mut FileReport,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        let mut done = 0;
        let listed = if builder.file_count() > MANY_FILES { LISTED_OF_MANY } else { LISTED };
        let mut series_list = std::mem::take(&mut self.series_list);
        while let Some(series) = series_list.get_mut(self.next).filter(|_| done < budget) {
            self.next += 1;
            if series.values.points.is_empty() {
                continue;
            }
            done += series.values.points.len() + series.volumes.points.len() + 50;
            let is_volume =
                layout.table.is_none() && !series.chosen && layout.columns[series.column].role == Role::Volume;
            self.sort_into_days(series, is_volume);
            report.series_count += 1;
            if diagnostics.detail == Detail::Inspect || report.series.len() < listed {
                let mut described = describe(series, layout, diagnostics.detail);
                if !series.chosen && (is_volume || self.volume_columns.contains(&series.column)) {
                    described.kind = "volume".to_owned();
                    described.chosen =
                        self.volume_columns.contains(&series.column) && !aliases.is_contradicted(&series.meaning);
                }
                report.series.push(described);
            }
            if series.chosen {
                self.check(series, aliases, diagnostics);
                self.store(series, builder);
            }
        }
        self.series_list = series_list;
        if self.next == self.series_list.len() {
            self.conclude(diagnostics);
        }
        self.next == self.series_list.len()
    }

    fn sort_into_days(&mut self, series: &mut FileSeries, is_volume: bool) {
        for (values, add_up) in [(&mut series.values, is_volume), (&mut series.volumes, true)] {
            let date_column = self.date_columns.get(series.date_column);
            date_column.inspect(|date_column| date_column.shift(values, self.offset));
            values.sort();
            let timed = date_column.filter(|date_column| date_column.has_times());
            let dropped = timed.map_or(0, |date_column| date_column.close_days(values, add_up, self.offset));
            self.intraday += if series.chosen && !add_up { dropped } else { 0 };
        }
    }

    fn check(&mut self, series: &FileSeries, aliases: &Aliases, diagnostics: &mut Diagnostics) {
        if diagnostics.detail == Detail::Inspect {
            self.disagreements(&series.values, diagnostics);
        }
        let Some(symbol) = &series.symbol else { return };
        Check { series, symbol, aliases, offset: self.offset, diagnostics }.run();
        let is_price = matches!(symbol.kind, Kind::Price(_));
        if self.is_single && (is_price || matches!(symbol.kind, Kind::Fx | Kind::Rate)) {
            self.fingerprint = Fingerprint::of(&series.values, &symbol.name);
        }
        if is_price && self.has_daily_prices {
            return;
        }
        match (symbol.kind, sparseness(&series.values)) {
            // Far contracts trade seldom, so prices count as sparse only if all in the file are.
            (Kind::Price(_), Some(how)) => self.sparse.push((symbol.name.clone(), how)),
            (Kind::Price(_), None) => self.has_daily_prices = series.values.points.len() > 3,
            (Kind::Rate | Kind::StandInRate, Some("weekly")) if symbol.name == "TBILL" => {}
            (Kind::Fx, Some(how)) => diagnostics.doubt(0, sparse(&symbol.name, how), &[Verdict::Accept]),
            (Kind::Rate | Kind::StandInRate, Some(how)) => diagnostics.add(0, sparse(&symbol.name, how)),
            _ => {}
        }
    }

    /// A run reports conflicts itself, by whether it needs the value. A look at one file must show them too.
    fn disagreements(&self, values: &Series, diagnostics: &mut Diagnostics) {
        for pair in values.points.windows(2).filter(|pair| pair[0].date == pair[1].date) {
            let [first, second] = [0, 1].map(|at| (values.value(&pair[at]), pair[at].origin.0 - self.offset));
            if first.0 != second.0 {
                let message = format!(
                    "the value for {} is {} here but {} on line {}. Remove one.",
                    pair[0].date, second.0, first.0, first.1
                );
                diagnostics.add(second.1, Notice::warning(Code::ConflictingValues, message).on(pair[0].date));
            }
        }
    }

    fn store(&mut self, series: &mut FileSeries, builder: &mut DataBuilder) {
        let FileSeries { symbol: Some(symbol), values, volumes, sign, .. } = series else { return };
        (values.fixing, *sign) = (symbol.fixing, None);
        builder.take_values(symbol.kind, &symbol.name, values);
        if let Kind::Price(source) = symbol.kind {
            builder.take_values(Kind::Volume(source), &symbol.name, volumes);
        }
        self.used = true;
    }

    fn conclude(&mut self, diagnostics: &mut Diagnostics) {
        if self.intraday > 0 {
            let earlier = counted(self.intraday, "earlier value");
            diagnostics.info(Code::IntradayRows, format!("some days have several times. Each day's last value is used in place of {earlier}, and any volumes are added up."));
        }
        // Bonds trade seldom, and their prices are carried without limit.
        for (name, how) in self.sparse.drain(..).filter(|_| !self.has_daily_prices) {
            match name.parse::<Contract>() {
                Ok(_) => diagnostics.doubt(0, sparse(&name, how), &[Verdict::Accept]),
                Err(_) if diagnostics.first(Code::SparseDates).is_none() => diagnostics.add(0, sparse(&name, how)),
                Err(_) => {}
            }
        }
    }
}

fn sparse(name: &str, how: &str) -> Notice {
    let message = format!(
        "{name} looks like {how} data. The index needs daily values and would carry old ones between them. Download it again by day."
    );
    Notice::warning(Code::SparseDates, message).about(name)
}

fn describe(series: &FileSeries, layout: &Layout, detail: Detail) -> SeriesReport {
    let values = &series.values;
    let mut days = values.points.clone();
    days.dedup_by_key(|point| point.date);
    let shown = days.len().min(SPARKLINE);
    let listed = if detail == Detail::Inspect { days.as_slice() } else { &[] };
    let name = |column: usize| layout.columns.get(column).map(|column| column.name.clone());
    let kind = series
        .symbol
        .as_ref()
        .map_or("price", |symbol| if symbol.kind == Kind::Fx { "FX rate" } else { symbol.kind.noun() });
    let is_level =
        layout.columns.get(series.column).is_some_and(|column| matches!(column.role, Role::Value(_) | Role::Unknown));
    let ticker = series.meaning.ticker.filter(|_| is_level && series.symbol.is_none());
    SeriesReport {
        symbol: series.symbol.as_ref().map(|symbol| symbol.name.clone()),
        column: name(series.column).unwrap_or_default(),
        label: Some(series.label.clone()).filter(|label| !label.is_empty()).or(ticker.map(str::to_owned)),
        chosen: series.chosen,
        kind: kind.to_owned(),
        count: days.len() as u32,
        first: days.first().map(|point| point.date),
        last: days.last().map(|point| point.date),
        sparkline: (0..shown)
            .map(|at| values.value(&days[at * (days.len() - 1) / (shown - 1).max(1)]).to_f64())
            .collect(),
        volume_column: series.volume_column.and_then(name),
        dates: listed.iter().map(|point| point.date).collect(),
        values: listed.iter().map(|point| values.value(point)).collect(),
    }
}
