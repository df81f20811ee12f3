//! "Why is this bond in or out?"

use super::rebalancing::{rating_cell, show_bond, use_rebalancing_picker};
use crate::js::{Arg, use_answer};
use crate::state::{Context, ViewProps};
use crate::widgets::{
    Cell, Table, badge, block, card, failure, group, live_field, muted, nothing, set_text, tag, text,
};
use rollbook::report::{BondMatches, BondVerdict, Membership, RuleVerdict};
use yew::prelude::*;

/// The most matches that are listed.
const MOST_LISTED: u32 = 500;

pub fn view(cx: Context) -> Html {
    html! { <BondSearch {cx} /> }
}

#[component]
fn BondSearch(ViewProps { cx }: &ViewProps) -> Html {
    let picker = use_rebalancing_picker(cx);
    let typed = use_state(String::new);
    let query = vec![("text", Arg::from(&*typed)), ("date", cx.day().into()), ("limit", MOST_LISTED.into())];
    let matches = use_answer::<BondMatches>(cx.ask("bonds").map(|call| call.options(query)));
    let first = matches.value.as_ref().and_then(|matches| matches.bonds.first()).map(|bond| &bond.id);
    let chosen = cx.settings.bond.as_ref().or(first);
    let verdict = use_answer::<BondVerdict>(cx.ask("bond").zip(chosen).map(|(call, id)| call.arg(id).arg(cx.day())));

    let search = group(vec![
        live_field(
            "Search every bond of the universe",
            "search",
            &typed,
            "Id, issuer, currency or maturity",
            set_text(&typed),
        ),
        matches.value.as_ref().map_or_else(|| failure(&matches.problems), |matches| listing(cx, matches)),
    ]);
    let search = card("Why is this bond in or out?", "", picker, search);
    let Some(verdict) = verdict.value else { return block("pair", vec![search, failure(&verdict.problems)]) };
    block("pair", vec![search, rules(&verdict), ratings(&verdict), membership(&verdict)])
}

fn standing(held: bool) -> (&'static str, &'static str) {
    if held { ("In", "good") } else { ("Out", "bad") }
}

fn standing_cell(held: bool) -> Cell {
    let (word, tone) = standing(held);
    Cell::Badge(word.to_owned(), tone)
}

fn listing(cx: &Context, matches: &BondMatches) -> Html {
    let show = show_bond(cx);
    let rows = matches.bonds.iter().map(|bond| {
        let id = Cell::Link(bond.id.clone(), show.clone());
        vec![id, standing_cell(bond.held), Cell::text(&bond.issuer), Cell::text(&bond.description)]
    });
    let table = Table::new("Matching bonds", &["Bond", "Index", "Issuer", "Terms"], rows.collect());
    group(vec![table.html(), muted(&format!("Showing {} of {} that match.", matches.bonds.len(), matches.total))])
}

fn rules(verdict: &BondVerdict) -> Html {
    let bond = &verdict.bond;
    let (word, tone) = standing(bond.held);
    // What keeps a bond out comes first.
    let failed_first =
        [false, true].into_iter().flat_map(|passed| verdict.rules.iter().filter(move |rule| rule.passed == passed));
    let line = |rule: &RuleVerdict| {
        let why = tag("p", "", vec![text("b", "", &rule.title), text("span", "muted", &format!(" {}", rule.detail))]);
        tag("li", "", vec![if rule.passed { badge("Passes", "good") } else { badge("Fails", "bad") }, why])
    };
    let list = tag("ul", "rules", failed_first.map(line).collect());
    let title = format!("{} is {} on {}", bond.id, word.to_ascii_lowercase(), verdict.date);
    let note = format!("{}, {}. Lock-out day: {}.", bond.issuer, bond.description, verdict.lock_out);
    card(&title, &note, badge(word, tone), list)
}

fn ratings(verdict: &BondVerdict) -> Html {
    let rows = verdict.ratings.iter().map(|change| {
        let place = Cell::Text(format!("{}, line {}", change.file, change.line));
        vec![
            Cell::text(&change.date),
            Cell::text(&change.agency),
            Cell::text(&change.rating),
            rating_cell(change.composite),
            place,
        ]
    });
    let table =
        Table::new("History of ratings", &["Date", "Agency", "Rating", "Composite", "Read from"], rows.collect());
    card("History of ratings", "", nothing(), table.html())
}

fn membership(verdict: &BondVerdict) -> Html {
    let held = |month: &Membership| month.weight.is_positive();
    let rows = verdict.membership.chunk_by(|a, b| held(a) == held(b)).map(|spell| {
        let (first, last) = (&spell[0], &spell[spell.len() - 1]);
        let weight = |month: &Membership| if held(month) { Cell::Percent(month.weight) } else { Cell::Blank };
        vec![standing_cell(held(first)), Cell::text(&first.date), Cell::text(&last.date), weight(first), weight(last)]
    });
    let titles = ["Index", "From", "Through", "First weight", "Last weight"];
    card("History of membership", "", nothing(), Table::new("History of membership", &titles, rows.collect()).html())
}
