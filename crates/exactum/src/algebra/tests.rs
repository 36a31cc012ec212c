//! Seeded identities, each against a method that the code under test does not use.

use std::collections::HashSet;

use fastrand::Rng;

use super::{Algebraic, Matrix, Polynomial};
use crate::{ErrorKind, Limits, Number};

/// The kinds of entry, which between them reach every method.
fn fields() -> Vec<Vec<Number>> {
    let sqrt = |n: i64| Number::from(n).sqrt().unwrap();
    let quintic = polynomial(&[-1, -1, 0, 0, 0, 1]).root(1).unwrap();
    vec![
        vec![Number::fraction(1, 3).unwrap()],
        vec![sqrt(2), Number::i()],
        vec![quintic],
        vec![Number::pi()],
        vec![Number::pi(), sqrt(2)],
        vec![Number::from(2).log().unwrap(), Number::e()],
    ]
}

fn element(rng: &mut Rng, generators: &[Number]) -> Number {
    let generator = &generators[rng.usize(..generators.len())];
    Number::from(rng.i64(-3..=3)) + Number::from(rng.i64(-1..=1)) * generator
}

fn random_matrix(rng: &mut Rng, generators: &[Number], rows: usize, columns: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| Ok(element(rng, generators))).unwrap()
}

fn polynomial(coefficients: &[i64]) -> Polynomial {
    Polynomial::new(coefficients.iter().map(|&c| c.into()).collect())
}

fn with_roots<'a>(roots: impl IntoIterator<Item = &'a Number>) -> Polynomial {
    let factor = |root: &Number| Polynomial::new(vec![-root, Number::one()]);
    roots.into_iter().fold(polynomial(&[1]), |product, root| product * factor(root))
}

/// The sum over all permutations.
fn leibniz(matrix: &Matrix, row: usize, free: &[usize]) -> Number {
    let term = |k: usize| {
        let rest = [&free[..k], &free[k + 1..]].concat();
        Number::from(1 - 2 * (k as i64 % 2))
            * &matrix[(row, free[k])]
            * leibniz(matrix, row + 1, &rest)
    };
    if free.is_empty() { Number::one() } else { (0..free.len()).map(term).sum() }
}

fn column(entries: &[Number]) -> Matrix {
    Matrix::from_rows(&[entries]).unwrap().transpose()
}

#[test]
fn determinants_agree_with_the_sum_over_permutations() {
    let mut rng = Rng::with_seed(1);
    for (generators, size) in
        fields().iter().flat_map(|field| (1..=6).map(move |size| (field, size)))
    {
        let a = random_matrix(&mut rng, generators, size, size);
        let expected = leibniz(&a, 0, &(0..size).collect::<Vec<_>>());
        assert!(a.determinant().unwrap().equals(&expected).is_true(), "{a}");
        let at_zero = (-&a).characteristic_polynomial().unwrap().evaluate(&Number::zero());
        assert!(at_zero.equals(&expected).is_true(), "{a}");
    }
}

#[test]
fn inverses_and_solutions_multiply_back() {
    let mut rng = Rng::with_seed(2);
    let small =
        fields().into_iter().flat_map(|field| (1..=4).map(move |size| (field.clone(), size)));
    for (generators, size) in small.chain([(vec![Number::pi()], 13)]) {
        let a = random_matrix(&mut rng, &generators, size, size);
        let x: Vec<_> = (0..size).map(|_| element(&mut rng, &generators)).collect();
        let b = (&a * column(&x)).unwrap();
        let b: Vec<_> = (0..size).map(|row| b[(row, 0)].clone()).collect();
        if a.determinant().unwrap().is_zero().is_true() {
            assert_eq!(a.inverse().unwrap_err().kind(), ErrorKind::Singular);
            assert_eq!(a.solve(&b).unwrap_err().kind(), ErrorKind::Singular);
        } else {
            let product = (&a * a.inverse().unwrap()).unwrap();
            assert!(product.equals(&Matrix::identity(size).unwrap()).is_true(), "{a}");
            assert!(column(&a.solve(&b).unwrap()).equals(&column(&x)).is_true(), "{a}");
        }
    }
}

#[test]
fn a_planted_rank_is_found_with_its_null_space_and_factors() {
    let mut rng = Rng::with_seed(3);
    let small = fields()
        .into_iter()
        .flat_map(|f| [(3, 5, 2), (5, 4, 3), (2, 2, 1)].map(|shape| (f.clone(), shape)));
    for (generators, (rows, columns, rank)) in small.chain([(vec![Number::pi()], (9, 10, 4))]) {
        // Each factor holds an identity block, so it has full rank.
        let mut planted = |rows, columns| {
            let entry = |r: usize, c: usize| match r.max(c) < rank {
                true => Ok(i64::from(r == c).into()),
                false => Ok(element(&mut rng, &generators)),
            };
            Matrix::from_fn(rows, columns, entry).unwrap()
        };
        let a = (planted(rows, rank) * planted(rank, columns)).unwrap();
        let a =
            Matrix::from_fn(rows, columns, |r, c| Ok(a[(rows - 1 - r, columns - 1 - c)].clone()))
                .unwrap();
        assert_eq!(a.rank(), Ok(rank), "{a}");
        let basis = a.nullspace().unwrap();
        assert_eq!(basis.len(), columns - rank);
        for vector in basis {
            assert!(
                (&a * column(&vector))
                    .unwrap()
                    .equals(&column(&vec![Number::zero(); rows]))
                    .is_true(),
                "{a}"
            );
        }
        let [p, l, u] = a.lu().unwrap();
        assert!((p * &a).unwrap().equals(&(&l * &u).unwrap()).is_true(), "{a}");
        assert!((0..rows).all(|r| (0..r).all(
            |c| l[(c, r)].is_plainly_zero() && u.get(r, c).is_none_or(Number::is_plainly_zero)
        )));
    }
}

#[test]
fn an_undecided_pivot_is_passed_over() {
    let limits = Limits { precision: 512, ..Limits::default() };
    // Too small for that precision, and with no relation that could be found.
    let three = Number::from(3);
    let doubt = three.zeta().unwrap() - three.zeta().unwrap().approx(400).unwrap().to_number();
    let (zero, one) = (Number::zero(), Number::one());
    let check = || {
        assert_eq!(doubt.is_zero(), crate::Truth::Unknown);
        let matrix = |rows: &[[&Number; 2]]| {
            Matrix::from_fn(rows.len(), 2, |r, c| Ok(rows[r][c].clone())).unwrap()
        };
        assert_eq!(
            matrix(&[[&doubt, &one], [&one, &one]]).rref().unwrap().to_string(),
            "matrix([[1, 0], [0, 1]])"
        );
        assert_eq!(matrix(&[[&doubt, &one]]).rank(), Ok(1));
        assert_eq!(
            matrix(&[[&doubt, &zero], [&zero, &one]]).rank().unwrap_err().kind(),
            ErrorKind::Undecided
        );
    };
    limits.run(check).unwrap();
}

#[test]
fn planted_factors_are_found_by_gcd_squarefree_and_roots() {
    let mut rng = Rng::with_seed(4);
    for generators in fields().iter().flat_map(|field| [field; 3]) {
        // Far enough apart to be distinct, and rising by real part.
        let roots: Vec<_> =
            (0..4).map(|k| element(&mut rng, generators) + Number::from(20 * k)).collect();
        let [a, b, c, d] = &roots[..] else { unreachable!() };
        let scale = Polynomial::new(vec![&generators[0] + Number::from(7)]);
        let (p, q) = (with_roots([a, a, b, c]) * &scale, with_roots([a, c, c, d]));
        assert!(p.gcd(&q).unwrap().equals(&with_roots([a, c])).is_true(), "{p} and {q}");
        let (quotient, remainder) = (&q * &q).div_rem(&p).unwrap();
        assert!((quotient * &p + &remainder).equals(&(&q * &q)).is_true());
        assert!(remainder.degree().unwrap() < Some(4));
        let parts = p.squarefree().unwrap();
        assert!(
            matches!(&parts[..], [(once, 1), (twice, 2)] if (once.equals(&with_roots([b, c])) & twice.equals(&with_roots([a]))).is_true())
        );
        let found = p.roots().unwrap();
        assert_eq!(found.len(), 3, "{p}");
        for (root, count) in [(a, 2), (b, 1), (c, 1)] {
            assert!(
                found.iter().any(|(other, times)| *times == count && other.equals(root).is_true()),
                "{p}"
            );
        }
    }
}

#[test]
fn roots_rebuild_their_polynomial_and_stand_in_order() {
    let mut rng = Rng::with_seed(5);
    for case in 0..60 {
        let (step, degree) = (1 + case % 3, rng.usize(1..=3));
        let mut coefficients = vec![0; step * degree + 1];
        coefficients.iter_mut().step_by(step).for_each(|c| *c = rng.i64(-3..=3));
        coefficients[step * degree] = 1;
        let p = polynomial(&coefficients);
        let roots = p.roots().unwrap();
        let balls = roots.iter().flat_map(|(root, count)| vec![root.enclosure(200); *count]);
        let point = Number::pi() + Number::i();
        let product = balls.fold(1.into(), |product, root| {
            point.enclosure(200).sub(&root, 200).mul(&product, 200)
        });
        assert!(
            product.accuracy() > 100 && product.overlaps(&p.evaluate(&point).enclosure(200)),
            "{p}"
        );
        let key = |root: &Number| {
            let ball = root.enclosure(200);
            let part = |part: &exactum_flint::Ball| (part.midpoint_f64() * 1e9).round() as i64;
            (part(ball.im()) != 0, part(ball.re()), part(ball.im()))
        };
        assert!(roots.is_sorted_by_key(|(root, _)| key(root)), "{p}");
        assert!((1..).zip(&roots).all(|(k, (root, _))| p.root(k).unwrap().identical(root)));
    }
}

#[test]
fn algebraic_arithmetic_agrees_with_that_of_numbers() {
    let mut rng = Rng::with_seed(6);
    let mut random = || {
        let p = polynomial(&[rng.i64(1..=5), rng.i64(-5..=5), rng.i64(-2..=2), rng.i64(0..=2)]);
        p.roots().unwrap().pop().map_or_else(Number::one, |(root, _)| root)
    };
    for _ in 0..20 {
        let (x, y) = (random(), random());
        let canonical = |number: &Number| Algebraic::try_from(number).unwrap();
        let (a, b) = (canonical(&x), canonical(&y));
        assert_eq!((&a + &b).unwrap(), canonical(&(&x + &y)));
        assert_eq!((&a / &b).unwrap(), canonical(&(&x / &y).unwrap()));
        assert_eq!(((&a - &b).unwrap() + &b).unwrap(), a);
        assert_eq!(a.nth_root(3).unwrap(), canonical(&x.cbrt().unwrap()));
        assert_eq!(a.sqrt().unwrap().powi(2).unwrap(), a);
        assert!(a.to_number().unwrap().equals(&x).is_true());
        assert_eq!(a == b, x.equals(&y).is_true());
        assert_eq!(a.conj() == a, a.is_real());
        if a.is_real() && b.is_real() {
            assert_eq!(a.partial_cmp(&b), x.compare(&y).ok());
        }
    }
}

#[test]
fn close_conjugates_stay_apart_as_keys() {
    // Mignotte's polynomial has two roots within 10^-40 of each other.
    let close = polynomial(&[-1, 100_000_000]);
    let p = polynomial(&[0, 0, 0, 0, 0, 0, 0, 0, 0, 1]) - polynomial(&[2]) * &close * &close;
    let roots: Vec<_> =
        p.roots().unwrap().iter().map(|(root, _)| Algebraic::try_from(root).unwrap()).collect();
    let again = roots.iter().map(|root| root.recip().unwrap().recip().unwrap());
    assert_eq!(again.chain(roots.clone()).collect::<HashSet<_>>().len(), 9);
    assert!(roots[0] < roots[1]);
    assert!((Algebraic::from(0) * &roots[0]).unwrap().is_zero());
}

#[test]
fn bad_input_is_named() {
    let kind = |result: crate::Result<Number>| result.unwrap_err().kind();
    assert_eq!(kind(polynomial(&[]).root(1)), ErrorKind::Domain);
    assert_eq!(kind(polynomial(&[-2, 0, 1]).root(3)), ErrorKind::Domain);
    assert_eq!(kind(polynomial(&[-2, 0, 1]).root_near(&Number::i())), ErrorKind::Domain);
    assert_eq!(Algebraic::try_from(&Number::pi()).unwrap_err().kind(), ErrorKind::Domain);
    assert!(
        Matrix::from_rows(&[vec![Number::one()], vec![]]).unwrap_err().message().contains("ragged")
    );
    let wide = Matrix::from_fn(1, 2, |_, _| Ok(Number::one())).unwrap();
    assert!((&wide * &wide).unwrap_err().message().contains("shapes"));
    assert_eq!(kind(wide.determinant()), ErrorKind::Domain);
    assert_eq!(Matrix::identity(10_000_000).unwrap_err().kind(), ErrorKind::Limit);
}

/// A matrix with Jordan blocks of these values and sizes, in a random basis.
fn with_blocks(rng: &mut Rng, blocks: &[(Number, usize)]) -> (Matrix, Matrix) {
    let places: Vec<_> =
        blocks.iter().flat_map(|(value, size)| (0..*size).map(move |k| (value, k))).collect();
    let size = places.len();
    let entry = |r: usize, c: usize| match c.checked_sub(r) {
        Some(0) => Ok(places[r].0.clone()),
        gap => Ok(i64::from(gap == Some(1) && places[c].1 > 0).into()),
    };
    let form = Matrix::from_fn(size, size, entry).unwrap();
    let mut triangle = || {
        let entry = |r, c| Ok(if r < c { rng.i64(-2..=2) } else { i64::from(r == c) }.into());
        Matrix::from_fn(size, size, entry).unwrap()
    };
    let basis = (triangle() * triangle().transpose()).unwrap();
    (((&basis * &form).unwrap() * basis.inverse().unwrap()).unwrap(), form)
}

#[test]
fn jordan_forms_and_matrix_functions_meet_their_definitions() {
    let mut rng = Rng::with_seed(18);
    let is = |a: crate::Result<Matrix>, b: &Matrix| a.unwrap().equals(b).is_true();
    for irrational in [Number::fraction(5, 2).unwrap(), Number::from(5).sqrt().unwrap()] {
        for _ in 0..6 {
            let mut blocks = Vec::new();
            for value in [Number::from(-1), irrational.clone(), Number::from(4)] {
                let mut sizes: Vec<_> = (0..rng.usize(..3)).map(|_| rng.usize(1..=2)).collect();
                sizes.extend((blocks.is_empty() && sizes.len() < 2).then(|| rng.usize(1..=3)));
                sizes.sort_by_key(|&size| std::cmp::Reverse(size));
                blocks.extend(sizes.into_iter().map(|size| (value.clone(), size)));
            }
            let (a, form) = with_blocks(&mut rng, &blocks);
            let [p, j] = a.jordan_form().unwrap();
            assert!(j.equals(&form).is_true() && p.rank() == Ok(a.rows()), "{a}");
            assert!(is(&a * &p, &(&p * &j).unwrap()), "{a}");
            let kinds = || blocks.chunk_by(|a, b| a.0.identical(&b.0));
            let longest = kinds().flat_map(|kind| vec![&kind[0].0; kind[0].1]);
            assert!(a.minimal_polynomial().unwrap().equals(&with_roots(longest)).is_true(), "{a}");
            let counts = a.eigenvectors().unwrap().into_iter().map(|space| space.2.len());
            assert!(counts.eq(kinds().map(<[_]>::len)), "{a}");
            assert!(is(a.sqrt().unwrap().powi(2), &a), "{a}");
            assert!(is(a.pow(&Number::fraction(1, 3).unwrap()).unwrap().powi(3), &a), "{a}");
            assert!(is(a.exp().unwrap().powi(2), &a.scaled(&2.into()).exp().unwrap()), "{a}");
            assert!(a.rows() > 4 || is(a.log().unwrap().exp(), &a), "{a}");
        }
    }
}

#[test]
fn the_exponential_is_the_sum_of_its_series() {
    let mut rng = Rng::with_seed(19);
    for (size, generators) in (2..=4).flat_map(|size| [(size, 0), (size.min(3), 1)]) {
        let a = random_matrix(&mut rng, &fields()[generators], size, size);
        let identity = Matrix::identity(size).unwrap();
        let series = (1..90).rev().fold(identity.clone(), |sum, k| {
            (&identity + (&a * sum).unwrap().scaled(&Number::fraction(1, k).unwrap())).unwrap()
        });
        let gaps = (a.exp().unwrap() - series).unwrap();
        assert!(gaps.0.entries().iter().all(|gap| gap.enclosure(256).magnitude() < -60), "{a}");
        for (value, _, vectors) in a.eigenvectors().unwrap() {
            let vectors = Matrix::from_rows(&vectors).unwrap().transpose();
            assert!((&a * &vectors).unwrap().equals(&vectors.scaled(&value)).is_true(), "{a}");
        }
    }
}

#[test]
fn a_resultant_is_the_product_of_the_differences_of_the_roots() {
    let mut rng = Rng::with_seed(20);
    for generators in fields().iter().cycle().take(30) {
        let mut roots =
            || Vec::from_iter((0..rng.usize(1..=4)).map(|_| element(&mut rng, generators)));
        let (these, those) = (roots(), roots());
        let gaps: Number = these.iter().flat_map(|a| those.iter().map(move |b| a - b)).product();
        let p = with_roots(&these);
        assert!(p.resultant(&with_roots(&those)).unwrap().equals(&gaps).is_true(), "{p}");
        let pairs =
            these.iter().enumerate().flat_map(|(k, a)| these[..k].iter().map(move |b| a - b));
        let square = pairs.product::<Number>().powi(2).unwrap();
        assert!(p.discriminant().unwrap().equals(&square).is_true(), "{p}");
    }
}

#[test]
fn primes_agree_with_trial_division() {
    for n in -3i64..600 {
        assert_eq!(Number::from(n).is_prime(), Ok(n > 1 && (2..n).all(|d| n % d != 0)), "{n}");
    }
    let mersenne = |p| Number::from(2).powi(p).unwrap() - Number::one();
    let exponents = (60..=130).filter(|&p| mersenne(p).is_prime().unwrap());
    assert!(exponents.eq([61, 89, 107, 127]));
    for p in [67, 101, 103, 120, 137] {
        let factors = mersenne(p).prime_factors().unwrap();
        assert!(factors.iter().all(|(prime, _)| prime.is_prime().unwrap()));
        let powers = factors.iter().map(|(prime, count)| prime.powi(*count as i64).unwrap());
        assert!(powers.product::<Number>().identical(&mersenne(p)));
    }
}
