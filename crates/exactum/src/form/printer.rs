//! What the printers of text and of LaTeX share.

use super::{Binding, Form};
use crate::limits;

pub(super) trait Printer {
    const BRACKETS: [&str; 2];

    fn put(&mut self, text: &str);

    /// Writes a form with no brackets around it.
    fn bare(&mut self, form: &Form);

    /// Writes `form`, in brackets if it binds less tightly than `needed`.
    fn form(&mut self, form: &Form, needed: Binding) {
        self.bracketed_if(form.binding() < needed, form);
    }

    fn bracketed_if(&mut self, bracketed: bool, form: &Form) {
        limits::tick(1);
        let [open, close] = if bracketed { Self::BRACKETS } else { [""; 2] };
        self.put(open);
        limits::deeper(|| self.bare(form.unwrapped()));
        self.put(close);
    }

    fn joined(&mut self, parts: &[Form], separator: &str, needed: Binding) {
        for (index, part) in parts.iter().enumerate() {
            self.put(if index > 0 { separator } else { "" });
            self.form(part, needed);
        }
    }

    fn enclosed(&mut self, open: &str, parts: &[Form], close: &str) {
        self.put(open);
        self.joined(parts, ", ", Binding::Or);
        self.put(close);
    }
}
