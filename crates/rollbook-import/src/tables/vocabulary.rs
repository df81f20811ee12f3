//! The words of bond tables, as people and vendors write them.

use crate::words::{among, squashed, words};
use rollbook::data::{Agency, BondType, DayCount, Rating};

/// The first value that has `word` in its list.
fn look_up<T: Copy>(lists: &[(T, &str)], word: &str) -> Option<T> {
    lists.iter().find(|(_, list)| among(list, word)).map(|(value, _)| *value)
}

pub fn day_count(cell: &str) -> Option<DayCount> {
    let lists = [
        (DayCount::Thirty360, "30360 30360us 30u360 us30360 30360nasd 30360sia 30360bondbasis bondbasis"),
        (DayCount::ThirtyE360, "30e360 30360e 30360icma 30360isma isma30360 30360european eurobondbasis"),
        (DayCount::ActualActual, "actact actacticma actactisma icmaactact actactbond"),
        (DayCount::Actual360, "act360 a360"),
        (DayCount::Actual365, "act365 a365 act365f act365fixed"),
        (DayCount::Actual365Canadian, "act365ca act365can act365canadian act365canada"),
    ];
    look_up(&lists, &words(cell).concat().replace("actual", "act"))
}

pub fn bond_type(cell: &str) -> Option<BondType> {
    let lists = [
        (
            BondType::Fixed,
            "fixed fix fixedrate fixedcoupon fixedplainvanillafixedcoupon plainvanillafixedcoupon straight fest festzins fixe fijo stepup stepcpn",
        ),
        (BondType::Zero, "zero zerocoupon fixedzerocoupon nullkupon cuponcero"),
        (BondType::Perpetual, "perpetual perp"),
        (
            BondType::FixedToFloat,
            "fixedtofloat fixtofloat fixedtofloating fixedfloat fixedthenfloating fixedfixedthenfloating perpetualfixedtofloat fixedtofloatperpetual",
        ),
        (BondType::Floating, "floating float floater frn floatingrate floatingcoupon variabel flottant flotante"),
    ];
    look_up(&lists, &squashed(cell)).or_else(|| squashed(cell).starts_with("floating").then_some(BondType::Floating))
}

pub fn frequency(cell: &str) -> Option<u8> {
    let lists = [
        (1, "1 a annual annually yearly jahrlich annuel anual"),
        (2, "2 s sa semi semiannual semiannually halfyearly halbjahrlich semestriel semestral"),
        (3, "3"),
        (4, "4 q quarterly vierteljahrlich trimestriel trimestral"),
        (6, "6"),
        (12, "12 m monthly monatlich mensuel mensual"),
    ];
    let whole = cell.split_once(['.', ',']).filter(|(_, zeros)| zeros.bytes().all(|byte| byte == b'0'));
    let cell = whole.map_or(cell, |(whole, _)| whole);
    look_up(&lists, &squashed(cell)).filter(|_| !cell.starts_with('-') && !cell.contains(['.', ',']))
}

pub fn agency(cell: &str) -> Option<Agency> {
    let lists = [
        (Agency::Moodys, "moodys moody mdy moodysratings moodysinvestorsservice"),
        (Agency::StandardAndPoors, "sp snp sandp spglobal spglobalratings standardpoors standardandpoors"),
        (Agency::Fitch, "fitch fitchratings"),
    ];
    look_up(&lists, &squashed(cell))
}

/// A rating without its watch, outlook and provisional marks; or `Some(None)` for one that is withdrawn.
pub fn rating(cell: &str) -> Option<Option<Rating>> {
    let text = cell.replace(['−', '–', '—', '‑', '‐'], "-").to_ascii_lowercase();
    let text = text.trim_start_matches("(p)").trim_start();
    // The sign of a watch follows a star or a slash, and is not the rating's own.
    let (grade, marks) = text.split_at(text.find(['*', '(', '/', '[']).unwrap_or(text.len()));
    let mut parts = grade.split_whitespace();
    let mut grade = parts.next()?.to_owned();
    for part in parts {
        match part {
            "+" | "-" | "1" | "2" | "3" => grade += part,
            _ if among(
                "watch cw cwn cwp rwn rwp rwe rur creditwatch on neg negative pos positive stable developing outlook prelim u",
                part,
            ) => {}
            _ => return None,
        }
    }
    // BB+/Ba1 is two ratings, and neither may be dropped.
    let second = marks.strip_prefix('/').and_then(|rest| rest.split_whitespace().next());
    if second.is_some_and(|second| second.parse::<Rating>().is_ok()) {
        return None;
    }
    if among("nr wr wd withdrawn", &grade) {
        return Some(None);
    }
    let unmarked = ["u", "e", "p", "prelim", "sf"].iter().filter_map(|mark| grade.strip_suffix(mark));
    [grade.as_str()].into_iter().chain(unmarked).find_map(|grade| grade.parse().ok()).map(Some)
}
