//! The exactum command: arguments, input, output and the prompt. It knows no mathematics.
#![forbid(unsafe_code)]

mod arguments;
mod each_line;
mod input;
mod manual;
mod output;
mod priority;
mod prompt;
mod report;
mod script;
mod task;
mod watchdog;

use std::io::IsTerminal;
use std::process::ExitCode;

use arguments::Arguments;
use input::Lines;
use report::Style;
use script::ScriptFeed;

fn main() -> ExitCode {
    let arguments = Arguments::from_command_line();
    let outcome = run(&arguments);
    output::flush();
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(problem) => output::fail(&problem),
    }
}

/// Whether every statement succeeded, or why the call was wrong.
fn run(arguments: &Arguments) -> Result<bool, String> {
    if let Some(page) = manual::requested(arguments)? {
        output::print(&page, "");
        return Ok(true);
    }
    let (session, style) = (arguments.session(), Style::of(arguments));
    let lines = match &arguments.file {
        Some(path) if path.as_os_str() != "-" => Lines::of_file(path)?,
        None if !arguments.statements.is_empty() => Lines::of_text(arguments.statements.join("\n")),
        None if std::io::stdin().is_terminal() && !arguments.each_line => {
            return prompt::run(session, style).map(|()| true);
        }
        _ => Lines::of_standard_input(),
    };
    if arguments.each_line {
        return each_line::run(lines, (0..arguments.jobs()).map(|_| arguments.session()), style);
    }
    watchdog::run(vec![ScriptFeed::new(lines, session, style)], None)
}
