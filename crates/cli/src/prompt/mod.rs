//! The interactive prompt.

mod helper;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use exactum::Session;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use crate::input::Passage;
use crate::report::Style;
use crate::task::{Cursor, Outcome, Task};
use crate::watchdog::{self, Feed};
use crate::{manual, output};
use helper::Helper;

const HISTORY_ENTRIES: usize = 10_000;

struct Prompt {
    editor: Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
    cursor: Option<Cursor>,
    session: Session,
    style: Style,
    entries: usize,
    interrupt: Arc<AtomicBool>,
}

pub fn run(session: Session, mut style: Style) -> Result<(), String> {
    let interrupt = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&interrupt))
        .map_err(|error| format!("cannot catch Ctrl-C: {error}"))?;
    let mut editor = editor().map_err(|error| format!("cannot use the terminal: {error}"))?;
    let history = history_file();
    // There is none on the first run, and the prompt works without one.
    let _ = history.as_ref().map(|path| editor.load_history(path));
    output::print(
        "",
        &format!("exactum {}: `help` explains, Ctrl-D leaves\n", env!("CARGO_PKG_VERSION")),
    );
    style.numbered = false;
    let prompt = Prompt {
        editor,
        history,
        cursor: None,
        session,
        style,
        entries: 0,
        interrupt: Arc::clone(&interrupt),
    };
    watchdog::run(vec![prompt], Some(&interrupt)).map(drop)
}

fn editor() -> rustyline::Result<Editor<Helper, FileHistory>> {
    let config = Config::builder().completion_type(CompletionType::List).auto_add_history(true);
    let mut editor = Editor::with_config(config.max_history_size(HISTORY_ENTRIES)?.build())?;
    editor.set_helper(Some(Helper::new()));
    Ok(editor)
}

fn history_file() -> Option<PathBuf> {
    let state =
        std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let folder =
        state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("exactum");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

impl Prompt {
    /// The next entry that is not a command of the prompt itself.
    fn read(&mut self) -> Option<String> {
        loop {
            self.editor.helper_mut()?.names = self.session.names();
            let entry = match output::while_reading(|| self.editor.readline("> ")) {
                Ok(entry) => entry,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return None,
                Err(error) => output::fail(&format!("cannot read from the terminal: {error}")),
            };
            let _ = self.history.as_ref().map(|path| self.editor.append_history(path));
            let words: Vec<&str> =
                entry.split([' ', '(', ')']).filter(|word| !word.is_empty()).collect();
            match words[..] {
                ["quit" | "exit"] => return None,
                ["help" | "?"] => output::print(&manual::overview(), ""),
                ["help" | "?", name] if !name.contains('=') => match manual::entry(name) {
                    Ok(page) => output::print(&page, ""),
                    Err(problem) => output::print("", &(problem + "\n")),
                },
                _ => return Some(entry),
            }
        }
    }
}

impl Feed for Prompt {
    type Task = Task;

    fn next_task(&mut self) -> Option<Task> {
        loop {
            if let Some(task) =
                self.cursor.as_mut().and_then(|cursor| cursor.next_task(&self.session, self.style))
            {
                return Some(task);
            }
            let text = self.read()?.into();
            self.entries += 1;
            self.interrupt.store(false, Ordering::Relaxed);
            self.cursor = Some(Cursor::new(Passage { text, first_line: self.entries, file: None }));
        }
    }

    fn accept(&mut self, Outcome { session, report }: Outcome) {
        output::print(&report.answer, &report.remarks);
        self.session = session;
        if report.failed {
            self.cursor = None;
        }
    }
}
