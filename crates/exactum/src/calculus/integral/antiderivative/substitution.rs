//! Changes of variable to a function that the integrand holds, and so is continuous where it is.

use std::collections::BTreeSet;

use super::integrator::{Found, Integrator};
use crate::calculus::dense::Dense;
use crate::calculus::dependence;
use crate::calculus::dependence::{Generator, all_functions_of, angle_of, functions_of, slope_of};
use crate::function::Function::*;
use crate::symbolic::{Condition, Context, Expr, Kernel, Kind, Operation, Signs, Symbol};
use crate::{ErrorKind, Result, limits};

pub(super) struct Substitution {
    pub(super) variable: Symbol,
    /// The new variable in terms of the old.
    pub(super) value: Expr,
    /// With its image.
    generator: Option<(Generator, Expr)>,
    /// Kernels in terms of the new variable, and perhaps of the kernel that the relation removes.
    images: Vec<(Kernel, Expr)>,
    /// An expression in both variables that is zero.
    relation: Option<Expr>,
    /// The signs of the new variable, where the integrand is real.
    pub(super) signs: Signs,
}

impl Substitution {
    pub(super) fn new(variable: &Symbol, value: Expr) -> Substitution {
        Substitution {
            variable: variable.clone(),
            value,
            generator: None,
            images: Vec::new(),
            relation: None,
            signs: Signs::REAL,
        }
    }

    pub(super) fn with_image(mut self, function: &Expr, image: Expr) -> Substitution {
        self.images.extend(function.as_kernel().map(|kernel| (kernel.clone(), image)));
        self
    }

    pub(super) fn with_relation(self, relation: Expr) -> Substitution {
        Substitution { relation: Some(relation.numerator()), ..self }
    }

    pub(super) fn of_generator(variable: &Symbol, generator: Generator) -> Result<Substitution> {
        let plain = Substitution::new(variable, generator.value.clone());
        let known = match generator.as_root() {
            Some((base, degree)) => {
                let relation = base - Expr::from(variable.clone()).powi(degree)?;
                Substitution { signs: Signs::NONNEGATIVE, ..plain.with_relation(relation) }
            }
            None if generator.value.argument_of(Exp).is_some_and(Expr::is_plainly_real) => {
                Substitution { signs: Signs::POSITIVE, ..plain }
            }
            None => plain,
        };
        Ok(Substitution { generator: Some((generator, variable.clone().into())), ..known })
    }

    /// By the cosine, the sine and the tangent of an angle.
    pub(super) fn circular(
        angle: &Expr,
        variable: &Symbol,
        context: &Context,
    ) -> Result<[Substitution; 3]> {
        let (sine, cosine, t) =
            (angle.call(Sin, context)?, angle.call(Cos, context)?, Expr::from(variable.clone()));
        let by = |own: &Expr, other: &Expr| {
            let relation = other.square() + t.square() - Expr::one();
            Substitution::new(variable, own.clone())
                .with_image(own, t.clone())
                .with_relation(relation)
        };
        let by_tangent =
            Substitution::new(variable, (&sine / &cosine)?).with_image(&sine, &t * &cosine);
        let relation = cosine.square() * (Expr::one() + t.square()) - Expr::one();
        Ok([by(&cosine, &sine), by(&sine, &cosine), by_tangent.with_relation(relation)])
    }

    /// `e` in the new variable alone, if it can be written so.
    pub(super) fn express(&self, e: &Expr, x: &Symbol, context: &Context) -> Result<Option<Expr>> {
        match self.rewritten(e, x, context) {
            Err(error) if error.kind() == ErrorKind::Singular => Ok(None),
            rewritten => Ok(Some(rewritten?).filter(|e| !e.depends_on(x))),
        }
    }

    fn rewritten(&self, e: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
        let e = e.replace_kernels(|kernel| limits::deeper(|| self.image(kernel, x, context)))?;
        let Some((removed, modulus)) = self.modulus(&e, x)? else { return Ok(e) };
        let [top, bottom] = Dense::fraction(&e, &removed)?.map(|p| p.remainder(&modulus));
        let (top, bottom) = (top?, bottom?);
        let quotient = (top.coefficient(bottom.written_degree()) / bottom.lead())?;
        Ok(if top == bottom.scaled(&quotient) { quotient } else { e })
    }

    /// The kernel that the relation removes from `e`, and the relation as a polynomial in it.
    fn modulus(&self, e: &Expr, x: &Symbol) -> Result<Option<(Kernel, Dense)>> {
        let Some(relation) = self.relation.as_ref().filter(|_| e.depends_on(x)) else {
            return Ok(None);
        };
        let relation = relation.replace_kernels(|kernel| Ok(self.listed_image(kernel)))?;
        let varying = relation.kernels().into_iter().filter(|kernel| kernel.depends_on(x));
        let Some(removed) = varying.max_by_key(Kernel::height) else { return Ok(None) };
        let [modulus, _] = Dense::fraction(&relation, &removed)?;
        Ok(Some((removed, modulus)))
    }

    /// `e` as a sum of powers of the removed kernel, each with a factor in the new variable alone.
    pub(super) fn expand(
        &self,
        e: &Expr,
        x: &Symbol,
        context: &Context,
    ) -> Result<Option<Vec<(Expr, Expr)>>> {
        let e = e.replace_kernels(|kernel| limits::deeper(|| self.image(kernel, x, context)))?;
        let mut terms = Vec::new();
        match self.modulus(&e, x)? {
            None => terms.push((Expr::one(), e)),
            Some((removed, modulus)) => {
                let [top, bottom] = Dense::fraction(&e, &removed)?;
                let reduced = top.over_modulo(&bottom, &modulus)?;
                for (k, factor) in (0..).zip(reduced.into_coefficients()) {
                    terms.push((Expr::from(removed.clone()).powi(k)?, factor));
                }
            }
        }
        terms.retain(|(_, factor)| !factor.is_zero());
        Ok(terms.iter().all(|(_, factor)| !factor.depends_on(x)).then_some(terms))
    }

    /// Whether every power of `base` is a multiple of a power of the new variable.
    fn has_exact_powers(&self, base: &Expr) -> bool {
        let is_monomial = base.terms().len() == 1 && base.denominator().terms().len() == 1;
        !base.depends_on(&self.variable)
            || (is_monomial && self.signs == Signs::POSITIVE && base.is_rational_function())
    }

    fn listed_image(&self, kernel: &Kernel) -> Option<Expr> {
        self.images.iter().find(|(known, _)| known == kernel).map(|(_, image)| image.clone())
    }

    fn image(&self, kernel: &Kernel, x: &Symbol, context: &Context) -> Result<Option<Expr>> {
        if let Some((generator, image)) = &self.generator
            && let Some(power) = generator.express(kernel, image)?
        {
            return Ok(Some(power));
        } else if let Some(image) = self.listed_image(kernel) {
            return Ok(Some(image));
        } else if kernel.as_symbol().is_some() || !kernel.depends_on(x) {
            return Ok(None);
        }
        let arguments =
            kernel.arguments().iter().map(|argument| self.express(argument, x, context));
        let arguments: Option<Vec<Expr>> = arguments.collect::<Result<_>>()?;
        match arguments.as_deref() {
            // Split by factors, a logarithm would not turn back into the one of the integrand.
            Some([u]) if kernel.argument_of(Log).is_some() && u.terms().len() > 1 => {
                Ok(Some(Kind::Call(Log, u.clone()).unevaluated()))
            }
            // So would a root, and its factors may lie on other branches.
            Some([base, exponent])
                if kernel.as_radical().is_some() && !self.has_exact_powers(base) =>
            {
                whole_root(base, exponent).map(Some)
            }
            arguments => {
                arguments.map(|arguments| kernel.with_arguments(arguments, context)).transpose()
            }
        }
    }
}

/// With nothing taken out but a positive constant.
fn whole_root(base: &Expr, exponent: &Expr) -> Result<Expr> {
    let (content, sign, rest) = base.split_content();
    let (size, rest) = if sign.is_lt() { (-content, -rest) } else { (content, rest) };
    Ok(Expr::from(size).pow(exponent, &Context::blind())? * Expr::raw_power(Some(&rest), exponent))
}

impl Integrator<'_> {
    pub(super) fn substituted(
        &mut self,
        f: &Expr,
        x: &Symbol,
        substitution: &Substitution,
    ) -> Found {
        self.substituted_with(f, x, substitution, &self.derivative(&substitution.value, x)?)
    }

    /// `slope` is the derivative of the new variable.
    pub(super) fn substituted_with(
        &mut self,
        f: &Expr,
        x: &Symbol,
        substitution: &Substitution,
        slope: &Expr,
    ) -> Found {
        let Substitution { variable: t, value, signs, .. } = substitution;
        let known = if *signs == Signs::REAL || self.is_cautious {
            Condition::True
        } else {
            Condition::sign(&t.clone().into(), *signs)
        };
        let context = self.context().with(&known);
        if slope.is_zero() {
            return Ok(None);
        }
        let Some(g) = substitution.express(&(f / slope)?, x, &context)? else { return Ok(None) };
        let Some(integral) = self.integrate_given(&g, t, known)? else { return Ok(None) };
        // A function that the substitution made of one in `f` is turned back into that very one.
        let mut originals = Vec::new();
        for kernel in all_functions_of(f, x) {
            let Some(image) = substitution.express(&kernel.clone().into(), x, &context)? else {
                continue;
            };
            let mut made = functions_of(&image, t).into_iter();
            if let (Some(made), None) = (made.next(), made.next())
                && let Some([constant, factor]) = image.coefficients_of(&made).as_deref()
                && constant.is_zero()
                && !factor.depends_on(t)
            {
                originals.push((made, (Expr::from(kernel) / factor)?));
            }
        }
        let mut roots = Vec::new();
        for (made, original) in &originals {
            if let (Some((base, _)), Some((kernel, _))) =
                (made.as_radical(), original.as_multiple_of_kernel())
                && let Some((own, _)) = kernel.as_radical()
                && let Some(image) = substitution.express(own, x, &context)?
            {
                roots.push((base, (own * (base / image)?)));
            }
        }
        let undo = |kernel: &Kernel| {
            let original = originals.iter().find(|(made, _)| made == kernel);
            original.map(|(_, original)| original.clone()).or_else(|| {
                let (_, own) = roots
                    .iter()
                    .find(|(base, _)| kernel.as_radical().is_some_and(|(b, _)| b == *base))?;
                whole_root(own, &kernel.arguments()[1]).ok()
            })
        };
        self.back(&integral, t, value, x, &undo).map(Some)
    }

    fn first_that_works(
        &mut self,
        f: &Expr,
        x: &Symbol,
        substitutions: Vec<Substitution>,
    ) -> Found {
        for substitution in substitutions {
            if let Some(found) = self.substituted(f, x, &substitution)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// By a function in `f`, the argument of one, or a factor of a denominator.
    pub(super) fn by_substitution(&mut self, f: &Expr, x: &Symbol) -> Found {
        let (context, t) = (self.context(), self.variable());
        let (angles, common) = dependence::with_common_angles(f, x, &context)?;
        let mut functions = all_functions_of(f, x);
        let mut values: BTreeSet<Expr> = functions
            .iter()
            .flat_map(Kernel::arguments)
            .map(|u| dependence::varying_part(u, x))
            .collect();
        values.extend(
            dependence::varying_factors(&f.denominator(), x)
                .into_iter()
                .filter(|u| !functions_of(u, x).is_empty()),
        );
        values.extend(common_power(f, x));
        functions.extend(functions.iter().filter_map(undifferentiated).collect::<Vec<_>>());
        functions
            .retain(|kernel| angle_of(kernel).is_none() && !super::placeholders::is_hidden(kernel));
        let mut generators = dependence::generators(&functions, x, &context)?;
        generators.sort_by_key(|generator| {
            std::cmp::Reverse(generator.value.as_kernel().map(Kernel::height))
        });
        let mut substitutions = generators
            .into_iter()
            .map(|generator| Substitution::of_generator(&t, generator))
            .collect::<Result<Vec<_>>>()?;
        let is_new = |u: &Expr| {
            u.depends_on(x) && slope_of(u, x).is_none() && u.as_multiple_of_kernel().is_none()
        };
        for value in values.into_iter().filter(is_new) {
            let relation = &value - Expr::from(t.clone());
            substitutions.push(Substitution::new(&t, value).with_relation(relation));
        }
        if let Some(found) = self.first_that_works(f, x, substitutions)? {
            return Ok(Some(found));
        }
        for angle in angles {
            let [by_cosine, by_sine, by_tangent] = Substitution::circular(&angle, &t, &context)?;
            let mut all = [(by_cosine, false), (by_sine, false), (by_tangent, true)];
            if self.has_roots_of_tangent(&angle) {
                all.rotate_right(1);
            }
            for (substitution, has_poles) in all {
                if let Some(found) = self.substituted(&common, x, &substitution)? {
                    self.doubtful |= has_poles;
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// Whether the roots of the integrand, as it was given, hold the angle only in its tangent.
    fn has_roots_of_tangent(&self, angle: &Expr) -> bool {
        let kernels = self.integrand.all_kernels();
        let bases = kernels.iter().filter_map(Kernel::as_radical).map(|(base, _)| base);
        let mut waves = Expr::all_kernels_of(bases);
        waves.retain(|kernel| angle_of(kernel).is_some());
        matches!(&waves[..], [only] if only.argument_of(Tan) == Some(angle))
    }

    /// By the angle under a root, where another differs from it by a constant.
    pub(super) fn by_shift(&mut self, f: &Expr, x: &Symbol) -> Found {
        let (functions, t) = (functions_of(f, x), self.variable());
        let bases = functions.iter().filter_map(Kernel::as_radical).map(|(base, _)| base);
        let inner: BTreeSet<Expr> =
            Expr::all_kernels_of(bases).iter().filter_map(angle_of).cloned().collect();
        let ([angle], Some(slope)) =
            (&Vec::from_iter(&inner)[..], inner.first().and_then(|angle| slope_of(angle, x)))
        else {
            return Ok(None);
        };
        let offset = angle.at(x, &Expr::zero(), &self.context())?;
        if offset.is_zero()
            || functions.iter().filter_map(angle_of).all(|other| other == *angle)
            || self.is_zero(&slope)?
        {
            return Ok(None);
        }
        let image = ((Expr::from(t.clone()) - offset) / slope)?;
        self.substituted(
            f,
            x,
            &Substitution::new(&t, (*angle).clone()).with_image(&x.clone().into(), image),
        )
    }

    /// By a root over another of the same degree, or over the variable, as for Chebyshev's binomials.
    pub(super) fn by_quotient_of_roots(&mut self, f: &Expr, x: &Symbol) -> Found {
        let (context, variable) = (self.context(), self.variable());
        let mut generators = dependence::generators(&functions_of(f, x), x, &context)?;
        let Some(root) = generators.pop() else { return Ok(None) };
        let divisor = match (&generators[..], root.as_root()) {
            ([], Some(_)) => Expr::from(x.clone()),
            ([other], Some((_, degree)))
                if other.as_root().is_some_and(|(_, own)| own == degree) =>
            {
                other.value.clone()
            }
            _ => return Ok(None),
        };
        let image = Expr::from(variable.clone()) * &divisor;
        let Some((base, degree)) = root.as_root() else { return Ok(None) };
        let plain = Substitution::new(&variable, (&root.value / divisor)?)
            .with_relation(base - image.powi(degree)?);
        let found =
            self.substituted(f, x, &Substitution { generator: Some((root, image)), ..plain })?;
        self.doubtful = true;
        Ok(found)
    }

    /// By a logarithm or an inverse function, with the old variable written in the new.
    pub(super) fn by_inverse_substitution(&mut self, f: &Expr, x: &Symbol) -> Found {
        let (context, variable) = (self.context(), self.variable());
        let t = Expr::from(variable.clone());
        for kernel in all_functions_of(f, x) {
            let Kind::Call(function @ (Log | Asin | Acos | Atan | Asinh), u) = kernel.kind() else {
                continue;
            };
            let (value, one) = (Expr::from(kernel.clone()), Expr::one());
            // The root in the derivative is a function of the new variable too.
            let (inverse, root) = match function {
                Log => (t.call(Exp, &context)?, None),
                Asin => (t.call(Sin, &context)?, Some((one - u.square(), t.call(Cos, &context)?))),
                Acos => (t.call(Cos, &context)?, Some((one - u.square(), t.call(Sin, &context)?))),
                Atan => (t.call(Tan, &context)?, Some((one + u.square(), t.call(Sec, &context)?))),
                _ => (t.call(Sinh, &context)?, Some((one + u.square(), t.call(Cosh, &context)?))),
            };
            let mut substitution = Substitution::new(&variable, value.clone())
                .with_image(&value, t.clone())
                .with_relation(u - inverse);
            if let Some((square, image)) = root {
                let root = square.sqrt(&context)?;
                for kernel in functions_of(&root, x) {
                    let factor = (&root / Expr::from(kernel.clone()))?;
                    substitution = substitution.with_image(&kernel.into(), (&image / factor)?);
                }
            }
            if let Some(found) = self.substituted(f, x, &substitution)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

/// For a derivative of a declared function of one argument, the one before it.
pub(super) fn undifferentiated(kernel: &Kernel) -> Option<Kernel> {
    let Kind::Apply(Operation::Declared(name, taken), arguments) = kernel.kind() else {
        return None;
    };
    let earlier = Operation::Declared(
        name.clone(),
        taken.get(1..).filter(|_| arguments.len() == 1)?.to_vec(),
    );
    Kind::Apply(earlier, arguments.clone()).unevaluated().as_kernel().cloned()
}

/// The power of `x`, above the first, in which the arguments of all the functions are written.
fn common_power(f: &Expr, x: &Symbol) -> Option<Expr> {
    let variable = Expr::from(x.clone());
    let functions = all_functions_of(f, x);
    let arguments = functions.iter().flat_map(Kernel::arguments).cloned().chain([f * &variable]);
    let sides: Vec<Expr> = arguments.flat_map(|u| [u.numerator(), u.denominator()]).collect();
    let exponents = sides
        .iter()
        .flat_map(Expr::terms)
        .map(|(monomial, _)| i64::from(monomial.exponent(&x.clone().into())));
    let step = exponents
        .fold(crate::ring::Rational::zero(), |step, exponent| step.gcd(&exponent.into()))
        .to_i64()?;
    variable.powi(step).ok().filter(|_| step > 1)
}
