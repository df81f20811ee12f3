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
    Change,
    Variants,
    Sweep,
    Shocks,
    #[strum(serialize = "method")]
    Readings,
    Intraday,
    NewIndex,
    Files,
    Needs,
    Notices,
    Restatement,
    Start,
    Check,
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

    /// Its views. The first is its answer, and the others are folded beneath.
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

    /// What is in it, for its fold.
    pub fn about(self) -> &'static str {
        self.entry().2
    }

    fn entry(self) -> (Tab, &'static str, &'static str) {
        match self {
            View::Overview => (Tab::Overview, "Levels and holdings", "The last level, returns and weights"),
            View::Characteristics => (Tab::Overview, "Yield and make-up", "Duration, ratings, sectors and a watchlist"),
            View::Trades => {
                (Tab::Overview, "What to trade next", "Whole lots or face amounts, from your own positions")
            }
            View::Attribution => {
                (Tab::Performance, "Where the return came from", "By holding, by month, and the days that mattered")
            }
            View::Variants => (Tab::WhatIf, "Variants side by side", "Return, risk and turnover of each design"),
            View::Sweep => (Tab::WhatIf, "Sweep", "One or two rules over a range"),
            View::Shocks => (Tab::WhatIf, "Shocks", "Move a market, or replay the worst of the past"),
            View::NewIndex => (Tab::WhatIf, "New index", "Build your own from any built-in"),
            View::Restatement => (Tab::Data, "What changed", "What new or corrected files did to the levels"),
            View::Description => (Tab::HowItWorks, "The rules", "What is held, and how the level is worked out"),
            View::Roll => (Tab::HowItWorks, "Day by day", "Play a roll or a rebalancing, with its trades"),
            View::Calendar => (Tab::HowItWorks, "Calendar", "Any year's rolls, reviews and holidays"),
            View::Reviews => (Tab::HowItWorks, "Yearly reviews", "How each year's weights were set"),
            View::Rebalancing => (Tab::HowItWorks, "Constituents", "Each month's bonds, and the cap at work"),
            View::Bond => (Tab::HowItWorks, "Why a bond is in or out", "Every rule's verdict on any bond"),
            View::Statistics => (Tab::Performance, "Return and risk", "Over the period, beside any other series"),
            View::Explain => (Tab::Performance, "Explain a day", "From the previous level to the next, price by price"),
            View::Levels => (Tab::Performance, "Table of levels", "Every day of the period"),
            View::Change => (Tab::WhatIf, "Change a rule", "Or add a market, a hedge, a volatility target or a fee"),
            View::Readings => (Tab::WhatIf, "Readings", "Where the document is silent, and how much that matters"),
            View::Intraday => (Tab::WhatIf, "Prices during the day", "Type a price, or replay a day's trades"),
            View::Files => (Tab::Data, "Files", "What each was understood to hold"),
            View::Needs => (Tab::Data, "What is missing", "The data that the index needs, with templates"),
            View::Notices => (Tab::Data, "Notices", "What was assumed, carried or found odd"),
            View::Start => (Tab::Data, "Where the index starts", "Its first day, base level or a published level"),
            View::Check => (Tab::Data, "Check a published level", "Find where it parts from ours, and why"),
            View::Saved => (Tab::Share, "Save and send", "A link, a workspace, or a copy in this browser"),
            View::Export => (Tab::Share, "Export", "Tables, charts and the audit workbook"),
            View::Factsheet => (Tab::Share, "Factsheet", "The client's document, to print or send"),
            View::Embed => (Tab::Share, "Embed", "A live chart for another page"),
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
