//! Answers in aligned rows, for a terminal. Lines break only inside brackets, so this text reads
//! back too.

use super::Form;

/// Padding to more than a terminal's width would align nothing.
const WIDEST_COLUMN: usize = 120;
/// Where a line may break, from the place that parts the most.
const BREAKS: [&[&str]; 5] = [
    &[", "],
    &[" or "],
    &[" and "],
    &[" == ", " != ", " < ", " <= ", " > ", " >= "],
    &[" + ", " - "],
];
/// However deep the indentation, so many characters go on a line.
const LEAST_ROOM: usize = 24;

fn length(text: &str) -> usize {
    text.chars().count()
}

fn widest<'a>(cells: impl Iterator<Item = &'a String>) -> usize {
    cells.map(|cell| length(cell)).max().unwrap_or(0).min(WIDEST_COLUMN)
}

fn new_line(column: usize) -> String {
    format!("\n{:column$}", "")
}

/// The text with each further line at `column`, broken where the fewest brackets are open.
fn filled(text: &str, column: usize, room: usize) -> String {
    let (mut places, mut depth) = (Vec::new(), 0);
    for (at, c) in text.char_indices() {
        depth += i64::from("([".contains(c)) - i64::from(")]".contains(c));
        let rank = BREAKS.iter().position(|signs| signs.iter().any(|s| text[at..].starts_with(s)));
        places.extend(rank.map(|rank| (at + usize::from(c == ','), (depth, rank))));
    }
    let (mut lines, mut start, mut ahead) = (Vec::new(), 0, &places[..]);
    let room = room.max(LEAST_ROOM);
    while text.len() - start > room && !ahead.is_empty() {
        let fitting = ahead.partition_point(|(at, _)| at - start <= room).max(1);
        let late = ahead.partition_point(|(at, _)| at - start < room / 3).min(fitting - 1);
        let best = (late..fitting).rev().min_by_key(|&k| ahead[k].1).unwrap_or(0);
        lines.push(&text[start..ahead[best].0]);
        (start, ahead) = (ahead[best].0 + 1, &ahead[best + 1..]);
    }
    lines.push(&text[start..]);
    lines.join(&new_line(column))
}

impl Form {
    /// In lines of at most `width` characters, as far as brackets and spaces allow.
    pub(crate) fn rows(&self, width: usize) -> String {
        match self {
            Form::Cases(_) | Form::Matrix(_) | Form::List(_) => self.block(0, width),
            _ => self.text(),
        }
    }

    fn has_rows(&self) -> bool {
        matches!(self, Form::Cases(arms) if arms.len() > 1)
            || matches!(self, Form::Matrix(rows) if rows.len() > 1)
    }

    /// The layout of a form that starts at `column`, with room for `width` characters from there.
    fn block(&self, column: usize, width: usize) -> String {
        let text = self.text();
        let is_flat = match self {
            Form::List(entries) => !entries.iter().any(Form::has_rows),
            form => !form.has_rows(),
        };
        match self {
            _ if is_flat && length(&text) <= width => text,
            _ if column > WIDEST_COLUMN => filled(&text, column, width),
            Form::Cases(arms) => cases(arms, column, width),
            Form::Matrix(rows) => matrix(rows, column, width),
            Form::List(entries) => list(entries, column, width),
            _ => filled(&text, column + 2, width.saturating_sub(2)),
        }
    }
}

/// Short entries share lines, and long ones have their own.
fn list(entries: &[Form], column: usize, width: usize) -> String {
    let room = width.saturating_sub(2);
    if entries.iter().all(|entry| !entry.has_rows() && length(&entry.text()) <= room / 3) {
        let texts: Vec<_> = entries.iter().map(Form::text).collect();
        return format!("[{}]", filled(&texts.join(", "), column + 1, room));
    }
    let blocks: Vec<_> = entries.iter().map(|entry| entry.block(column + 1, room)).collect();
    format!("[{}]", blocks.join(&format!(",{}", new_line(column + 1))))
}

/// Each value stands beside its condition if all of them fit, and otherwise below it.
fn cases(arms: &[(Form, Form)], column: usize, width: usize) -> String {
    let conditions: Vec<_> = arms.iter().map(|(condition, _)| condition.text() + ":").collect();
    let left = widest(conditions.iter());
    let room = width.saturating_sub(left + 4);
    let beside: Vec<_> =
        arms.iter().map(|(_, value)| value.block(column + left + 3, room)).collect();
    let fits = |((_, value), block): (&(Form, Form), &String)| {
        let unbroken = value.block(column + left + 3, usize::MAX);
        *block == unbroken && block.lines().next().map_or(0, length) <= room
    };
    let is_aligned = arms.iter().zip(&beside).all(fits);
    let arm = |k: usize| match is_aligned {
        true => format!("{:left$} {}", conditions[k], beside[k]),
        false => {
            let condition = filled(&conditions[k], column + 2, width.saturating_sub(2));
            let value = arms[k].1.block(column + 6, width.saturating_sub(7));
            [condition, new_line(column + 6), value].concat()
        }
    };
    let (lines, inner): (Vec<_>, _) = ((0..arms.len()).map(arm).collect(), new_line(column + 2));
    format!("cases({inner}{}{})", lines.join(&format!(",{inner}")), new_line(column))
}

/// In columns if they fit, and otherwise as a list of lists.
fn matrix(rows: &[Vec<Form>], column: usize, width: usize) -> String {
    let cells: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(Form::text).collect()).collect();
    let widths: Vec<_> =
        (0..cells[0].len()).map(|k| widest(cells.iter().filter_map(|row| row.get(k)))).collect();
    let aligned = |row: &Vec<String>| {
        let padded = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}"));
        format!("[{}]", padded.collect::<Vec<_>>().join(", "))
    };
    let mut lines: Vec<_> = cells.iter().map(aligned).collect();
    let longest = lines.iter().map(|line| length(line)).max().unwrap_or(0);
    if longest + "matrix([])".len() <= width {
        return format!("matrix([{}])", lines.join(&format!(",{}", new_line(column + 8))));
    } else if longest + 3 > width {
        lines = rows.iter().map(|row| list(row, column + 2, width.saturating_sub(3))).collect();
    }
    let inner = new_line(column + 2);
    format!("matrix([{inner}{}{}])", lines.join(&format!(",{inner}")), new_line(column))
}
