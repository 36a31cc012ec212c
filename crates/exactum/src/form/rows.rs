//! Cases and matrices in aligned rows, for a terminal. This text reads back too.

use super::Form;

impl Form {
    pub(crate) fn rows(&self) -> String {
        match self {
            Form::Cases(arms) if arms.len() > 1 => {
                let conditions: Vec<String> =
                    arms.iter().map(|(condition, _)| condition.text() + ":").collect();
                let width = widest(conditions.iter());
                let lines = (conditions.iter().zip(arms)).map(|(condition, (_, value))| {
                    format!("  {condition:width$} {}", value.text())
                });
                format!("cases(\n{}\n)", lines.collect::<Vec<_>>().join(",\n"))
            }
            Form::Matrix(rows) if rows.len() > 1 => {
                let cells: Vec<Vec<String>> =
                    rows.iter().map(|row| row.iter().map(Form::text).collect()).collect();
                let widths: Vec<usize> = (0..cells[0].len())
                    .map(|column| widest(cells.iter().filter_map(|row| row.get(column))))
                    .collect();
                let lines = cells.iter().map(|row| {
                    let padded =
                        row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}"));
                    format!("[{}]", padded.collect::<Vec<_>>().join(", "))
                });
                format!("matrix([{}])", lines.collect::<Vec<_>>().join(",\n        "))
            }
            _ => self.text(),
        }
    }
}

/// Padding to more than a terminal's width would align nothing.
fn widest<'a>(cells: impl Iterator<Item = &'a String>) -> usize {
    cells.map(|cell| cell.chars().count()).max().unwrap_or(0).min(120)
}
