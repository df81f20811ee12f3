//! A definition's dated changes, and the versions of its rules that they make.

use super::{Change, Definition, Market, read_document, validate};
use crate::basics::{Code, Date, Dated, Error, FieldError, Notice, input, limits};
use macro_rules_attribute::apply;

/// A change of the rules from a date on.
#[apply(input!)]
pub struct Amendment {
    /// A strike or a bond rebalancing follows it from this day on. Interest and holidays follow it from the next.
    pub effective: Date,
    /// The edits, of the rules as the amendments of earlier dates have left them.
    pub changes: Vec<Change>,
    /// Why it was made.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

/// The rules from each effective date on. None of them has amendments of its own.
pub(crate) type Versions = Dated<Date, Definition>;

impl Definition {
    /// The same index with one more amendment, checked.
    ///
    /// ```
    /// use rollbook::definition::{Amendment, Change, Definition};
    /// let days = Change { pointer: "/family/futures/roll/days".into(), json: "5".into() };
    /// let amendment = Amendment { effective: "2023-06-01".parse().unwrap(), changes: vec![days], note: None };
    /// let index = Definition::built_in("ice-eua").unwrap().amend(amendment).unwrap();
    /// let days_on = |day: &str| index.on(day.parse().unwrap()).futures().unwrap().roll.days;
    /// assert_eq!([days_on("2023-05-31"), days_on("2023-06-01")], [15, 5]);
    /// ```
    pub fn amend(mut self, amendment: Amendment) -> Result<Definition, Error> {
        self.amendments.push(amendment);
        self.check().map(|()| self)
    }

    /// The rules as the amendments through `day` have left them, with no amendments of their own.
    pub fn on(&self, day: Date) -> Definition {
        self.sound_versions().at(day).clone()
    }

    /// The rules before any amendment, and after each that changes them.
    pub fn every_version(&self) -> Vec<Definition> {
        self.sound_versions().values().cloned().collect()
    }

    /// Every market that the index has at any time, as it last was.
    pub fn all_markets(&self) -> Vec<Market> {
        let mut markets: Vec<Market> = Vec::new();
        for market in self.sound_versions().values().flat_map(Definition::markets) {
            match markets.iter_mut().find(|known| known.id == market.id) {
                Some(known) => known.clone_from(market),
                None => markets.push(market.clone()),
            }
        }
        markets
    }

    fn unamended(&self) -> Versions {
        Dated::new(Date::FIRST, Definition { amendments: Vec::new(), ..self.clone() })
    }

    /// Its versions; or if it does not pass its check, the rules without their amendments.
    pub(super) fn sound_versions(&self) -> Versions {
        if self.amendments.is_empty() { self.unamended() } else { self.versions().unwrap_or_else(|_| self.unamended()) }
    }

    /// Checks the rules, and then each amendment in the order of their dates.
    pub(crate) fn versions(&self) -> Result<Versions, Error> {
        let mut versions = self.unamended();
        validate::check(versions.first())?;
        if self.amendments.len() > limits::AMENDMENTS {
            return Err(limits::exceeded("amendments", limits::AMENDMENTS).into());
        }
        for (at, amendment) in self.amendments_by_date() {
            let path = format!("amendments[{at}]");
            let amended = amendment.applied_to(versions.last(), &path)?;
            validate::check_amended(&versions, amendment.effective, &amended).map_err(|all| within(&path, all))?;
            if amended != *versions.last() {
                versions.change(amendment.effective, amended);
            }
        }
        Ok(versions)
    }

    /// Each amendment with its place in the list.
    pub(super) fn amendments_by_date(&self) -> Vec<(usize, &Amendment)> {
        let mut amendments: Vec<_> = self.amendments.iter().enumerate().collect();
        amendments.sort_by_cached_key(|(_, amendment)| amendment.effective);
        amendments
    }
}

impl Amendment {
    pub(super) fn applied_to(&self, rules: &Definition, path: &str) -> Result<Definition, Error> {
        let mut document = serde_json::to_value(rules).unwrap_or_default();
        for (at, change) in self.changes.iter().enumerate() {
            change.apply(&mut document).map_err(|FieldError { path: field, reason }| {
                vec![Notice::field(Code::InvalidDefinition, &format!("{path}.changes[{at}].{field}"), &reason)]
            })?;
        }
        read_document(&document.to_string()).map_err(|problems| within(path, problems))
    }
}

/// The problems of the rules that an amendment leaves, as problems of that amendment.
fn within(path: &str, problems: Error) -> Error {
    let moved = |problem: Notice| {
        let reason = problem.message.trim_start_matches("Definition").trim_start_matches([',', ':', ' ']);
        Notice::field(Code::InvalidDefinition, path, reason.trim_end_matches('.'))
    };
    problems.into_iter().map(moved).collect()
}
