//! Help, the function reference, the man page and completions, all made from the tables.

use clap::CommandFactory;
use exactum::{Builtin, Topic};

use crate::arguments::Arguments;

const OVERVIEW: &str = "\
Type an expression or a comparison. Each answer is proved, or it is `unknown`.

  sqrt(2)*sqrt(3) == sqrt(6)     a = 1/3; f(x) = x^2; f(a)     [k! for k in 1..5]

`ans` is the last answer. Tab completes a name, Ctrl-C stops a statement, and Ctrl-D or `quit`
leaves. `help NAME` describes a function.
";

const REFERENCE_HEAD: &str = "\
# Functions

Names are read in any letter case. An argument in `[ ]` is optional. This page is made from the table
of built-in functions by `exactum --reference > docs/functions.md`.
";

const WIDTH: usize = 80;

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

pub fn overview() -> String {
    let mut page = String::from(OVERVIEW);
    for topic in Topic::all() {
        page += &format!("\n{}:", topic.title());
        let mut column = WIDTH;
        for name in topic.builtins().iter().map(Builtin::name) {
            if column + name.len() >= WIDTH {
                page += "\n ";
                column = 1;
            }
            page.extend([" ", name]);
            column += name.len() + 1;
        }
    }
    page + "\n"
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
    Ok(format!("{}\n  {}\n\n  > {script}\n  {answer}\n", builtin.usage(), description(builtin)))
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
