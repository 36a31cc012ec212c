//! The command line.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, Parser, ValueEnum, value_parser};
use exactum::{Flags, Limits, Marker, Model, Session};

const DIGITS: u32 = 15;
const SECONDS: f64 = 60.0;

const EXAMPLES: &str = "\
Examples:
  exactum 'sqrt(2)*sqrt(3) == sqrt(6)'      prove an identity
  exactum 'approx(exp(pi*sqrt(163)), 35)'   proved digits
  exactum --model affine -1/0               signed infinities
  exactum --json -f script.txt              run a script
  exactum --each-line -f problems.txt       one problem a line, in parallel
  exactum --mark '\\frac12' 0.5             mark an answer in LaTeX
  exactum                                   the prompt; there, try `help`";

/// Computer algebra whose answers are proved or unknown, never wrong.
#[derive(Default, Parser)]
#[command(name = "exactum", version, before_help = EXAMPLES)]
#[command(after_help = "Exit status: 0, or 1 if a statement failed, or 2 for a wrong call.")]
pub struct Arguments {
    /// What to evaluate; each argument is a line, and may start with `-`
    #[arg(value_name = "STATEMENT")]
    pub statements: Vec<String>,
    /// Run a script; `-` is standard input
    #[arg(short, long, conflicts_with = "statements")]
    pub file: Option<PathBuf>,

    /// Read each argument or line as one LaTeX formula
    #[arg(long)]
    pub from_latex: bool,

    /// Print one JSON object for each answer or error
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Print answers as LaTeX
    #[arg(long, conflicts_with = "json", help_heading = "Output")]
    pub latex: bool,
    /// Significant digits of approximations [default: 15]; with --mark, accept decimals that agree to so many
    #[arg(long, value_name = "N", help_heading = "Output")]
    #[arg(value_parser = value_parser!(u32).range(1..=10_000_000))]
    digits: Option<u32>,

    /// The model of infinities
    #[arg(long, value_name = "M", default_value = "complex", help_heading = "Infinities")]
    #[arg(value_parser = PossibleValuesParser::new(["complex", "affine", "projective"]).try_map(|name| name.parse::<Model>()))]
    model: Model,
    /// Make these errors
    #[arg(long, value_name = "LIST", value_delimiter = ',', help_heading = "Infinities")]
    trap: Vec<Trap>,

    /// Seconds for one statement, past which it is `unknown`; 0 for no limit [default: 60, and 3 for a pair]
    #[arg(long, value_name = "S", value_parser = seconds, help_heading = "Limits")]
    time_limit: Option<f64>,
    /// Memory of the process past which a statement is stopped [default: half of what is allowed]
    #[arg(long, value_name = "MIB", help_heading = "Limits")]
    #[arg(value_parser = value_parser!(u64).range(1..=1 << 30))]
    memory_limit: Option<u64>,
    /// The most precision that a decision may use
    #[arg(long, value_name = "BITS", default_value_t = Limits::default().precision, help_heading = "Limits")]
    #[arg(value_parser = value_parser!(u64).range(1..=1 << 30))]
    precision_limit: u64,
    /// The highest algebraic degree that a decision may use
    #[arg(long, value_name = "N", default_value_t = Limits::default().degree, help_heading = "Limits")]
    #[arg(value_parser = value_parser!(u64).range(1..=1 << 30))]
    degree_limit: u64,
    /// The most terms into which a power is expanded
    #[arg(long, value_name = "N", default_value_t = Limits::default().expansion, help_heading = "Limits")]
    #[arg(value_parser = value_parser!(u64).range(1..=1 << 30))]
    expansion_limit: u64,

    /// Take each line as a problem of its own, and print its last answer
    #[arg(long, help_heading = "Batches")]
    pub each_line: bool,
    /// Threads for --each-line and --mark [default: one a core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), help_heading = "Batches")]
    jobs: Option<u16>,

    /// Compare a reference and an answer in LaTeX, or the pairs in a file of JSON lines or CSV
    #[arg(long, conflicts_with_all = ["each_line", "latex", "model", "trap"], help_heading = "Marking")]
    pub mark: bool,
    /// Accept decimals within this share of the reference
    #[arg(
        long,
        value_name = "SHARE",
        requires = "mark",
        allow_negative_numbers = true,
        help_heading = "Marking"
    )]
    tolerance: Option<f64>,
    /// Compare only where this holds, as in 'x > 0' or 'n \in \mathbb{Z}'; may be repeated
    #[arg(
        long,
        value_name = "CONDITION",
        requires = "mark",
        allow_hyphen_values = true,
        help_heading = "Marking"
    )]
    assume: Vec<String>,
    /// Accept expressions that differ by a constant, as antiderivatives do
    #[arg(long, requires = "mark", help_heading = "Marking")]
    up_to_constant: bool,
    /// Require expressions to be real and finite at the same points
    #[arg(long, requires = "mark", help_heading = "Marking")]
    same_domain: bool,
    /// Take the last \boxed, or else the last "final answer", out of each text
    #[arg(long, requires = "mark", help_heading = "Marking")]
    extract: bool,
    /// Read 0,5 as a half
    #[arg(long, requires = "mark", help_heading = "Marking")]
    decimal_comma: bool,

    /// Describe one built-in function, or all of them in Markdown
    #[arg(long, value_name = "NAME", num_args = 0..=1, help_heading = "Manual")]
    pub reference: Option<Option<String>>,
    /// Print the completion script for a shell
    #[arg(long, value_name = "SHELL", help_heading = "Manual")]
    pub completions: Option<clap_complete::Shell>,
    /// Print the man page
    #[arg(long, help_heading = "Manual")]
    pub man: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Trap {
    #[value(alias = "zero_division")]
    ZeroDivision,
    Invalid,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let is_duration = |seconds: &f64| Duration::try_from_secs_f64(*seconds).is_ok();
    text.parse().ok().filter(is_duration).ok_or("expected a number of seconds, at least 0")
}

impl Arguments {
    pub fn from_command_line() -> Arguments {
        let given = std::env::args_os;
        let statement =
            |word: OsString| word.into_string().ok().filter(|word| !word.starts_with('-'));
        // Building the parser takes longer than a small problem does.
        let Some(statements) = given().skip(1).map(statement).collect() else {
            return Arguments::parse_from(statements_last(given()));
        };
        let limits = Limits::default();
        Arguments {
            statements,
            precision_limit: limits.precision,
            degree_limit: limits.degree,
            expansion_limit: limits.expansion,
            ..Arguments::default()
        }
    }

    pub fn session(&self) -> Session {
        let mut session = Session::new();
        session.set_model(self.model);
        session.set_digits(self.digits());
        session.set_traps(Flags {
            zero_division: self.trap.contains(&Trap::ZeroDivision),
            invalid: self.trap.contains(&Trap::Invalid),
        });
        session.limits_mut().time = Some(Duration::from_secs_f64(SECONDS));
        self.set_limits(session.limits_mut());
        session
    }

    pub fn marker(&self) -> Result<Marker, String> {
        let mut marker = (Marker::new().up_to_constant(self.up_to_constant))
            .same_domain(self.same_domain)
            .extract(self.extract)
            .decimal_comma(self.decimal_comma);
        self.set_limits(marker.limits_mut());
        if let Some(share) = self.tolerance {
            marker = marker.tolerance(share).map_err(|error| error.to_string())?;
        }
        if let Some(digits) = self.digits {
            marker = marker.digits(digits).map_err(|error| error.to_string())?;
        }
        self.assume.iter().try_fold(marker, |marker, condition| {
            marker
                .assume(condition)
                .map_err(|error| format!("cannot assume `{condition}`: {error}"))
        })
    }

    pub fn digits(&self) -> usize {
        self.digits.unwrap_or(DIGITS) as usize
    }

    fn set_limits(&self, limits: &mut Limits) {
        if let Some(seconds) = self.time_limit {
            limits.time = (seconds > 0.0).then(|| Duration::from_secs_f64(seconds));
        }
        limits.memory = self.memory_limit.map(|mebibytes| mebibytes << 20);
        limits.precision = self.precision_limit;
        limits.degree = self.degree_limit;
        limits.expansion = self.expansion_limit;
    }

    pub fn jobs(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        self.jobs.map_or_else(cores, usize::from)
    }
}

/// Moves the statements behind a `--`, so that `-1/0` and `-x` are not taken for options.
fn statements_last(mut given: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let command = Arguments::command();
    let takes_value = |long: &str| {
        command
            .get_arguments()
            .any(|option| option.get_long() == Some(long) && option.get_action().takes_values())
    };
    let mut options: Vec<OsString> = given.next().into_iter().collect();
    let mut statements = vec![OsString::from("--")];
    while let Some(argument) = given.next() {
        let text = argument.to_string_lossy();
        let long = text.strip_prefix("--").filter(|name| name.starts_with(char::is_alphabetic));
        if text == "--" {
            statements.extend(given.by_ref());
        } else if text == "-f" || long.is_some_and(takes_value) {
            options.push(argument);
            options.extend(given.next());
        } else if text == "-h" || text == "-V" || long.is_some() {
            options.push(argument);
        } else {
            statements.push(argument);
        }
    }
    options.extend(statements);
    options
}
