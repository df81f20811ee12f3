//! Terms that a bond hardly has.

use super::Findings;
use crate::basics::{Code, Date, nearest};
use crate::bonds::{BondIndex, Rule, Screen};
use crate::data::{Subject, Verdict};
use crate::doubts::{Doubted, amount_slip, coupon_slip};
use crate::pricing::Pricer;
use crate::run::unfinished::UnfinishedRun;

/// In percent. Bonds have been issued with these coupons, which are fractions only among other fractions.
const LOW_COUPONS: [f64; 2] = [0.1, 0.125];

pub(super) fn terms(index: &BondIndex, run: &UnfinishedRun, found: &mut Findings) {
    let (data, inputs) = (found.data, &run.pricer.inputs);
    let currencies = index.rules.values().flat_map(|rules| &rules.currencies);
    let taken: Vec<String> = currencies.map(|entry| entry.currency.to_string()).collect();
    let is_fraction = |coupon: f64| coupon_slip(coupon).is_some_and(|(code, _)| code == Code::CouponAsFraction);
    let has_fractions =
        data.bonds.iter().filter(|(bond, _)| is_fraction(bond.coupon.to_f64())).count() * 2 > data.bonds.len();
    let mut scratch = Pricer::new(inputs);
    for (number, (bond, origin)) in data.bonds.iter().enumerate() {
        let mut doubt = |code: Code, what: Subject, why: String, mended: Option<Verdict>| {
            if data.is_term_settled(what, number) {
                return;
            }
            let message =
                format!("the {} of {} is {}, {why}.", what.noun(), bond.id, what.term(bond).unwrap_or_default());
            let verdicts = mended.into_iter().chain([Verdict::LeaveOut, Verdict::Accept]).collect();
            let from = first_held(index, &mut scratch, number, what);
            found.suspect(code, &bond.id, *origin, message).ask(from, Doubted::Term { bond: number, what }, verdicts);
        };
        let currency = bond.currency.to_string();
        if !taken.contains(&currency) {
            if let Some(meant) =
                nearest(&currency, taken.iter().map(String::as_str)).filter(|_| !bond.currency.is_common())
            {
                let why = format!("which leaves it out, and may be {meant} misspelt");
                doubt(Code::OutlyingValue, Subject::Currency, why, Some(Verdict::Rename(meant.to_owned())));
            }
            continue;
        }
        if let Some((why, factor)) =
            inputs.doubts.usual_amount(number).and_then(|usual| amount_slip(bond.amount.to_f64(), usual))
        {
            doubt(Code::OutlyingValue, Subject::Amount, why, factor.map(Verdict::Multiply));
        }
        let coupon = bond.coupon.to_f64();
        if let Some((code, (why, factor))) =
            coupon_slip(coupon).filter(|_| has_fractions || !LOW_COUPONS.contains(&coupon))
        {
            doubt(code, Subject::Coupon, why, factor.map(Verdict::Multiply));
        }
        if let Some((_, other)) = data.alike_issuers.iter().find(|(issuer, _)| *issuer == bond.issuer) {
            let why = format!("which is so like \"{other}\" that it may be the same, while the cap counts them as two");
            doubt(Code::SimilarIssuers, Subject::Issuer, why, Some(Verdict::Rename(other.clone())));
        }
    }
}

/// The first rebalancing at which a bond is held, or would be but for the term in doubt.
fn first_held(index: &BondIndex, scratch: &mut Pricer, number: usize, doubted: Subject) -> Option<Date> {
    let inputs = scratch.inputs.clone();
    let (bond, series) = inputs.data.bond(number);
    let is_excused =
        |rule: Rule| matches!((rule, doubted), (Rule::Amount, Subject::Amount) | (Rule::Currency, Subject::Currency));
    let mut held = index.compositions.iter().filter(|composition| {
        let verdicts = Screen::new(&index.rules, &inputs.calendar, composition.date).verdicts(scratch, bond, series);
        verdicts.iter().all(|verdict| verdict.passed || is_excused(verdict.rule))
            || composition.held.iter().any(|(held, _)| *held == number)
    });
    held.next().map(|composition| composition.date)
}
