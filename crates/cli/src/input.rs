//! Lines of text, from files as people save them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use exactum::MAX_INPUT_BYTES;

/// One or more whole lines, and where they come from.
#[derive(Clone)]
pub struct Passage {
    pub text: Arc<str>,
    /// From 1.
    pub first_line: usize,
    pub file: Option<&'static str>,
}

pub struct Lines {
    reader: Box<dyn BufRead + Send>,
    pub file: Option<&'static str>,
    /// This is known after the first line.
    pub has_byte_order_mark: bool,
    /// In bytes, for a file.
    pub length: Option<u64>,
    /// About how many of those have been read.
    pub position: u64,
    bytes_per_character: u64,
    count: usize,
    after_return: bool,
}

/// A source that may be another program, which sends more only when it has its answers.
pub struct Awaited<R>(pub R);

impl<R: Read> Read for Awaited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        crate::output::while_reading(|| self.0.read(buffer))
    }
}

impl Lines {
    fn new(source: impl Read + Send + 'static) -> Lines {
        let reader = Box::new(BufReader::with_capacity(1 << 16, source));
        Lines {
            reader,
            file: None,
            has_byte_order_mark: false,
            length: None,
            position: 0,
            bytes_per_character: 1,
            count: 0,
            after_return: false,
        }
    }

    pub fn of_text(text: String) -> Lines {
        Lines::new(Cursor::new(text))
    }

    pub fn of_standard_input() -> Lines {
        Lines::new(Awaited(io::stdin()))
    }

    pub fn of_file(path: &Path) -> Result<Lines, String> {
        let file =
            File::open(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        let length = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        Ok(Lines {
            file: Some(path.display().to_string().leak()),
            length,
            ..Lines::new(Awaited(file))
        })
    }

    /// The next line. An input that cannot be read ends the command.
    pub fn line(&mut self) -> Option<Passage> {
        let text = self.next_text()?;
        Some(Passage { text: text.into(), first_line: self.count, file: self.file })
    }

    /// The next line, with as many more as it takes to close its brackets.
    pub fn statement_lines(&mut self) -> Option<Passage> {
        let mut text = self.next_text()?;
        let first_line = self.count;
        let mut open = exactum::bracket_balance(&text);
        while open > 0 && text.len() <= MAX_INPUT_BYTES {
            let Some(line) = self.next_text() else { break };
            open += exactum::bracket_balance(&line);
            text.extend(["\n", &line]);
        }
        Some(Passage { text: text.into(), first_line, file: self.file })
    }

    fn next_text(&mut self) -> Option<String> {
        let bytes = self.next_bytes().unwrap_or_else(|error| {
            crate::output::fail(&format!(
                "cannot read {}: {error}",
                self.file.unwrap_or("standard input")
            ))
        })?;
        self.count += 1;
        // Each line is judged on its own, so that one stray byte costs only its line.
        Some(String::from_utf8(bytes).unwrap_or_else(|other| {
            let bytes = other.as_bytes();
            WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned()
        }))
    }

    /// Of a line past the limit on input, only enough is kept for the parser to refuse it.
    fn next_bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        if self.position == 0 {
            self.detect_encoding()?;
        }
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            let Some(&first) = buffer.first() else {
                return Ok((!line.is_empty()).then_some(line));
            };
            if std::mem::take(&mut self.after_return) && first == b'\n' {
                self.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(buffer.len());
            if line.len() <= MAX_INPUT_BYTES {
                line.extend_from_slice(&buffer[..length]);
            }
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            self.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }

    fn consume(&mut self, count: usize) {
        self.reader.consume(count);
        self.position += count as u64 * self.bytes_per_character;
    }

    fn detect_encoding(&mut self) -> io::Result<()> {
        let start = self.reader.fill_buf()?;
        let (encoding, mark) =
            Encoding::for_bom(start).unwrap_or_else(|| (unmarked_encoding(start), 0));
        self.has_byte_order_mark = mark > 0;
        self.consume(mark);
        if encoding != UTF_8 {
            let raw = std::mem::replace(&mut self.reader, Box::new(io::empty()));
            let decoded = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(raw);
            self.reader = Box::new(BufReader::new(decoded));
            self.bytes_per_character = 2;
        }
        Ok(())
    }
}

/// UTF-16 with no byte-order mark shows in the zero half of each ASCII character.
fn unmarked_encoding(start: &[u8]) -> &'static Encoding {
    let start = &start[..start.len().min(1024)];
    let zeros =
        |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if even.max(odd) * 6 <= start.len() => UTF_8,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    }
}
