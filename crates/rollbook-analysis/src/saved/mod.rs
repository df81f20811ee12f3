//! Saved work: workspaces, which repeat a run, and snapshots, which only show one. `docs/saved-work.md` has the formats.

mod document;
mod snapshot;
mod workspace;

pub use document::{MOST_BYTES, SavedKind};
pub use snapshot::{Snapshot, SnapshotWeights};
pub use workspace::{Workspace, WorkspaceFile};
