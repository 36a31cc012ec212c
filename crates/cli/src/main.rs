//! The exactum command: arguments, input, output and the prompt. It knows no mathematics.
#![forbid(unsafe_code)]

mod arguments;
mod batch;
mod input;
mod lock;
mod manual;
mod marking;
mod output;
mod priority;
mod prompt;
mod report;
mod role;
mod script;
mod task;
mod watchdog;

use std::io::{IsTerminal, stdin};
use std::process::ExitCode;

use arguments::Arguments;
use batch::lines::LineSolver;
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
    if arguments.mark {
        if arguments.file.is_none() && arguments.statements.is_empty() && stdin().is_terminal() {
            return Err("--mark takes a reference and an answer, or -f FILE".into());
        }
        return marking::run(arguments, || lines(arguments));
    }
    let style = Style::of(arguments);
    if arguments.each_line {
        let solver = || LineSolver { fresh: arguments.session(), style };
        return batch::run(|| lines(arguments), arguments.jobs(), solver)
            .map(|totals| !totals.failed);
    }
    if arguments.file.is_none() && arguments.statements.is_empty() && stdin().is_terminal() {
        return prompt::run(arguments.session(), style).map(|()| true);
    }
    watchdog::run(vec![ScriptFeed::new(lines(arguments)?, arguments.session(), style)], None)
}

fn lines(arguments: &Arguments) -> Result<Lines, String> {
    Ok(match &arguments.file {
        Some(path) if path.as_os_str() != "-" => Lines::of_file(path)?,
        // A formula may run over several lines, which mean no more than spaces.
        None if !arguments.statements.is_empty() && arguments.from_latex => {
            let formulas = arguments.statements.iter().map(|text| text.replace(['\n', '\r'], " "));
            Lines::of_text(formulas.collect::<Vec<_>>().join("\n"))
        }
        None if !arguments.statements.is_empty() => Lines::of_text(arguments.statements.join("\n")),
        _ => Lines::of_standard_input(),
    })
}
