//! It has no code: see its `Cargo.toml`.
