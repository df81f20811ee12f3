//! The tabs, and the views in each.

use serde::{Deserialize, Serialize};
use strum::{EnumIter, EnumString, IntoEnumIterator, IntoStaticStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumIter)]
pub enum Tab {
    Overview,
    HowItWorks,
    Performance,
    WhatIf,
    Data,
    Share,
}

/// One thing that the page can show. Its name in lower case is stored data, in links, workspaces and the browser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumIter, EnumString, IntoStaticStr, Serialize, Deserialize)]
#[strum(serialize_all = "lowercase")]
#[serde(from = "String", into = "String")]
pub enum View {
    #[default]
    Overview,
    Characteristics,
    Trades,
    Description,
    Roll,
    Calendar,
    Reviews,
    Rebalancing,
    Bond,
    Attribution,
    Statistics,
    Explain,
    Levels,
    #[strum(to_string = "change", serialize = "newindex")]
    Change,
    #[strum(to_string = "variants", serialize = "sweep")]
    Variants,
    Consultation,
    Shocks,
    Intraday,
    Files,
    Needs,
    Notices,
    Restatement,
    Start,
    Check,
    #[strum(to_string = "method", serialize = "readings")]
    Readings,
    Saved,
    Export,
    Factsheet,
    Embed,
}

impl Tab {
    pub fn label(self) -> &'static str {
        match self {
            Tab::Overview => "Overview",
            Tab::HowItWorks => "How it works",
            Tab::Performance => "Performance",
            Tab::WhatIf => "What if",
            Tab::Data => "Data",
            Tab::Share => "Share",
        }
    }

    /// Its views. It opens on the first.
    pub fn views(self) -> impl Iterator<Item = View> {
        View::iter().filter(move |view| view.tab() == self)
    }
}

impl View {
    pub fn tab(self) -> Tab {
        self.entry().0
    }

    pub fn title(self) -> &'static str {
        self.entry().1
    }

    /// The view that it is a part of, or else itself.
    pub fn whole(self) -> View {
        if matches!(self, View::Needs | View::Notices) { View::Files } else { self }
    }

    /// Whether it is in its tab's row. The others are reached from a view, or by a file that belongs in them.
    pub fn is_listed(self) -> bool {
        self.whole() == self && !matches!(self, View::Trades | View::Intraday)
    }

    /// Whether it follows the chosen period.
    pub fn has_period(self) -> bool {
        let of_returns = matches!(self, View::Attribution | View::Statistics | View::Factsheet);
        let of_designs = matches!(self, View::Change | View::Variants);
        self.can_be_rebased() || of_returns || of_designs
    }

    /// Whether it shows levels, which can be rebased.
    pub fn can_be_rebased(self) -> bool {
        matches!(self, View::Overview | View::Levels | View::Export | View::Embed)
    }

    fn entry(self) -> (Tab, &'static str) {
        match self {
            View::Overview => (Tab::Overview, "Levels and holdings"),
            View::Characteristics => (Tab::Overview, "Yield and make-up"),
            View::Trades => (Tab::Overview, "What to trade next"),
            View::Attribution => (Tab::Performance, "Where the return came from"),
            View::Variants => (Tab::WhatIf, "Variants"),
            View::Consultation => (Tab::WhatIf, "Consultation"),
            View::Shocks => (Tab::WhatIf, "Shocks"),
            View::Restatement => (Tab::Data, "What changed"),
            View::Description => (Tab::HowItWorks, "The explainer"),
            View::Roll => (Tab::HowItWorks, "Day by day"),
            View::Calendar => (Tab::HowItWorks, "Calendar"),
            View::Reviews => (Tab::HowItWorks, "Yearly reviews"),
            View::Rebalancing => (Tab::HowItWorks, "Constituents"),
            View::Bond => (Tab::HowItWorks, "Why a bond is in or out"),
            View::Statistics => (Tab::Performance, "Return and risk"),
            View::Explain => (Tab::Performance, "Explain a day"),
            View::Levels => (Tab::Performance, "Table of levels"),
            View::Change => (Tab::WhatIf, "Design"),
            View::Readings => (Tab::Data, "Readings"),
            View::Intraday => (Tab::Overview, "Prices during the day"),
            View::Files => (Tab::Data, "Files"),
            View::Needs => (Tab::Data, "What is missing"),
            View::Notices => (Tab::Data, "Notices"),
            View::Start => (Tab::Data, "Where the index starts"),
            View::Check => (Tab::Data, "Check a published level"),
            View::Saved => (Tab::Share, "Save and send"),
            View::Export => (Tab::Share, "Export"),
            View::Factsheet => (Tab::Share, "Factsheet"),
            View::Embed => (Tab::Share, "Embed"),
        }
    }
}

/// A view that a later version stored opens as the overview.
impl From<String> for View {
    fn from(id: String) -> View {
        id.parse().unwrap_or_default()
    }
}

impl From<View> for String {
    fn from(view: View) -> String {
        if view == View::Overview { String::new() } else { <&str>::from(view).to_owned() }
    }
}
