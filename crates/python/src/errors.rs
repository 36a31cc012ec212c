//! The library's errors as the exceptions of `exactum.errors`.

use exactum::{Error, ErrorKind};
use pyo3::prelude::*;

/// An instance of the class of that name.
pub fn exception<'py>(
    py: Python<'py>,
    class: &str,
    arguments: impl pyo3::call::PyCallArgs<'py>,
) -> PyErr {
    let instance =
        py.import("exactum.errors").and_then(|errors| errors.call_method1(class, arguments));
    instance.map_or_else(|failure| failure, PyErr::from_value)
}

/// `source` is the text that the error's span refers to, if the user wrote it.
pub fn raise(py: Python<'_>, error: &Error, source: Option<&str>) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Syntax => "ParseError",
        ErrorKind::Name => "NamingError",
        ErrorKind::Domain | ErrorKind::Singular => "DomainError",
        ErrorKind::Trap => "TrapError",
        ErrorKind::Limit => "LimitError",
        ErrorKind::Undecided => "Undecided",
        ErrorKind::TimedOut => "TimedOut",
        _ => "Error",
    };
    // Python counts characters, not bytes.
    let span = source.zip(error.span()).map(|(source, span)| {
        let characters_before =
            |byte| source.char_indices().take_while(|&(at, _)| at < byte).count();
        (characters_before(span.start), characters_before(span.end))
    });
    exception(py, class, (error.message(), source, span))
}
