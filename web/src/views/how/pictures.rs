//! What the loaded data shows of each section of the description.

use super::calendar::{YearGrid, use_calendar};
use super::roll::latest_roll;
use crate::views::overview::{use_holdings, use_weights, usual_grouping};
use crate::views::performance::use_explanation;
use crate::views::prelude::*;
use rollbook::Code;
use rollbook::definition::SectionId;
use rollbook::report::{Grouping, Period};

const MOST_HOLDINGS: usize = 6;
/// How many days on either side of a roll are drawn.
const MARGIN: i32 = 10;

#[derive(PartialEq, Properties)]
pub struct PictureProps {
    pub id: SectionId,
}

#[component]
pub fn Picture(&PictureProps { id }: &PictureProps) -> Html {
    let cx = use_page();
    let (picture, view, invitation) = match id {
        SectionId::Holdings => (html! { <Largest /> }, View::Bond, "Why a bond is in or out"),
        SectionId::Weighting if cx.is_of_bonds() => (html! { <Shares /> }, View::Rebalancing, "See the cap at work"),
        SectionId::Weighting => (html! { <Shares /> }, View::Reviews, "See each year's review"),
        SectionId::Roll if cx.is_of_bonds() => {
            (html! { <Shares by={Grouping::Rating} /> }, View::Roll, "Play a rebalancing")
        }
        SectionId::Roll => {
            (html! { <Shares by={Grouping::Contract} of_roll=true /> }, View::Roll, "Play a roll day by day")
        }
        SectionId::Series => (html! { <WorkedDay /> }, View::Explain, "See this day's whole working"),
        SectionId::Calendar => (html! { <Year /> }, View::Calendar, "Open the calendar"),
        _ => (html! { <Carried /> }, View::Notices, "See the notices"),
    };
    html! {
        <div class="stack picture">
            {picture}
            if cx.offers(view) && !cx.is_embedded {
                <button class="link" onclick={cx.on(Action::Open(view))}>{invitation}</button>
            }
        </div>
    }
}

#[component]
fn Largest() -> Html {
    let cx = use_page();
    let Some((all, day)) = use_holdings(&cx, cx.day()).value.zip(cx.day()) else { return html! {} };
    let mut held: Vec<_> = all.iter().collect();
    held.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let which =
        if held.len() > MOST_HOLDINGS { format!("The largest of {} holdings", held.len()) } else { "Held".to_owned() };
    html! {
        <figure>
            <figcaption>{format!("{which} on {day}")}</figcaption>
            <Bars shares={held.iter().take(MOST_HOLDINGS).map(|each| (each.contract.clone(), each.weight.to_f64())).collect::<Vec<_>>()} />
        </figure>
    }
}

#[derive(PartialEq, Properties)]
struct SharesProps {
    #[prop_or_default]
    by: Option<Grouping>,
    /// Over the latest roll, and not the period.
    #[prop_or_default]
    of_roll: bool,
}

#[component]
fn Shares(&SharesProps { by, of_roll }: &SharesProps) -> Html {
    let cx = use_page();
    let Some((data, (run, window))) = use_weights(&cx, by.unwrap_or(usual_grouping(&cx)), None).value.zip(cx.window())
    else {
        return html! {};
    };
    let (label, period) = match latest_roll(&run.summary.rolls, window.period.to).filter(|_| of_roll) {
        Some(roll) => ("Weights through the latest roll", Period { from: roll.from - MARGIN, to: roll.to + MARGIN }),
        None if by == Some(Grouping::Rating) => ("Weights by rating, as bonds come and go", window.period),
        None => ("Weights over the period", window.period),
    };
    html! { <Sketch {label} data={data.within(period)} stacked=true height={140} /> }
}

#[component]
fn WorkedDay() -> Html {
    let cx = use_page();
    let Some(day) = use_explanation(&cx).value.filter(|day| day.previous_date.is_some()) else { return html! {} };
    let (price, fx) =
        (day.contributions.iter().map(|part| part.price).sum(), day.contributions.iter().map(|part| part.fx).sum());
    let step = |(name, size): (&str, Num)| (Html::from(name), size.to_f64(), format::basis_points(size));
    let steps = [("Prices", price), ("Exchange rates", fx), ("Interest", day.interest)].into_iter();
    let caption = format!(
        "{} on {}: from {} to {}",
        day.series.label(),
        day.date,
        format::number(day.previous_level, 4),
        format::number(day.level, 4)
    );
    html! {
        <figure>
            <figcaption>{caption}</figcaption>
            <Waterfall steps={steps.filter(|(_, size)| !size.is_zero()).map(step).collect::<Vec<_>>()}
                total={step(("The day's return", day.day_return))} />
        </figure>
    }
}

#[component]
fn Year() -> Html {
    let cx = use_page();
    let year = cx.day().unwrap_or_else(crate::browser::today).year();
    let Some(events) = use_calendar(&cx, Some(year)).value else { return html! {} };
    html! { <figure><figcaption>{format!("The year {year}")}</figcaption><YearGrid {year} {events} /></figure> }
}

#[component]
fn Carried() -> Html {
    let cx = use_page();
    let Some(run) = cx.run().filter(|run| run.snapshot.is_none()) else { return html! {} };
    let carried: Vec<_> = run.summary.notices.iter().filter(|notice| notice.code == Code::CarriedPrice).collect();
    html! {
        <figure>
            <figcaption>{"In the loaded data"}</figcaption>
            if let Some(first) = carried.first() {
                <p>{format!("A price was carried forward: {}. The first: {}", counted(carried.len(), "notice"), first.message)}</p>
            } else {
                <p>{format!("No price had to be carried forward from {}.", format::period(run.period()))}</p>
            }
        </figure>
    }
}
