//! `--mark` and `--from-latex`.

use serde_json::json;

use crate::{exactum, piped};

const CLEAN: &str = "id,reference,answer\n7,\\frac12,0.5\n8,\"(1, 2)\",\"(2, 1)\"\n9,x,\n";

fn verdicts(input: impl AsRef<[u8]>) -> Vec<String> {
    let run = piped(&["--mark", "--json", "-f", "-"], input);
    assert_eq!(run.status, Some(0), "{run:?}");
    run.objects().iter().map(|mark| mark["verdict"].as_str().unwrap().into()).collect()
}

#[test]
fn each_line_is_one_formula() {
    assert_eq!(
        exactum(&["--from-latex", r"\frac12 + \frac13", r"-\sqrt8"]).answers(),
        "5/6\n-2*sqrt(2)\n"
    );
    let run = piped(&["--from-latex", "--each-line", "--json"], "[0, 1)\n1 + \\foo\n2^10\n");
    let objects = run.objects();
    assert_eq!(
        (run.status, &objects[0]["kind"], &objects[2]["text"]),
        (Some(1), &json!("condition"), &json!("1024"))
    );
    assert_eq!(
        (&objects[1]["error"]["kind"], &objects[1]["error"]["column"]),
        (&json!("syntax"), &json!(5))
    );
}

#[test]
fn one_pair_gets_one_mark() {
    let mark = &exactum(&["--mark", "--json", r"\sqrt{x^2}", "-x"]).objects()[0];
    assert_eq!(
        (&mark["verdict"], &mark["counterexample"]),
        (&json!("different"), &json!({"x": "2"}))
    );
    assert!(
        exactum(&["--mark", "--assume", "x < 0", r"\sqrt{x^2}", "-x"])
            .answers()
            .starts_with("equal: ")
    );
    for wrong in [&["--mark", "1"][..], &["--mark", "--assume", "x", "1", "1"], &["--extract", "1"]]
    {
        assert_eq!(exactum(wrong).status, Some(2));
    }
}

#[test]
fn tables_are_read_as_people_save_them() {
    let utf16: Vec<u8> =
        format!("\u{feff}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for variant in [
        CLEAN.into(),
        format!("\u{feff}Class 9b, week 3\r\n\r\n{}", CLEAN.replace('\n', "\r\n,,\r\n"))
            .into_bytes(),
        "sep=;\nANSWER ; Reference\n0.5;\\frac12\n(2, 1);(1, 2)\n;x".into(),
        "reference\tanswer\n\\frac12\t=\"0.5\"\n(1, 2)\t'(2, 1)\nx\n".into(),
        utf16,
    ] {
        assert_eq!(verdicts(variant), ["equal", "different", "unreadable"]);
    }
    let run = piped(&["--mark"], "key,response\n1,1\n");
    assert!(run.status == Some(2) && run.err.contains("`reference` and `answer`"), "{run:?}");
}

#[test]
fn a_table_keeps_its_columns_and_no_cell_runs() {
    let run = piped(&["--mark"], "name;reference;answer\n=A1;-2;-\\frac42\n");
    assert_eq!(run.err, "1 pair: 1 equal, 0 different, 0 unknown, 0 unreadable\n");
    let marked = run.answers();
    assert!(marked.starts_with(
        "name;reference;answer;verdict;reason;counterexample\n'=A1;-2;'-\\frac42;equal;"
    ));
    assert_eq!(piped(&["--mark"], &marked).answers(), marked);
}

#[test]
fn json_keeps_ids_and_all_digits() {
    let lines = "{\"id\": [1, 2], \"Reference\": 0.10000000000000000001, \"answer\": 0.1}\n\n{\"reference\": 2e-1, \"answer\": \"1/5\"}";
    assert_eq!(piped(&["--mark"], lines).objects()[0]["id"], json!([1, 2]));
    assert_eq!(verdicts(lines), ["different", "equal"]);
    assert_eq!(
        verdicts(
            "[\n {\"reference\": \"{1}\",\n \"answer\": 1}, {\"reference\": 1, \"answer\": null}\n]"
        ),
        ["equal", "unreadable"]
    );
}

#[test]
fn a_broken_record_is_named_and_costs_only_itself() {
    for (input, cause) in [
        (
            "{\"reference\": 1, \"answer\": 1}\n{\"reference\": 1}\n",
            "line 2: error: the key `answer` is missing",
        ),
        (
            "{\"reference\": 1, \"answer\": 1}\n{\"reference\": 1, \"answer\": \"\\frac11\"}\n",
            "lost its backslash",
        ),
        ("reference,answer\n1,1\n1,(1,2)\n", "line 3: error: the row has 3 cells"),
        ("reference,answer\n1,1\n1,\"2\n3,3\n", "line 3: error: a quotation mark"),
    ] {
        let run = piped(&["--mark", "--json"], input);
        assert!(run.status == Some(1) && run.err.contains(cause), "{run:?}");
        let marks = run.objects();
        assert_eq!([&marks[0]["verdict"], &marks[1]["verdict"]], ["equal", "unreadable"]);
    }
}

#[test]
fn a_hard_answer_costs_only_its_pair() {
    let input = "reference,answer\n1,\\sum_{k=1}^{10^{9}} \\sin(k^2)\n1,9^{9^{9^9}}\n2,1+1\n";
    let run = piped(&["--mark", "--json", "--jobs", "2", "--time-limit", "0.5"], input);
    let marks = run.objects();
    assert_eq!([&marks[0]["verdict"], &marks[2]["verdict"]], ["unknown", "equal"], "{run:?}");
}
