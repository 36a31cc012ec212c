//! What people do with exact numbers outside the paper: geometry, sorting and digits.

use std::cmp::Ordering;

use fastrand::Rng;

use super::digest;
use crate::formula::evaluate;
use crate::row::{Row, beside_ca};
use crate::system::{Exact, Function, all};

/// The integers `a`, `b` and `r` of `a + b*sqrt(r)`.
type Surd = [i64; 3];
type Point<T> = [T; 2];

/// Tests on points drawn from a pool.
struct Scene {
    pool: Vec<Point<Surd>>,
    /// Places in the pool, and whether the last point is to be made degenerate.
    tests: Vec<([usize; 4], bool)>,
}

fn scene(count: usize) -> Scene {
    let mut rng = Rng::with_seed(1);
    let mut surd = || [rng.i64(-1000..1000), rng.i64(1..100), [2, 3, 5, 7][rng.usize(..4)]];
    let pool: Vec<_> = (0..1000).map(|_| [surd(), surd()]).collect();
    let test = |k| (std::array::from_fn(|_| rng.usize(..pool.len())), k % 10 == 0);
    let tests = (0..count).map(test).collect();
    Scene { pool, tests }
}

fn surd<T: Exact>([a, b, r]: Surd) -> Option<T> {
    let mut value = T::from(a);
    value.add_product(&T::from(b), &T::from(r).apply(Function::Sqrt)?);
    Some(value)
}

fn offset<T: Exact>(from: &Point<T>, to: &Point<T>) -> Point<T> {
    [to[0].minus(&from[0]), to[1].minus(&from[1])]
}

fn cross<T: Exact>(u: &Point<T>, v: &Point<T>) -> T {
    let mut area = u[0].times(&v[1]);
    area.subtract_in_place(&u[1].times(&v[0]));
    area
}

fn orientation<T: Exact>([a, b, c]: [&Point<T>; 3]) -> Option<Ordering> {
    cross(&offset(a, b), &offset(a, c)).sign()
}

fn in_circle<T: Exact>([a, b, c, d]: [&Point<T>; 4]) -> Option<Ordering> {
    let sides = [a, b, c].map(|corner| offset(d, corner));
    let mut determinant = T::from(0);
    for (k, [x, y]) in sides.iter().enumerate() {
        let mut square = x.times(x);
        square.add_product(y, y);
        determinant.add_product(&square, &cross(&sides[(k + 1) % 3], &sides[(k + 2) % 3]));
    }
    determinant.sign()
}

fn signs<T: Exact>(
    scene: &Scene,
    test: impl Fn([&Point<T>; 4], bool) -> Option<Ordering>,
) -> Option<String> {
    let point = |&[x, y]: &Point<Surd>| Some([surd(x)?, surd(y)?]);
    let pool = scene.pool.iter().map(point).collect::<Option<Vec<Point<T>>>>()?;
    let run =
        |&(places, degenerate): &([usize; 4], bool)| test(places.map(|k| &pool[k]), degenerate);
    let signs = scene.tests.iter().map(run).collect::<Option<Vec<_>>>()?;
    let zeros = signs.iter().filter(|sign| sign.is_eq()).count();
    Some(format!("{zeros} zeros, {}", digest(signs.iter().map(|&sign| sign as u8))))
}

fn orientations<T: Exact>(scene: &Scene) -> Option<String> {
    signs::<T>(scene, |[a, b, c, [stretch, _]], degenerate| {
        if !degenerate {
            return orientation([a, b, c]);
        }
        let on_the_line = [0, 1].map(|k| b[k].minus(&a[k]).times(stretch).plus(&a[k]));
        orientation([a, b, &on_the_line])
    })
}

fn in_circles<T: Exact>(scene: &Scene) -> Option<String> {
    signs::<T>(scene, |points @ [centre, [u, v], ..], degenerate| {
        if !degenerate {
            return in_circle(points);
        }
        // Four reflections of one offset lie on a circle around the centre.
        let [x, y] = centre;
        let (a, b) = ([x.plus(u), y.plus(v)], [x.minus(v), y.plus(u)]);
        let (c, d) = ([x.minus(u), y.plus(v)], [x.plus(v), y.minus(u)]);
        in_circle([&a, &b, &c, &d])
    })
}

/// The `[a, r, s, b, m]` of `a*sqrt(r) + sqrt(s) + b*log(m)`. Some sums are equal by chance.
fn summands(count: usize) -> Vec<[i64; 5]> {
    let mut rng = Rng::with_seed(2);
    (0..count).map(|_| [1..10, 2..20, 2..20, 1..10, 2..12].map(|range| rng.i64(range))).collect()
}

/// A stable merge sort, so that both sides make the same comparisons and may give up.
fn merge_sort<T: Exact>(values: &[T], places: &[usize]) -> Option<Vec<usize>> {
    if places.len() < 2 {
        return Some(places.to_vec());
    }
    let (left, right) = places.split_at(places.len() / 2);
    let (left, right) = (merge_sort(values, left)?, merge_sort(values, right)?);
    let (mut l, mut r, mut merged) = (0, 0, Vec::with_capacity(places.len()));
    while l < left.len() && r < right.len() {
        let from_right = values[right[r]].is_less_than(&values[left[l]])?;
        let (half, next) = if from_right { (&right, &mut r) } else { (&left, &mut l) };
        merged.push(half[*next]);
        *next += 1;
    }
    merged.extend(left[l..].iter().chain(&right[r..]));
    Some(merged)
}

fn sorting<T: Exact>(summands: &[[i64; 5]]) -> Option<String> {
    let value = |&[a, r, s, b, m]: &[i64; 5]| {
        let mut sum = T::from(s).apply(Function::Sqrt)?;
        sum.add_product(&T::from(a), &T::from(r).apply(Function::Sqrt)?);
        sum.add_product(&T::from(b), &T::from(m).apply(Function::Log)?);
        Some(sum)
    };
    let values = summands.iter().map(value).collect::<Option<Vec<T>>>()?;
    let order = merge_sort(&values, &(0..values.len()).collect::<Vec<_>>())?;
    Some(digest(order.into_iter().flat_map(|place| (place as u32).to_le_bytes())))
}

fn digits<T: Exact>(&count: &u32) -> Option<String> {
    let constant: T = evaluate("exp(sqrt(1 + log(2 + sqrt(3)))/pi) + atan(sqrt(2))")?;
    // The systems may round the last digit differently, so the last few are not compared.
    Some(digest(constant.decimal(count)?.bytes().take(count as usize - 5)))
}

/// Powers and inverses of 20 dense elements of the field of the 30th root of 2.
fn number_field<T: Exact>(&seed: &u64) -> Option<bool> {
    let mut rng = Rng::with_seed(seed);
    let (generator, one) = (evaluate::<T>("2^(1/30)")?, T::from(1));
    all((0..20).map(|_| {
        let element = (0..30)
            .fold(T::from(1), |sum, _| sum.times(&generator).plus(&T::from(rng.i64(-9..=9))));
        let (power, inverse) = (element.powi(25)?, one.over(&element)?);
        power.times(&inverse.powi(24)?).equals(&element)
    }))
}

pub fn rows() -> Vec<Row> {
    vec![
        beside_ca!("50,000 orientation tests", orientations, scene(50_000)).long_if(true),
        beside_ca!("50,000 in-circle tests", in_circles, scene(50_000)).long_if(true),
        beside_ca!("sorting 10,000 sums", sorting, summands(10_000)).long_if(true),
        beside_ca!("100,000 digits", digits, 100_000),
        beside_ca!("powers and inverses in degree 30", number_field, 3).expecting(true),
    ]
}
