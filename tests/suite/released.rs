//! Holds the API and the data of the released commit, be90e82.
//!
//! The code here compiles and passes against that commit too, which wrote the files in
//! `tests/be90e82`. A failure means that a user's program or stored data has broken, so mend the
//! library, and never these files.

mod api;
#[cfg(feature = "cli")]
mod command;
mod data;
mod program;
mod records;
