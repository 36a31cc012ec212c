//! What to write in place of a call that other systems know.

/// Names in lower case, and the advice for them.
const FOREIGN: &[(&[&str], &str)] = &[
    (&["simplify", "fullsimplify", "nsimplify", "evaluate"], "every answer is simplified already"),
    (&["n", "evalf", "numeric", "decimal", "round"], "for decimals write `approx(x, digits)`"),
    (&["pow", "power"], "write `a^b`"),
    (&["d", "derivative"], "write `diff(e, x)`"),
    (&["piecewise"], "write `cases(c: a, else: b)`"),
    (&["print"], "every expression prints its answer"),
];

pub(super) fn in_place_of(name: &str) -> Option<&'static str> {
    let is_named = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
    FOREIGN.iter().find(|(names, _)| is_named(names)).map(|(_, advice)| *advice)
}
