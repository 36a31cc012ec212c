//! Standard output and standard error.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::Mutex;

use crate::lock::lock;

/// Answers that wait, since a call to the system for each would cost more than most answers do.
struct Pending {
    text: String,
    /// Whether whoever writes the input may be waiting for the answers.
    awaited: bool,
}

static PENDING: Mutex<Pending> = Mutex::new(Pending { text: String::new(), awaited: false });

const MOST_PENDING_BYTES: usize = 1 << 15;

/// The exit status when the fault is not that of a statement.
pub const WRONG_CALL: i32 = 2;

impl Pending {
    /// If nobody reads the answers any more, the command ends quietly.
    fn write(&mut self) {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(self.text.as_bytes()).and_then(|()| stdout.flush()) {
            Ok(()) => self.text.clear(),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
            Err(error) => end(&format!("cannot write the output: {error}")),
        }
    }
}

/// Writes to both streams, in order. The answers may wait until the next [`flush`].
pub fn print(answers: &str, remarks: &str) {
    let mut pending = lock(&PENDING);
    pending.text += answers;
    if pending.awaited || !remarks.is_empty() || pending.text.len() > MOST_PENDING_BYTES {
        pending.write();
        // There is nowhere to report a failure to write a remark.
        let _ = io::stderr().write_all(remarks.as_bytes());
    }
}

pub fn flush() {
    lock(&PENDING).write();
}

/// Holds back no answer while `read` waits for input.
pub fn while_reading<T>(read: impl FnOnce() -> T) -> T {
    lock(&PENDING).awaited = true;
    flush();
    let input = read();
    lock(&PENDING).awaited = false;
    input
}

/// Ends the command for a reason that is not the fault of a statement.
pub fn fail(problem: &str) -> ! {
    flush();
    end(problem)
}

fn end(problem: &str) -> ! {
    let _ = writeln!(io::stderr(), "exactum: {problem}");
    std::process::exit(WRONG_CALL)
}

/// Colours for one stream, which are off unless it is a terminal that wants them.
#[derive(Clone, Copy)]
pub struct Palette {
    enabled: bool,
}

/// The parameter of an ANSI "select graphic rendition".
#[derive(Clone, Copy)]
pub enum Colour {
    Dim = 2,
    Red = 31,
    Yellow = 33,
    Blue = 34,
    Magenta = 35,
    Cyan = 36,
}

impl Palette {
    pub fn of(stream: &impl IsTerminal) -> Palette {
        Palette::new(stream.is_terminal())
    }

    pub fn new(is_terminal: bool) -> Palette {
        let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        Palette { enabled: is_terminal && !refused }
    }

    pub fn is_enabled(self) -> bool {
        self.enabled
    }

    pub fn paint(self, colour: Colour, text: &str) -> String {
        if self.enabled { format!("\x1b[{}m{text}\x1b[0m", colour as u8) } else { text.into() }
    }
}

/// The columns of the terminal, which can change between answers.
pub fn terminal_width() -> usize {
    console::Term::stdout().size_checked().map_or(80, |(_, columns)| columns.into())
}
