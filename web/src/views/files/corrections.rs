//! The form that corrects how a file is read. Every correction is a hint that the API takes too.

use super::preview::chosen;
use crate::js;
use crate::state::Context;
use crate::widgets::{Action, block, button, check, field, group, nothing, select, when};
use rollbook_import::{FileReport, Hints, TableKind};
use yew::prelude::*;

/// The value of the choice that reads no volumes. In the hint that is an empty name, which here means automatic.
const NO_VOLUMES: &str = "\n";

type Choices = Vec<(String, String)>;

/// The form of one file. With `whole_layout`, which `toggle` switches, it corrects all files laid out like this one.
pub fn form(cx: &Context, report: &FileReport, whole_layout: bool, toggle: &Action) -> Html {
    let inputs = &cx.settings.inputs;
    let Some(hints) = inputs.owner(&report.name).map(|at| &inputs.files[at].hints) else { return nothing() };
    let alike = cx.outcome.reports.iter().filter(|other| other.layout == report.layout && !other.layout.is_empty());
    let alike: Vec<String> = alike.map(|other| other.name.clone()).collect();
    let own = [report.name.clone()];
    let files = if whole_layout && alike.len() > 1 { &alike[..] } else { &own };
    let set = |change: fn(&mut Hints, Option<String>)| correction(cx, files, change);

    let preview = &report.preview;
    let first = chosen(report).next();
    let text = |hint: &Option<String>| hint.clone().unwrap_or_default();
    let columns = |found: Option<&String>, names: &[String]| {
        choices(found, names.iter().map(|name| (name.as_str(), name.as_str())))
    };
    let header_row = hints.header_row.map(|line| line.to_string());
    let mut fields = vec![field(
        "Header row",
        "number",
        &text(&header_row),
        &preview.header_row.unwrap_or_default().to_string(),
        set(|hints, line| hints.header_row = line.and_then(|line| line.parse().ok())),
    )];

    if matches!(report.table, None | Some(TableKind::Prices | TableKind::Fx | TableKind::Rates)) {
        let found = first
            .and_then(|series| series.symbol.as_ref())
            .filter(|_| report.series_count == 1)
            .or(report.proposal.as_ref());
        let mut volumes = columns(first.and_then(|series| series.volume_column.as_ref()), &preview.numeric_columns);
        volumes.push((NO_VOLUMES.to_owned(), "None".to_owned()));
        let volume = hints.volume_column.as_deref().map_or("", |name| if name.is_empty() { NO_VOLUMES } else { name });
        let sources = choices(None, [("ICE", "The exchange"), ("OPIS", "OPIS")].into_iter());
        fields.extend([
            // A contract is one file's own, whatever the layout; a market can be shared.
            field(
                "Symbol",
                "text",
                &text(&hints.symbol),
                found.map_or("EUA-2025-12", |symbol| symbol),
                correction(cx, &own, |hints, symbol| hints.symbol = symbol),
            ),
            field("Market", "text", &text(&hints.market), "Automatic", set(|hints, market| hints.market = market)),
            select(
                "Date column",
                &columns(preview.date_columns.first(), &preview.headers),
                &text(&hints.date_column),
                set(|hints, name| hints.date_column = name),
            ),
            select(
                "Price column",
                &columns(first.map(|series| &series.column), &preview.numeric_columns),
                &text(&hints.column),
                set(|hints, name| hints.column = name),
            ),
            select(
                "Volume column",
                &volumes,
                volume,
                set(|hints, name| hints.volume_column = name.map(|name| name.replace(NO_VOLUMES, ""))),
            ),
            select("Price source", &sources, &text(&hints.source), set(|hints, source| hints.source = source)),
        ]);
    }
    let orders = [("dmy", "Day first"), ("mdy", "Month first"), ("ymd", "Year first")];
    let marks = [(".", "Point: 1,234.5"), (",", "Comma: 1.234,5")];
    fields.extend([
        select(
            "Date order",
            &choices(None, orders.into_iter()),
            &js::word(&hints.date_order),
            set(|hints, word| hints.date_order = variant(word)),
        ),
        select(
            "Decimal mark",
            &choices(None, marks.into_iter()),
            &js::word(&hints.decimal),
            set(|hints, word| hints.decimal = variant(word)),
        ),
    ]);
    let named = hints.columns.iter().flatten().map(|(wanted, header)| (wanted, header.as_str()));
    for (wanted, header) in report.missing_columns.iter().map(|wanted| (wanted, "")).chain(named) {
        fields.push(select(
            &format!("Column for {wanted}"),
            &columns(None, &preview.headers),
            header,
            name_column(cx, files, wanted),
        ));
    }

    let prefer = correction(cx, &own, |hints, on| hints.prefer = on.map(|_| true));
    let undo = correction(cx, &own, |hints, _| *hints = Hints::default());
    let switches = vec![
        when(
            alike.len() > 1,
            check(&format!("Correct all {} files of this layout", alike.len()), whole_layout, toggle),
        ),
        check("Prefer this file where others disagree", hints.prefer == Some(true), &prefer),
        when(*hints != Hints::default(), button("Undo this file's corrections", "small", undo)),
    ];
    group(vec![block("fields", fields), block("row switches", switches)])
}

/// An action that changes the hints of `files` by a field's text, which is none when it is empty.
fn correction(cx: &Context, files: &[String], change: fn(&mut Hints, Option<String>)) -> Action {
    let files = files.to_vec();
    cx.setter(move |settings, text| {
        let text = Some(text).filter(|text| !text.is_empty());
        files.iter().for_each(|file| settings.inputs.correct(file, &|hints| change(hints, text.clone())));
    })
}

/// An action that says which of the file's columns is the canonical column `wanted`.
fn name_column(cx: &Context, files: &[String], wanted: &str) -> Action {
    let (files, wanted) = (files.to_vec(), wanted.to_owned());
    cx.setter(move |settings, header| {
        let change = |hints: &mut Hints| {
            let columns = hints.columns.get_or_insert_default();
            columns.insert(wanted.clone(), header.clone());
            columns.retain(|_, header| !header.is_empty());
        };
        files.iter().for_each(|file| settings.inputs.correct(file, &change));
    })
}

/// The choices of a list, after one that leaves it to the reader and says what that `found`.
fn choices<'a>(found: Option<&String>, others: impl Iterator<Item = (&'a str, &'a str)>) -> Choices {
    let automatic = found.map_or("Automatic".to_owned(), |found| format!("Automatic: {found}"));
    std::iter::once((String::new(), automatic))
        .chain(others.map(|(value, label)| (value.to_owned(), label.to_owned())))
        .collect()
}

fn variant<T: serde::de::DeserializeOwned>(word: Option<String>) -> Option<T> {
    js::read(&word?.into()).ok()
}
