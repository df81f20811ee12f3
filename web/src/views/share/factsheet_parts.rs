//! The pages of the client's document.

use super::factsheet_figures::growth;
use crate::state::Design;
use crate::views::overview::trailing_grid;
use crate::views::prelude::*;
use crate::views::what_if::{Compared, figures_grid};
use rollbook::falling;
use rollbook::report::{BondIndexFigures, Description, Holding, RollStory, Summary};
use rollbook_analysis::export::Provenance;
use rollbook_analysis::variants::Measures;
use rollbook_figures::{Figure, Markets};
use rollbook_import::SeriesReport;

const MOST_HOLDINGS: usize = 8;
const MOST_CHANGES: usize = 6;
const MOST_YEARS: usize = 8;
const MOST_INPUTS: usize = 12;
/// A name of more letters is set smaller, and is not repeated in tables.
const LONGEST_LABEL: usize = 32;

/// A series under its label.
pub type Named<'a> = (String, &'a Measures);

/// All that the document shows, of the variant if there is one.
pub struct Contents {
    pub design: Option<Design>,
    pub compared: Compared,
    pub summary: Summary,
    pub description: Description,
    pub holdings: Vec<Holding>,
    pub markets: Markets,
    pub weights: Figure,
    pub bonds: Option<BondIndexFigures>,
    pub provenance: Provenance,
    /// A file's name and its levels.
    pub benchmark: Option<(String, SeriesReport)>,
    pub methodology: Option<Methodology>,
}

pub struct Methodology {
    pub roll: Option<RollStory>,
    pub calendar: Figure,
}

impl Contents {
    /// The document's own series under the team's `name`, and then the original. If their currencies differ, each says its own.
    fn series(&self, name: &str) -> Vec<Named<'_>> {
        let mut series: Vec<Named> = self.compared.each().map(|(_, own)| ("Original".to_owned(), own)).collect();
        series.reverse();
        series[0].0 = if name.chars().count() > LONGEST_LABEL { "This index" } else { name }.to_owned();
        let are_mixed = series.iter().any(|(_, own)| own.currency != series[0].1.currency);
        series.iter_mut().filter(|_| are_mixed).for_each(|(label, own)| *label += &format!(", in {}", own.currency));
        series
    }

    /// Its growth and its weights, each with the id of the user's title for it. The index's own have the overview's.
    pub fn figures(&self, cx: &Context, name: &str) -> [(&'static str, Figure); 2] {
        let ids = if self.design.is_some() { ["document.levels", "document.weights"] } else { ["levels", "weights"] };
        let sourced = |figure: Figure| figure.of(&self.series(name)[0].0, cx.calculation.is_invented);
        [(ids[0], sourced(growth(self, &self.series(name)))), (ids[1], sourced(self.weights.clone()))]
    }
}

pub fn document(cx: &Context, contents: &Contents, name: &str, logo: Option<&str>) -> Html {
    let Contents { design, compared, summary, description, provenance, .. } = contents;
    let (period, variant) = (compared.comparison.period, compared.comparison.variants.first());
    let labelled = contents.series(name);
    let series: Vec<(&str, &Measures)> = labelled.iter().map(|(label, own)| (label.as_str(), *own)).collect();
    let [growth, weights] = contents
        .figures(cx, name)
        .map(|(id, figure)| Html::from_html_unchecked(cx.worded(id, figure).html_for_print().into()));
    let (own, original) = (series[0].1, cx.run().map_or("", |run| &run.summary.index.name));
    let is_backtest = design.is_some() || !summary.index.built_in;
    let evidence = if design.is_some() { "This design has no published levels." } else { &summary.index.evidence.text };
    let fee = design.as_ref().and_then(|design| design.overlay.read()?.fee).map(|fee| fee.0.to_string());
    let fee = fee.as_deref();
    html! {
        <>
            <div class="paper">
                <div class="letterhead">
                    <div>
                        <h3 class={classes!("name", (name.chars().count() > LONGEST_LABEL).then_some("long-name"))}>{name}</h3>
                        <div class="row">
                            {badge("Unofficial", "")}{is_backtest.then(|| badge("Backtested", ""))}
                            {provenance.sample.then(|| badge("Invented sample data", "warn"))}
                            <p class="muted">{format!("As of {}", format::day(period.to))}</p>
                        </div>
                    </div>
                    if let Some(logo) = logo {
                        <img src={logo.to_owned()} alt="Logo" />
                    }
                </div>
                <section>
                    <h4>{"What it is"}</h4>
                    <p>{unbroken(&description.summary)}{" "}{variant.and_then(|variant| variant.overlay.as_deref().map(unbroken))}</p>
                </section>
                {key_facts(contents, own, fee)}
                {growth}
                {trailing_returns(&series)}
                {calendar_years(&series)}
            </div>
            <div class="paper">
                <div class="halves">
                    <section><h4>{unbroken(&format!("Risk, from {}", format::period(period)))}</h4>{figures_grid(series.iter().copied())}</section>
                    {holdings(&contents.holdings, &contents.markets)}
                </div>
                // A long list of changes takes its room on the page.
                if variant.is_none_or(|variant| variant.changes.len() <= MOST_CHANGES) {
                    {weights}
                }
                if let Some(variant) = variant.filter(|variant| !variant.changes.is_empty()) {
                    <section>
                        <h4>{format!("What differs from the original, the {original}")}</h4>
                        <p>{for variant.changes.iter().map(|change| unbroken(&format!("{change}. ")))}{unbroken(&variant.notes.join(" "))}</p>
                    </section>
                }
                <section>
                    <h4>{"Please note"}</h4>
                    <p>
                        {&provenance.statement}{" "}
                        {fee.map_or("No fee or cost of trading is taken off. ".to_owned(), |fee| format!("Returns are after a fee of {fee}% a year, and before any cost of trading. "))}
                        {is_backtest.then_some("They are a backtest: the rules were chosen with these prices known, and nobody earned them. ")}
                        {evidence}{for compared.comparison.notes.iter().map(|note| unbroken(&format!(" {note}")))}
                    </p>
                    if !provenance.answers.is_empty() {
                        <p>{for provenance.answers.iter().map(|answered| format!("{answered} "))}{"The appendix names them."}</p>
                    }
                </section>
                <p class="small-print muted">
                    {format!("Calculated by Rollbook {} from {}, under the definition {:.12}.", provenance.version, counted(provenance.inputs.len(), "file"), provenance.definition_sha256)}
                </p>
                {contents.methodology.is_none().then(|| appendix(provenance))}
            </div>
            if let Some(more) = &contents.methodology {
                <div class="paper">{methodology(description, more)}{appendix(provenance)}</div>
            }
        </>
    }
}

fn key_facts(Contents { summary, holdings, bonds, .. }: &Contents, own: &Measures, fee: Option<&str>) -> Html {
    let last = format::number(Num::from_f64(own.levels[own.levels.len() - 1]), 2);
    html! {
        <dl class="figures">
            <Fact label="Level" value={last} detail={format!("{} in {}", summary.headline.label().to_lowercase(), own.currency)} />
            <Fact label="First day" value={own.run.from.to_string()} />
            <Fact label="Holdings" value={holdings.len().to_string()} />
            if let Some(bonds) = bonds {
                <Fact label="Yield to worst" value={format::share(bonds.bond_yield)}
                    detail={bonds.duration.map(|years| format!("duration {}", format::number(Num::from_f64(years), 2))).unwrap_or_default()} />
            }
            <Fact label="Fee" value={fee.map_or("None".to_owned(), |fee| format!("{fee}%"))} detail={if fee.is_some() { "a year" } else { "" }} />
        </dl>
    }
}

/// ", in EUR", if all have one currency. Otherwise each one's label has its own.
fn currency_of(series: &[(&str, &Measures)]) -> String {
    let first = series[0].1.currency;
    if series.iter().all(|(_, own)| own.currency == first) { format!(", in {first}") } else { String::new() }
}

fn trailing_returns(series: &[(&str, &Measures)]) -> Html {
    let own = series[0].1;
    let starts = series[1..].iter().filter(|(_, other)| other.run.from != own.run.from).map(|(name, other)| {
        let how = if other.since_start_annualized { "a year" } else { "in all" };
        format!("{name} starts on {}, and its last figure is the return since then, {how}.", other.run.from)
    });
    html! {
        <section>
            <h4>{format!("Trailing returns{}", currency_of(series))}</h4>
            {trailing_grid(series.iter().map(|(name, each)| (*name, &each.trailing)), own.since_start_annualized)}
            for note in starts {
                <p class="card-note">{unbroken(&note)}</p>
            }
        </section>
    }
}

fn calendar_years(series: &[(&str, &Measures)]) -> Html {
    let all = &series[0].1.years;
    let years = &all[all.len().saturating_sub(MOST_YEARS)..];
    let names = years.iter().map(|each| format!("{}{}", each.year, if each.whole { "" } else { "†" }));
    let row = |(name, own): &(&str, &Measures)| {
        grid_row(
            name,
            years.iter().map(|each| {
                format::gain(own.years.iter().find(|own| own.year == each.year).map(|own| own.year_return))
            }),
        )
    };
    html! {
        <section>
            <h4>{format!("Calendar-year returns{}", currency_of(series))}</h4>
            <Grid caption="Calendar-year returns" titles={titles("Series").into_iter().chain(names).collect::<Vec<_>>()} rows={series.iter().map(row).collect::<Vec<_>>()} />
            if years.iter().any(|each| !each.whole) {
                <p class="card-note">{"† A part of the year."}</p>
            }
        </section>
    }
}

fn holdings(all: &[Holding], markets: &Markets) -> Html {
    let mut held: Vec<_> = all.iter().collect();
    held.sort_by_cached_key(|each| falling(each.weight));
    let row = |each: &&Holding| {
        let name = if each.accrued.is_some() {
            format!("{}, {}", each.market, each.contract)
        } else {
            markets.holding(&each.contract)
        };
        grid_row(&name, [format::percent(each.weight)])
    };
    html! {
        <section>
            <h4>{if held.len() > MOST_HOLDINGS { format!("The largest of {} holdings", held.len()) } else { "Holdings".to_owned() }}</h4>
            <Grid caption="Largest holdings" titles={titles("Held|Weight")} rows={held.iter().take(MOST_HOLDINGS).map(row).collect::<Vec<_>>()} />
        </section>
    }
}

fn methodology(description: &Description, Methodology { roll, calendar }: &Methodology) -> Html {
    html! {
        <>
            <h3 class="name">{"Methodology"}</h3>
            for section in &description.sections {
                <section>
                    <h4>{&section.title}</h4>
                    for statement in &section.statements {
                        <p>{unbroken(&statement.text)}{statement.reading.as_ref().map(|_| " ‡")}</p>
                    }
                </section>
            }
            if !description.history.is_empty() {
                <section>
                    <h4>{"How the rules have changed"}</h4>
                    for change in &description.history {
                        <p><b>{change.effective.to_string()}</b>{" "}{change.reason.iter().chain(&change.after).cloned().collect::<Vec<_>>().join(" ")}</p>
                    }
                </section>
            }
            <p class="small-print muted">{"‡ The publisher's document leaves this open, and Rollbook chose."}</p>
            if let Some(roll) = roll {
                <section class="long">
                    <h4>{format!("Day by day, from {}", format::period(roll.period))}</h4>
                    for day in &roll.days {
                        <p><b>{day.date.to_string()}</b>{" "}{unbroken(&day.sentence)}</p>
                    }
                </section>
            }
            <section>{Html::from_html_unchecked(calendar.html_for_print().into())}</section>
        </>
    }
}

fn appendix(provenance: &Provenance) -> Html {
    let more = provenance.inputs.len().saturating_sub(MOST_INPUTS);
    html! {
        <section class="small-print muted">
            <h4>{"Appendix: what it was calculated from"}</h4>
            for line in provenance.lines().into_iter().skip(1).take(2 + provenance.inputs.len() - more) {
                <p>{unbroken(&line)}</p>
            }
            if more > 0 {
                <p>{format!("And {}, which any exported table lists.", counted(more, "more input"))}</p>
            }
            for told in &provenance.answers_told {
                <p>{format!("Answer: {told}")}</p>
            }
        </section>
    }
}
