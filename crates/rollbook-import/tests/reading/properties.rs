//! Seeded properties: any combination of forms gives the same data or a question, and nothing panics.

use crate::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use rollbook::data::{Kind, Source};
use rollbook::{Code, Date, Num};
use rollbook_import::{Detail, Hints, read};

const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

pub fn config() -> Config {
    let cases = Config::default().cases.max(600);
    Config { cases, rng_seed: RngSeed::Fixed(20_201_215), failure_persistence: None, ..Config::default() }
}

#[derive(Clone, Debug)]
struct Form {
    delimiter: &'static str,
    line_end: &'static str,
    quote_all: bool,
    utf16: bool,
    date: usize,
    decimal_comma: bool,
    grouped: bool,
    code: &'static str,
    words: [&'static str; 3],
    shape: usize,
    title: bool,
    note: bool,
    index: bool,
    reversed: bool,
}

fn form() -> impl Strategy<Value = Form> {
    let text = (select(&[",", ";", "\t", "|"][..]), select(&["\n", "\r\n", "\r"][..]), any::<[bool; 8]>());
    let codes = select(&["EUA-202#-12", "ECFZ2#", "MOZ# Comdty", "CFI2Z#", "CKZ2#", "EUA Dec-2#"][..]);
    let words = [
        ["Date", "Settle", "Volume"],
        ["DATUM", "Schlusskurs", "Volumen"],
        ["date", "dernier", "vol."],
        ["Fecha", "Cierre", "Volumen"],
    ];
    (text, 0..9_usize, codes, select(words.to_vec()), 0..4_usize).prop_map(
        |((delimiter, line_end, flags), date, code, words, shape)| {
            let [quote_all, utf16, decimal_comma, grouped, title, note, index, reversed] = flags;
            Form {
                delimiter,
                line_end,
                quote_all,
                utf16,
                date,
                decimal_comma,
                grouped,
                code,
                words,
                shape,
                title,
                note,
                index,
                reversed,
            }
        },
    )
}

impl Form {
    fn date(&self, day: Date) -> String {
        let ((y, m, d), days) = (day.ymd(), i64::from(day - Date::EPOCH));
        match self.date {
            0 => day.to_string(),
            1 => format!("{day}T17:00:00+01:00"),
            2 => format!("{d:02}.{m:02}.{y}"),
            3 => format!("{m}/{d}/{y}"),
            4 => format!("{d:02}/{m:02}/{}", y % 100),
            5 => format!("{} {d}, {y}", MONTHS[m as usize - 1]),
            6 => format!("{y}{m:02}{d:02}"),
            7 => (days + 25_569).to_string(),
            _ => (days * 86_400).to_string(),
        }
    }

    fn number(&self, value: Num) -> String {
        let mut text = value.to_string();
        let whole = text.find('.').unwrap_or(text.len());
        if self.grouped && whole > 3 {
            text.insert(whole - 3, ',');
        }
        if self.decimal_comma { text.replace(',', "_").replace('.', ",").replace('_', ".") } else { text }
    }

    fn file(&self, header: Vec<Vec<String>>, mut rows: Vec<Vec<String>>) -> Vec<u8> {
        if self.reversed {
            rows.reverse();
        }
        let numbered = header
            .into_iter()
            .map(|row| (String::new(), row))
            .chain(rows.into_iter().enumerate().map(|(at, row)| (at.to_string(), row)));
        let mut lines: Vec<Vec<String>> =
            numbered.map(|(at, row)| self.index.then_some(at).into_iter().chain(row).collect()).collect();
        if self.title {
            lines.splice(
                0..0,
                [vec!["Settlement report".to_owned()], vec!["Created".into(), "2022-11-30".into()], vec![]],
            );
        }
        if self.note {
            lines.extend([vec![], vec!["Indicative only, not for trading".to_owned()]]);
        }
        let quote = |cell: &String| {
            if self.quote_all || cell.contains(self.delimiter) || (self.decimal_comma && cell.contains('.')) {
                format!("\"{cell}\"")
            } else {
                cell.clone()
            }
        };
        let text: String = lines
            .iter()
            .map(|row| row.iter().map(quote).collect::<Vec<_>>().join(self.delimiter) + self.line_end)
            .collect();
        if self.utf16 {
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else {
            text.into()
        }
    }

    /// The files for two contracts' prices and volumes on each day.
    fn files(&self, days: &[(Date, [[Num; 2]; 2])]) -> Vec<(String, Vec<u8>)> {
        let codes = ["2", "3"].map(|digit| self.code.replace('#', digit));
        let [date, price, volume] = self.words.map(str::to_owned);
        let cells = |day: &(Date, [[Num; 2]; 2]), at: usize| {
            vec![self.date(day.0), self.number(day.1[at][0]), self.number(day.1[at][1])]
        };
        let plain = vec![date.clone(), price.clone(), volume.clone()];
        let (header, rows) = match self.shape {
            0 => {
                let file = |at: usize| {
                    (
                        format!("{}.csv", codes[at]),
                        self.file(vec![plain.clone()], days.iter().map(|day| cells(day, at)).collect()),
                    )
                };
                return vec![file(0), file(1)];
            }
            1 => {
                let rows =
                    days.iter().flat_map(|day| [0, 1].map(|at| [cells(day, at), vec![codes[at].clone()]].concat()));
                (vec![[plain, vec!["Symbol".into()]].concat()], rows.collect())
            }
            2 => {
                let names = codes.iter().flat_map(|code| [code.clone(), format!("{code} {volume}")]);
                (
                    vec![[date].into_iter().chain(names).collect()],
                    days.iter().map(|day| [&cells(day, 0), &cells(day, 1)[1..]].concat()).collect(),
                )
            }
            _ => {
                let names = codes.iter().flat_map(|code| [code.clone(), String::new(), String::new()]).collect();
                (
                    vec![names, [plain.clone(), plain].concat()],
                    days.iter().map(|day| [cells(day, 0), cells(day, 1)].concat()).collect(),
                )
            }
        };
        vec![("export.csv".to_owned(), self.file(header, rows))]
    }
}

/// Cells that steer the reader into each of its paths.
const CELLS: &str = "date|Date|contract|price|Close|Volume|pair|rate|series|percent|year|hub|id|coupon|maturity|issuer|currency|amount|\
    issue_date|rating|agency|event|Auction Date|Security Term|13-Week|Month|Expiry|Contract|source|2020-12-15|2020-12-16 17:00|01/02/03|13/1/2020|44180|\
    9999-12-31|99999999999999999999|1,234|1.5|-0|1e28|7e-29|0||\"|\"a\"\"|é|€|MOZ2|Dec22|EUA|EURUSD|USD|V23|12|2022|CFI2Z2^9|TBILL|#N/A|:|12:00";

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_form_gives_the_same_data_or_a_question(
        form in form(),
        start in 0..250,
        scale in 0..4_u32,
        values in prop::collection::vec(any::<[[u16; 2]; 2]>(), 1..30),
    ) {
        let weekdays = ("2022-01-03".parse::<Date>().unwrap() + start).through(Date::LAST).filter(|day| day.weekday() < 5);
        let day = |values: [[u16; 2]; 2]| values.map(|[price, lots]| [Num::new(i64::from(price) + 5_000, scale), Num::new(lots.into(), 0)]);
        let days: Vec<_> = weekdays.zip(values.into_iter().map(day)).collect();
        let files = form.files(&days);
        match read(files.iter().map(|(name, bytes)| (name.as_str(), bytes, Hints::default())), Detail::Load).data {
            Ok(data) => {
                for (at, name) in ["EUA-2022-12", "EUA-2023-12"].into_iter().enumerate() {
                    for (field, kind) in [Kind::Price(Source::Exchange), Kind::Volume(Source::Exchange)].into_iter().enumerate() {
                        let series = data.find(kind, name).unwrap();
                        let found: Vec<_> = series.points.iter().map(|point| (point.date, series.value(point))).collect();
                        prop_assert_eq!(found, days.iter().map(|day| (day.0, day.1[at][field])).collect::<Vec<_>>());
                    }
                }
            }
            Err(errors) => {
                let open_order = (2..=4).contains(&form.date) && days.iter().all(|day| day.0.ymd().2 <= 12);
                let open_mark = scale == 3 || form.grouped;
                for error in errors {
                    prop_assert!((error.code == Code::AmbiguousDate && open_order) || (error.code == Code::AmbiguousNumber && open_mark), "{}", error.message);
                }
            }
        }
    }

    #[test]
    fn any_table_is_answered_with_its_files_name(
        rows in prop::collection::vec(prop::collection::vec(select(CELLS.split('|').collect::<Vec<_>>()), 0..6), 0..7),
        header in select(&["", "date,contract,price\n", "Date,Close,Date,Close\n", "id,issuer,currency,coupon,issue_date,maturity,amount\n"][..]),
        json in select(&["{}", r#"{"symbol":"MOZ2"}"#, r#"{"headerRow":2}"#, r#"{"headerRow":0}"#, r#"{"column":"date"}"#, r#"{"sheet":"a.csv"}"#][..]),
    ) {
        let text = header.to_owned() + &rows.iter().map(|row| row.join(",")).collect::<Vec<_>>().join("\n");
        for report in [inspect("a.csv", &text, json), load("a.csv", &text, json).files.remove(0)] {
            prop_assert!(report.notices.iter().all(|notice| notice.message.starts_with("a.csv")));
            prop_assert!(report.rows_read > 0 || !report.notices.is_empty(), "nothing was read and nothing said");
        }
    }

    #[test]
    fn any_bytes_or_text_are_answered(bytes in prop::collection::vec(any::<u8>(), 0..200), cell in "[0-9a-zA-Z .,:/^=é€−-]{0,14}") {
        let report = inspect("a.csv", bytes, "{}");
        prop_assert!(!report.notices.is_empty());
        let text = format!("{cell}\nDate;Contract;Close;{cell}\n2020-12-15;{cell};1;1\n{cell};B1;1;1\n2020-12-15;B2;{cell};1\n");
        let report = inspect(&cell, &text, "{}");
        prop_assert!(report.rows_read + report.rows_skipped == 5 || !report.notices.is_empty());
    }
}

proptest! {
    #![proptest_config(config())]

    /// One more column keeps a file out of the fast path, and must change nothing.
    #[test]
    fn the_fast_path_reads_as_the_general_path_does(
        rows in prop::collection::vec(
            [
                select(&["2020-12-14", "2020-12-14", "2020-12-15", " 2020-12-15", "2020-12-15 17:00", "\"Dec 16, 2020\"", "2020-13-01", ""][..]),
                select(&["EUA-2021-12", "EUA-2021-12", "EUA-2022-12", "B1", "B1 ", "B12", "\"B,1\"", "A-LONG-NAME-OF-A-BOND", "EUA-2021-13", ""][..]),
                select(&["30.81", "30.81", "7", "0.5", ".5", "5.", ".", "", "-2.5", "1.2.3", "1234567890.1234567890", "\"1,234.5\"", "3x"][..]),
                select(&["12", "0", "", "1.5", "NA"][..]),
            ],
            0..40,
        ),
        width in 3..5_usize,
        end in select(&["\n", "\r\n"][..]),
    ) {
        let [fast, general] = ["", ","].map(|more| {
            let rows = [["date", "contract", "price", "volume"], ["2020-12-11", "B1", "30.25", "1"]].into_iter().chain(rows.clone());
            let report = load("a.csv", rows.map(|row| row[..width].join(",") + more + end).collect::<String>(), "{}").files.remove(0);
            (report.series, report.rows_read, report.skipped, report.notices.iter().map(|notice| (notice.code, notice.line)).collect::<Vec<_>>())
        });
        prop_assert_eq!(fast, general);
    }
}
