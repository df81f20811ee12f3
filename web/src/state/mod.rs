//! The one state. [`Settings`] are what the user chose, and an [`Action`] is the only way to change them. A
//! [`Calculation`] is what the engine made of them, and a [`Context`] hands both to the views.

mod action;
mod calculation;
mod context;
mod design;
mod files;
mod reducer;
mod rules;
mod settings;
mod view;

pub use action::{Action, Message, Tone};
pub use calculation::{Calculation, Progress, Run, data_of, sample, use_calculation};
pub use context::{Context, use_page};
pub use design::{DRAFT_NAME, Design, KEPT, OVERLAY};
pub use files::{Files, Hint, UserFile};
pub use reducer::State;
pub use rules::Rules;
pub use settings::{ACCEPTED, ANY_AGE, DRAFT, Inputs, MADE, NEW_INDEX, POSITIONS, Settings};
pub use view::{Tab, View};
