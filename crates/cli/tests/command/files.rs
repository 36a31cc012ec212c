//! Scripts as they are really saved, and pipes.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::{PROGRAM, exactum, piped};

const SCRIPT: &str = "# côté\ncôté = 3 × 4\n\n[côté²,\n 1 ÷ 8]\ncôté – 2\n";
const ANSWERS: &str = "[144, 1/8]\n10\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_answers() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("script.txt");
    for text in [
        SCRIPT.into(),
        SCRIPT.replace('\n', "\r\n"),
        SCRIPT.replace('\n', "\r"),
        SCRIPT.trim_end().into(),
        SCRIPT.replace(' ', "\u{a0}"),
        format!("{SCRIPT}\u{1a}"),
    ] {
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        ] {
            std::fs::write(&path, &bytes).unwrap();
            assert_eq!(exactum(&["-f", path.to_str().unwrap()]).answers(), ANSWERS);
            assert_eq!(piped(&[], bytes).answers(), ANSWERS);
        }
    }
}

#[test]
fn invisible_characters_and_decomposed_accents_change_nothing() {
    assert_eq!(
        piped(&[], SCRIPT.replacen("ôté²", "o\u{302}\u{200b}te\u{301}²", 1)).answers(),
        ANSWERS
    );
}

#[test]
fn a_file_that_is_not_text_is_said_to_be_so() {
    let run = piped(&[], b"\0\x01\xff\x03PK\x04\x14 binary");
    assert!(run.status == Some(1) && run.err.contains("may not be a text file"), "{run:?}");
}

#[test]
fn a_program_can_converse_through_pipes_and_hang_up() {
    for options in [&[][..], &["--each-line", "--jobs", "2"]] {
        let mut command = Command::new(PROGRAM);
        command.args(options).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut questions = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for n in 1..4 {
            writeln!(questions, "{n}^2").unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), (n * n).to_string());
        }
        drop(answers);
        while writeln!(questions, "1").is_ok() {}
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}
