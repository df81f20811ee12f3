//! Tables whose columns are parted by spaces. They are written again with tabs, line for line.

use crate::cell::{date, number::is_number};
use crate::words::{Role, role};
use std::borrow::Cow;
use std::ops::Range;

/// The lines on which the columns are decided.
const SAMPLE: usize = 200;
/// The rewriting is done at once, so it is kept to files that take a moment.
const MOST_BYTES: usize = 20_000_000;

/// A cell, and its place on the line in characters.
struct Piece<'a> {
    text: &'a str,
    place: Range<usize>,
}

/// The text between runs of at least `gap` spaces that are outside quotes.
fn pieces(line: &str, gap: usize) -> Vec<Piece<'_>> {
    let mut pieces = Vec::<Piece>::new();
    let mut start = 0;
    let mut is_quoted = false;
    for (place, (at, character)) in line.char_indices().enumerate() {
        is_quoted ^= character == '"';
        if !is_quoted && matches!(character, ' ' | '\t' | '\u{feff}') {
            continue;
        }
        let end = at + character.len_utf8();
        match pieces.last_mut().filter(|last| place - last.place.end < gap) {
            Some(last) => (last.text, last.place.end) = (&line[start..end], place + 1),
            None => {
                pieces.push(Piece { text: &line[at..end], place: place..place + 1 });
                start = at;
            }
        }
    }
    pieces
}

fn is_figure(piece: &Piece) -> bool {
    let text = piece.text.trim_matches('"');
    is_number(text) || date::parse(text).is_some()
}

/// Whether a line has a number or a date, and does not start as a note does.
fn is_data(line: &str) -> bool {
    let words = pieces(line, 1);
    let is_prose = words.iter().take(2).all(|word| word.text.chars().all(char::is_alphabetic));
    words.iter().any(is_figure) && !is_prose && !words[0].text.ends_with(':') && words[0].text != "#"
}

fn is_header(line: &str) -> bool {
    let words = pieces(line, 1);
    !line.contains(['\t', ';', '|', ','])
        && words.iter().any(|word| matches!(role(word.text), Role::Date(0..3) | Role::Id | Role::Period))
        && !words.iter().any(|word| date::is_written(word.text))
}

/// Whether a line is empty, or only underlines the header.
fn is_rule(line: &str) -> bool {
    line.chars().all(|character| " -=_+".contains(character))
}

struct Grid {
    /// The first line of the table, from 0, and its cells.
    first: (usize, Vec<String>),
    /// The fewest spaces between two cells of data. With two, a cell may have single spaces in it.
    gap: usize,
    /// What each column's cells cover.
    columns: Vec<Range<usize>>,
    /// The lines of the sample that have a cell in every column.
    full_lines: usize,
}

impl Grid {
    fn find(sample: &[&str]) -> Option<Grid> {
        let heads_data = |at: &usize| {
            let next = sample[at + 1..].iter().find(|line| !is_rule(line));
            is_header(sample[*at]) && next.is_some_and(|line| pieces(line, 1).iter().any(is_figure) && !is_header(line))
        };
        let is_dated = |at: &usize| {
            [1, 2].iter().any(|gap| matches!(&pieces(sample[*at], *gap)[..], [a, _, ..] if is_date(a.text)))
        };
        let first = (0..sample.len()).find(|at| heads_data(at) || is_dated(at))?;
        let rows = if heads_data(&first) { &sample[first + 1..] } else { &sample[first..] };
        // The last of equals is taken, which is the one that splits least.
        let grids =
            [(1, 1), (2, 1), (1, 2), (2, 2)].map(|(own, gap)| Grid::new(first, pieces(sample[first], own), rows, gap));
        let grid = grids.into_iter().filter(|grid| grid.columns.len() > 1).max_by_key(|grid| grid.full_lines)?;
        let misfits = rows.iter().filter(|line| is_data(line) && grid.cells(line).is_none()).count();
        (grid.full_lines > 0 && grid.full_lines >= misfits).then_some(grid)
    }

    fn new(line: usize, mut header: Vec<Piece>, rows: &[&str], gap: usize) -> Grid {
        let rows: Vec<Vec<Piece>> = rows.iter().filter(|line| !is_rule(line)).map(|line| pieces(line, gap)).collect();
        // Programs print their rows' numbers or dates under no header.
        if let (Some(name), Some(row)) = (header.first(), rows.first())
            && row.len() == header.len() + 1
            && row[0].place.end < name.place.start
        {
            header.insert(0, Piece { text: "", place: row[0].place.clone() });
        }
        let mut columns: Vec<Range<usize>> = header.iter().map(|piece| piece.place.clone()).collect();
        let full = || rows.iter().filter(|row| row.len() == header.len() && row.iter().any(is_figure));
        for (at, piece) in full().flat_map(|row| row.iter().enumerate()) {
            columns[at] = columns[at].start.min(piece.place.start)..columns[at].end.max(piece.place.end);
        }
        let first = (line, header.iter().map(|piece| piece.text.to_owned()).collect());
        Grid { first, gap, columns, full_lines: full().count() }
    }

    /// A line's cells. Where some are empty, each of the others must stand under just one column.
    fn cells<'a>(&self, line: &'a str) -> Option<Vec<&'a str>> {
        let pieces = pieces(line, self.gap);
        if pieces.len() == self.columns.len() {
            return Some(pieces.iter().map(|piece| piece.text).collect());
        }
        let mut cells = vec![""; self.columns.len()];
        for Piece { text, place } in pieces {
            let at = self.columns.partition_point(|column| column.end <= place.start);
            let overlaps = |at: usize| self.columns.get(at).is_some_and(|column| column.start < place.end);
            if !overlaps(at) || overlaps(at + 1) || !cells[at].is_empty() {
                return None;
            }
            cells[at] = text;
        }
        Some(cells)
    }
}

fn is_date(text: &str) -> bool {
    !text.ends_with(',') && date::parse(text.trim_matches('"')).is_some()
}

/// `text` with tabs between its cells, if it is such a table; or the line of a row that fits no columns.
pub fn with_tabs(text: &str) -> Result<Option<String>, u32> {
    if text.len() > MOST_BYTES {
        return Ok(None);
    }
    let text = if text.contains('\n') { Cow::Borrowed(text) } else { text.replace('\r', "\n").into() };
    let sample: Vec<&str> = text.lines().take(SAMPLE).take_while(|line| line.len() < 10_000).collect();
    let Some(grid) = Grid::find(&sample) else { return Ok(None) };
    let mut tabbed = String::with_capacity(text.len());
    for (at, line) in text.lines().enumerate() {
        match grid.cells(line) {
            _ if at < grid.first.0 => tabbed += line,
            _ if at == grid.first.0 => tabbed += &grid.first.1.join("\t"),
            _ if is_rule(line) => {}
            Some(cells) => tabbed += &cells.join("\t"),
            None if is_data(line) => return Err(at as u32 + 1),
            None => tabbed += line,
        }
        tabbed.push('\n');
    }
    // A missing last line end is a sign of a file that was cut off.
    tabbed.truncate(tabbed.len() - usize::from(!text.ends_with('\n')));
    Ok(Some(tabbed))
}
