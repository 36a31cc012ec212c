//! One pair on its way to the worker, and what is printed for it.

use std::collections::BTreeMap;

use exactum::Verdict;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{VERDICTS, table};
use crate::report::Report;

#[derive(Default, Deserialize, Serialize)]
pub struct Pair {
    pub reference: String,
    pub answer: String,
    /// As JSON text.
    pub id: Option<String>,
    pub layout: Layout,
    /// Why the file has no pair here.
    pub fault: Option<String>,
}

#[derive(Default, Deserialize, Serialize)]
pub enum Layout {
    Sentence,
    #[default]
    Json,
    /// The cells that come before those of the mark.
    Row {
        cells: Vec<String>,
        delimiter: u8,
    },
}

#[derive(Serialize)]
struct MarkObject<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<Box<RawValue>>,
    verdict: String,
    reason: &'a str,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    counterexample: BTreeMap<&'a str, &'a str>,
}

impl Pair {
    pub fn encoded(&self) -> String {
        serde_json::to_string(self).expect("strings and numbers always serialise")
    }

    pub fn decoded(text: &str) -> Pair {
        serde_json::from_str(text).expect("the command encoded it")
    }

    pub fn report(&self, verdict: Verdict, reason: &str, point: &[(String, String)]) -> Report {
        let answer = match &self.layout {
            Layout::Sentence => format!("{verdict}: {reason}\n"),
            Layout::Json => {
                let object = MarkObject {
                    id: self.id.clone().and_then(|id| RawValue::from_string(id).ok()),
                    verdict: verdict.to_string(),
                    reason,
                    counterexample: point.iter().map(|(name, value)| (&**name, &**value)).collect(),
                };
                serde_json::to_string(&object).expect("strings always serialise") + "\n"
            }
            Layout::Row { cells, delimiter } => {
                let point: Vec<_> =
                    point.iter().map(|(name, value)| format!("{name} = {value}")).collect();
                let mark = [verdict.to_string(), reason.into(), point.join(", ")];
                table::row(cells.iter().chain(&mark), *delimiter)
            }
        };
        let class = VERDICTS.iter().position(|known| *known == verdict).unwrap_or_default();
        Report { answer, class, ..Report::default() }
    }
}
