//! Single constant identities: the examples of Johansson's "Calcium", Machin-like formulas and
//! nested radicals.

use crate::formula::{decide, evaluate};
use crate::row::{Row, beside_ca};
use crate::system::{Exact, all};

/// Each is a name and comparisons that all hold.
const IDENTITIES: &[(&str, &[&str])] = &[
    ("paper: cancelling pi + 3", &["(pi^2 - 9)/(pi + 3) == pi - 3"]),
    (
        "paper: Fibonacci number 100",
        &["(((sqrt(5)+1)/2)^100 - (1 - (sqrt(5)+1)/2)^100)/sqrt(5) == 354224848179261915075"],
    ),
    ("paper: i^i", &["i^i == exp(pi/(sqrt(-2)^sqrt(2))^sqrt(2))"]),
    ("paper: ratio of logarithms", &["log(sqrt(2)+sqrt(3))/log(5+2*sqrt(6)) == 1/2"]),
    ("paper: erf and erfc", &["erf(4*atan(1/5) - atan(1/239)) + erfc(pi/4) == 1"]),
    (
        "paper: exp(pi*sqrt(163))",
        &[
            "-1/10^12 < exp(pi*sqrt(163)) - 262537412640768744",
            "exp(pi*sqrt(163)) - 262537412640768744 < -1/10^13",
        ],
    ),
    (
        "paper: conjugate logarithms",
        &["-i*pi/8*log(2/3 - 2*i/3)^2 + i*pi/8*log(2/3 + 2*i/3)^2 + pi^2/12*log(-1 - i) \
           + pi^2/12*log(-1 + i) + pi^2/12*log(1/3 - i/3) + pi^2/12*log(1/3 + i/3) \
           == -pi^2/48*log(18)"],
    ),
    (
        "Machin-like, 2 and 3 terms",
        &[
            "4*atan(1/5) - atan(1/239) == pi/4",
            "atan(1/2) + atan(1/3) == pi/4",
            "2*atan(1/3) + atan(1/7) == pi/4",
            "5*atan(1/7) + 2*atan(3/79) == pi/4",
            "12*atan(1/18) + 8*atan(1/57) - 5*atan(1/239) == pi/4",
        ],
    ),
    (
        "Machin-like, 4 and 6 terms",
        &[
            "12*atan(1/49) + 32*atan(1/57) - 5*atan(1/239) + 12*atan(1/110443) == pi/4",
            "44*atan(1/57) + 7*atan(1/239) - 12*atan(1/682) + 24*atan(1/12943) == pi/4",
            "183*atan(1/239) + 32*atan(1/1023) - 68*atan(1/5832) + 12*atan(1/110443) \
             - 12*atan(1/4841182) - 100*atan(1/6826318) == pi/4",
        ],
    ),
    (
        "radicals: denesting",
        &[
            "sqrt(5 + 2*sqrt(6)) == sqrt(2) + sqrt(3)",
            "sqrt(10 + 2*sqrt(6) + 2*sqrt(10) + 2*sqrt(15)) == sqrt(2) + sqrt(3) + sqrt(5)",
            "sqrt(2 + sqrt(3)) + sqrt(2 - sqrt(3)) == sqrt(6)",
        ],
    ),
    (
        "radicals: Shanks",
        &["sqrt(5) + sqrt(22 + 2*sqrt(5)) \
           == sqrt(11 + 2*sqrt(29)) + sqrt(16 - 2*sqrt(29) + 2*sqrt(55 - 10*sqrt(29)))"],
    ),
    (
        "radicals: Ramanujan",
        &[
            "(2^(1/3) - 1)^(1/3) == (1/9)^(1/3) - (2/9)^(1/3) + (4/9)^(1/3)",
            "sqrt(5^(1/3) - 4^(1/3)) == (2^(1/3) + 20^(1/3) - 25^(1/3))/3",
            "((3 + 2*5^(1/4))/(3 - 2*5^(1/4)))^(1/4) == (5^(1/4) + 1)/(5^(1/4) - 1)",
        ],
    ),
    (
        "radicals: the 17-gon",
        &["16*cos(2*pi/17) == -1 + sqrt(17) + sqrt(34 - 2*sqrt(17)) \
           + 2*sqrt(17 + 3*sqrt(17) - sqrt(34 - 2*sqrt(17)) - 2*sqrt(34 + 2*sqrt(17)))"],
    ),
];

fn all_hold<T: Exact>(comparisons: &[&str]) -> Option<bool> {
    all(comparisons.iter().map(|comparison| decide::<T>(comparison)))
}

/// The paper's section 4.3: `x - (x - 1) - 1` is zero.
fn cancels<T: Exact>(formula: &str) -> Option<bool> {
    let (x, one) = (evaluate::<T>(formula)?, T::from(1));
    x.minus(&x.minus(&one)).minus(&one).is_zero()
}

pub fn rows() -> Vec<Row> {
    let roots = "sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + sqrt(17)";
    let sum = beside_ca!("paper: sum of 7 square roots", cancels, roots);
    let others = IDENTITIES.iter().map(|&(name, texts)| beside_ca!(name, all_hold, texts));
    [sum].into_iter().chain(others).map(|row| row.expecting(true)).collect()
}
