//! Values, names and the table of built-ins.
