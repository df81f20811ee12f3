//! Bond indices: a basket chosen at each month's end and held, with its coupons, until the next.

mod accrual;
mod eligibility;
mod explain;
mod present;
mod profile;
mod reports;
mod valuation;
mod weights;

pub(crate) use eligibility::Screen;
pub(crate) use profile::Profile;

use crate::definition::BondRules;
use crate::desk::Desk;
use crate::report::{CASH, DayLevels, SeriesName};
use crate::run::{Item, Position, Positions};
use crate::setting::Setting;
use crate::{Anchor, Code, Currency, Date, Notice, Num, counted, order};
use valuation::Valuation;
use weights::{Constitution, Rates};

/// A lot is 1,000 of face value, and quantities are in 100.
pub(crate) const LOT: u8 = 10;

/// What is held from one rebalancing to the next.
#[derive(Debug)]
struct Stage {
    /// The rebalancing's place among the run's days, and its date.
    from: usize,
    date: Date,
    /// Each bond's place in the data, in rising order, with its quantity in 100 of face.
    held: Vec<(usize, Num)>,
    /// What is in no bond from the start: all, in a month without one, or an anchor's cash.
    cash: Num,
}

/// A stage's bonds, ready to be valued. Readers of a finished run keep one, so that they need not rebuild it each day.
#[derive(Debug, Default)]
pub(crate) struct Valued {
    date: Option<Date>,
    valuations: Vec<Valuation>,
}

/// A bond run: its state after the latest close, and every rebalancing so far.
#[derive(Debug)]
pub(crate) struct Engine {
    rules: BondRules,
    pub levels: DayLevels,
    stages: Vec<Stage>,
    valuations: Vec<Valuation>,
    daily_levels: Vec<Num>,
}

impl Engine {
    pub fn start(rules: &BondRules, desk: &mut Desk, day: Date) -> Engine {
        let levels = desk.first_levels(&[SeriesName::TotalReturn]);
        let level = levels.total_return.unwrap_or(Num::HUNDRED);
        let mut engine = Engine {
            rules: rules.clone(),
            levels,
            stages: Vec::new(),
            valuations: Vec::new(),
            daily_levels: Vec::new(),
        };
        let setting = desk.setting.clone();
        match setting.options.anchor.as_ref().map_or(Ok(None), Anchor::shares) {
            Ok(Some(shares)) => engine.adopt(desk, day, level, &shares),
            Ok(None) => engine.rebalance(desk, day, level),
            Err(problems) => desk.log.problems.extend(problems),
        }
        engine.daily_levels.push(level);
        engine
    }

    /// Takes the index through the close of `day`.
    pub fn advance(&mut self, desk: &mut Desk, day: Date) {
        let (setting, Some(stage)) = (desk.setting.clone(), self.stages.last()) else { return };
        let settlement = (day + 1).into();
        let mut totals: Vec<(Currency, Num)> = Vec::new();
        for (valuation, (number, quantity)) in self.valuations.iter().zip(&stage.held) {
            let (currency, value) =
                (setting.bond(*number).0.currency, valuation.value(&setting, desk, day, settlement));
            match totals.iter_mut().find(|(known, _)| *known == currency) {
                Some((_, total)) => *total += *quantity * value.total(),
                None => totals.push((currency, *quantity * value.total())),
            }
        }
        let level = stage.cash + totals.into_iter().map(|(currency, total)| total * desk.fx(currency, day)).sum();
        let level = desk.above_zero(level, "The index", day);
        self.levels.total_return = Some(level);
        if day.is_month_end() && !desk.log.failed() {
            self.rebalance(desk, day, level);
        }
        self.daily_levels.push(level);
    }

    fn rebalance(&mut self, desk: &mut Desk, day: Date, level: Num) {
        let screen = Screen::new(&self.rules, &desk.setting.calendar, day);
        let members = Constitution::choose(desk, &screen).members;
        if members.is_empty() {
            report_empty(desk, &screen, self.stages.is_empty());
        }
        let held: Vec<_> =
            members.iter().map(|member| (member.valuation.number, level * member.weight / member.unit_value)).collect();
        if held.iter().any(|(_, quantity)| !quantity.is_known()) {
            self.levels.total_return = Some(Num::UNKNOWN);
        }
        let cash = if held.is_empty() { level } else { Num::ZERO };
        self.stages.push(Stage { from: self.daily_levels.len(), date: day, held, cash });
        self.valuations = members.into_iter().map(|member| member.valuation).collect();
    }

    /// Takes an anchor's weights as the holdings.
    fn adopt(&mut self, desk: &mut Desk, day: Date, level: Num, shares: &[(&str, Num)]) {
        let setting = desk.setting.clone();
        let mut stage = Stage { from: 0, date: day, held: Vec::new(), cash: Num::ZERO };
        for (id, share) in shares {
            match setting.data.bond_number(id) {
                Some(number) if share.is_positive() => stage.held.push((number, level * *share)),
                None if *id == CASH => stage.cash = level * *share,
                _ => desk.log.add(Anchor::wrong(
                    &format!("weights.{id}"),
                    "expected the id of a bond in the bonds table, with a share above 0",
                )),
            }
        }
        let numbers: Vec<usize> = stage.held.iter().map(|(number, _)| *number).collect();
        let members = Constitution::weigh(desk, &Screen::new(&self.rules, &setting.calendar, day), &numbers).members;
        for ((_, quantity), member) in stage.held.iter_mut().zip(members) {
            *quantity = *quantity / member.unit_value;
            self.valuations.push(member.valuation);
        }
        self.stages.push(stage);
    }

    fn stage_number(&self, at: usize) -> usize {
        self.stages.partition_point(|stage| stage.from <= at).saturating_sub(1)
    }

    /// The bonds held after the close of day `at`. Coupons and called bonds are what is left of the level: cash.
    pub fn positions(&self, desk: &mut Desk, valued: &mut Valued, at: usize, day: Date) -> Positions {
        let (setting, stage) = (desk.setting.clone(), &self.stages[self.stage_number(at)]);
        let (mut rates, settlement) = (Rates::default(), (day + 1).into());
        let (mut held, mut has_cash) = (Vec::new(), !stage.cash.is_zero());
        for (valuation, &(item, quantity)) in stage.valuations(desk, valued).iter().zip(&stage.held) {
            let value = valuation.value(&setting, desk, day, settlement);
            has_cash |= value.called || !value.coupons.is_zero();
            if !value.called {
                let fx = rates.of(desk, setting.bond(item).0.currency, day);
                held.push(Position { item, quantity, price: value.price, accrued: Some(value.accrued), fx });
            }
        }
        Positions { held, worth: self.daily_levels[at], has_cash }
    }

    pub fn item(setting: &Setting, number: usize) -> Item<'_> {
        let (bond, profile) = setting.bond(number);
        Item { name: &bond.id, market: &bond.issuer, currency: bond.currency, unit: "100 face", prices: profile.prices }
    }

    /// The lock-out day of the rebalancing in force after the close of day `at`.
    pub fn lock_out(&self, setting: &Setting, at: usize) -> Date {
        Screen::new(&self.rules, &setting.calendar, self.stages[self.stage_number(at)].date).lock_out
    }
}

impl Stage {
    fn valuations<'a>(&self, desk: &mut Desk, valued: &'a mut Valued) -> &'a [Valuation] {
        if valued.date != Some(self.date) {
            let setting = desk.setting.clone();
            let valuations = self.held.iter().map(|(number, _)| Valuation::new(&setting, desk, *number, self.date));
            *valued = Valued { date: Some(self.date), valuations: valuations.collect() };
        }
        &valued.valuations
    }
}

/// Says why no bond qualifies. That stops a run at its start, or in a month without any price.
fn report_empty(desk: &mut Desk, screen: &Screen, at_start: bool) {
    let (setting, day) = (desk.setting.clone(), screen.date);
    let universe = (0..setting.data.bonds.len()).map(|number| setting.bond(number));
    let notice = if setting.data.bonds.is_empty() {
        let columns = "id,issuer,currency,coupon,issue_date,maturity,amount";
        Notice::error(
            Code::NoConstituents,
            format!("There is no bonds table ({columns}). Add one, with ratings and prices."),
        )
    } else if !universe.clone().any(|(_, profile)| screen.is_priced(desk, profile)) {
        let message =
            format!("No bond has a price in {}. Add that month's prices, or choose other dates.", day.month());
        Notice::error(Code::MissingPrice, message)
    } else {
        // What is read only to explain must not add problems of its own.
        let (mut scratch, mut counts) = (Desk::new(&setting), Vec::<(&str, usize)>::new());
        for reason in universe.flat_map(|(bond, profile)| screen.failures(&mut scratch, bond, profile)) {
            match counts.iter_mut().find(|(known, _)| *known == reason) {
                Some((_, count)) => *count += 1,
                None => counts.push((reason, 1)),
            }
        }
        order::sort_by(&mut counts, |a, b| b.1.partial_cmp(&a.1));
        let reasons: Vec<_> = counts
            .iter()
            .take(3)
            .map(|(rule, count)| format!("{} ({})", rule.to_ascii_lowercase(), counted(*count, "bond")))
            .collect();
        let facts = format!("No bond qualifies on {day}. The rules failed most often: {}.", reasons.join(", "));
        match at_start {
            true => {
                Notice::error(Code::NoConstituents, format!("{facts} Check those tables, or start in another month."))
            }
            false => Notice::warning(Code::NoConstituents, format!("{facts} The level stands still for a month.")),
        }
    };
    desk.log.add(notice.on(day));
}
