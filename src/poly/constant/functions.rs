//! Functions of constants. Values that are rationals or square roots are found as such.

use rug::{Integer, Rational};

use super::atom::{Atom, Function, Refusal};
use super::{Constant, Monomial};

type Value = Result<Constant, Refusal>;

/// A sum of terms `(k, n)`, each k·√n/4.
type Quarters = &'static [(i32, u32)];

/// cos(mπ/60), for each m from 0 to 30 where that is such a sum.
const COSINES: [(u32, Quarters); 9] = [
    (0, &[(4, 1)]),
    (5, &[(1, 6), (1, 2)]),
    (10, &[(2, 3)]),
    (12, &[(1, 5), (1, 1)]),
    (15, &[(2, 2)]),
    (20, &[(2, 1)]),
    (24, &[(1, 5), (-1, 1)]),
    (25, &[(1, 6), (-1, 2)]),
    (30, &[]),
];

impl Constant {
    /// The value of `function` here. The cost is added to `work`.
    pub fn apply(&self, function: Function, work: &mut u64) -> Value {
        match function {
            Function::Reciprocal => self.reciprocal(work),
            Function::Exp | Function::Whole if !self.is_real() => {
                let [re, im] = self.parts();
                let mut of = |part: &Self, function| part.apply(function, work);
                let [scale, re, im] = match function {
                    Function::Exp => {
                        [of(&re, function)?, of(&im, Function::Cos)?, of(&im, Function::Sin)?]
                    }
                    _ => [Monomial::ONE.into(), of(&re, function)?, of(&im, function)?],
                };
                scale.times(&re.plus(&im.times(&Monomial::I.into())?))
            }
            _ if !self.is_real() => Err(Refusal::NotReal),
            _ => match self.known_value(function, work) {
                Some(value) => value,
                None => self.atom(function, work),
            },
        }
    }

    fn atom(&self, function: Function, work: &mut u64) -> Value {
        Atom::new(function, self.clone(), work).map(|atom| Monomial::from(atom).into())
    }

    /// What is known exactly for this real argument.
    fn known_value(&self, function: Function, work: &mut u64) -> Option<Value> {
        Some(match function {
            Function::Whole if self.0.len() <= 1 => Ok(self.clone()),
            Function::Root(k) => return rational_root(self.rational()?, k),
            Function::Exp if self.is_zero() => Ok(Monomial::ONE.into()),
            Function::Exp => Ok(self.argument_of(Function::Log)?.clone()),
            Function::Log if self.is_zero() => Err(Refusal::Infinite),
            Function::Log if self.rational().is_some_and(|x| *x == 1) => Ok(Self::default()),
            Function::Log => Ok(self.argument_of(Function::Exp)?.clone()),
            Function::Cos => cosine(self.in_half_turns()?, work),
            Function::Sin => cosine(self.in_half_turns()? - Rational::from((1, 2)), work),
            Function::Tan => {
                self.in_half_turns()?;
                let secant = self.apply(Function::Cos, work).and_then(|cos| cos.reciprocal(work));
                secant.and_then(|secant| self.apply(Function::Sin, work)?.times(&secant))
            }
            _ => return None,
        })
    }

    /// The atom and its factor, if it is a rational multiple of one.
    fn lone_atom(&self, function: Function) -> Option<(&Atom, &Rational)> {
        let [(Monomial { is_imaginary: false, radicand: None, atoms }, factor)] = self.terms()
        else {
            return None;
        };
        let [(atom, 1)] = &atoms[..] else { return None };
        (atom.0.function == function).then_some((atom, factor))
    }

    fn argument_of(&self, function: Function) -> Option<&Self> {
        self.lone_atom(function)
            .filter(|(_, factor)| **factor == 1)
            .map(|(atom, _)| &atom.0.argument)
    }

    /// The rational q, if it is qπ.
    fn in_half_turns(&self) -> Option<Rational> {
        self.is_zero().then(Rational::new).or_else(|| Some(self.lone_atom(Function::Pi)?.1.clone()))
    }

    fn reciprocal(&self, work: &mut u64) -> Value {
        let has_square_root = |monomial: &Monomial| monomial.radicand.is_some();
        if let [(monomial, factor)] = self.terms()
            && let Some((inverse, scale)) = monomial.reciprocal()
        {
            return Ok(Self(vec![(inverse, scale / factor)]));
        }
        let conjugate = match self.terms() {
            [] => return Err(Refusal::Infinite),
            _ if !self.is_real() => self.conjugate(),
            [(one, _), (root, _)] if *one == Monomial::ONE && root.atoms.is_empty() => {
                self.negated_where(has_square_root)
            }
            _ => return self.atom(Function::Reciprocal, work),
        };
        // The product with the conjugate is real in the one case, and rational in the other.
        self.times(&conjugate)?.reciprocal(work)?.times(&conjugate)
    }
}

/// The k-th root of x, unless it needs an atom.
fn rational_root(x: &Rational, k: u32) -> Option<Value> {
    if !x.is_positive() {
        return Some(if x.is_zero() { Ok(Constant::default()) } else { Err(Refusal::NotReal) });
    }
    let exact = |n: &Integer| {
        Some(n.clone().root_rem(Integer::new(), k)).filter(|(_, rest)| rest.is_zero())
    };
    if let Some(((above, _), (below, _))) = exact(x.numer()).zip(exact(x.denom())) {
        return Some(Ok(Rational::from((above, below)).into()));
    }
    (k == 2).then(|| {
        let (root, factor) = Monomial::square_root(Integer::from(x.numer() * x.denom()));
        Ok(Constant(vec![(root, (factor, x.denom()).into())]))
    })
}

/// cos(qπ), from an angle between 0 and π/2.
fn cosine(q: Rational, work: &mut u64) -> Value {
    let turns = q >> 1_u32;
    let q = (turns.clone().round() - turns).abs() << 1_u32;
    if q > Rational::from((1, 2)) {
        return cosine(1 - q, work).map(|value| value.negated());
    }
    if let Some((_, terms)) = COSINES.iter().find(|(m, _)| q == Rational::from((*m, 60))) {
        let term = |&(k, n): &(i32, u32)| (Monomial::square_root(n.into()).0, (k, 4).into());
        return Ok(Constant::sum(terms.iter().map(term)));
    }
    Constant::default().atom(Function::Pi, work)?.times(&q.into())?.atom(Function::Cos, work)
}
