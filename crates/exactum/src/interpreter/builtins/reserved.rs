//! The names that a script cannot take for a function of its own.

/// The spellings of the first release. This list never grows: a later built-in function gives way
/// to a script's own, so that no script that once ran stops running.
const RESERVED: &str = "\
    abs acos acosh all any approx arccos arccosh arcosh arcsin arcsinh arctan arctan2 arctanh \
    arg arsinh artanh asin asinh assume assuming assumptions atan atan2 atanh bessel_j besselj \
    bezout binomial cases cases_of cbrt ceil ceiling charpoly classify clear_flags coefficients \
    compare congruent conj conjugate contains copysign cos cosh cot csc cset deduce degree \
    denominator derivative det diff domain eigenvalues equivalent erf erfc erfi exp expand \
    exterior factor factorial flags float floor forget function gamma gcd generators head hull \
    identical identity iff im implies inf integral integrate intersect intersection interval \
    inverse is_algebraic is_coherent is_complete is_empty is_finite is_infinite is_integer \
    is_rational is_real is_undefined lcm len length lim limit limit_set linsolve ln log log10 \
    log2 lower lu matrix max midpoint min minpoly mod model nullspace numerator on_invalid \
    on_zero_division operands poly_gcd poly_quotient poly_remainder product rank rat rationalize \
    re real_root remainder require residues rewrite root root_near roots round rref sec series \
    sgn sign sin sinh solve sort split sqrt squarefree subs sum tan tanh taylor total_order \
    trace transpose trunc union unrat upper width witness zeta";

pub(crate) fn is_reserved(name: &str) -> bool {
    RESERVED.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}
