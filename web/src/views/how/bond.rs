//! Why a bond is in or out.

use super::rebalancing::{RebalancingPicker, bond_cell, rating_cell};
use crate::views::prelude::*;
use rollbook::report::{BondVerdict, Membership};
use rollbook_protocol::{self as protocol, BondQuery};

/// The most matches that are listed.
const MOST_LISTED: usize = 500;

fn standing(is_held: bool) -> Cell {
    if is_held { Cell::badge("In", "good") } else { Cell::badge("Out", "bad") }
}

#[component]
pub fn BondSearch() -> Html {
    let (cx, typed) = (use_page(), use_state(String::new));
    let search = protocol::BondSearch { text: Some((*typed).clone()), date: cx.day(), limit: Some(MOST_LISTED) };
    let matches = use_answer(&cx.engine, cx.recipe().map(|run| request::Bonds { run, query: Json::of(&search) }));
    let first = matches.value.as_ref().and_then(|matches| matches.bonds.first()).map(|bond| bond.id.clone());
    let query = cx.viewing().bond.clone().or(first).map(|id| Json::of(&BondQuery { id, date: cx.day() }));
    let verdict = use_answer(&cx.engine, cx.recipe().zip(query).map(|(run, query)| request::Bond { run, query }));
    // A new search is for another bond, so the verdict is on its first match until one is chosen.
    let setter = typed.setter();
    let on = cx.with(move |text| {
        setter.set(text);
        Action::ShowBond(None)
    });
    let listing = matches.value.map(|matches| {
        let rows = matches.bonds.iter().map(|bond| vec![bond_cell(&cx, &bond.id), standing(bond.held), Cell::text(&bond.issuer), Cell::text(&bond.description)]);
        html! {
            <>
                <Table caption="Matching bonds" titles="Bond|Index|Issuer|Terms" rows={Rc::new(rows.collect::<Vec<_>>())} />
                if matches.bonds.len() < matches.total {
                    <p class="muted">{format!("These are the first of {} that match.", format::count(matches.total, "bond"))}</p>
                }
            </>
        }
    });
    html! {
        <div class="pair">
            <Card title="Find a bond" tools={html! { <RebalancingPicker /> }}>
                <Field label="Search every bond of the universe" kind="search" value={(*typed).clone()} {on}
                    placeholder="Id, issuer, currency or maturity" />
                <Failure problems={[matches.problems, verdict.problems].concat()} />
                {listing.unwrap_or_default()}
            </Card>
            if let Some(verdict) = verdict.value {
                {rules(&verdict)}{ratings(&verdict)}{membership(&verdict)}
            }
        </div>
    }
}

fn rules(verdict: &BondVerdict) -> Html {
    let bond = &verdict.bond;
    // What keeps a bond out comes first.
    let (passed, failed): (Vec<_>, Vec<_>) = verdict.rules.iter().partition(|rule| rule.passed);
    html! {
        <Card title={format!("{} is {} on {}", bond.id, if bond.held { "in" } else { "out" }, verdict.date)}
            note={format!("{}, {}. Lock-out day: {}.", bond.issuer, bond.description, verdict.lock_out)}>
            <ul class="rules">
                for rule in failed.into_iter().chain(passed) {
                    <li>
                        {if rule.passed { badge("Passes", "good") } else { badge("Fails", "bad") }}
                        <p><b>{&rule.title}</b>{" "}<span class="muted">{unbroken(&rule.detail)}</span></p>
                    </li>
                }
            </ul>
        </Card>
    }
}

fn ratings(verdict: &BondVerdict) -> Html {
    let rows = verdict.ratings.iter().map(|change| {
        let place = Cell::Text(format!("{}, line {}", change.file, change.line));
        vec![
            Cell::text(change.date),
            Cell::text(&change.agency),
            Cell::text(&change.rating),
            rating_cell(change.composite),
            place,
        ]
    });
    html! {
        <Card title="History of ratings">
            <Table caption="History of ratings" titles="Date|Agency|Rating|Composite|Read from" rows={Rc::new(rows.collect::<Vec<_>>())} />
        </Card>
    }
}

fn membership(verdict: &BondVerdict) -> Html {
    let is_held = |month: &Membership| month.weight.is_positive();
    let rows = verdict.membership.chunk_by(|a, b| is_held(a) == is_held(b)).map(|spell| {
        let (first, last) = (&spell[0], &spell[spell.len() - 1]);
        let weight = |month: &Membership| if is_held(month) { Cell::Percent(month.weight) } else { Cell::Blank };
        vec![standing(is_held(first)), Cell::text(first.date), Cell::text(last.date), weight(first), weight(last)]
    });
    html! {
        <Card title="History of membership">
            <Table caption="History of membership" titles="Index|From|Through|First weight|Last weight" rows={Rc::new(rows.collect::<Vec<_>>())} />
        </Card>
    }
}
