//! Each kind of wrapper at the edges of FLINT's preconditions. docs/testing.md runs these in valgrind.

use std::panic::{AssertUnwindSafe, catch_unwind};

use exactum_flint::*;

fn int(value: i64) -> Integer {
    value.into()
}

/// Integers on both sides of the size that FLINT keeps in one word.
fn integers() -> Vec<Integer> {
    let large = int(3).pow(200);
    [0, 1, -1, 2, -12, (1 << 62) - 1, 1 << 62, i64::MIN]
        .map(int)
        .into_iter()
        .chain([-&large, large])
        .collect()
}

fn polynomial(coefficients: &[i64]) -> IntPoly {
    IntPoly::new(&coefficients.iter().copied().map(int).collect::<Vec<_>>())
}

/// Whether the call panics, where FLINT itself would abort the process.
fn is_refused<T>(call: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(call)).is_err()
}

#[test]
fn integers_obey_their_identities() {
    release_caches_at_thread_exit();
    for a in &integers() {
        assert_eq!(Integer::parse(&a.to_string(), 10).as_ref(), Some(a));
        assert_eq!(a.shifted_left(70).shifted_right(70), *a);
        assert_eq!(a.pow(4).exact_root(4), Some(a.abs()));
        assert_eq!(a.exact_root(0), None);
        let Factorization { primes, rest } = a.factor_cheaply();
        let factors =
            primes.into_iter().map(|(prime, power)| (Integer::from(prime), power)).chain(rest);
        assert!(
            a.is_zero()
                || factors.fold(int(1), |product, (base, power)| product * base.pow(power))
                    == a.abs()
        );
        for b in &integers() {
            let (gcd, u, v) = a.xgcd(b);
            assert_eq!(u * a + v * b, gcd);
            assert_eq!(&gcd * a.lcm(b), (a * b).abs());
            assert_eq!(a.inverse_mod(b).is_some(), gcd.is_one() && b.signum() > 0);
            match Fraction::new(a, b) {
                None => assert!(is_refused(|| a.div_floor(b)) && is_refused(|| a.mod_floor(b))),
                Some(fraction) => {
                    assert_eq!(a.div_floor(b) * b + a.mod_floor(b), *a);
                    assert_eq!(a.pow_mod(&int(3), &b.abs()), a.pow(3).mod_floor(&b.abs()));
                    assert_eq!(&fraction * Fraction::from(b.clone()), a.clone().into());
                    assert_eq!(fraction.recip().is_none(), a.is_zero());
                    assert!(fraction.simplest_between(&-&fraction).denominator().is_one());
                }
            }
        }
    }
}

#[test]
fn results_that_could_not_be_held_are_refused() {
    release_caches_at_thread_exit();
    assert!(is_refused(|| int(3).pow(u64::MAX)));
    assert!(is_refused(|| int(1).shifted_left(u64::MAX)));
    assert!(is_refused(|| Integer::factorial(1 << 40)));
    assert!(is_refused(|| Integer::binomial(1 << 50, 1 << 49)));
    assert!(is_refused(|| Fraction::bernoulli(1 << 40)));
    assert!(is_refused(|| IntPoly::cyclotomic(u32::MAX)));
    assert!(is_refused(|| IntMatrix::zero(1 << 20, 1 << 20)));
    assert_eq!(int(-1).pow(u64::MAX), int(-1));
    let vast = Ball::from(1).scaled(1 << 50);
    assert!(vast.nearest_integer(u64::MAX).is_none() && vast.midpoint_fraction(u64::MAX).is_none());
}

#[test]
fn balls_outside_a_domain_are_infinite() {
    release_caches_at_thread_exit();
    let nothing = Ball::from(-1).log(0);
    assert!(
        !nothing.is_finite()
            && nothing.midpoint_parts().is_none()
            && nothing.nearest_integer(64).is_none()
    );
    assert_eq!(nothing.f64_bounds(), (f64::NEG_INFINITY, f64::INFINITY));
    assert!(!Ball::from_f64(f64::NAN).is_finite() && format!("{nothing:?}").contains("nan"));
    let (zero, one) = (ComplexBall::zero(), ComplexBall::from(1));
    for ball in
        [zero.recip(64), zero.log(64), zero.gamma(64), one.zeta(64), one.root(0, 64), one.atanh(64)]
    {
        assert!(!ball.is_finite() && !ball.bessel_j(&ball, 64).is_finite());
    }
}

#[test]
fn balls_enclose_known_values() {
    release_caches_at_thread_exit();
    for bits in [2, 64, 3000] {
        let third = Fraction::new(&int(1), &int(3)).unwrap();
        let root = ComplexBall::root_of_unity(&third, bits);
        assert!(root.pow_integer(&int(3), bits).contains(&ComplexBall::from(-1)));
        assert!(root.arg(bits).mul(&Ball::from(3), bits).overlaps(&Ball::pi(bits)));
        assert!(root.exp(bits).log(bits).overlaps(&root));
        assert!(root.erf(bits).add(&root.erfc(bits), bits).contains(&ComplexBall::from(1)));
        assert!(root.gamma(bits).into_real().upper_bound(bits).is_positive());
        assert!(root.evaluate_with_derivative(&[], bits).0.contains_zero());
    }
}

#[test]
fn polynomials_factor_and_have_roots() {
    release_caches_at_thread_exit();
    let (zero, quadratic, cyclotomic) =
        (IntPoly::zero(), polynomial(&[-2, 0, 1]), IntPoly::cyclotomic(12));
    let product = &quadratic * &cyclotomic;
    let repeated = &product * &quadratic;
    let mut factors = repeated.factor();
    factors.sort_by_key(|factor| factor.1);
    assert_eq!(factors, [(cyclotomic.clone(), 1), (quadratic.clone(), 2)]);
    assert!(
        product
            .complex_roots(64)
            .unwrap()
            .iter()
            .all(|root| product.evaluate(root, 64).contains_zero())
    );
    assert_eq!(product.real_roots(64).unwrap().len(), 2);
    for unfit in [&zero, &polynomial(&[5]), &repeated] {
        assert!(unfit.complex_roots(64).is_none() && unfit.real_roots(64).is_none());
    }
    assert!(zero.factor().is_empty() && zero.composed_sum(&quadratic).is_none());
    assert_eq!((cyclotomic.cyclotomic_order(), zero.cyclotomic_order()), (Some(12), None));
    assert_eq!(
        quadratic.composed_sum(&polynomial(&[-3, 0, 1])),
        Some(polynomial(&[1, 0, -10, 0, 1]))
    );
    assert_eq!(quadratic.composed_product(&polynomial(&[0, 1])), Some(polynomial(&[0, 0, 1])));

    let seven = Prime::new(&int(7)).unwrap();
    assert_eq!(quadratic.roots_modulo(&seven), Some(vec![int(3), int(4)]));
    assert!(polynomial(&[7, 14]).roots_modulo(&seven).is_none() && Prime::new(&int(1)).is_none());

    let coefficients = [-2, 0, 1].map(ComplexBall::from);
    assert!(ComplexBall::find_roots(&coefficients, &[], 100, 64).1);
    assert!(!ComplexBall::find_roots(&coefficients[..2], &[], 100, 64).1);

    let [zero, quadratic, cyclotomic] = [zero, quadratic, cyclotomic].each_ref().map(RatPoly::from);
    let unit =
        (cyclotomic.inverse_mod(&quadratic).unwrap() * &cyclotomic).remainder(&quadratic).unwrap();
    assert_eq!(unit.coefficients(), [int(1).into()]);
    assert!(
        unit.div_rem(&zero).is_none()
            && zero.inverse_mod(&quadratic).is_none()
            && zero.inverse_mod(&zero).is_none()
    );
}

#[test]
fn polynomials_in_several_variables_keep_to_their_ring() {
    release_caches_at_thread_exit();
    let [x, y] = [0, 1].map(|variable| MultiPoly::variable(2, variable));
    let (sum, difference) = (&x + &y, &x - &y);
    let product = (&sum.pow(2).unwrap() * &difference).scaled(&int(3).pow(90));
    let (constant, factors) = product.factor().unwrap();
    assert!(
        constant == int(3).pow(90) && factors.len() == 2 && factors.contains(&(sum.clone(), 2))
    );
    assert_eq!(product.gcd(&product.derivative(0)).unwrap().primitive_part(), sum);
    assert_eq!(sum.resultant(&difference, 0).unwrap().to_univariate(1), Some(polynomial(&[0, -2])));
    assert!(
        product.discriminant(1).unwrap().is_empty() && sum.div_exact(&MultiPoly::zero(2)).is_none()
    );
    let one = Ball::from(1);
    assert!(product.enclose(|_| &one, 64).contains_zero());
    let images = [sum, difference];
    assert_eq!(images[0].compose(&images), Some(x.scaled(&int(2))));

    assert!(is_refused(|| &x + &MultiPoly::zero(3)) && is_refused(|| x.derivative(2)));
    assert!(
        images[0].pow(u64::MAX).is_none() && x.pow(1 << 40).unwrap().to_univariate(0).is_none()
    );
    assert!(is_refused(|| x.pow(u64::MAX).unwrap().degree(0)));
    assert_eq!(MultiPoly::from_terms(0, [([], int(5))]).to_constant(), Some(int(5)));
}

#[test]
fn matrices_check_their_shapes() {
    release_caches_at_thread_exit();
    let hilbert = |rows, columns| {
        RatMatrix::from_fn(rows, columns, |j, k| {
            Fraction::new(&int(1), &int((j + k + 1) as i64)).unwrap()
        })
    };
    assert_eq!(hilbert(3, 3).determinant(), Fraction::new(&int(1), &int(2160)));
    assert_eq!(hilbert(0, 0).determinant(), Some(int(1).into()));
    for (rows, columns) in [(0, 0), (0, 2), (2, 0), (2, 3), (12, 12)] {
        let matrix = hilbert(rows, columns);
        assert_eq!(matrix.rref().1, rows.min(columns));
        assert_eq!(matrix.mul(&matrix).is_some(), rows == columns);
        assert_eq!(
            matrix.characteristic_polynomial().and_then(|p| p.degree()),
            (rows == columns).then_some(rows)
        );
        assert!(is_refused(|| matrix[(rows, 0)].clone()));
    }
    let lattice = IntMatrix::from_fn(2, 1, |row, _| int([2, 3][row]).shifted_left(2000))
        .reduced_with_identity();
    assert_eq!([0, 1, 2].map(|column| lattice[(0, column)].abs()), [3, 2, 0].map(int));
}

#[test]
fn values_pass_between_threads_that_end() {
    release_caches_at_thread_exit();
    let shared = (int(3).pow(500), Ball::pi(2000));
    let work = || {
        release_caches_at_thread_exit();
        (&shared.0 * &shared.0, shared.1.sin(2000))
    };
    let results = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(work)).map(|thread| thread.join().unwrap())
    });
    release_thread_caches();
    assert!(
        results.iter().all(|(square, sine)| *square == int(9).pow(500) && sine.contains_zero())
    );
}

#[test]
fn real_roots_that_nearly_meet_are_told_apart() {
    let integer = |text| Integer::parse(text, 10).unwrap();
    let mut polynomials = vec![(
        IntPoly::new(&[
            integer("31901471898837980949691369446728269823999999999999999999999999999999"),
            integer("-6917529027641081856000000000000000000000000000000"),
            integer("375000000000000000000000000000"),
        ]),
        2,
    )];
    // The roots of `x*(x - centre)*(scale*(x - centre)^2 - 2)`.
    for (centre, digits) in [(1i64 << 62, 31), (1, 40), (-3, 90), (-1_000_001, 21), (5, 301)] {
        let linear = IntPoly::new(&[(-centre).into(), Integer::one()]);
        let scale = IntPoly::new(&[Integer::from(10).pow(digits)]);
        let near = &linear * &linear * scale - IntPoly::new(&[Integer::from(2)]);
        polynomials.push((near * linear * IntPoly::new(&[Integer::zero(), Integer::one()]), 4));
    }
    for (polynomial, count) in polynomials {
        let roots = polynomial.real_roots(100).unwrap();
        assert_eq!(roots.len(), count);
        assert!(roots.windows(2).all(|pair| pair[0].is_less_than(&pair[1])));
        let at = |x: &Ball| {
            let step = |sum: Ball, c| sum.mul(x, 1 << 14).add(&Ball::from_integer(c), 1 << 14);
            polynomial.coefficients().iter().rev().fold(Ball::zero(), step)
        };
        for root in &roots {
            let [low, high] = [root.lower_bound(1 << 12), root.upper_bound(1 << 12)];
            assert!(root.accuracy() >= 100 && !at(&low).mul(&at(&high), 64).is_positive());
        }
    }
}
