//! What a run tells: plain data, which the JavaScript API passes on field for field.

mod bonds;
mod explanation;
mod holdings;
mod needs;
mod presentation;
mod reviews;
mod summary;

pub use bonds::*;
pub use explanation::*;
pub use holdings::*;
pub use needs::*;
pub use presentation::*;
pub use reviews::*;
pub use summary::*;
