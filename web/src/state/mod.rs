//! The page's state. [`Settings`] are what the user chose, an [`Outcome`] is what the engine made of them, and a
//! [`Context`] hands both to a view.

mod context;
mod outcome;
mod session;
mod settings;
mod sharing;

pub use context::{Context, ViewProps};
pub use outcome::{Outcome, Run};
pub use session::{Session, Work, use_session};
pub use settings::{Edit, Inputs, Settings, UserFile};
pub use sharing::{stored_settings, use_borrowed_context, use_publishing};
