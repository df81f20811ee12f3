//! A bond index's rebalancing: its constituents, who came and went, and the cap at work.

use crate::format;
use crate::js::use_answer;
use crate::state::{Context, ViewProps};
use crate::widgets::{
    self, Action, Cell, Table, card, failure, figure, figures, group, muted, nothing, select, sign_button, stretch,
    with_text, words,
};
use rollbook::data::Rating;
use rollbook::report::{BondConstituent, BondMove, IssuerWeight, Rebalancing};
use rollbook::{Date, Num};
use yew::prelude::*;

/// How many of the largest issuers are drawn against the cap, besides any others that it holds.
const LARGEST: usize = 12;

pub fn view(cx: Context) -> Html {
    html! { <Constituents {cx} /> }
}

/// The controls that choose a rebalancing, by making it the chosen day.
#[hook]
pub fn use_rebalancing_picker(cx: &Context) -> Html {
    let Some(dates) = use_answer::<Vec<Date>>(cx.ask("rebalancings")).value else { return nothing() };
    let at = dates.partition_point(|&date| Some(date) <= cx.day()).saturating_sub(1);
    let choices: Vec<(String, String)> = dates.iter().map(|date| (date.to_string(), date.to_string())).collect();
    let step = |by: isize| Some(with_text(&cx.choose_day(), &choices.get(at.checked_add_signed(by)?)?.0));
    group(vec![
        select("Rebalancing", &choices, choices.get(at).map_or("", |(date, _)| date), cx.choose_day()),
        sign_button("‹", "Previous rebalancing", step(-1)),
        sign_button("›", "Next rebalancing", step(1)),
    ])
}

/// An action that shows the verdict on the bond that it is given.
pub fn show_bond(cx: &Context) -> Action {
    cx.setter(|settings, id| (settings.view, settings.bond) = ("bond".to_owned(), Some(id)))
}

/// A composite rating, which sorts from best to worst.
pub fn rating_cell(rating: Option<Rating>) -> Cell {
    rating.map_or(Cell::Blank, |rating| Cell::Ranked(rating.to_string(), rating.score().into()))
}

#[component]
fn Constituents(ViewProps { cx }: &ViewProps) -> Html {
    let picker = use_rebalancing_picker(cx);
    let answer = use_answer::<Rebalancing>(cx.ask("rebalancing").map(|call| call.arg(cx.day())));
    let Some(rebalancing) = answer.value else { return failure(&answer.problems) };
    let (date, show) = (rebalancing.date, show_bond(cx));

    let capped = rebalancing.issuers.iter().filter(|issuer| issuer.capped).count();
    let turnover = rebalancing.turnover.map_or("–".to_owned(), format::percent);
    let moves = format!("{} entered, {} left", rebalancing.entered.len(), rebalancing.left.len());
    let summary = figures(vec![
        figure("Bonds", &rebalancing.constituents.len().to_string(), &moves),
        figure("Issuers", &rebalancing.issuers.len().to_string(), &format!("{capped} at the cap")),
        figure("Turnover", &turnover, "one way"),
        figure("Lock-out day", &rebalancing.lock_out.to_string(), "for ratings and amounts"),
    ]);
    let titles =
        ["Bond", "Issuer", "Currency", "Rating", "Amount", "Price", "Accrued", "Uncapped", "Weight", "Adjusted face"];
    let rows = rebalancing.constituents.iter().map(|bond| constituent(bond, &show)).collect();
    let table =
        Table::new("Constituents", &titles, rows).filter().download(cx.file_name(&format!("constituents-{date}")));
    group(vec![
        card(&format!("Rebalancing of {date}"), "", picker, group(vec![summary, table.html()])),
        comings_and_goings(&rebalancing, &show),
        cap_at_work(&rebalancing),
    ])
}

fn constituent(bond: &BondConstituent, show: &Action) -> Vec<Cell> {
    vec![
        Cell::Link(bond.id.clone(), show.clone()),
        Cell::text(&bond.issuer),
        Cell::text(&bond.currency),
        rating_cell(bond.rating),
        Cell::Number(bond.amount, 0),
        Cell::Number(bond.price, 3),
        Cell::Number(bond.accrued, 4),
        Cell::Percent(bond.uncapped_weight),
        Cell::Percent(bond.weight),
        Cell::Number(bond.adjusted_face, 0),
    ]
}

pub fn comings_and_goings(rebalancing: &Rebalancing, show: &Action) -> Html {
    let row = |bond: &BondMove, word: &str, tone| {
        let (id, reasons) = (Cell::Link(bond.id.clone(), show.clone()), Cell::Text(bond.reasons.join("; ")));
        vec![Cell::Badge(word.to_owned(), tone), id, Cell::text(&bond.issuer), reasons]
    };
    let entered = rebalancing.entered.iter().map(|bond| row(bond, "Entered", "good"));
    let rows: Vec<_> = entered.chain(rebalancing.left.iter().map(|bond| row(bond, "Left", "bad"))).collect();
    if rows.is_empty() {
        return card("Who entered and who left", "", nothing(), muted("No bond entered or left at this rebalancing."));
    }
    let table = Table::new("Bonds that entered or left", &["Move", "Bond", "Issuer", "Rule"], rows).filter();
    let note = "The rule is the one that a bond now fails, or that kept it out a month before.";
    card("Who entered and who left", note, nothing(), table.html())
}

fn cap_at_work(rebalancing: &Rebalancing) -> Html {
    let cap = rebalancing.cap;
    let shares = rebalancing.issuers.iter().flat_map(|issuer| [issuer.uncapped_weight, issuer.weight]);
    let scale = 1.05 * shares.map(Num::to_f64).fold(cap.to_f64(), f64::max);
    let row = |issuer: &IssuerWeight| {
        let drawing = vec![
            stretch("before", 0.0, issuer.uncapped_weight.to_f64() / scale),
            stretch("after", 0.0, issuer.weight.to_f64() / scale),
            stretch("limit", cap.to_f64() / scale, 0.0),
        ];
        let change = format!("{} → {}", format::percent(issuer.uncapped_weight), format::percent(issuer.weight));
        widgets::track(vec![words(&issuer.issuer)], &change, drawing, vec![words(&change)])
    };
    let shown = rebalancing.issuers.iter().enumerate().filter(|(at, issuer)| *at < LARGEST || issuer.capped);
    let note = if rebalancing.equal_weights {
        "There are too few issuers for the cap to hold, so each has an equal share.".to_owned()
    } else {
        format!("The largest issuers. What is above the {}% line is shared among the others.", cap * Num::HUNDRED)
    };
    let key = widgets::key(&[("swatch tone-cash", "Before"), ("swatch tone-1", "After")]);
    card("The cap at work", &note, key, widgets::tag("ul", "tracks", shown.map(|(_, issuer)| row(issuer)).collect()))
}
