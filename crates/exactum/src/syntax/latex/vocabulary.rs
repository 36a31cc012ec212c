//! What the commands, signs and words mean.

pub(super) const OPEN_SET: char = '⦃';
pub(super) const CLOSE_SET: char = '⦄';
pub(super) const OPEN_BAR: char = '⟦';
pub(super) const CLOSE_BAR: char = '⟧';
pub(super) const NEW_ROW: char = '⏎';
/// A comma that is part of a numeral, as `{,}` is.
pub(super) const FIRM_COMMA: char = '٬';

/// The one character that stands for a command.
pub(super) fn sign(command: &str) -> Option<char> {
    Some(match command {
        "cdot" | "times" | "ast" | "cdotp" | "bullet" => '*',
        "div" => '÷',
        "slash" => '/',
        "pm" => '±',
        "mp" => '∓',
        "lt" => '<',
        "gt" => '>',
        "le" | "leq" | "leqslant" | "leqq" => '≤',
        "ge" | "geq" | "geqslant" | "geqq" => '≥',
        "ne" | "neq" => '≠',
        "approx" => '≈',
        "equiv" => '≡',
        "in" => '∈',
        "notin" => '∉',
        "cup" | "bigcup" => '∪',
        "cap" | "bigcap" => '∩',
        "setminus" | "backslash" | "smallsetminus" => '∖',
        "emptyset" | "varnothing" | "empty" => '∅',
        "land" | "wedge" => '∧',
        "lor" | "vee" => '∨',
        "lnot" | "neg" => '¬',
        "to" | "rightarrow" | "longrightarrow" => '→',
        "infty" | "infin" => '∞',
        "circ" => '∘',
        "degree" | "textdegree" => '°',
        "prime" => '\'',
        "colon" => ':',
        "mid" => '∣',
        "vert" | "Vert" | "|" => '|',
        "lvert" | "lVert" => OPEN_BAR,
        "rvert" | "rVert" => CLOSE_BAR,
        "{" | "lbrace" => OPEN_SET,
        "}" | "rbrace" => CLOSE_SET,
        "lbrack" => '[',
        "rbrack" => ']',
        "langle" => '⟨',
        "rangle" => '⟩',
        "lfloor" => '⌊',
        "rfloor" => '⌋',
        "lceil" => '⌈',
        "rceil" => '⌉',
        "\\" | "cr" => NEW_ROW,
        "%" => '%',
        "$" | "textdollar" => '$',
        "euro" | "texteuro" => '€',
        "pounds" => '£',
        "yen" => '¥',
        "angle" | "measuredangle" => '∠',
        "triangle" => '△',
        "sum" => '∑',
        "prod" => '∏',
        "int" => '∫',
        "partial" => '∂',
        "dots" | "ldots" | "cdots" => '…',
        "R" | "Reals" => 'ℝ',
        "Z" => 'ℤ',
        "N" => 'ℕ',
        "Q" => 'ℚ',
        _ => return None,
    })
}

/// The letters of one shape come together, so the first of each name is the usual one.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ϵepsilon ζzeta ηeta θtheta ϑtheta ιiota \
    κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi ϕphi χchi ψpsi ωomega ΓGamma \
    ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ℏhbar";

fn greek() -> impl Iterator<Item = (char, &'static str)> {
    GREEK.split(' ').filter_map(|entry| {
        let mut rest = entry.chars();
        Some((rest.next()?, rest.as_str()))
    })
}

pub(super) fn greek_letter(command: &str) -> Option<char> {
    let name = command.strip_prefix("var").unwrap_or(command);
    greek().find(|entry| entry.1 == name).map(|entry| entry.0)
}

pub(super) fn greek_name(letter: char) -> Option<&'static str> {
    if letter.is_ascii() { None } else { greek().find(|entry| entry.0 == letter).map(|e| e.1) }
}

/// The functions that may stand before their argument with no brackets, by the language's names.
pub(super) fn elementary_function(word: &str) -> Option<&str> {
    Some(match word {
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" | "sinh" | "cosh" | "tanh" | "coth"
        | "sech" | "csch" | "exp" | "log" | "lg" | "sqrt" => word,
        "ln" => "log",
        "cosec" => "csc",
        "arcsin" => "asin",
        "arccos" => "acos",
        "arctan" => "atan",
        "arccot" => "acot",
        "arcsec" => "asec",
        "arccsc" => "acsc",
        "arsinh" | "arcsinh" => "asinh",
        "arcosh" | "arccosh" => "acosh",
        "artanh" | "arctanh" => "atanh",
        "arcoth" | "arccoth" => "acoth",
        _ => return None,
    })
}

/// The functions that an answer may call. None of them defines, assumes or changes anything.
pub(super) fn function(word: &str) -> Option<&str> {
    Some(match word {
        "asin" | "acos" | "atan" | "acot" | "asec" | "acsc" | "asinh" | "acosh" | "atanh"
        | "acoth" | "asech" | "acsch" | "atan2" | "cbrt" | "real_root" | "log2" | "log10"
        | "abs" | "sgn" | "floor" | "ceil" | "trunc" | "round" | "min" | "max" | "re" | "im"
        | "conj" | "arg" | "gcd" | "lcm" | "mod" | "factorial" | "binomial" | "det" | "trace"
        | "gamma" | "zeta" | "zeta_derivative" | "erf" | "erfc" | "erfi" | "log_gamma"
        | "digamma" | "polygamma" | "harmonic" | "beta" | "gamma_upper" | "polylog"
        | "bernoulli" | "catalan" | "ei" | "li" | "si" | "ci" | "shi" | "chi" | "fresnel_s"
        | "fresnel_c" | "bessel_j" | "bessel_y" | "bessel_i" | "bessel_k" | "lambert_w"
        | "elliptic_k" | "elliptic_e" | "fibonacci" | "root" | "root_between" | "is_integer" => {
            word
        }
        "Re" => "re",
        "Im" => "im",
        "Ei" => "ei",
        "Si" => "si",
        "Ci" => "ci",
        "Shi" => "shi",
        "Chi" => "chi",
        "Abs" => "abs",
        "Sqrt" => "sqrt",
        "sign" => "sgn",
        "ceiling" => "ceil",
        "tr" => "trace",
        "tg" => "tan",
        "ctg" => "cot",
        "arctg" => "atan",
        _ => return elementary_function(word),
    })
}

/// The function that is written as this letter with its order below.
pub(super) fn function_with_order(letter: &str) -> Option<&'static str> {
    Some(match letter {
        "J" => "bessel_j",
        "Y" => "bessel_y",
        "I" => "bessel_i",
        "K" => "bessel_k",
        "Li" => "polylog",
        _ => return None,
    })
}

/// Commands that change nothing but the looks. Braces after them are an ordinary group.
pub(super) fn is_decoration(command: &str) -> bool {
    matches!(
        command,
        "displaystyle"
            | "textstyle"
            | "scriptstyle"
            | "limits"
            | "nolimits"
            | "boxed"
            | "fbox"
            | "framebox"
            | "mathbf"
            | "mathit"
            | "mathsf"
            | "mathtt"
            | "mathnormal"
            | "boldsymbol"
            | "bm"
            | "pmb"
            | "mathcal"
            | "mathscr"
            | "underline"
            | "bf"
            | "rm"
            | "it"
            | "small"
            | "large"
            | "Large"
            | "LARGE"
            | "huge"
            | "Huge"
            | "normalsize"
            | "mathop"
            | "hline"
            | "nonumber"
            | "notag"
            | "!"
            | "("
            | ")"
            | "["
            | "]"
    )
}

/// Words that are too short to be known by their looks, and that nobody means as a product.
pub(super) fn is_short_word(run: &str) -> bool {
    const WORDS: &str = "yes no not true false none even odd all real the is are has if for when \
        else with per does east west left up down inch feet foot mile yard hour day days week year \
        cent gram unit one two four five six nine ten zero set both dne mph";
    (2..=5).contains(&run.len()) && WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(run))
}
