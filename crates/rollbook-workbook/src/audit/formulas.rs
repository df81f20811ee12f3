//! The columns of the sheet of levels. In a formula `{name}` is a column on the same row, and `{name'}` the same on
//! the row above.

use super::xlsx::cell_name;
use rollbook::definition::{Interest, InterestMethod};
use rollbook::report::{DayLevels, SeriesName};

pub(super) struct Column {
    /// What formulas call it.
    name: String,
    pub heading: String,
    pub content: Content,
}

pub(super) enum Content {
    Date,
    /// The sum of this column of the day's positions.
    Positions(char),
    /// The value of the day's spot basket.
    SpotBasket,
    SpotFactor,
    Rate,
    Formula(String),
    /// Rollbook's level on the first row, and after it the formula of the day's way of earning interest.
    Level(SeriesName, Vec<String>),
    /// Rollbook's level.
    Ours(SeriesName),
}

fn column(name: &str, heading: &str, content: Content) -> Column {
    Column { name: name.to_owned(), heading: heading.to_owned(), content }
}

fn working(name: &str, heading: &str, formula: &str) -> Column {
    column(name, heading, Content::Formula(formula.to_owned()))
}

pub(super) fn earns_on_collateral(levels: &DayLevels, interests: &[Interest]) -> bool {
    levels.total_return.is_some()
        && interests.iter().any(|interest| interest.method == InterestMethod::CashAndCollateral)
}

/// The columns of an index that has the series of `levels`.
pub(super) fn columns(levels: &DayLevels, interests: &[Interest]) -> Vec<Column> {
    let mut columns = vec![
        column("date", "Date", Content::Date),
        working("days", "D: calendar days", "{date}-{date'}"),
        column("before", "V(p): previous value", Content::Positions('I')),
        column("after", "V(t): value", Content::Positions('J')),
        working("r", "r: return of the contracts", "IF({before}=0,0,{after}/{before}-1)"),
    ];
    if levels.spot.is_some() {
        columns.push(column("basket", "Spot basket", Content::SpotBasket));
        columns.push(column("factor", "Spot factor", Content::SpotFactor));
    }
    if earns_on_collateral(levels, interests) {
        columns.push(column("yearly", "Collateral interest a year", Content::Positions('L')));
    }
    if levels.total_return.is_some() {
        let mut rates: Vec<&str> = interests.iter().map(|interest| interest.series.as_str()).collect();
        rates.dedup();
        columns.push(column("rate", &format!("{}, %", rates.join(", then ")), Content::Rate));
        for working in interests.iter().flat_map(|interest| interest_formulas(interest.method).0) {
            if columns.iter().all(|column| column.name != working.name) {
                columns.push(working);
            }
        }
    }
    for (series, _) in levels.iter() {
        let (name, label) = (series.key(), series.label());
        let formula = |interest: &Interest| match series {
            SeriesName::TotalReturn => interest_formulas(interest.method).1.to_owned(),
            SeriesName::Spot => "{basket}*{factor}".to_owned(),
            _ => format!("{{{name}'}}*(1+{{r}})"),
        };
        columns.extend([
            column(name, label, Content::Level(series, interests.iter().map(formula).collect())),
            column(&format!("{name}Ours"), &format!("{label}: Rollbook"), Content::Ours(series)),
            working(&format!("{name}Gap"), &format!("{label}: difference"), &format!("{{{name}}}-{{{name}Ours}}")),
        ]);
    }
    columns
}

/// The columns that a kind of interest needs, and the total return level that follows.
fn interest_formulas(method: InterestMethod) -> (Vec<Column>, &'static str) {
    let bill = working("i", "i: daily return of the bill", "(1/(1-{rate}/100*91/360))^(1/91)-1");
    match method {
        InterestMethod::BillDaily => (vec![bill], "{totalReturn'}*(1+{r}+{i})*(1+{i})^({days}-1)"),
        InterestMethod::BillPeriod => (vec![bill], "{totalReturn'}*({r}+(1+{i})^{days})"),
        InterestMethod::Overnight => (Vec::new(), "{totalReturn'}*(1+{r}+{rate}/100*{days}/360)"),
        InterestMethod::CashAndCollateral => (
            vec![
                working("fw", "FW: futures weight", "{before}/{totalReturn'}"),
                working("cash", "Cash yield", "(1-{fw})*{rate}/100*{days}/360"),
                working("collateral", "Collateral yield", "{yearly}/{totalReturn'}*{days}/360"),
            ],
            "{totalReturn'}*(1+{fw}*{r}+{cash}+{collateral})",
        ),
    }
}

/// `formula` as it stands in `row`, counted from 0.
pub(super) fn in_row(formula: &str, columns: &[Column], row: u32) -> String {
    let mut parts = formula.split(['{', '}']);
    let mut written = parts.next().unwrap_or_default().to_owned();
    while let Some((name, rest)) = parts.next().zip(parts.next()) {
        let (name, row) = name.strip_suffix('\'').map_or((name, row), |name| (name, row - 1));
        let column = columns.iter().position(|column| column.name == name).expect("a formula names its own columns");
        written += &(cell_name(row, column as u16) + rest);
    }
    written
}
