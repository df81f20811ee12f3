//! Tags on a snapshot. What follows from its levels, weights and rules is drawn for any period. Every other figure
//! without a price is stored in it as data.

use super::run::unheld;
use super::tag::{date, refusal};
use super::{FillQuery, Filling, Subject, fill_all};
use crate::explainer::{Explainer, ExplainerQuery};
use crate::weights::{self, Column};
use crate::wire::data;
use crate::{Figure, FigureName, FigureQuery, Markets, of_levels, of_roll, of_rules};
use macro_rules_attribute::apply;
use rollbook::definition::Definition;
use rollbook::report::{Grouping, Period, RollStory, Summary, WeightsQuery};
use rollbook::{Calendar, Code, Date, Notice, Num, Pace, Run, Work, read_value};
use rollbook_analysis::export::Provenance;
use rollbook_analysis::saved::Snapshot;
use rollbook_analysis::{Result, TextFile};
use serde_json::{Map, Value, json};

/// Whether a snapshot with these levels can draw the figure by itself.
fn is_derived(name: FigureName, summary: &Summary) -> bool {
    use FigureName::*;
    let has_spot = summary.levels.spot.is_some() && summary.levels.excess_return.is_some();
    matches!(name, Levels | Weights | Returns | Statistics | Table | Calendar | History) || name == RollCost && has_spot
}

/// The name under which a figure is stored.
fn key(name: FigureName, year: Option<i32>) -> String {
    match year {
        Some(year) if matches!(name, FigureName::Targets | FigureName::Offsets) => format!("{name} {year}"),
        _ => name.to_string(),
    }
}

/// [`Snapshot::save`] with the figures that show no price. Those that it stores are of `query`'s period and day.
pub fn save_snapshot<'a>(
    run: &'a Run,
    provenance: Provenance,
    view: Value,
    roll: Option<RollStory>,
    query: &'a FigureQuery,
) -> Work<'a, Result<TextFile>> {
    Work::new(async move |pace| {
        let summary = run.summary();
        query.window(&summary.dates)?;
        let names = crate::figures(run).into_iter().map(|info| info.name);
        let years = [None].into_iter().chain((run.dates()[0].year()..=run.next_day().year() + 1).map(Some));
        let mut figures = Map::new();
        for name in names.filter(|name| !name.shows_prices() && !is_derived(*name, &summary)) {
            for year in years.clone().filter(|year| year.is_none() || key(name, *year) != key(name, None)) {
                let query = FigureQuery { year, ..query.clone() };
                // A year may have no review, and a period no roll.
                if let Ok(figure) = pace.between(0.0, 0.0).run(crate::figure(run, name, &query)).await {
                    figures.insert(key(name, year), json!(figure));
                }
            }
        }
        pace.run(Snapshot::save_with(run, provenance, view, roll, figures)).await
    })
}

/// The attributes that bear on a snapshot, each empty where there is none.
#[apply(data!)]
#[derive(Default)]
pub struct SnapshotQuery {
    /// The index that it is expected to be of.
    pub index: String,
    /// The first of its days to show.
    pub start: String,
    /// The last.
    pub end: String,
}

/// A snapshot, ready to be drawn.
pub struct SnapshotView {
    snapshot: Snapshot,
    summary: Summary,
    definition: Definition,
}

impl SnapshotView {
    /// The part of `snapshot` that `query` asks for.
    pub fn new(snapshot: Snapshot, query: &SnapshotQuery) -> Result<SnapshotView> {
        if !query.index.is_empty() && query.index != snapshot.index.id {
            let reason = format!("src is a snapshot of {}. For another index, give data files", snapshot.index.id);
            return Err(refusal("index", &reason));
        }
        let summary = snapshot.summary(date("start", &query.start)?, date("end", &query.end)?)?;
        let definition = Definition::from_json(&snapshot.provenance.definition.to_string())?;
        Ok(SnapshotView { snapshot, summary, definition })
    }

    /// Its levels.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// Its weights, one a date.
    pub fn weights(&self, by: Grouping, top: Option<usize>) -> Vec<(String, Vec<f64>)> {
        self.snapshot.weights(Period { from: self.summary.dates[0], to: self.last_day() }, by, top)
    }

    /// What goes in each tag.
    pub fn fill(&self, query: &FillQuery) -> Filling {
        Work::new(async |pace| fill_all(self, query, &pace).await).finish()
    }

    /// One of its figures.
    pub fn figure(&self, name: FigureName, query: &FigureQuery) -> Result<Figure> {
        let (summary, definition) = (&self.summary, &self.definition);
        let figure = match (name, &self.snapshot.roll) {
            (FigureName::RollCurve, Some(roll)) => of_roll::curve(definition, roll, query)?,
            (FigureName::RollWeights, Some(roll)) => of_roll::weights(definition, roll, query)?,
            _ if !is_derived(name, summary) => self.stored(name, query)?,
            (FigureName::Weights, _) => {
                weights::draw(definition, &summary.dates, &self.columns(weights::needed(definition, query))?, query)?
            }
            (FigureName::RollCost, _) => of_levels::roll_cost(summary, query)?,
            (FigureName::Returns, _) => of_levels::returns(summary, self.next_day(), query)?,
            (FigureName::Statistics, _) => of_levels::statistics(summary, query)?,
            (FigureName::Table, _) => of_levels::table(summary, query)?,
            (FigureName::Calendar, _) => {
                of_rules::calendar(definition, query.year.unwrap_or(query.day_among(&summary.dates)?.year()))?
            }
            (FigureName::History, _) => of_rules::history(definition, self.next_day()),
            _ => of_levels::levels(summary, query)?,
        };
        let is_invented = figure.invented || query.sample || self.is_invented();
        Ok(figure.of(&summary.index.name, is_invented).reworded(&query.wording()))
    }

    fn last_day(&self) -> Date {
        self.summary.dates[self.summary.dates.len() - 1]
    }

    fn next_day(&self) -> Date {
        let (last, days) = (self.last_day(), &self.definition.calendar);
        let next = self.snapshot.dates.iter().copied().find(|day| *day > last);
        next.unwrap_or_else(|| Calendar::new(days.holidays, &days.closures).shift(last, 1))
    }

    fn stored(&self, name: FigureName, query: &FigureQuery) -> Result<Figure> {
        if name == FigureName::Rating && query.bond.is_some() {
            return Err(refusal(
                "bond",
                "src is a snapshot, which has one bond's ratings. For another, give data files",
            ));
        }
        let key = key(name, query.year);
        let Some(stored) = self.snapshot.figures.get(&key) else {
            let why = match name.shows_prices() {
                true => "it has no prices. Give data files or a workspace",
                false => "the index has no such figure, or an earlier Rollbook saved it. If so, save it again",
            };
            return Err(refusal("view", &format!("the snapshot in src cannot show {key}: {why}")));
        };
        let damaged = format!("The snapshot's figure {key} is damaged. Save or copy the snapshot again.");
        read_value(stored).map_err(|_| Notice::error(Code::InvalidSnapshot, damaged).into())
    }

    fn columns(&self, WeightsQuery { by, market, top }: WeightsQuery) -> Result<Vec<Column>> {
        if !matches!(by, Grouping::Contract | Grouping::Market) {
            return Err(refusal("by", "src is a snapshot, which has weights by contract and by market alone"));
        }
        let markets = Markets::of(&self.definition);
        let is_asked = |id: &str| {
            market.as_ref().is_none_or(|asked| markets.contract(id).is_some_and(|(market, _)| market == *asked))
        };
        let asked = self.weights(by, top).into_iter().filter(|(id, _)| is_asked(id));
        let columns: Vec<Column> = asked.map(|(id, shares)| Column { id, first: 0, shares }).collect();
        match market {
            Some(market) if columns.is_empty() => {
                Err(refusal("market", &format!("the snapshot has no contracts of {market}")))
            }
            _ => Ok(columns),
        }
    }
}

impl Subject for SnapshotView {
    fn summary(&self) -> &Summary {
        &self.summary
    }

    fn definition(&self) -> &Definition {
        &self.definition
    }

    fn is_invented(&self) -> bool {
        let figures = &self.snapshot.figures;
        let is_marked =
            figures.get(&key(FigureName::Attribution, None)).is_some_and(|figure| figure["invented"] == true);
        self.snapshot.provenance.sample || is_marked
    }

    fn has_prices(&self) -> bool {
        false
    }

    fn weight(&self, name: &str, day: Date) -> Result<Num> {
        let Snapshot { dates, weights, .. } = &self.snapshot;
        match weights.market.get(name).or(weights.contract.get(name)) {
            Some(shares) => Ok(Num::from_f64(shares[dates.partition_point(|date| *date < day)])),
            None => unheld(&self.definition, name, day),
        }
    }

    async fn figure(&self, name: FigureName, query: &FigureQuery, _: &Pace) -> Result<Figure> {
        SnapshotView::figure(self, name, query)
    }

    async fn explainer(&self, _: &ExplainerQuery, _: &Pace) -> Result<Explainer> {
        Err(refusal("view", "src is a snapshot, and the explainer calculates. Give data files or a workspace"))
    }
}
