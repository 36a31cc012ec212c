//! The progress bar of a batch.

use std::io::{IsTerminal, stderr, stdout};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// Short work shows no progress bar.
const QUIET_START: Duration = Duration::from_secs(1);

pub struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn new(length: Option<u64>) -> Progress {
        // Answers that scroll past on the terminal show the progress themselves.
        if !stderr().is_terminal() || stdout().is_terminal() {
            return Progress(None);
        }
        let (bar, template) = match length {
            Some(length) => (ProgressBar::new(length), "{wide_bar} {percent}% {elapsed}"),
            None => (ProgressBar::no_length(), "{spinner} {binary_bytes} done in {elapsed}"),
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        Progress(Some(bar.with_style(style)))
    }

    pub fn show(&self, position: impl FnOnce() -> u64) {
        if let Some(bar) = self.0.as_ref().filter(|bar| bar.elapsed() > QUIET_START) {
            bar.set_position(position());
        }
    }

    /// Takes the bar off the terminal while `print` writes there.
    pub fn aside(&self, print: impl FnOnce()) {
        match &self.0 {
            Some(bar) if bar.position() > 0 => bar.suspend(print),
            _ => print(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.iter().for_each(ProgressBar::finish_and_clear);
    }
}
