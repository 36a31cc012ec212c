//! The layout of the source that docs/design.md describes.

use std::path::{Path, PathBuf};

/// Each uses only those before it.
const ROOMS: &str = "effort error memory pause limits truth form ring syntax function number algebra extended \
    interval logic symbolic calculus value interpreter marking api";
const MOST_FILES_IN_A_FOLDER: usize = 20;

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect()
}

fn all_below(path: PathBuf) -> Vec<PathBuf> {
    let mut all: Vec<_> = entries(&path).into_iter().flat_map(all_below).collect();
    all.push(path);
    all
}

fn rank(room: &str) -> Option<usize> {
    ROOMS.split(' ').position(|known| known == room)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The room that a name after `crate::` is, or that the root of the crate takes it from.
fn room_of<'a>(name: &'a str, root: &'a str) -> &'a str {
    let mut exports = root.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let export = exports.find(|export| words(export).skip(1).any(|word| word == name));
    export.filter(|_| rank(name).is_none()).and_then(|export| words(export).next()).unwrap_or(name)
}

/// The first name of each path that begins with `crate::`.
fn names_used(code: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for rest in code.split("crate::").skip(1) {
        match rest.strip_prefix('{') {
            Some(group) => {
                let paths = group.split(['}', ';']).next().unwrap().split(',');
                names.extend(paths.filter_map(|path| words(path).next()));
            }
            None => names.extend(words(rest).next()),
        }
    }
    names
}

#[test]
fn no_room_uses_a_later_one() {
    let root = std::fs::read_to_string(source().join("lib.rs")).unwrap();
    let (mut imports, mut faults) = (0, Vec::new());
    for place in entries(&source()).into_iter().filter(|place| !place.ends_with("lib.rs")) {
        let room = place.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = rank(&room).unwrap_or_else(|| panic!("`{room}` is not in the list of rooms"));
        for file in all_below(place).iter().filter(|f| f.is_file() && !f.ends_with("tests.rs")) {
            let text = std::fs::read_to_string(file).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            let code: String = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
            for name in names_used(&code) {
                imports += 1;
                if rank(room_of(name, &root)) > Some(own) {
                    faults.push(format!("{} uses {name}", file.display()));
                }
            }
        }
    }
    assert!(faults.is_empty() && imports > 500, "of {imports} imports: {faults:#?}");
}

#[test]
fn no_folder_is_crowded() {
    for folder in all_below(source()) {
        let files = entries(&folder).iter().filter(|entry| entry.is_file()).count();
        assert!(files <= MOST_FILES_IN_A_FOLDER, "{} has {files} files", folder.display());
    }
}
