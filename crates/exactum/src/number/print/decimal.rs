//! Proved decimal digits, and rounding to binary64.

use std::fmt;

use exactum_flint::{Ball, Integer};

use crate::form::Form;
use crate::number::Number;
use crate::ring::Rational;
use crate::{Error, Result};

/// Protects memory.
const MOST_DIGITS: usize = 10_000_000;

/// A number with finitely many decimal digits, as [`Number::approx`] gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    mantissa: Integer,
    exponent: Integer,
}

/// The direction in which [`Number::to_f64`] rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// To the nearest, with ties to even.
    Nearest,
    /// Towards minus infinity.
    Down,
    /// Towards plus infinity.
    Up,
}

impl Decimal {
    const ZERO: Decimal = Decimal { mantissa: Integer::zero(), exponent: Integer::zero() };

    /// The exact value.
    pub fn to_number(&self) -> Number {
        power_of_ten(&self.exponent) * Number::from(self.mantissa.clone())
    }

    pub(crate) fn form(&self) -> Form {
        let numeral = Form::Numeral(self.unsigned_text());
        if self.mantissa.is_negative() { Form::Negative(Box::new(numeral)) } else { numeral }
    }

    /// Every digit that is shown is significant, so a large number takes an exponent, not zeros.
    fn unsigned_text(&self) -> String {
        let digits = self.mantissa.abs().to_string();
        let before_point = &self.exponent + Integer::from(digits.len() as u64);
        match before_point.to_i64() {
            _ if self.mantissa.is_zero() || self.exponent.is_zero() => digits,
            Some(point) if (1..digits.len() as i64).contains(&point) => {
                format!("{}.{}", &digits[..point as usize], &digits[point as usize..])
            }
            Some(point @ -4..=0) => {
                format!("0.{}{digits}", "0".repeat(point.unsigned_abs() as usize))
            }
            _ => {
                let point = if digits.len() > 1 { "." } else { "" };
                format!("{}{point}{}e{}", &digits[..1], &digits[1..], before_point - Integer::one())
            }
        }
    }

    /// Drops the last digit where rounding up has made one too many.
    fn with_at_most(self, digits: usize) -> Decimal {
        if self.mantissa.abs() != Integer::from(10).pow(digits as u64) {
            return self;
        }
        Decimal {
            mantissa: self.mantissa.div_floor(&10.into()),
            exponent: self.exponent + Integer::one(),
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.mantissa.is_negative(), "", &self.unsigned_text())
    }
}

impl Number {
    /// The nearest decimal with so many significant digits, for a real number. Ties go to even.
    ///
    /// ```
    /// assert_eq!(exactum::Number::pi().approx(5)?.to_string(), "3.1416");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    pub fn approx(&self, digits: usize) -> Result<Decimal> {
        let bits = bits_for(digits)?;
        if self.sign()?.is_eq() {
            return Ok(Decimal::ZERO);
        }
        let ball = self.accurate_enclosure(bits)?.into_real();
        let (least, mut exponent) =
            (Integer::from(10).pow(digits as u64), last_place(&ball, digits)?);
        loop {
            let scaled = in_units(&ball, &exponent, bits);
            let mantissa = match scaled.add(&Ball::from(1).scaled(-1), bits + 16).contains_integer()
            {
                true => (self * power_of_ten(&-&exponent)).nearest_integer()?,
                false => scaled.nearest_integer(2 * bits).unwrap_or_default(),
            };
            if mantissa.abs() <= least {
                return Ok(Decimal { mantissa, exponent }.with_at_most(digits));
            }
            exponent += &Integer::one();
        }
    }

    /// The real and imaginary parts as decimal text, each within one unit of the last of `digits`
    /// significant digits of the larger part.
    pub fn approx_parts(&self, digits: usize) -> Result<(String, String)> {
        let bits = bits_for(digits)?;
        let ball = self.accurate_enclosure(bits)?;
        if ball.contains_zero() {
            return Ok(("0".into(), "0".into()));
        }
        let larger = ball.re().abs().max(&ball.im().abs(), bits + 16);
        let mut exponent = last_place(&larger, digits)?;
        let rounded = |part: &Ball, exponent: &Integer| {
            in_units(part, exponent, bits).nearest_integer(2 * bits).unwrap_or_default()
        };
        if rounded(&larger, &exponent) >= Integer::from(10).pow(digits as u64) {
            exponent += &Integer::one();
        }
        let text = |part| {
            Decimal { mantissa: rounded(part, &exponent), exponent: exponent.clone() }.to_string()
        };
        Ok((text(ball.re()), text(ball.im())))
    }

    /// Rounds a real number to binary64, as IEEE 754 does: an overflow can give an infinity, and
    /// an underflow keeps its sign.
    pub fn to_f64(&self, rounding: Rounding) -> Result<f64> {
        let sign = self.sign()?;
        if sign.is_eq() {
            return Ok(0.0);
        }
        if let Some(rounded) = self.to_f64_by_steps(rounding) {
            return Ok(rounded);
        } else if sign.is_gt() {
            return self.positive_to_f64(rounding);
        }
        let mirrored = match rounding {
            Rounding::Nearest => Rounding::Nearest,
            Rounding::Down => Rounding::Up,
            Rounding::Up => Rounding::Down,
        };
        Ok(-(-self).positive_to_f64(mirrored)?)
    }

    /// Rounding is monotone, so what both ends of a ball round to holds for all of it.
    fn to_f64_by_steps(&self, rounding: Rounding) -> Option<f64> {
        let ball = self.accurate_by_steps(96)?.into_real();
        let [low, high] = [ball.lower_bound(128), ball.upper_bound(128)].map(|end| {
            Number::from(Rational::from(end.midpoint_fraction(2000)?)).to_f64(rounding).ok()
        });
        low.filter(|_| low == high)
    }

    fn positive_to_f64(&self, rounding: Rounding) -> Result<f64> {
        let two_to = |exponent: i64| Number::from(Rational::from(2).pow(exponent));
        let is_below =
            |exponent: i64| Ok::<_, Error>((self - two_to(exponent)).real_sign()?.is_lt());
        let rough = self.enclosure(64).into_real();
        let mut size = rough.magnitude();
        if rough.accuracy() < 8 || size.abs() > 1000 {
            if !is_below(1024)? {
                return Ok(if rounding == Rounding::Down { f64::MAX } else { f64::INFINITY });
            }
            if is_below(-1080)? {
                return Ok(if rounding == Rounding::Up { f64::from_bits(1) } else { 0.0 });
            }
            size = self.accurate_enclosure(8)?.magnitude();
        }
        while is_below(size - 1)? {
            size -= 1;
        }
        let unit = (size - 53).max(-1074);
        let scaled = self * two_to(-unit);
        let mantissa = match rounding {
            Rounding::Nearest => scaled.nearest_integer()?,
            Rounding::Down => scaled.floor_and_exactness()?.0,
            Rounding::Up => -(-scaled).floor_and_exactness()?.0,
        };
        // The mantissa has at most 53 bits, so this is exact, or overflows as it should.
        Ok(Ball::from_integer(&mantissa).scaled(unit).midpoint_f64())
    }
}

fn bits_for(digits: usize) -> Result<u64> {
    match digits {
        0 => Err(Error::domain("the number of digits must be positive")),
        1..=MOST_DIGITS => Ok((digits as f64 * std::f64::consts::LOG2_10) as u64 + 20),
        _ => Err(Error::limit(format!("at most {MOST_DIGITS} digits can be given"))),
    }
}

fn power_of_ten(exponent: &Integer) -> Number {
    Number::rational_power(&10.into(), &exponent.clone().into())
}

/// The exponent of the last of `digits` digits of a sharp ball, or one less.
fn last_place(ball: &Ball, digits: usize) -> Result<Integer> {
    /// Protects memory.
    const MOST_EXPONENT_BITS: u64 = 4096;
    let too_large = || Error::limit("the decimal exponent is too large to write");
    let bits = 64
        + ball
            .midpoint_parts()
            .map(|(_, exponent)| exponent.bits())
            .filter(|&bits| bits <= MOST_EXPONENT_BITS)
            .ok_or_else(too_large)?;
    let logarithm = ball.abs().lower_bound(bits).log(bits).div(&Ball::from(10).log(bits), bits);
    let leading =
        logarithm.lower_bound(bits).floor(bits).nearest_integer(bits).ok_or_else(too_large)?;
    Ok(leading + Integer::from(1 - digits as i64))
}

/// `ball / 10^exponent`.
fn in_units(ball: &Ball, exponent: &Integer, bits: u64) -> Ball {
    let bits = bits + 16 + exponent.bits();
    let unit = Ball::from(10).pow(&Ball::from_integer(&exponent.abs()), bits);
    if exponent.is_negative() { ball.mul(&unit, bits) } else { ball.div(&unit, bits) }
}
