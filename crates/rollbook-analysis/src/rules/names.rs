//! The plain name of every field of a definition.

use Kind::*;

/// Values, each with its words.
pub(super) type Choices = &'static [(&'static str, &'static str)];

/// What a field holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Text,
    /// A decimal, which a definition writes as text.
    Amount,
    Whole,
    Month,
    Words,
    Months,
    /// Contract months as a table has them.
    Contracts,
    Choice(Choices),
    /// Further fields.
    Part,
    /// A list of parts, each of which is called this.
    Parts(&'static str),
}

/// A field: its pointer from the base of its table with `*` for a place in a list, what it holds, its label, and a
/// sentence on its value. In those two, `@` is the item that it belongs to, `^` the item that this in turn belongs to,
/// and `#` the value. What stands in `[]` is said only where there are several such items.
pub(super) struct Name(pub &'static str, pub Kind, pub &'static str, pub &'static str);

const HOLIDAYS: Choices = &[
    ("weekends", "no holidays"),
    ("ice-carbon", "the ICE carbon indices' holidays"),
    ("nyse", "the New York Stock Exchange's holidays"),
    ("bond", "the bond index's holidays"),
    ("federal-reserve", "the Federal Reserve's holidays"),
    ("nerc", "the power markets' holidays"),
];
const TIMINGS: Choices = &[("after-close", "after that day's close"), ("same-day", "from the close before")];
const DISRUPTIONS: Choices = &[("catch-up", "put off to its next normal day"), ("on-schedule", "kept on schedule")];
const SPOTS: Choices = &[
    ("unit-for-unit", "the price without the cost of rolling"),
    ("holdings", "the value of the holdings"),
    ("none", "left out"),
];
const METHODS: Choices = &[
    ("bill-daily", "a bill's return compounded daily"),
    ("bill-period", "a bill's return from close to close"),
    ("overnight", "an overnight rate"),
    ("cash-and-collateral", "overnight rates on cash and collateral"),
];
const CLOSURES: Choices =
    &[("closed", "a holiday"), ("counted", "a day of the roll without a level"), ("open", "a business day")];
const QUOTES: Choices = &[("units", "whole currency"), ("cents", "cents")];
const KEPT: Choices = &[("value", "its value"), ("lots", "its number of lots")];
const WEEKDAYS: Choices = &[
    ("", "any day"),
    ("monday", "Monday"),
    ("tuesday", "Tuesday"),
    ("wednesday", "Wednesday"),
    ("thursday", "Thursday"),
    ("friday", "Friday"),
];
const NEW_YEARS: Choices = &[("phased", "over January's roll"), ("at-once", "all at once")];

/// What a field is where a definition leaves it out, by its last name.
pub(super) const DEFAULTS: [(&str, &str); 8] = [
    ("specialClosures", "closed"),
    ("quotedIn", "units"),
    ("position", "1"),
    ("firstDay", "1"),
    ("keep", "value"),
    ("monthsAfter", "0"),
    ("calendarDaysBefore", "0"),
    ("businessDaysBefore", "0"),
];

/// Each table with its base.
pub(super) const TABLES: [(&str, &[Name]); 6] = [
    ("", GENERAL),
    ("/family/futures", FUTURES),
    ("/family/futures/weighting/targets", TARGETS),
    ("/family/futures/weighting/loads", LOADS),
    ("/family/futures/weighting/constant", CONSTANT),
    ("/family/bonds", BONDS),
];

#[rustfmt::skip]
const GENERAL: &[Name] = &[
    Name("/$schema", Text, "Schema address", "The address of the schema is #"),
    Name("/formatVersion", Whole, "Format version", "The format's version is #"),
    Name("/id", Text, "Short name", "The short name is #"),
    Name("/name", Text, "Name", "The name is #"),
    Name("/currency", Text, "Currency", "The levels are in #"),
    Name("/baseDate", Text, "Default start", "The history begins on #"),
    Name("/calendar", Part, "Calendar", "a calendar"),
    Name("/calendar/holidays", Choice(HOLIDAYS), "Holidays", "The index observes #"),
    Name("/calendar/closures", Words, "Further closed days", "The further closed days are #"),
    Name("/calendar/specialClosures", Choice(CLOSURES), "An unplanned closure is", "An unplanned closure is #"),
    Name("/document", Part, "Publisher's document", "a publisher's document"),
    Name("/document/title", Text, "Document's title", "The document cited is #"),
    Name("/document/levels", Text, "Section on levels", "The section cited on levels is #"),
    Name("/document/interest", Text, "Section on interest", "The section cited on interest is #"),
    Name("/document/roll", Text, "Section on the roll", "The section cited on the roll is #"),
    Name("/document/weights", Text, "Section on weights", "The section cited on weights is #"),
    Name("/document/selection", Text, "Section on selection", "The section cited on selection is #"),
    Name("/family", Part, "Kind of index", "something to hold"),
    Name("/family/futures", Part, "Futures rules", "futures"),
    Name("/family/bonds", Part, "Bond rules", "bonds"),
];

#[rustfmt::skip]
const FUTURES: &[Name] = &[
    Name("/markets", Parts("market"), "Markets", "the markets"),
    Name("/markets/*/id", Text, "Market code[ (@)]", "The market's code is #"),
    Name("/markets/*/name", Text, "Market's name[ (@)]", "@ is called #"),
    Name("/markets/*/quotedIn", Choice(QUOTES), "Prices are in[ (@)]", "@ is quoted in #"),
    Name("/markets/*/closures", Words, "Further days without a roll[ (@)]", "The roll of @ also waits on #"),
    Name("/markets/*/root", Text, "Contract code[ (@)]", "The contracts of @ are named #"),
    Name("/markets/*/currency", Text, "Currency of prices[ (@)]", "@ is priced in #"),
    Name("/markets/*/unit", Text, "Unit[ (@)]", "@ is priced per #"),
    Name("/markets/*/lotSize", Amount, "Units in a lot[ (@)]", "A lot of @ is # units"),
    Name("/markets/*/peakDays", Whole, "Peak days a week[ (@)]", "@ has peak hours on # days a week"),
    Name("/markets/*/schedule", Text, "Schedule[ (@)]", "@ follows the schedule #"),
    Name("/markets/*/closedOn", Choice(HOLIDAYS), "Holidays without a roll[ (@)]", "The roll of @ waits on #"),
    Name("/markets/*/aliases", Words, "Other codes in files[ (@)]", "Files may also call @ #"),
    Name("/schedules", Parts("schedule"), "Schedules", "the schedules"),
    Name("/schedules/*/id", Text, "Schedule's name[ (@)]", "The schedule's name is #"),
    Name("/schedules/*/holds", Part, "Contracts wanted[ (@)]", "a choice of contracts[ (@)]"),
    Name("/schedules/*/holds/annual", Part, "Yearly contract[ (@)]", "one contract a year[ (@)]"),
    Name("/schedules/*/holds/annual/contractMonth", Month, "Contract month[ (@)]", "The contract held[ (@)] is that of #"),
    Name("/schedules/*/holds/annual/rollMonths", Months, "Roll months[ (@)]", "The roll[ (@)] is in #"),
    Name("/schedules/*/holds/annual/shares", Words, "% rolled after each month[ (@)]", "The percentages rolled after each month[ (@)] are #"),
    Name("/schedules/*/holds/nearest", Part, "Nearest contracts[ (@)]", "the nearest contracts[ (@)]"),
    Name("/schedules/*/holds/nearest/contractMonths", Months, "Months with a contract[ (@)]", "The contracts[ (@)] are those of #"),
    Name("/schedules/*/holds/nearest/monthsAhead", Whole, "Months ahead[ (@)]", "The nearest contract[ (@)] is at least # months ahead"),
    Name("/schedules/*/holds/nearest/count", Whole, "Contracts held[ (@)]", "The index holds # contracts[ (@)]"),
    Name("/schedules/*/holds/nearest/position", Whole, "First held, counting from the nearest[ (@)]", "The first contract held[ (@)] is nearby number #"),
    Name("/schedules/*/holds/table", Contracts, "Contract held as each month begins, January to December[ (@)]", "The contracts held[ (@)] as each month begins are #"),
    Name("/exceptions", Parts("exception"), "Exceptions", "the dated exceptions"),
    Name("/exceptions/*/market", Text, "Market of @", "The exception of @ is for #"),
    Name("/exceptions/*/date", Text, "Day of @", "The exception is on #"),
    Name("/exceptions/*/month", Text, "Month of @", "The exception is in #"),
    Name("/exceptions/*/into", Text, "Contract of @", "The exception of @ moves into the contract for #"),
    Name("/roll/firstDay", Whole, "First business day (-1 is the month's last)", "The roll begins on business day #"),
    Name("/roll/fractions", Words, "% rolled after each day, if not equal steps", "The percentages rolled after each day are #"),
    Name("/roll/keep", Choice(KEPT), "A roll keeps", "A roll keeps #"),
    Name("/roll/betweenExpiries", Part, "When it rolls", "a daily roll between expiries"),
    Name("/roll/betweenExpiries/monthsAfter", Whole, "Expiry: months after the contract's", "An expiry is counted from # months after the contract's"),
    Name("/roll/betweenExpiries/day", Whole, "Expiry: day of that month, or which such weekday", "An expiry is counted from day or weekday number #"),
    Name("/roll/betweenExpiries/weekday", Choice(WEEKDAYS), "Expiry: weekday", "An expiry is counted from a #"),
    Name("/roll/betweenExpiries/calendarDaysBefore", Whole, "Expiry: calendar days before that", "An expiry goes back # days on the calendar"),
    Name("/roll/betweenExpiries/businessDaysBefore", Whole, "Expiry: business days before that", "An expiry goes back # days of business"),
    Name("/roll", Part, "Roll", "a roll"),
    Name("/roll/days", Whole, "Roll days", "The roll takes # days"),
    Name("/roll/timing", Choice(TIMINGS), "A roll day counts", "A day's part of the roll counts #"),
    Name("/roll/disruptions", Choice(DISRUPTIONS), "A disrupted market's roll", "A disrupted market's roll is #"),
    Name("/weighting", Part, "Weighting", "a weighting"),
    Name("/weighting/targets", Part, "Target weights", "target weights"),
    Name("/weighting/loads", Part, "Weighting by loads", "weights by load"),
    Name("/weighting/constant", Part, "Constant weights", "constant weights"),
    Name("/spot", Choice(SPOTS), "Spot", "Spot is #"),
    Name("/interest", Part, "Interest", "interest"),
    Name("/interest/method", Choice(METHODS), "Interest formula", "Total return earns #"),
    Name("/interest/series", Text, "Interest rate", "The interest rate is #"),
    Name("/interest/holidays", Choice(HOLIDAYS), "Holidays without a rate", "The interest rate does not count on #"),
    Name("/interest/collateral", Parts("collateral rate"), "Collateral rates", "the currencies whose collateral earns interest"),
    Name("/interest/collateral/*/currency", Text, "Currency of @", "The collateral's currency is #"),
    Name("/interest/collateral/*/series", Text, "Rate of @", "Collateral in @ earns #"),
    Name("/hours", Part, "Hours", "hours for levels during a day"),
    Name("/hours/from", Text, "First time of day", "Levels during a day begin at #"),
    Name("/hours/to", Text, "Last time of day", "Levels during a day end at #"),
];

#[rustfmt::skip]
const TARGETS: &[Name] = &[
    Name("/from", Part, "Source of the targets", "targets"),
    Name("/from/fixed", Parts("target"), "Fixed targets", "the fixed targets"),
    Name("/from/fixed/*/market", Text, "Market of @", "The target's market is #"),
    Name("/from/fixed/*/percent", Amount, "@, %", "The target of @ is #%"),
    Name("/from/yearly", Parts("year"), "Yearly targets", "the years with targets"),
    Name("/from/yearly/*/year", Whole, "Year of @", "The targets are those of #"),
    Name("/from/yearly/*/weights", Parts("target"), "Targets of @", "the targets of @"),
    Name("/from/yearly/*/weights/*/market", Text, "Market of @", "The market with a target in ^ is #"),
    Name("/from/yearly/*/weights/*/percent", Amount, "@ in ^, %", "In ^, the target of @ is #%"),
    Name("/from/volume", Part, "Targets by volume", "targets by value traded"),
    Name("/from/volume/windowMonths", Whole, "Months of volume", "The targets follow # months of trading"),
    Name("/from/volume/lagDays", Whole, "Days of lag", "The trading that sets the targets ends # days before the rebalancing"),
    Name("/from/volume/eras", Parts("period"), "Caps and floors", "the years from which caps and floors change"),
    Name("/from/volume/eras/*/fromYear", Whole, "First year of @", "The caps and floors apply from #"),
    Name("/from/volume/eras/*/markets", Parts("market"), "Markets from @", "the markets with a target from @"),
    Name("/from/volume/eras/*/markets/*/market", Text, "Code of @", "The market with a target from ^ is #"),
    Name("/from/volume/eras/*/markets/*/cap", Amount, "@ cap, %", "From ^, the cap of @ is #%"),
    Name("/from/volume/eras/*/markets/*/floor", Amount, "@ floor, %", "From ^, the floor of @ is #%"),
    Name("/rebalanceMonths", Months, "Rebalancing months", "The weights return to their targets in #"),
    Name("/extraordinary", Parts("one-off rebalancing"), "One-off rebalancings", "the one-off rebalancings"),
    Name("/extraordinary/*/month", Text, "Month of @", "The one-off rebalancing is in #"),
    Name("/extraordinary/*/weights", Parts("weight"), "Weights of @", "the weights of @"),
    Name("/extraordinary/*/weights/*/market", Text, "Market of @", "The market weighted in ^ is #"),
    Name("/extraordinary/*/weights/*/percent", Amount, "@ in ^, %", "In ^, @ goes to #%"),
];

#[rustfmt::skip]
const LOADS: &[Name] = &[
    Name("/hubs", Words, "Hubs", "The hubs are #"),
    Name("/averageYears", Whole, "Years averaged", "Loads are averaged over # years"),
    Name("/lagYears", Whole, "Years of lag", "The latest load is from # years before"),
    Name("/intensityLagYears", Whole, "Years of lag for intensities", "The latest carbon intensity is from # years before"),
    Name("/singleIntensityThrough", Whole, "Last year of a single intensity", "The latest carbon intensity serves alone through #"),
    Name("/offsets", Parts("offset"), "Offsets", "the allowances that offset emissions"),
    Name("/offsets/*/market", Text, "Market of @", "The offset's market is #"),
    Name("/offsets/*/share", Amount, "@ share, %", "@ covers #% of the emissions"),
    Name("/offsets/*/poundsPerTon", Amount, "@ pounds a ton", "A ton of @ is # lb"),
    Name("/offsets/*/divisor", Amount, "@ divisor", "The tons of @ are divided by #"),
    Name("/newYear", Choice(NEW_YEARS), "A new year's quantities", "A new year's quantities come in #"),
    Name("/review", Part, "Yearly review", "a yearly review"),
    Name("/review/exchanges", Words, "Exchange's names", "The exchange's names are #"),
    Name("/review/minimumVolume", Amount, "Least lots a day", "A power contract must average # lots a day"),
    Name("/review/challengerMargin", Amount, "Challenger's margin, %", "A challenger must trade #% more than the contract held"),
    Name("/publishedWeights", Parts("published weight"), "Published weights", "the published weights"),
    Name("/publishedWeights/*/market", Text, "Hub of @", "The published weight's hub is #"),
    Name("/publishedWeights/*/percent", Amount, "@, %", "The published weight of @ is #%"),
];

#[rustfmt::skip]
const CONSTANT: &[Name] = &[
    Name("/constituents", Parts("constituent"), "Weights", "the constituents"),
    Name("/constituents/*/id", Text, "Name of @", "The constituent's name is #"),
    Name("/constituents/*/market", Text, "Market of @", "The market of @ is #"),
    Name("/constituents/*/yearsOut", Whole, "Years out of @", "@ is # years beyond the nearest contract"),
    Name("/constituents/*/percent", Amount, "@, %", "The weight of @ is #%"),
    Name("/liquidity", Part, "Test of trading", "a yearly test of trading"),
    Name("/liquidity/monthlyValue", Amount, "Least value traded a month", "A market must trade # a month"),
    Name("/liquidity/windowMonths", Whole, "Months of trading tested", "The test of trading covers # months"),
    Name("/liquidity/lagDays", Whole, "Days of lag", "The test of trading ends # days before the strike"),
    Name("/concentration", Part, "Limits on markets", "limits on a market's weight"),
    Name("/concentration/largest", Amount, "Limit for one market, %", "One market may weigh #%"),
    Name("/concentration/others", Amount, "Limit for the others, %", "Every other market may weigh #%"),
    Name("/opis", Part, "OPIS prices", "a time of OPIS prices"),
    Name("/opis/markets", Words, "Markets priced by OPIS", "OPIS prices #"),
    Name("/opis/through", Text, "Last day of OPIS prices", "OPIS prices are used through #"),
];

#[rustfmt::skip]
const BONDS: &[Name] = &[
    Name("/currencies", Parts("currency"), "Currencies", "the currencies"),
    Name("/currencies/*/currency", Text, "Code of @", "The currency admitted is #"),
    Name("/currencies/*/minimum", Amount, "Least in @", "A bond in @ needs # outstanding"),
    Name("/ratingAtIssue", Part, "Rating at issue", "a test of the rating at issue"),
    Name("/ratingAtIssue/best", Text, "Best rating at issue", "The best rating at issue is #"),
    Name("/ratingAtIssue/worst", Text, "Worst rating at issue", "The worst rating at issue is #"),
    Name("/ratingNow", Part, "Rating now", "a test of the rating"),
    Name("/ratingNow/best", Text, "Best rating now", "The best rating that qualifies is #"),
    Name("/ratingNow/worst", Text, "Worst rating now", "The worst rating that qualifies is #"),
    Name("/types", Words, "Types", "The types that qualify are #"),
    Name("/excludedFeatures", Words, "Excluded features", "The features that exclude a bond are #"),
    Name("/monthsAtIssue", Whole, "Least months at issue", "A bond needs # months to run at issue"),
    Name("/monthsRemaining", Whole, "Least months remaining", "A bond needs # months left to run"),
    Name("/lockOutDays", Whole, "Lock-out days", "The lock-out is # days before the month's last business day"),
    Name("/issuerCap", Amount, "Issuer cap, %", "An issuer is capped at #%"),
];
