//! Excel 2003's XML workbook.

use crate::Failure;
use crate::percent::is_percent_format;
use crate::sheet_text::SheetText;
use crate::sheets::unreadable;
use crate::xml::{attribute, count};
use calamine::Data;
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use std::collections::{BTreeMap, BTreeSet};

fn reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    (reader.config_mut().allow_dangling_amp, reader.config_mut().expand_empty_elements) = (true, true);
    reader
}

/// Whether the first element is a workbook.
pub fn is_workbook(text: &str) -> bool {
    let mut reader = reader(text);
    loop {
        match reader.read_event() {
            Ok(Event::Start(element)) => return element.local_name().as_ref() == "Workbook",
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
    }
}

pub fn sheets(text: &str, mut limit: usize) -> Result<Vec<(String, String)>, Failure> {
    let mut reader = reader(text);
    let mut sheets = Vec::new();
    let mut style = None;
    let mut percent_styles = BTreeSet::new();
    loop {
        match reader.read_event().map_err(unreadable)? {
            Event::Start(element) => match element.local_name().as_ref() {
                "Style" => {
                    style = attribute(&element, "ID");
                    if attribute(&element, "Parent").is_some_and(|parent| percent_styles.contains(&parent)) {
                        percent_styles.extend(style.clone());
                    }
                }
                "NumberFormat" => match (attribute(&element, "Format"), &style) {
                    (Some(code), _) if code == "Percent" || is_percent_format(&code) => {
                        percent_styles.extend(style.clone());
                    }
                    (_, Some(style)) => drop(percent_styles.remove(style)),
                    _ => {}
                },
                "Worksheet" => {
                    let text = sheet(&mut reader, &percent_styles, limit)?;
                    limit = limit.saturating_sub(text.len());
                    sheets.push((attribute(&element, "Name").unwrap_or_default(), text));
                }
                _ => {}
            },
            Event::End(element) if element.local_name().as_ref() == "Workbook" => return Ok(sheets),
            Event::Eof => return Err(cut_off()),
            _ => {}
        }
    }
}

/// The text of the sheet that has just opened.
fn sheet(reader: &mut Reader<&[u8]>, percent_styles: &BTreeSet<String>, limit: usize) -> Result<String, Failure> {
    let mut text = SheetText::new(limit);
    let (mut rows, mut cells, mut columns) = (Place::default(), Place::default(), Place::default());
    // Whether each style shows a percentage. A cell without one has its row's, or else its column's.
    let mut of_cell = None;
    let mut of_row = None;
    let mut of_columns = BTreeMap::new();
    let is_percent = |element: &BytesStart| attribute(element, "StyleID").map(|style| percent_styles.contains(&style));
    loop {
        let element = match reader.read_event().map_err(unreadable)? {
            Event::Start(element) => element,
            Event::End(element) if element.local_name().as_ref() == "Worksheet" => return text.finish(),
            Event::Eof => return Err(cut_off()),
            _ => continue,
        };
        match element.local_name().as_ref() {
            "Column" => {
                columns.advance(&element, "Span");
                of_columns.extend([(columns.at, is_percent(&element)), (columns.next, None)]);
            }
            "Row" => {
                rows.advance(&element, "Span");
                cells = Place::default();
                of_row = is_percent(&element);
            }
            "Cell" => {
                cells.advance(&element, "MergeAcross");
                of_cell = is_percent(&element);
            }
            "Comment" => {
                reader.read_to_end(element.name()).map_err(unreadable)?;
            }
            "Data" => {
                let of_column = of_columns.range(..=cells.at).next_back().and_then(|(_, style)| *style);
                let value = value(attribute(&element, "Type").as_deref(), content(reader)?);
                text.cell(rows.at, cells.at, &value, of_cell.or(of_row).or(of_column) == Some(true))?;
            }
            _ => {}
        }
    }
}

/// Where a row, a column or a cell is, and where the next one is unless it says otherwise.
#[derive(Default)]
struct Place {
    at: usize,
    next: usize,
}

impl Place {
    /// Moves to `element`, whose attribute `span` counts the further places that it covers.
    fn advance(&mut self, element: &BytesStart, span: &str) {
        self.at = count(element, "Index").map_or(self.next, |index| index.saturating_sub(1));
        self.next = self.at.saturating_add(count(element, span).unwrap_or(0)).saturating_add(1);
    }
}

/// The text up to the end of a cell's data, without the elements that style parts of it.
fn content(reader: &mut Reader<&[u8]>) -> Result<String, Failure> {
    let mut content = String::new();
    loop {
        match reader.read_event().map_err(unreadable)? {
            Event::Text(text) => content += &text,
            Event::CData(text) => content += &text,
            Event::GeneralRef(entity) => match entity.resolve_char_ref() {
                Ok(Some(character)) => content.push(character),
                _ => content += resolve_xml_entity(&entity).unwrap_or(" "),
            },
            Event::End(element) if element.local_name().as_ref() == "Data" => return Ok(content),
            Event::Eof => return Err(cut_off()),
            _ => {}
        }
    }
}

fn value(kind: Option<&str>, content: String) -> Data {
    match (kind, content.trim().parse()) {
        _ if content.is_empty() => Data::Empty,
        (Some("Number"), Ok(number)) => Data::Float(number),
        // A time alone is written on the day before the first that Excel knows.
        (Some("DateTime"), _) => Data::String(content.trim_start_matches("1899-12-31T").to_owned()),
        _ => Data::String(content),
    }
}

fn cut_off() -> Failure {
    unreadable("it ends too soon")
}
