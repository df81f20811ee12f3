//! How each of a futures index's series is calculated.

use super::calendar::holidays_in_words;
use super::{SectionId, Writer};
use crate::basics::words::listed;
use crate::definition::{FuturesRules, Interest, InterestMethod, Spot, Topic};

/// "the euro short-term rate (ESTR)".
fn rate(series: &str) -> String {
    let name = match series {
        "TBILL" => "the rate of 13-week US Treasury bills",
        "EFFR" => "the US federal funds rate",
        "ESTR" => "the euro short-term rate",
        "SONIA" => "the sterling overnight rate",
        _ => return format!("the rate {series}"),
    };
    format!("{name} ({series})")
}

pub(super) fn write(writer: &mut Writer, rules: &FuturesRules) {
    writer.begin(SectionId::Series, "How the levels are calculated");
    let has_cash = rules.interest.method == InterestMethod::CashAndCollateral;
    let name = if has_cash { "Price return" } else { "Excess return" };
    let text = format!(
        "{name} moves each day by the same percentage as the futures that were held at the previous close. A roll \
         changes what is held, and never the level."
    );
    writer.say(Topic::Levels, text);
    total_return(writer, &rules.interest);
    match rules.spot {
        Spot::UnitForUnit | Spot::Holdings if rules.roll.keeps_lots() => {
            let text = "Spot is the value of the lots held. It steps to the next contract's price as they roll, and so \
                        leaves out the cost of rolling.";
            writer.assume(Topic::Levels, "spot-of-lots", text);
        }
        Spot::UnitForUnit => {
            let text = "Spot follows the price of what is held as if each contract were swapped lot for lot into the \
                        next, and so leaves out the cost of rolling.";
            writer.assume(Topic::Levels, "spot", text);
        }
        Spot::Holdings => {
            writer.assume(Topic::Levels, "spot", "Spot is the value of what is held after each day's part of the roll.")
        }
        Spot::None => {}
    }
    writer.assume(Topic::Unstated, "no-rounding", "Nothing is rounded from one day to the next.");
}

fn total_return(writer: &mut Writer, interest: &Interest) {
    let main = rate(&interest.series);
    let how = match interest.method {
        InterestMethod::BillDaily => "compounds every calendar day, on the day's gain too",
        InterestMethod::BillPeriod => "compounds over the calendar days since the last close, on that close's level",
        InterestMethod::Overnight => "runs for each calendar day, over a year of 360 days, without compounding",
        InterestMethod::CashAndCollateral => return cash_and_collateral(writer, interest),
    };
    let text = format!("Total return adds the interest that the collateral would earn, at {main}.");
    writer.assume(Topic::Interest, "euro-interest", text);
    writer.assume(Topic::Interest, "total-return", format!("That interest {how}."));
}

fn cash_and_collateral(writer: &mut Writer, interest: &Interest) {
    let text = format!(
        "Total return counts the futures' gain on their share of the index, and interest on the cash at {}.",
        rate(&interest.series)
    );
    writer.say(Topic::Interest, text);
    let rates = interest.collateral.iter().map(|each| format!("{} in {}", rate(&each.series), each.currency));
    let text = format!(
        "The collateral behind each contract earns interest too, over a year of 360 days: {}.",
        listed(rates, "and")
    );
    writer.say(Topic::Interest, text);
    if let Some(holidays) = interest.holidays {
        writer.say(Topic::Interest, format!("Rates dated on {} do not count.", holidays_in_words(holidays)));
    }
}
