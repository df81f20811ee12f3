//! HTML tables. Each that has data is a sheet, below the headings and small tables that come before it.

use crate::Failure;
use crate::sheet_text::SheetText;
use crate::sheets::unreadable;
use calamine::Data;
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use rollbook_import::limits::COLUMNS;
use std::collections::BTreeMap;

/// How many rows from before a table are kept as its titles.
const TITLES: usize = 20;
/// The most columns that HTML lets a cell span.
const WIDEST: usize = 1000;

/// A row's text by column.
type Row = BTreeMap<usize, String>;

pub fn sheets(text: &str, limit: usize) -> Result<Vec<(String, String)>, Failure> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut page = Page { bytes_left: limit, ..Page::default() };
    for Ok(token) in Tokenizer::new_with_emitter(text, emitter) {
        match token {
            Token::StartTag(tag) => page.open(&tag)?,
            Token::EndTag(tag) => page.close(&tag.name)?,
            Token::String(text) if !page.is_hidden => page.text += &String::from_utf8_lossy(&text),
            _ => {}
        }
    }
    if page.tables.iter().any(Table::has_data) { Err(unreadable("its table never ends")) } else { Ok(page.sheets) }
}

#[derive(Default)]
struct Page {
    sheets: Vec<(String, String)>,
    titles: Vec<Row>,
    /// Those that are open, outermost first.
    tables: Vec<Table>,
    /// What has been met since the last cell or paragraph ended.
    text: String,
    /// Whether the text is a script or the like.
    is_hidden: bool,
    bytes_left: usize,
}

#[derive(Default)]
struct Table {
    rows: Vec<Row>,
    next_column: usize,
    /// The open cell's column, and how many rows it spans.
    cell: Option<(usize, usize)>,
    /// The cells that reach down from rows above, by column: the row at which each ends, and its text.
    tall: BTreeMap<usize, (usize, String)>,
}

impl Page {
    fn open(&mut self, tag: &StartTag<()>) -> Result<(), Failure> {
        self.is_hidden = matches!(&tag.name[..], b"script" | b"style" | b"title" | b"xml") && !tag.self_closing;
        if let (b"table", Some(outer)) = (&tag.name[..], self.tables.last_mut()) {
            // Such a cell only lays out the page, so its text is a title.
            outer.cell = None;
        }
        self.end_text(&tag.name);
        match (&tag.name[..], self.tables.last_mut()) {
            (b"table", _) => self.tables.push(Table::default()),
            (b"tr", Some(table)) => {
                // A tall cell is repeated on each row, which a small file could do without end.
                self.bytes_left = self.bytes_left.checked_sub(table.open_row()).ok_or(Failure::TooLarge)?;
            }
            (b"td" | b"th", Some(table)) if table.next_column > COLUMNS => return Err(Failure::TooLarge),
            (b"td" | b"th", Some(table)) => table.open_cell(span(tag, "colspan").min(WIDEST), span(tag, "rowspan")),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &[u8]) -> Result<(), Failure> {
        self.is_hidden = false;
        self.end_text(name);
        match self.tables.pop_if(|_| name == b"table") {
            Some(table) if table.has_data() => self.add_sheet(table.rows)?,
            Some(table) => self.titles.extend(table.rows),
            None => {}
        }
        Ok(())
    }

    /// Gives the text so far to its cell or to the titles, if a tag of this name ends it. End tags may be left out.
    fn end_text(&mut self, tag: &[u8]) {
        let is_block = matches!(tag, b"br" | b"p" | b"div" | b"li" | b"caption" | [b'h', b'1'..=b'6']);
        let table = self.tables.last_mut().filter(|table| table.cell.is_some());
        if is_block && table.is_some() {
            self.text.push(' ');
        } else if is_block || matches!(tag, b"table" | b"tr" | b"td" | b"th") {
            let text = std::mem::take(&mut self.text).split_whitespace().collect::<Vec<_>>().join(" ");
            match table {
                Some(table) => table.close_cell(text),
                None if text.is_empty() => {}
                None => self.titles.push(Row::from([(0, text)])),
            }
        }
    }

    fn add_sheet(&mut self, rows: Vec<Row>) -> Result<(), Failure> {
        let mut text = SheetText::new(self.bytes_left);
        let titles = std::mem::take(&mut self.titles);
        let earlier = titles.len().saturating_sub(TITLES);
        for (at, row) in titles.into_iter().skip(earlier).chain(rows).enumerate() {
            row.into_iter().try_for_each(|(column, cell)| text.cell(at, column, &Data::String(cell), false))?;
        }
        let text = text.finish()?;
        self.bytes_left = self.bytes_left.saturating_sub(text.len());
        self.sheets.push((format!("Table {}", self.sheets.len() + 1), text));
        Ok(())
    }
}

impl Table {
    /// Starts a row with the cells that reach down into it, and gives the memory that they take.
    fn open_row(&mut self) -> usize {
        self.tall.retain(|_, (end, _)| *end > self.rows.len());
        let filled = self.tall.iter().filter(|(_, (_, text))| !text.is_empty());
        self.rows.push(filled.map(|(column, (_, text))| (*column, text.clone())).collect());
        self.next_column = 0;
        self.tall.values().map(|(_, text)| size_of::<(usize, String)>() + text.len()).sum()
    }

    fn open_cell(&mut self, columns: usize, rows: usize) {
        if self.rows.is_empty() {
            self.open_row();
        }
        while self.tall.contains_key(&self.next_column) {
            self.next_column += 1;
        }
        self.cell = Some((self.next_column, rows));
        self.next_column = self.next_column.saturating_add(columns);
    }

    fn close_cell(&mut self, text: String) {
        let Some((column, rows)) = self.cell.take() else { return };
        if rows > 1 {
            let end = (self.rows.len() - 1).saturating_add(rows);
            self.tall.extend((column..self.next_column).map(|covered| (covered, (end, String::new()))));
            self.tall.insert(column, (end, text.clone()));
        }
        if let Some(row) = self.rows.last_mut().filter(|_| !text.is_empty()) {
            row.insert(column, text);
        }
    }

    /// Whether most rows have a date or a name, and a number. An error page may be laid out as a table, too.
    fn has_data(&self) -> bool {
        let is_figure = |cell: &String| {
            let count = |test: fn(&char) -> bool| cell.chars().filter(test).count();
            count(char::is_ascii_digit) > 0 && count(|c| c.is_alphabetic()) <= 3
        };
        let rows = || self.rows.iter().filter(|row| row.len() > 1);
        let with_figures = rows().filter(|row| row.values().any(is_figure)).count();
        with_figures > 0 && with_figures * 2 >= rows().count() && self.rows.len() > 1
    }
}

fn span(tag: &StartTag<()>, name: &str) -> usize {
    let stated = tag.attributes.get(name.as_bytes()).and_then(|value| str::from_utf8(value).ok()?.trim().parse().ok());
    stated.unwrap_or(1).max(1)
}
