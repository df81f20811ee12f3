//! The form that corrects how a file is read. Every correction is a hint that the API takes too.

use super::preview::chosen;
use crate::arrivals::RoleChoice;
use crate::state::{Files, Hint};
use crate::views::prelude::*;
use rollbook::{Code, Notice};
use rollbook_import::{Hints, TableKind};

/// The value of the choice that reads no volumes. In the hint that is an empty name, which here means automatic.
const NO_VOLUMES: &str = "\n";
const HEADER_ROW: Expected = Expected::Within(NumberKind::Whole, 0, 1_000_000);
const SOURCES: [(&str, &str); 2] = [("ICE", "The exchange"), ("OPIS", "OPIS")];
const ORDERS: [(&str, &str); 3] = [("dmy", "Day first"), ("mdy", "Month first"), ("ymd", "Year first")];
const MARKS: [(&str, &str); 2] = [(".", "Point: 1,234.5"), (",", "Comma: 1.234,5")];

/// `others`, after a choice that leaves it to the importer and says what that `found`.
fn automatic(found: Option<&String>, others: Choices) -> Choices {
    [vec![(String::new(), found.map_or("Automatic".to_owned(), |found| format!("Automatic: {found}")))], others]
        .concat()
}

#[derive(PartialEq, Properties)]
pub struct CorrectionsProps {
    /// The table's name.
    pub name: String,
}

#[component]
pub fn Corrections(CorrectionsProps { name }: &CorrectionsProps) -> Html {
    let (cx, is_for_all) = (use_page(), use_state(|| false));
    let (reports, owner) = (&cx.calculation.reports, cx.inputs().owner(name));
    let Some((report, hints)) = reports.iter().find(|report| report.name == *name).zip(owner.map(|file| &file.hints))
    else {
        return html! {};
    };
    let alike = reports.iter().filter(|other| other.layout == report.layout && !other.layout.is_empty());
    let (alike, own): (Vec<String>, _) = (alike.map(|other| other.name.clone()).collect(), vec![name.clone()]);
    let correct = |files: &[String], hint: Box<dyn Fn(Option<String>) -> Hint>| {
        let files = files.to_vec();
        cx.with(move |text: String| {
            let hint = hint(Some(text).filter(|text| !text.is_empty()));
            Action::Correct(Files::Inputs, files.iter().map(|file| (file.clone(), hint.clone())).collect())
        })
    };
    let files = if *is_for_all && alike.len() > 1 { &alike } else { &own };
    let set = |hint: fn(Option<String>) -> Hint| correct(files, Box::new(hint));
    let (set_line, refuse) = (set(|line| Hint::HeaderRow(line.and_then(|line| line.parse().ok()))), cx.clone());
    let set_header_row = move |typed: Typed| match typed.whole(HEADER_ROW) {
        Ok(line) => set_line.emit(line.map(|line| line.to_string()).unwrap_or_default()),
        Err(why) => refuse.report(Err(Notice::error(Code::InvalidOption, format!("Header row: {why}")).into())),
    };
    let alone = |hint: Hint| Action::Correct(Files::Inputs, vec![(name.clone(), hint)]);

    let (preview, first) = (&report.preview, chosen(report).next());
    let text = |hint: &Option<String>| hint.clone().unwrap_or_default();
    let columns = |found: Option<&String>, names: &[String]| automatic(found, choices(names.iter().zip(names)));
    let symbol = first
        .and_then(|series| series.symbol.as_ref())
        .filter(|_| report.series_count == 1)
        .or(report.proposal.as_ref());
    let mut volumes = columns(first.and_then(|series| series.volume_column.as_ref()), &preview.numeric_columns);
    volumes.push((NO_VOLUMES.to_owned(), "None".to_owned()));
    let volume = hints.volume_column.as_deref().map_or("", |name| if name.is_empty() { NO_VOLUMES } else { name });
    let named = hints.columns.iter().flatten().map(|(wanted, header)| (wanted.clone(), header.clone()));
    let headers = report.missing_columns.iter().map(|wanted| (wanted.clone(), String::new())).chain(named).map(
        |(wanted, header)| {
            let label = format!("Column for {wanted}");
            let on = correct(files, Box::new(move |header| Hint::Header(wanted.clone(), header)));
            html! { <Select {label} choices={columns(None, &preview.headers)} chosen={header} {on} /> }
        },
    );
    let headers: Html = headers.collect();
    html! {
        <>
            <div class="fields">
                if let Some(file) = owner.filter(|_| !cx.is_embedded) {
                    <RoleChoice file={file.clone()} list={Files::Inputs} />
                }
                <NumberField label="Header row" expected={HEADER_ROW} when_complete=true value={hints.header_row.map(Typed::of).unwrap_or_default()}
                    placeholder={preview.header_row.unwrap_or_default().to_string()} on={set_header_row} />
                if matches!(report.table, None | Some(TableKind::Prices | TableKind::Fx | TableKind::Rates)) {
                    // A contract is one file's own, whatever the layout. A market can be shared.
                    <Field label="Symbol" when_complete=true value={text(&hints.symbol)} on={correct(&own, Box::new(Hint::Symbol))}
                        placeholder={symbol.map_or("EUA-2025-12".to_owned(), String::clone)} />
                    <Field label="Market" when_complete=true value={text(&hints.market)} placeholder="Automatic" on={set(Hint::Market)} />
                    <Select label="Date column" choices={columns(preview.date_columns.first(), &preview.headers)}
                        chosen={text(&hints.date_column)} on={set(Hint::DateColumn)} />
                    <Select label="Price column" choices={columns(first.map(|series| &series.column), &preview.numeric_columns)}
                        chosen={text(&hints.column)} on={set(Hint::Column)} />
                    <Select label="Volume column" choices={volumes} chosen={volume.to_owned()}
                        on={set(|name| Hint::VolumeColumn(name.map(|name| name.replace(NO_VOLUMES, ""))))} />
                    <Select label="Price source" choices={automatic(None, choices(SOURCES))} chosen={text(&hints.source)} on={set(Hint::Source)} />
                }
                <Select label="Date order" choices={automatic(None, choices(ORDERS))} chosen={format::word(&hints.date_order)}
                    on={set(|word| Hint::DateOrder(word.as_deref().and_then(format::choice)))} />
                <Select label="Decimal mark" choices={automatic(None, choices(MARKS))} chosen={format::word(&hints.decimal)}
                    on={set(|word| Hint::Decimal(word.as_deref().and_then(format::choice)))} />
                {headers}
            </div>
            <div class="row switches">
                if alike.len() > 1 {
                    <Check label={format!("Correct all {} files of this layout", alike.len())} checked={*is_for_all}
                        on={move |is_on| is_for_all.set(is_on)} />
                }
                <Check label="Prefer this file where others disagree" checked={hints.prefer == Some(true)}
                    on={cx.on(alone(Hint::Prefer(hints.prefer != Some(true))))} />
                <Check label="Prefer it on its own days only" checked={hints.prefer_days == Some(true)}
                    on={cx.on(alone(Hint::PreferDays(hints.prefer_days != Some(true))))} />
                if *hints != Hints::default() {
                    <button class="small" onclick={cx.on(alone(Hint::Clear))}>{"Undo this file's corrections"}</button>
                }
            </div>
        </>
    }
}
