//! What a run tells: plain data, which the JavaScript API passes on field for field.

mod bonds;
mod holdings;
mod needs;
mod reviews;
mod summary;

pub use bonds::*;
pub use holdings::*;
pub use needs::*;
pub use reviews::*;
pub use summary::*;
