//! Saved work: workspaces, which repeat a run, and snapshots, which only show one. `docs/saved-work.md` has the formats.

mod design;
mod document;
mod extract;
mod snapshot;
mod tables;
mod workspace;

pub use design::Design;
pub use document::{MOST_BYTES, SavedKind};
pub use extract::{Extract, extract};
pub use snapshot::{Snapshot, SnapshotWeights};
pub use workspace::{Workspace, WorkspaceFile};
