//! Columns of text that name each row's series, or that tell one product of a market from another.

use super::{Column, Content};
use crate::DecimalMark;
use crate::cell::{is_gap, number};
use crate::head::HeadRow;
use crate::symbol::{Aliases, Meaning, Qualifier};
use crate::words::{Role, among, says_nothing, squashed};

// Headers, without their spaces.
const STRIKES: &str = "strike strkpx strikeprice strikepx strikes exerciseprice basispreis ausubungspreis";
const KINDS: &str = "type contracttype instrumenttype producttype securitytype sectype sectyp assetclass assettype optiontype putcall callput putorcall \
    pc cp right instrumentclass class typ art tipo";
/// Where and when power is delivered. A word that is not understood in one of these is another product's.
const DELIVERIES: &str = "hub hubname product productname market commodity zone location node region route settlementpoint \
    pricingpoint deliverypoint shape loadshape loadtype profile peak peaktype peakoffpeak hours timeofuse";
const EXCHANGES: &str = "exchange exch exchangename exchangecode venue mic borse";
const UNITS: &str = "unit units priceunit priceunits uom einheit";
/// Where a product is named in words.
const TITLES: &str =
    "description desc productdescription contractdescription name productname product commodity securityname";
/// Words that describe any market's contracts.
const ANY_MARKET: &str = "monthly outright standard regular month full size sized next second";
const DESCRIPTIONS: &str = "desc description productdescription contractdescription scheme programme program category";
/// What is said here is said of a day, and not of the product.
const NOTES: &str = "note notes comment comments remark remarks flag flags status event events news";

/// The words for a price of no contract month.
const PROMPT: &str = "spot cash prompt daily dayahead balmo";

/// Finds which columns with no telling header name their rows or qualify the names.
pub fn classify(columns: &mut [Column], data: &[HeadRow], aliases: &Aliases) {
    for (at, column) in columns.iter_mut().enumerate() {
        if !matches!(column.role, Role::Unknown | Role::Other) || column.meaning.is_specific() {
            continue;
        }
        let header = squashed(&column.name);
        let is_text = column.content == Content::Text;
        let cells = || data.iter().map(|row| row.cell(at)).filter(|cell| !is_gap(cell));
        let is_name =
            |cell: &str| Some(aliases.meaning(cell)).is_some_and(|said| said.names_anything() && said.is_plain());
        let mut names = cells().filter(|cell| !among(PROMPT, &squashed(cell))).take(5).peekable();
        let qualifies = || {
            let is_full = cells().count() * 2 > data.len();
            is_full && !among(NOTES, &header) && cells().any(|cell| !aliases.meaning(cell).qualifiers.is_empty())
        };
        let is_listed = [KINDS, DELIVERIES, DESCRIPTIONS, EXCHANGES, UNITS].iter().any(|list| among(list, &header));
        if is_text && column.role == Role::Unknown && names.peek().is_some() && names.all(is_name) {
            column.role = Role::Name;
        } else if among(STRIKES, &header)
            || (among(KINDS, &header) && column.content == Content::Empty)
            || (is_text && (is_listed || qualifies()))
        {
            column.role = Role::Detail;
        }
    }
}

/// What a cell that reads as `said` rules out, given the column that it is in.
pub fn qualifiers(column: &Column, cell: &str, said: &Meaning) -> Vec<Qualifier> {
    let header = squashed(&column.name);
    let word = || squashed(cell);
    let certain = |text: &str| vec![Qualifier::Certain(text.to_owned())];
    if among(STRIKES, &header) {
        let strike = number::parse(cell, DecimalMark::Point).or_else(|| number::parse(cell, DecimalMark::Comma));
        return if strike.is_some_and(|strike| !strike.is_zero()) { certain("option") } else { vec![] };
    }
    if among("c p o opt fop oof oop oofut", &word()) && among(KINDS, &header) {
        return certain("option");
    }
    if matches!(column.role, Role::Expiry | Role::Period | Role::Name) && among(PROMPT, &word()) {
        return certain(cell);
    }
    if column.role == Role::Vintage && said.vintage.is_none() && cell.contains(|c: char| ('1'..='9').contains(&c)) {
        return certain(&format!("vintage {cell}"));
    }
    let is_unknown = |word: &&String| word.starts_with(char::is_alphabetic) && !says_nothing(word);
    if among(EXCHANGES, &header) && !is_gap(cell) {
        return [said.qualifiers.clone(), vec![Qualifier::Venue(cell.to_owned())]].concat();
    }
    let is_telling = |word: &String| word.len() > 3 && is_unknown(&word) && !among(ANY_MARKET, word);
    let is_described = said.root.is_none() && among(TITLES, &header) && said.rest.iter().any(is_telling);
    let description = is_described.then(|| Qualifier::Description(cell.to_owned()));
    let is_flag = header == "peak" && among("y yes true", &word());
    let unknown = said.rest.iter().filter(|_| among(DELIVERIES, &header) && !is_flag).filter(is_unknown);
    said.qualifiers.iter().cloned().chain(unknown.cloned().map(Qualifier::Unknown)).chain(description).collect()
}
