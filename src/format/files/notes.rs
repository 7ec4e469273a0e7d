//! What the user should know about how an input was taken.

#[derive(Default)]
pub(super) struct Notes {
    pub waiting: Vec<String>,
    given: Vec<&'static str>,
}

impl Notes {
    pub fn add(&mut self, note: impl Into<String>) {
        self.waiting.push(note.into());
    }

    /// A remark on a line, unless an earlier line has had it.
    pub fn once(&mut self, line: u64, remark: &'static str) {
        if !self.given.contains(&remark) {
            self.given.push(remark);
            self.add(format!("line {line} {remark}"));
        }
    }
}
