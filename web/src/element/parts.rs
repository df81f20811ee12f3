//! What the attribute `view` can name.

use crate::state::View;
use crate::views::{self, DescriptionPart, Holdings, LevelsChart, RollPart, RollPiece, Trailing, WeightsChart};
use rollbook::definition::SectionId;
use yew::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Levels,
    Weights,
    Holdings,
    Returns,
    View(View),
    Section(SectionId),
    Roll(RollPiece),
}

/// Each part's name in the attribute, and for people.
const PARTS: [(Part, &str, &str); 25] = [
    (Part::Levels, "levels", "Levels"),
    (Part::Weights, "weights", "Weights"),
    (Part::View(View::Levels), "table", "Table of levels"),
    (Part::Holdings, "holdings", "Holdings"),
    (Part::Returns, "returns", "Trailing returns"),
    (Part::View(View::Attribution), "attribution", "Where the return came from"),
    (Part::View(View::Characteristics), "characteristics", "Yield and make-up"),
    (Part::View(View::Trades), "trades", "The next trades"),
    (Part::View(View::Variants), "variants", "Variants"),
    (Part::View(View::Shocks), "shocks", "Shocks"),
    (Part::View(View::Explain), "explain", "Explain a day"),
    (Part::View(View::Statistics), "statistics", "Statistics"),
    (Part::View(View::Calendar), "calendar", "Calendar"),
    (Part::View(View::Description), "description", "The description"),
    (Part::Section(SectionId::Holdings), "description.holdings", "What is held"),
    (Part::Section(SectionId::Weighting), "description.weighting", "How it is weighted"),
    (Part::Section(SectionId::Roll), "description.roll", "How it rolls"),
    (Part::Section(SectionId::Series), "description.series", "How the levels are worked out"),
    (Part::Section(SectionId::Calendar), "description.calendar", "Its days"),
    (Part::Section(SectionId::Disruptions), "description.disruptions", "Disruptions"),
    (Part::View(View::Roll), "roll", "A roll, whole"),
    (Part::Roll(RollPiece::Sentence), "roll.sentence", "The roll's sentence"),
    (Part::Roll(RollPiece::Controls), "roll.controls", "The roll's controls"),
    (Part::Roll(RollPiece::Weights), "roll.weights", "The roll's weights"),
    (Part::Roll(RollPiece::Curve), "roll.curve", "The roll's curve"),
];

impl Part {
    pub fn all() -> impl Iterator<Item = (Part, &'static str, &'static str)> {
        PARTS.into_iter()
    }

    pub fn named(name: &str) -> Option<Part> {
        Part::all().find(|(_, own, _)| *own == name).map(|(part, ..)| part)
    }

    /// The parts that show what a view of the page does; or the charts, where the element has no such view.
    pub fn showing(view: View) -> Vec<Part> {
        let view = if view == View::Change { View::Variants } else { view };
        let own = Part::all().map(|(part, ..)| part).find(|part| *part == Part::View(view));
        own.map_or(vec![Part::Levels, Part::Weights], |part| vec![part])
    }

    pub fn is_of_roll(&self) -> bool {
        matches!(self, Part::Roll(_) | Part::View(View::Roll))
    }

    /// Whether a snapshot can have what it shows.
    pub fn is_in_snapshots(&self) -> bool {
        matches!(self, Part::Levels | Part::Weights | Part::Section(_) | Part::View(View::Levels | View::Description))
            || self.is_of_roll()
    }

    pub(super) fn html(self) -> Html {
        match self {
            Part::Levels => html! { <LevelsChart /> },
            Part::Weights => html! { <WeightsChart /> },
            Part::Holdings => html! { <Holdings /> },
            Part::Returns => html! { <Trailing /> },
            Part::View(view) => views::show(view),
            Part::Section(id) => html! { <DescriptionPart {id} /> },
            Part::Roll(part) => html! { <RollPart {part} /> },
        }
    }
}
