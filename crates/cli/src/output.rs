//! Standard output and standard error.

use std::io::{self, ErrorKind, IsTerminal, Write};

/// Writes to both streams. If nobody reads the answers any more, the command ends quietly.
pub fn print(answers: &str, remarks: &str) {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(answers.as_bytes()).and_then(|()| stdout.flush()) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => fail(&format!("cannot write the output: {error}")),
    }
    // There is nowhere to report a failure to write a remark.
    let _ = io::stderr().write_all(remarks.as_bytes());
}

/// Ends the command for a reason that is not the fault of a statement.
pub fn fail(problem: &str) -> ! {
    let _ = writeln!(io::stderr(), "exactum: {problem}");
    std::process::exit(2)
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
        let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        Palette { enabled: stream.is_terminal() && !refused }
    }

    pub fn is_enabled(self) -> bool {
        self.enabled
    }

    pub fn paint(self, colour: Colour, text: &str) -> String {
        if self.enabled { format!("\x1b[{}m{text}\x1b[0m", colour as u8) } else { text.into() }
    }
}
