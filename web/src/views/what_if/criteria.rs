//! A bond index's criteria as ticks and ranges, each with the bonds and issuers that it leaves.

use super::draft::{Shown, ShownProps};
use crate::views::prelude::*;
use indexmap::IndexSet;
use rollbook::data::{BondType, Feature, Rating};
use rollbook::report::{Rule, Screening};
use rollbook_analysis::rules::{with_field, with_value};
use serde_json::{Value, json};

const CURRENCIES: [&str; 6] = ["USD", "EUR", "GBP", "CAD", "CHF", "JPY"];
const YEARS: Expected = Expected::Within(NumberKind::Decimal, 0, 100);

fn pointer(field: &str) -> String {
    format!("/family/bonds/{field}")
}

fn field_of<'a>(rules: &'a Value, field: &str) -> &'a Value {
    rules.pointer(&pointer(field)).unwrap_or(&Value::Null)
}

fn list_of(rules: &Value, field: &str) -> Vec<Value> {
    field_of(rules, field).as_array().cloned().unwrap_or_default()
}

fn text_of(value: &Value) -> String {
    value.as_str().map_or_else(|| if value.is_null() { String::new() } else { value.to_string() }, String::from)
}

#[component]
pub fn Criteria(ShownProps { shown }: &ShownProps) -> Html {
    let cx = use_page();
    let asked = cx
        .calculation
        .recipe()
        .map(|run| request::Criteria { data: run.data, index: Json::from_text(shown.rules.to_string()) });
    let screening = use_answer(&cx.engine, asked).value;
    // What the data has stays on offer while a half-typed rule is refused.
    let last = yew::use_mut_ref(|| None::<Rc<Screening>>);
    if screening.is_some() {
        last.replace(screening.clone());
    }
    let (sectors, countries) =
        last.borrow().as_ref().map(|own| (own.sectors.clone(), own.countries.clone())).unwrap_or_default();
    // A criterion that the rules lack leaves what the one before it does.
    let left = |last: Rule| {
        let count = screening.as_ref()?.criteria.iter().rfind(|each| each.rule <= last)?;
        Some(bonds_of(count.bonds, count.issuers))
    };
    let criterion = |title: &'static str, last: Rule, controls: Html| {
        html! {
            <fieldset class="criterion">
                <legend><span>{title}</span>{" "}<small>{left(last).map(|left| format!("leaves {left}"))}</small></legend>
                {controls}
            </fieldset>
        }
    };
    let form = Form { cx: &cx, shown };
    let types = form.ticks("types", BondType::WORDS.iter().map(|(word, _)| (*word).to_owned()));
    let features = form.ticks("excludedFeatures", Feature::WORDS.iter().map(|(word, _)| (*word).to_owned()));
    let terms = [
        ("From, years left", "monthsRemaining"),
        ("To, years left", "mostMonthsRemaining"),
        ("Least years at issue", "monthsAtIssue"),
    ];
    html! {
        <>
            if let Some(found) = &screening {
                <p class="muted">{unbroken(&format!("On {} the data has {}.", found.date, bonds_of(found.bonds, found.issuers)))}</p>
            }
            {criterion("Currency and size", Rule::Amount, form.currencies())}
            {criterion("Rating at issue", Rule::RatingAtIssue, form.rating_at_issue())}
            {criterion("Rating now", Rule::RatingNow, form.ratings("ratingNow", ["Best rating now", "Worst rating now"]))}
            {criterion("Type", Rule::Type, types)}
            {criterion("Term", Rule::LongestTerm,
                html! { <div class="rule-fields">{for terms.map(|(label, field)| form.years(label, field))}</div> })}
            {criterion("Features", Rule::Features, html! { <Fold title="Those that exclude a bond">{features}</Fold> })}
            {criterion("Sectors", Rule::Sector, html! { <Selection shown={shown.clone()} fields={["sectors", "excludedSectors"]} known={sectors} /> })}
            {criterion("Countries", Rule::Country, html! { <Selection shown={shown.clone()} fields={["countries", "excludedCountries"]} known={countries} /> })}
            <fieldset class="criterion">
                <legend>
                    <span>{"Issuers"}</span>{" "}
                    <small>{screening.as_ref().and_then(|found| found.criteria.last()).map(|last| format!("the index holds {}", bonds_of(last.bonds, last.issuers)))}</small>
                </legend>
                <div class="rule-fields">{form.number("Issuer cap, %".to_owned(), "issuerCap")}</div>
                if let Some(note) = screening.as_ref().and_then(|found| found.cap_note.clone()) {
                    <p class="callout warn" role="status">{note}</p>
                }
            </fieldset>
        </>
    }
}

fn bonds_of(bonds: usize, issuers: usize) -> String {
    format!("{} of {}", counted(bonds, "bond"), counted(issuers, "issuer"))
}

struct Form<'a> {
    cx: &'a Context,
    shown: &'a Shown,
}

impl Form<'_> {
    fn changed(&self, field: &str) -> Option<&'static str> {
        (field_of(&self.shown.rules, field) != field_of(&self.shown.original, field)).then_some("changed")
    }

    fn number(&self, label: String, field: &str) -> Html {
        let value = text_of(field_of(&self.shown.rules, field));
        let on = self.shown.on_field(self.cx, pointer(field));
        html! { <div class={self.changed(field)}><Field {label} {value} {on} error={self.shown.error_at(&pointer(field))} /></div> }
    }

    /// A definition counts in months.
    fn years(&self, label: &'static str, field: &'static str) -> Html {
        let months = field_of(&self.shown.rules, field);
        let value = months
            .as_i64()
            .map_or_else(|| text_of(months), |months| (Num::new(months, 0) / Num::from(12)).round(2).to_string());
        let on = self.shown.on(self.cx, move |rules, original, typed: Typed| {
            let months = typed.read(YEARS).map(|years| years.map(|years| (years * Num::from(12)).round(0).to_string()));
            let none = if field_of(original, field).is_null() { "" } else { "0" };
            with_field(
                rules,
                original,
                &[],
                &pointer(field),
                &months.unwrap_or(Some(typed.0)).unwrap_or(none.to_owned()),
            )
        });
        html! {
            <div class={self.changed(field)}>
                <NumberField {label} expected={YEARS} placeholder="Any" value={Typed(value)} {on} error={self.shown.error_at(&pointer(field))} />
            </div>
        }
    }

    /// A listener that puts `item` in the list `field` or takes it out. The list keeps the original's order.
    fn on_tick(&self, field: &'static str, item: Value, name: fn(&Value) -> &Value) -> Callback<bool> {
        self.shown.on(self.cx, move |rules, original, is_ticked: bool| {
            let (mut list, usual) = (list_of(rules, field), list_of(original, field));
            let place = |item: &Value| usual.iter().position(|own| name(own) == name(item));
            list.retain(|own| name(own) != name(&item));
            list.extend(is_ticked.then(|| place(&item).map_or(&item, |at| &usual[at]).clone()));
            list.sort_by_cached_key(|own| place(own).unwrap_or(usize::MAX));
            with_value(rules, original, &pointer(field), list.into())
        })
    }

    fn ticks(&self, field: &'static str, known: impl Iterator<Item = String>) -> Html {
        let list: Vec<String> = list_of(&self.shown.rules, field).iter().map(text_of).collect();
        let tick = |word: String| {
            let on = self.on_tick(field, word.as_str().into(), |word| word);
            html! { <Check key={word.clone()} label={rollbook::words::capitalized(&word)} checked={list.contains(&word)} {on} /> }
        };
        html! { <div class="ticks">{for known.chain(list.clone()).collect::<IndexSet<_>>().into_iter().map(tick)}</div> }
    }

    fn currencies(&self) -> Html {
        let [own, usual] = [&self.shown.rules, &self.shown.original].map(|rules| list_of(rules, "currencies"));
        let codes = |list: &[Value]| Vec::from_iter(list.iter().map(|entry| text_of(&entry["currency"])));
        let offered = CURRENCIES.map(String::from).into_iter().chain(codes(&usual)).chain(codes(&own));
        let tick = |code: String| {
            let entry = json!({ "currency": code, "minimum": "250000000" });
            let on = self.on_tick("currencies", entry, |entry| &entry["currency"]);
            html! { <Check key={code.clone()} checked={codes(&own).contains(&code)} label={code.clone()} {on} /> }
        };
        let minimum = |(at, entry): (usize, &Value)| {
            let (field, text) = (pointer(&format!("currencies/{at}/minimum")), text_of(&entry["minimum"]));
            let value = text.parse().map_or(text.clone(), rollbook::words::amount);
            html! {
                <div key={text_of(&entry["currency"])} class={(!usual.contains(entry)).then_some("changed")}>
                    <Field label={format!("Least in {}", text_of(&entry["currency"]))} {value} error={self.shown.error_at(&field)} on={self.shown.on_field(self.cx, field.clone())} />
                </div>
            }
        };
        html! {
            <>
                <div class="ticks">{for offered.collect::<IndexSet<_>>().into_iter().map(tick)}</div>
                <div class="rule-fields">{for own.iter().enumerate().map(minimum)}</div>
            </>
        }
    }

    fn ratings(&self, range: &str, labels: [&'static str; 2]) -> Html {
        let scale = || (1..).map_while(Rating::from_score).map(|rating| (rating, rating));
        let end = |(label, end): (&'static str, &str)| {
            let field = format!("{range}/{end}");
            let (chosen, on) =
                (text_of(field_of(&self.shown.rules, &field)), self.shown.on_field(self.cx, pointer(&field)));
            html! { <div class={self.changed(&field)}><Select {label} choices={choices(scale())} {chosen} {on} /></div> }
        };
        html! { <div class="rule-fields">{for labels.into_iter().zip(["best", "worst"]).map(end)}</div> }
    }

    fn rating_at_issue(&self) -> Html {
        let checked = field_of(&self.shown.rules, "ratingAtIssue").is_object();
        let on = self.shown.on(self.cx, |rules, original, is_on: bool| {
            let usual = Some(field_of(original, "ratingAtIssue").clone()).filter(Value::is_object);
            let range = is_on.then(|| usual.unwrap_or(json!({ "best": "AAA", "worst": "BBB-" })));
            with_value(rules, original, &pointer("ratingAtIssue"), range.into())
        });
        html! {
            <>
                <Check label="Test the rating that a bond was issued with" {checked} {on} />
                if checked {
                    {self.ratings("ratingAtIssue", ["Best rating at issue", "Worst rating at issue"])}
                }
            </>
        }
    }
}

#[derive(PartialEq, Properties)]
struct SelectionProps {
    shown: Shown,
    /// The list of those taken, and that of those left out.
    fields: [&'static str; 2],
    /// Those that the data has.
    known: Vec<String>,
}

/// Sectors or countries: any, only some, or all but some.
#[component]
fn Selection(SelectionProps { shown, fields, known }: &SelectionProps) -> Html {
    // An empty list is none, so the choice of a list is kept here until it has a tick.
    let (cx, opened) = (use_page(), use_state(|| None));
    let filled: Vec<&'static str> =
        fields.iter().copied().filter(|field| !list_of(&shown.rules, field).is_empty()).collect();
    let lists = if filled.is_empty() { Vec::from_iter(*opened) } else { filled };
    let (fields, open) = (*fields, opened.setter());
    let choose = shown.on(&cx, move |rules, original, chosen: Option<&'static str>| {
        let others = fields.into_iter().filter(|field| Some(*field) != chosen);
        others.fold(rules.clone(), |rules, field| with_value(&rules, original, &pointer(field), Value::Null))
    });
    let choose = choose.reform(move |chosen| {
        open.set(chosen);
        chosen
    });
    let ways = [(None, "Any"), (Some(fields[0]), "Only these"), (Some(fields[1]), "All but these")];
    html! {
        <>
            <div>{Pick::new(ways, lists.first().copied()).segments(format!("Which {}", fields[0]), choose)}</div>
            for field in lists.iter().copied() {
                <div>
                    if field != lists[0] {
                        <small>{"And not these"}</small>
                    } else if known.is_empty() {
                        <small>{format!("The table of bonds names no {}.", fields[0])}</small>
                    }
                    {Form { cx: &cx, shown }.ticks(field, known.iter().cloned())}
                </div>
            }
        </>
    }
}
