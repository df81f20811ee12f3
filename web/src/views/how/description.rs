//! The complete rules in plain English, with their citations and readings.

use super::changes::{changes, days_to_show};
use crate::views::prelude::*;
use rollbook::Date;
use rollbook::definition::{self, Section, Statement, Term};

#[hook]
pub fn use_description(cx: &Context, day: Option<Date>) -> Answer<definition::Description> {
    use_answer(
        &cx.engine,
        cx.rules().map(|rules| request::Describe { index: rules.index.clone(), date: day.as_ref().map(Json::of) }),
    )
}

#[component]
pub fn CompleteRules() -> Html {
    let (cx, chosen) = (use_page(), use_state(|| None::<Date>));
    let answer = use_description(&cx, *chosen);
    let Some(description) = answer.value else { return html! { <Failure problems={answer.problems} /> } };
    html! {
        <div class="stack description">
            if !description.history.is_empty() {
                <div class="fields">{Pick::new(days_to_show(&description.history), *chosen).select("Show the rules", (move |day| chosen.set(day)).into())}</div>
            }
            {for description.sections.iter().map(|each| section(each, &description.terms))}
            if !description.history.is_empty() {
                <section class="stack"><h3>{"How the rules have changed"}</h3>{changes(&description.history)}</section>
            }
            if let Some(title) = cx.rules().and_then(|rules| rules.document_title()) {
                <p class="card-note">{format!("The words are Rollbook's. Sections are those of “{title}”.")}</p>
            }
        </div>
    }
}

/// A term explains itself where it first comes in a section.
fn section(section: &Section, terms: &[Term]) -> Html {
    let mut unexplained = terms.to_vec();
    let statements = section.statements.iter().map(|statement| {
        let terms: Vec<Term> = unexplained.extract_if(.., |term| place_of(term, &statement.text).is_some()).collect();
        html! { <Sentence statement={statement.clone()} {terms} /> }
    });
    html! { <section class="stack"><h3>{&section.title}</h3><ul class="statements">{for statements}</ul></section> }
}

/// Where a term first stands in `text` as a word of its own, with any plural.
fn place_of(term: &Term, text: &str) -> Option<std::ops::Range<usize>> {
    text.to_ascii_lowercase().match_indices(&term.term).find_map(|(start, _)| {
        let end = start + term.term.len();
        let end = end + usize::from(text[end..].starts_with('s'));
        (!text[..start].ends_with(char::is_alphanumeric) && !text[end..].starts_with(char::is_alphanumeric))
            .then_some(start..end)
    })
}

#[derive(PartialEq, Properties)]
struct SentenceProps {
    statement: Statement,
    terms: Vec<Term>,
}

#[component]
fn Sentence(SentenceProps { statement, terms }: &SentenceProps) -> Html {
    let (cx, opened) = (use_page(), use_state(|| None::<String>));
    let opener = |class: &'static str, words: &str, meaning: String| {
        let (is_open, opened) = (opened.as_ref() == Some(&meaning), opened.setter());
        let onclick = move |_| opened.set(Some(meaning.clone()).filter(|_| !is_open));
        html! { <button {class} aria-expanded={is_open.to_string()} {onclick}>{words}</button> }
    };
    let text = &statement.text;
    let mut places: Vec<_> = terms.iter().filter_map(|term| Some((place_of(term, text)?, term))).collect();
    places.sort_by_cached_key(|(place, _)| (place.start, std::cmp::Reverse(place.end)));
    let (mut parts, mut done) = (Vec::<Html>::new(), 0);
    for (place, term) in places {
        if place.start >= done {
            parts.extend([text[done..place.start].into(), opener("term", &text[place.clone()], term.meaning.clone())]);
            done = place.end;
        }
    }
    let readings = cx.run().map(|run| &run.summary.readings[..]).unwrap_or_default();
    let reading = statement.reading.as_ref().map(|id| {
        let reading = readings.iter().find(|reading| reading.id == *id);
        let (class, words, verdict) = match reading.is_some_and(|reading| reading.confirmed) {
            true => ("badge good", "Reading, confirmed", "Published levels confirm it."),
            false => ("badge warn", "Reading", "No published level confirms it."),
        };
        let why = reading.map_or("", |reading| &reading.text);
        opener(class, words, format!("The publisher's document leaves this open, so Rollbook chose. {why} {verdict}"))
    });
    html! {
        <li>
            <p>
                {for parts}{&text[done..]}{" "}{reading}{" "}
                if !statement.source.is_empty() {
                    <span class="source">{format!("§ {}", statement.source)}</span>
                }
            </p>
            if let Some(meaning) = &*opened {
                <p class="meaning" role="note">{meaning}</p>
            }
        </li>
    }
}
