//! The definition in plain English, each section beside a picture from the loaded data.

use super::changes::{changes, days_to_show};
use super::pictures::Picture;
use crate::views::prelude::*;
use rollbook::Date;
use rollbook::definition::{self, SectionId, Statement, Term};
use rollbook::report::{Evidence, EvidenceLevel};

const HISTORY: &str = "How the rules have changed";

#[hook]
pub fn use_description(cx: &Context, day: Option<Date>) -> Answer<definition::Description> {
    use_answer(
        &cx.engine,
        cx.rules().map(|rules| request::Describe { index: rules.index.clone(), date: day.as_ref().map(Json::of) }),
    )
}

/// How far published levels confirm an index, in a few words.
pub fn evidence_badge(evidence: &Evidence) -> Html {
    match evidence.level {
        EvidenceLevel::Matched => badge("Matched to published levels", "good"),
        EvidenceLevel::Partial => badge("Confirmed in part", ""),
        EvidenceLevel::Document => badge("By the document alone", ""),
        _ => badge("Not confirmed", ""),
    }
}

#[component]
pub fn Description() -> Html {
    let cx = use_page();
    let chosen = use_state(String::new);
    let answer = use_description(&cx, None);
    let Some(description) = answer.value else { return html! { <Failure problems={answer.problems} /> } };
    // In an article the whole description must stay short, so there its sections are folded.
    if cx.is_embedded {
        return html! {
            <Card>
                <p class="lead">{&description.summary}</p>
                <div>
                    for section in &description.sections {
                        <Fold title={section.title.clone()}><DescriptionPart id={section.id} titled=false /></Fold>
                    }
                    if !description.history.is_empty() {
                        <Fold title={HISTORY}>{changes(&description.history)}</Fold>
                    }
                </div>
            </Card>
        };
    }
    let choices = days_to_show(&description.history);
    let day: Option<Date> = chosen.parse().ok().filter(|_| choices.iter().any(|(day, _)| *day == *chosen));
    let (shown, choose) = (day.map(|day| day.to_string()).unwrap_or_default(), move |day| chosen.set(day));
    html! {
        <>
            <p class="lead">{&description.summary}</p>
            if !description.history.is_empty() {
                <div class="fields"><Select label="Show the rules" {choices} chosen={shown} on={choose} /></div>
            }
            <div class="card description">
                for section in &description.sections {
                    <DescriptionPart id={section.id} {day} />
                }
                if !description.history.is_empty() {
                    <section class="stack">
                        <h3>{HISTORY}</h3>
                        {changes(&description.history)}
                    </section>
                }
                if let Some(title) = cx.rules().and_then(|rules| rules.document_title()) {
                    <p class="card-note">{format!("The words are Rollbook's. Sections are those of “{title}”.")}</p>
                }
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct PartProps {
    pub id: SectionId,
    #[prop_or(true)]
    pub titled: bool,
    /// The day whose rules it tells; by default, the latest.
    #[prop_or_default]
    pub day: Option<Date>,
}

/// One section of the description.
#[component]
pub fn DescriptionPart(&PartProps { id, titled, day }: &PartProps) -> Html {
    let cx = use_page();
    let Some(description) = use_description(&cx, day).value else { return html! {} };
    let Some(section) = description.sections.iter().find(|section| section.id == id) else { return html! {} };
    // A term explains itself where it first comes in a section.
    let mut unexplained = description.terms.clone();
    let statements = section.statements.iter().map(|statement| {
        let terms: Vec<Term> = unexplained.extract_if(.., |term| place_of(term, &statement.text).is_some()).collect();
        html! { <Sentence statement={statement.clone()} {terms} /> }
    });
    html! {
        <section class="rule">
            <div class="stack">
                if titled {
                    <h3>{&section.title}</h3>
                }
                <ul class="statements">{for statements}</ul>
            </div>
            <Picture {id} />
        </section>
    }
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
    places.sort_by_key(|(place, _)| (place.start, std::cmp::Reverse(place.end)));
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
