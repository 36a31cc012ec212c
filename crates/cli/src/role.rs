//! Whether this process is the command, or the worker that the command has started for a batch.

use std::io::{IsTerminal, stdout};
use std::process::Command;

/// Set for a worker. Its value says where the answers go in the end.
const VARIABLE: &str = "EXACTUM_WORKER";
const TERMINAL: &str = "terminal";

pub fn is_worker() -> bool {
    std::env::var_os(VARIABLE).is_some()
}

pub fn answers_go_to_terminal() -> bool {
    std::env::var_os(VARIABLE).map_or_else(|| stdout().is_terminal(), |place| place == TERMINAL)
}

pub fn make_worker(command: &mut Command) -> &mut Command {
    command.env(VARIABLE, if answers_go_to_terminal() { TERMINAL } else { "stream" })
}

/// Ends a worker with its command, even if that is killed.
pub fn follow_parent() {
    // Elsewhere, or if this fails, the worker ends when it next writes an answer.
    #[cfg(target_os = "linux")]
    let _ = rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL));
}
