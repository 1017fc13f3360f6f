//! The files that be90e82 wrote through the library: on each line a label, a tab and a text.

use std::collections::VecDeque;

/// The lines that are still to be met.
pub struct Records(VecDeque<String>);

impl Records {
    pub fn open(name: &str) -> Self {
        let path = format!("{}/tests/be90e82/{name}", env!("CARGO_MANIFEST_DIR"));
        Self(std::fs::read_to_string(path).unwrap().lines().map(String::from).collect())
    }

    /// Asserts that the next line is this one.
    #[track_caller]
    pub fn expect(&mut self, label: &str, text: &str) {
        assert_eq!(Some(format!("{label}\t{text}")), self.0.pop_front());
    }

    #[track_caller]
    pub fn finish(self) {
        assert!(self.0.is_empty(), "not checked: {:?}", self.0);
    }
}
