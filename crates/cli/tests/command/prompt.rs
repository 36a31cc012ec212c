//! The prompt and the progress bar, through a real pseudo-terminal.

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::PROGRAM;

const PATIENCE_MS: u64 = 60_000;

/// The editor turns on bracketed paste when it starts to read an entry.
const READING: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(state: &Path, no_colour: &str) -> Terminal {
        let mut command = Command::new(PROGRAM);
        command.env("XDG_STATE_HOME", state).env("TERM", "xterm").env("NO_COLOR", no_colour);
        let mut terminal = Terminal(spawn_command(command, Some(PATIENCE_MS)).unwrap());
        terminal.until(READING);
        terminal
    }

    fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Presses the keys and Enter, and gives all that appears before the next prompt.
    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.until(READING)
    }

    #[track_caller]
    fn shows(&mut self, keys: &str, expected: &str) {
        let screen = self.enter(keys);
        assert!(screen.contains(expected), "{screen:?}");
    }

    fn close(mut self) {
        self.press("\x04");
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn the_prompt_answers_completes_continues_and_remembers() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(state.path(), "1");
    terminal.shows("sqrt(8)", "2.82842712474619\r\n");
    terminal.shows("1 + ", "syntax error");
    terminal.shows("binom\t(10,\r3)", "\n120\r\n");
    terminal.enter("velocity = 111");
    terminal.shows("help", "Powers and logarithms");
    terminal.shows("help ln", "> log(8, 2)");
    terminal.shows("velo\t*ans", "\n13320\r\n");
    let screen = terminal.enter("25*25");
    assert!(!screen.contains("\x1b[0m"), "{screen:?}");
    terminal.close();

    let mut terminal = Terminal::open(state.path(), "");
    terminal.shows("\x1b[A", "\n625\r\n");
    terminal.shows("sin(0)", "\x1b[34msin\x1b[0m");
    terminal.close();
}

#[test]
fn ctrl_c_stops_the_statement_and_keeps_the_names() {
    let state = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(state.path(), "1");
    terminal.enter("a = 41");
    for slow in [crate::limits::ENDLESS, crate::limits::STUCK] {
        terminal.press(&format!("99*99; a = {slow}\r"));
        terminal.until("9801");
        terminal.press("\x03");
        assert!(terminal.until(READING).contains("interrupted"));
        terminal.shows("a + 1", "\n42\r\n");
    }
    terminal.close();
}

#[test]
fn a_long_batch_shows_its_progress() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("lines"), format!("{}\n", crate::limits::ENDLESS).repeat(6))
        .unwrap();
    let mut command = Command::new("sh");
    let script = r#""$0" --each-line --jobs 1 --time-limit 0.3 -f lines > answers"#;
    command.args(["-c", script, PROGRAM]).env("TERM", "xterm").current_dir(folder.path());
    let screen = spawn_command(command, Some(PATIENCE_MS)).unwrap().exp_eof().unwrap();
    assert!(screen.contains("% "), "{screen:?}");
    assert_eq!(
        std::fs::read_to_string(folder.path().join("answers")).unwrap(),
        "unknown\n".repeat(6)
    );
}
