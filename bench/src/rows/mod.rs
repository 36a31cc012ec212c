//! The rows, a file for each suite.

mod algebra;
mod cases;
mod chains;
mod command;
mod conditions;
mod dft;
mod extended;
mod identities;
mod intervals;
mod marking;
mod matrices;
mod programs;
mod public;
mod rules;
mod scaling;
mod uses;

use std::ffi::OsString;
use std::path::PathBuf;

use exactum::{Kind, Session};

use crate::row::Row;

/// What the rows depend on.
#[derive(clap::Args)]
pub struct Settings {
    /// The folder with cases/, public/ and itf1788/
    #[arg(long, value_name = "FOLDER", default_value = "../shared")]
    pub shared: PathBuf,
    /// Chooses the random rules, conditions and programs
    #[arg(long, default_value_t = 0)]
    pub seed: u32,
}

impl Settings {
    /// The arguments that give another process these settings.
    pub fn arguments(&self) -> [OsString; 4] {
        [
            "--shared".into(),
            self.shared.clone().into(),
            "--seed".into(),
            self.seed.to_string().into(),
        ]
    }
}

type Suite = (&'static str, fn(&Settings) -> Vec<Row>);

/// Each suite's name, which goes before the names of its rows, and the maker of those rows.
pub const SUITES: &[Suite] = &[
    ("dft", |_| dft::rows()),
    ("more-dft", |_| dft::more_rows()),
    ("plain-dft", |_| dft::plain_rows()),
    ("script", |_| dft::script_rows()),
    ("identities", |_| identities::rows()),
    ("algebra", |_| algebra::rows()),
    ("matrices", |_| matrices::rows()),
    ("chains", |_| chains::rows()),
    ("huge", |_| chains::huge_rows()),
    ("programs", programs::rows),
    ("uses", |_| uses::rows()),
    ("marking", |_| marking::rows()),
    ("extended", |_| extended::rows()),
    ("intervals", intervals::rows),
    ("conditions", conditions::rows),
    ("public", public::rows),
    ("command", |_| command::rows()),
    ("scaling", |_| scaling::rows()),
    ("cases", cases::rows),
    ("rules", rules::rows),
];

fn rows_of(&(suite, make): &Suite, settings: &Settings) -> impl Iterator<Item = Row> + use<> {
    make(settings).into_iter().map(move |row| Row { name: format!("{suite}/{}", row.name), ..row })
}

pub fn all(settings: &Settings) -> Vec<Row> {
    SUITES.iter().flat_map(|suite| rows_of(suite, settings)).collect()
}

pub fn find(name: &str, settings: &Settings) -> Option<Row> {
    let (suite, _) = name.split_once('/')?;
    rows_of(SUITES.iter().find(|listed| listed.0 == suite)?, settings).find(|row| row.name == name)
}

/// The text of the last answer of a script, unless that is `unknown` or an error.
fn last_answer(script: &str) -> Option<String> {
    let answer = Session::new().value(script).ok()?;
    (answer.kind() != Kind::Unknown).then(|| answer.text())
}

/// One answer for many verdicts, unless one is missing.
fn summary(verdicts: impl Iterator<Item = Option<bool>>) -> Option<String> {
    let verdicts = verdicts.collect::<Option<Vec<_>>>()?;
    let holding = verdicts.iter().filter(|&&verdict| verdict).count();
    Some(format!("{holding} true, {}", digest(verdicts.into_iter().map(u8::from))))
}

/// A short stand-in for a long answer: its FNV-1a hash.
fn digest(bytes: impl IntoIterator<Item = u8>) -> String {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

#[test]
fn every_row_has_a_name_of_its_own() {
    let mut names = std::collections::HashSet::new();
    for row in all(&Settings { shared: "../../shared".into(), seed: 0 }) {
        assert!(names.insert(row.name.clone()), "{} is there twice", row.name);
    }
}
