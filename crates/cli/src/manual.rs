//! Help, the function reference, the man page and completions, all made from the tables.

use clap::CommandFactory;
use exactum::{Builtin, Topic};

use crate::arguments::Arguments;
use crate::output::terminal_width;

const OVERVIEW: &str = "\
Type an expression or a comparison. Each answer is proved, or it is `unknown`.

  sqrt(2)*sqrt(3) == sqrt(6)
  a = 1/3; f(x) = x^2; f(a)
  [k! for k in 1..5]

`ans` is the last answer. Tab completes a name, Ctrl-C stops a statement, and Ctrl-D or `quit` \
leaves. `help NAME` describes a function.
";

const REFERENCE_HEAD: &str = "\
# Functions

Names are read in any letter case. An argument in `[ ]` is optional. This page is made from the table
of built-in functions by `exactum --reference > docs/functions.md`.
";

/// Longer lines of prose are hard to read, however wide the terminal.
const WIDEST_TEXT: usize = 100;

/// The page that the options ask for, if they ask for one.
pub fn requested(arguments: &Arguments) -> Result<Option<String>, String> {
    let mut page = Vec::new();
    if let Some(shell) = arguments.completions {
        clap_complete::generate(shell, &mut Arguments::command(), "exactum", &mut page);
    } else if arguments.man {
        let command = Arguments::command();
        let (examples, status) =
            (command.get_before_help().cloned(), command.get_after_help().cloned());
        let closing = format!("{}\n\n{}", examples.unwrap_or_default(), status.unwrap_or_default());
        clap_mangen::Man::new(command.after_help(closing))
            .render(&mut page)
            .map_err(|error| error.to_string())?;
    } else {
        return arguments
            .reference
            .as_ref()
            .map(|name| name.as_deref().map_or_else(|| Ok(reference()), entry))
            .transpose();
    }
    Ok(Some(String::from_utf8_lossy(&page).into_owned()))
}

/// With each long line broken at spaces, and its indentation repeated.
fn wrapped(page: &str) -> String {
    let (width, mut out) = (terminal_width().min(WIDEST_TEXT), String::new());
    for line in page.lines() {
        let words = line.trim_start();
        let (indent, mut column) = (&line[..line.len() - words.len()], 0);
        for word in words.split(' ') {
            let length = word.chars().count();
            if column > 0 && column + 1 + length > width {
                out.push('\n');
                column = 0;
            }
            let gap = if column == 0 { indent } else { " " };
            out.extend([gap, word]);
            column += gap.len() + length;
        }
        out.push('\n');
    }
    out
}

pub fn overview() -> String {
    let mut page = String::from(OVERVIEW);
    for topic in Topic::all() {
        let names: Vec<_> = topic.builtins().iter().map(Builtin::name).collect();
        page += &format!("\n{}:\n  {}", topic.title(), names.join(" "));
    }
    wrapped(&page)
}

pub fn entry(name: &str) -> Result<String, String> {
    let Some(builtin) = Builtin::find(name) else {
        let word = name.to_lowercase();
        let related = Builtin::all().filter(|builtin| {
            builtin.name().contains(&word) || builtin.help().to_lowercase().contains(&word)
        });
        let related: Vec<&str> = related.map(Builtin::name).take(8).collect();
        let advice = if related.is_empty() {
            String::new()
        } else {
            format!("; see {}", related.join(", "))
        };
        return Err(format!("there is no built-in function `{name}`{advice}"));
    };
    let (script, answer) = builtin.example();
    let head = wrapped(&format!("{}\n  {}", builtin.usage(), description(builtin)));
    Ok(format!("{head}\n  > {script}\n  {answer}\n"))
}

fn description(builtin: &Builtin) -> String {
    let aliases: Vec<String> =
        builtin.spellings().skip(1).map(|alias| format!("`{alias}`")).collect();
    if aliases.is_empty() {
        builtin.help().into()
    } else {
        format!("{} Also {}.", builtin.help(), aliases.join(", "))
    }
}

fn reference() -> String {
    let mut page = String::from(REFERENCE_HEAD);
    for topic in Topic::all() {
        page += &format!(
            "\n## {}\n\n| call | meaning | example | answer |\n| --- | --- | --- | --- |\n",
            topic.title()
        );
        for builtin in topic.builtins() {
            let (usage, (script, answer)) = (builtin.usage(), builtin.example());
            page += &format!(
                "| `{usage}` | {} | `{script}` | `{answer}` |\n",
                description(builtin).replace('|', r"\|")
            );
        }
    }
    page
}
