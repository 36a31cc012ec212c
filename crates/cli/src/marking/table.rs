//! Pairs from CSV as spreadsheets save it, and rows for them to open.

use std::io::{self, Read};

use csv::{ReaderBuilder, StringRecord, WriterBuilder};

use super::pair::{Layout, Pair};
use crate::input::{Lines, Passage};

const DELIMITERS: [u8; 4] = *b",;\t|";

/// The columns that are added. Those of an earlier marking give way.
const ADDED: [&str; 3] = ["verdict", "reason", "counterexample"];

/// The most lines of titles above the header.
const MOST_TITLES: usize = 100;

/// The lines as bytes again, once their encoding and their ends are settled.
struct Decoded {
    lines: Lines,
    pending: io::Cursor<String>,
    has_ended: bool,
}

impl Read for Decoded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.pending.position() as usize == self.pending.get_ref().len() {
            let line = self.lines.line();
            self.has_ended = line.is_none();
            self.pending =
                io::Cursor::new(line.map(|line| format!("{}\n", line.text)).unwrap_or_default());
        }
        self.pending.read(buffer)
    }
}

pub struct Rows {
    reader: csv::Reader<Decoded>,
    header: Vec<String>,
    header_line: usize,
    /// Where the reference and the answer are.
    columns: [usize; 2],
    delimiter: u8,
    as_json: bool,
}

fn reader<R: Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(source)
}

fn is_named(cell: &str, name: &str) -> bool {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '"' | '\u{feff}' | '\u{200b}');
    cell.trim_matches(is_padding).eq_ignore_ascii_case(name)
}

fn column(header: &[String], name: &str) -> Option<usize> {
    header.iter().position(|cell| is_named(cell, name))
}

fn cells(line: &str, delimiter: u8) -> Vec<String> {
    let record = reader(line.as_bytes(), delimiter).into_records().next().and_then(Result::ok);
    record.iter().flatten().map(String::from).collect()
}

fn would_run(cell: &str) -> bool {
    let is_number = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_digit())
            && text.replacen(',', ".", 1).parse::<f64>().is_ok()
    };
    let text = cell.trim_start();
    text.starts_with(['=', '+', '-', '@']) && !text.strip_prefix('-').is_some_and(is_number)
}

/// One line of CSV, in which an apostrophe keeps a spreadsheet from running a cell.
pub fn row<'a>(cells: impl IntoIterator<Item = &'a String>, delimiter: u8) -> String {
    let guarded = |cell: &String| if would_run(cell) { format!("'{cell}") } else { cell.clone() };
    let mut writer =
        WriterBuilder::new().delimiter(delimiter).buffer_capacity(256).from_writer(Vec::new());
    writer.write_record(cells.into_iter().map(guarded)).expect("memory can be written to");
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// The cell without what a spreadsheet needs to keep it as text.
fn content(cell: &str) -> String {
    let cell = cell.trim();
    let quoted = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    quoted.or(cell.strip_prefix('\'')).unwrap_or(cell).into()
}

impl Rows {
    /// Finds the header, and prints that of the output.
    pub fn open(first: Passage, mut lines: Lines, as_json: bool) -> Result<Rows, String> {
        let source = lines.file.unwrap_or("standard input");
        if first.text.starts_with("PK\u{3}\u{4}") || first.text.starts_with("ÐÏ\u{11}à") {
            return Err(format!("{source} is a workbook or an archive; save it as CSV"));
        }
        let as_header = |line: Passage| {
            DELIMITERS.into_iter().find_map(|delimiter| {
                let header = cells(&line.text, delimiter);
                let columns = [column(&header, "reference")?, column(&header, "answer")?];
                Some((header, line.first_line, columns, delimiter))
            })
        };
        let start: String =
            first.text.chars().filter(|c| !c.is_control() || *c == '\t').take(80).collect();
        let mut candidates =
            std::iter::once(first).chain(std::iter::from_fn(|| lines.line())).take(MOST_TITLES);
        let Some((header, header_line, columns, delimiter)) = candidates.find_map(as_header) else {
            return Err(format!(
                "{source} is neither JSON lines nor CSV with the columns `reference` and `answer`; it starts with `{start}`"
            ));
        };
        for name in ["reference", "answer"] {
            if header.iter().filter(|cell| is_named(cell, name)).count() > 1 {
                return Err(format!("{source} has two columns `{name}`, in line {header_line}"));
            }
        }
        // Without the mark, a spreadsheet does not know that the file is UTF-8.
        let mark = if lines.has_byte_order_mark { "\u{feff}" } else { "" };
        let reader =
            reader(Decoded { lines, pending: io::Cursor::default(), has_ended: false }, delimiter);
        let rows = Rows { reader, header, header_line, columns, delimiter, as_json };
        if !as_json {
            let names = [rows.kept(&rows.header), ADDED.map(String::from).into()].concat();
            crate::output::print(&format!("{mark}{}", row(&names, delimiter)), "");
        }
        Ok(rows)
    }

    pub fn lines(&self) -> &Lines {
        &self.reader.get_ref().lines
    }

    fn kept(&self, cells: &[String]) -> Vec<String> {
        let is_marked = ADDED.iter().all(|name| column(&self.header, name).is_some());
        let is_kept =
            |name: &String| !is_marked || !ADDED.iter().any(|added| is_named(name, added));
        let named = self.header.iter().zip(cells);
        named.filter(|(name, _)| is_kept(name)).map(|(_, cell)| cell.clone()).collect()
    }

    fn pair(&self, mut cells: Vec<String>) -> Pair {
        let width = self.header.len();
        let fault = if self.reader.get_ref().has_ended {
            Some("a quotation mark is not closed, so the rest of the file is one cell".into())
        } else if cells.iter().skip(width).any(|cell| !cell.trim().is_empty()) {
            let (count, delimiter) = (cells.len(), char::from(self.delimiter));
            Some(format!(
                "the row has {count} cells, but the header {width}; a cell with {delimiter:?} needs quotation marks"
            ))
        } else {
            None
        };
        cells.resize(width, String::new());
        let [reference, answer] = self.columns.map(|column| content(&cells[column]));
        let id =
            column(&self.header, "id").and_then(|id| serde_json::to_string(cells[id].trim()).ok());
        let layout = match self.as_json {
            true => Layout::Json,
            false => Layout::Row { cells: self.kept(&cells), delimiter: self.delimiter },
        };
        Pair { reference, answer, id, layout, fault }
    }
}

impl Iterator for Rows {
    type Item = (usize, Pair);

    fn next(&mut self) -> Option<(usize, Pair)> {
        let mut record = StringRecord::new();
        // The text is valid and rows may have any length, so nothing can fail.
        while self.reader.read_record(&mut record).ok()? {
            let is_blank = |cell: &str| {
                cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{1a}').is_empty()
            };
            let is_header =
                self.columns.into_iter().zip(["reference", "answer"]).all(|(column, name)| {
                    record.get(column).is_some_and(|cell| is_named(cell, name))
                });
            if !record.iter().all(is_blank) && !is_header && !record.as_slice().starts_with("```") {
                let inner = record.iter().map(|cell| cell.matches('\n').count()).sum::<usize>();
                let last = self.header_line + self.reader.position().line() as usize - 1;
                let line = last + usize::from(self.reader.get_ref().has_ended) - inner;
                return Some((line, self.pair(record.iter().map(String::from).collect())));
            }
        }
        None
    }
}
