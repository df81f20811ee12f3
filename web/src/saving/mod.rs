//! The settings as a link, a workspace, and a record in the browser's store. `docs/saved-work.md` has the formats.

mod address;
pub mod link;
mod store;
mod view;
mod workspace;

pub use address::{first_state, page_address, use_address};
pub use store::{Listed, Store, open_work, use_autosave};
pub use workspace::{fingerprint, open_workspace, save_workspace};
