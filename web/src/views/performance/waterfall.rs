//! A return as steps that each begin where the last ended, and that open into their holdings.

use crate::views::prelude::*;
use rollbook_figures::{Bars, Figure, Unit};

/// How many holdings an opened step lists.
const MOST_WITHIN: usize = 40;

/// A named part of a return, as a fraction.
#[derive(Clone, PartialEq)]
pub struct Step {
    pub name: String,
    pub size: f64,
    /// The names and sizes of the parts that make it up.
    pub within: Vec<(String, f64)>,
    /// Whether it only sums what is too small to name.
    pub is_rest: bool,
}

impl Step {
    pub fn new(name: impl Into<String>, size: f64) -> Step {
        Step { name: name.into(), size, within: Vec::new(), is_rest: false }
    }

    fn opened(&self) -> Vec<(String, f64)> {
        let (own, rest) = self.within.split_at(MOST_WITHIN.min(self.within.len()));
        let rest = (!rest.is_empty()).then(|| (counted(rest.len(), "other"), rest.iter().map(|(_, size)| size).sum()));
        own.iter().cloned().chain(rest).collect()
    }
}

#[derive(PartialEq, Properties)]
pub struct StepsProps {
    pub id: &'static str,
    pub steps: Vec<Step>,
    /// The name of their sum.
    pub total: &'static str,
    /// What they are of, such as "On 2 May 2024".
    pub subject: String,
    /// Whether they are in basis points, and not in percentage points.
    #[prop_or_default]
    pub are_small: bool,
}

/// What the steps come to, and which did most toward that.
fn finding(steps: &[Step], total: &str) -> String {
    let sum: f64 = steps.iter().map(|step| step.size).sum();
    let most = steps.iter().filter(|step| !step.is_rest).max_by(|a, b| (a.size * sum).total_cmp(&(b.size * sum)));
    match most.filter(|most| most.size * sum > 0.0) {
        Some(most) if sum > 0.0 => format!("{total} was {}, and {} added the most", format::gain(sum), most.name),
        Some(most) => format!("{total} was {}, and {} took the most away", format::gain(sum), most.name),
        None if sum == 0.0 => format!("{total} was nil"),
        None => format!("{total} was {}", format::gain(sum)),
    }
}

#[component]
pub fn Steps(StepsProps { id, steps, total, subject, are_small }: &StepsProps) -> Html {
    let opened = use_state(String::new);
    let (scale, unit) = if *are_small { (100.0, "basis points") } else { (1.0, "percentage points") };
    let (mut rows, mut opens) = (Vec::new(), Vec::new());
    for step in steps {
        let can_open = !step.within.is_empty();
        let own = if can_open && *opened == step.name { step.opened() } else { vec![(step.name.clone(), step.size)] };
        opens.extend(own.iter().map(|_| can_open.then(|| step.name.clone())));
        rows.extend(own.into_iter().map(|(name, size)| (name, scale * size)));
    }
    let mut bars = Bars::waterfall(rows, total, Unit::Points);
    bars.rows.iter_mut().zip(opens).for_each(|(bar, opens)| bar.opens = opens);
    let figure = Figure::new(finding(steps, total), format!("{subject}, in {unit}."), bars);
    let on_open = Callback::from(move |name: String| opened.set(if name == *opened { String::new() } else { name }));
    html! { <Drawing id={*id} {figure} {on_open} /> }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_finding_names_what_did_most_toward_the_sum() {
        let of = |a, b| finding(&[Step::new("EUA", a), Step::new("FX", b)], "Return");
        assert_eq!(of(0.05, -0.01), "Return was +4.00%, and EUA added the most");
        assert_eq!(of(0.05, -0.08), "Return was -3.00%, and FX took the most away");
        assert_eq!(of(0.0, 0.0), "Return was nil");
        let rest = Step { is_rest: true, ..Step::new("31 others", 0.03) };
        assert_eq!(finding(&[Step::new("EUA", 0.01), rest], "Return"), "Return was +4.00%, and EUA added the most");
    }
}
