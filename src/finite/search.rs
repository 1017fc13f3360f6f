//! Searches for irreducible and primitive polynomials, by testing candidates in turn.

use crate::algebra::{Control, Elem, Error, FiniteField, Integer, Result, require_basis};
use crate::cutoffs;
use crate::poly::{Poly, PolyModulus};

/// An ordered search gives up after this many candidates, and [`CANDIDATES_PER_DEGREE`] more for
/// each degree. A typical family has an irreducible member in every `degree` of them.
const CANDIDATES: usize = 1 << 17;
const CANDIDATES_PER_DEGREE: usize = 256;

/// Which of the monic polynomials of a degree is sought.
///
/// The order is that of `galois`: lexicographic from the top, by the [integer forms](Elem::integer_form)
/// of the coefficients. Over a large field that is not prime, it may begin with more reducible
/// polynomials than can be tested. An ordered search then ends in [`Error::LimitExceeded`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Search {
    /// The least.
    #[default]
    Least,
    /// The least of those with the fewest terms.
    LowestWeight,
    /// A uniformly random one, which the seed of the control decides.
    Random,
}

/// A monic irreducible polynomial of a positive degree.
///
/// ```
/// use splitfield::finite::{Search, irreducible_polynomial};
/// use splitfield::prelude::*;
///
/// let f = irreducible_polynomial(&Fp::<2>, 233, Search::LowestWeight, &Control::new())?;
/// assert_eq!(f.to_string(), "x^233 + x^74 + 1");
/// # Ok::<(), Error>(())
/// ```
pub fn irreducible_polynomial<F: FiniteField>(
    field: &F,
    degree: usize,
    search: Search,
    control: &Control,
) -> Result<Poly<F>> {
    require_degree(field, degree, control)?;
    let skips_binomials = !has_irreducible_binomial(&field.order(), degree)?;
    let accepts = |f: &Poly<F>| f.is_irreducible_with(control);
    control.run(|| {
        Searcher { field, degree, skips_binomials, accepts: &accepts, control, tested: 0 }.run(search)
    })
}

/// A monic [primitive](Poly::is_primitive) polynomial of a positive degree.
///
/// ```
/// use splitfield::finite::{Search, primitive_polynomial};
/// use splitfield::prelude::*;
///
/// let f = primitive_polynomial(&Fp::<2>, 8, Search::Least, &Control::new())?;
/// assert_eq!(f.to_string(), "x^8 + x^4 + x^3 + x^2 + 1");
/// # Ok::<(), Error>(())
/// ```
pub fn primitive_polynomial<F: FiniteField>(
    field: &F,
    degree: usize,
    search: Search,
    control: &Control,
) -> Result<Poly<F>> {
    require_degree(field, degree, control)?;
    control.run(|| {
        let test = OrderTest::new(field, degree, control)?;
        let accepts = |f: &Poly<F>| Ok(f.is_irreducible_with(control)? && test.has_full_order(f, control)?);
        // The root of a binomial has a power `degree` in the field, so its order is too low.
        Searcher { field, degree, skips_binomials: degree > 1, accepts: &accepts, control, tested: 0 }
            .run(search)
    })
}

impl<F: FiniteField> Poly<F> {
    /// Whether this is irreducible, with a root that is a primitive element of the field it generates.
    /// For degree n, that needs the [prime factors](Integer::prime_factors) of `q^n - 1`.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// assert!(Gf::<2, 4>::modulus().is_primitive()?);
    /// assert!(!Gf::<2, 8>::modulus().is_primitive()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn is_primitive(&self) -> Result<bool> {
        self.is_primitive_with(&Control::new())
    }

    /// [`is_primitive`](Self::is_primitive) under a control.
    pub fn is_primitive_with(&self, control: &Control) -> Result<bool> {
        if !self.is_irreducible_with(control)? {
            return Ok(false);
        }
        control.run(|| OrderTest::new(self.ring(), self.deg(), control)?.has_full_order(self, control))
    }
}

/// Tells which irreducible polynomials of one degree n are primitive.
pub(super) struct OrderTest {
    /// `(q^n - 1)/r` for each prime factor r.
    cofactors: Vec<Integer>,
}

impl OrderTest {
    pub fn new<F: FiniteField>(field: &F, degree: usize, control: &Control) -> Result<Self> {
        let units = field.order().pow(degree) - 1;
        let factors = field.characteristic().factors_of_power_minus_one(field.degree() * degree, control)?;
        Ok(Self { cofactors: factors.iter().map(|(prime, _)| &units / prime).collect() })
    }

    pub fn has_full_order<F: FiniteField>(&self, f: &Poly<F>, control: &Control) -> Result<bool> {
        let modulus = PolyModulus::new(f)?;
        let root = modulus.reduce(&Poly::variable_over(f.ring().clone()));
        for cofactor in &self.cofactors {
            control.check()?;
            if modulus.pow(&root, cofactor).is_one() {
                return Ok(false);
            }
        }
        Ok(!root.is_zero())
    }
}

fn require_degree<F: FiniteField>(field: &F, degree: usize, control: &Control) -> Result<()> {
    if degree == 0 {
        return Err(Error::invalid("an irreducible polynomial has positive degree"));
    }
    require_basis(field)?;
    control.reserve::<F::Element>(&[degree, degree.isqrt().max(cutoffs::WORKING_COPIES)])
}

/// Lidl and Niederreiter, *Finite Fields*, Theorem 3.75.
#[inline]
fn has_irreducible_binomial(q: &Integer, degree: usize) -> Result<bool> {
    let units = q - 1;
    let primes_divide = Integer::from(degree).prime_factors()?.iter().all(|(r, _)| (&units % r).is_zero());
    Ok(primes_divide && (!degree.is_multiple_of(4) || units.trailing_zeros() >= 2))
}

struct Searcher<'a, F: FiniteField> {
    field: &'a F,
    degree: usize,
    /// Whether it is known that no `x^n + c` is accepted. There may be too many to test.
    skips_binomials: bool,
    accepts: &'a dyn Fn(&Poly<F>) -> Result<bool>,
    control: &'a Control,
    tested: usize,
}

impl<F: FiniteField> Searcher<'_, F> {
    fn run(mut self, search: Search) -> Result<Poly<F>> {
        let mut coefficients = vec![self.field.zero(); self.degree + 1];
        coefficients[self.degree] = self.field.one();
        let is_found = match search {
            Search::Random => self.at_random(&mut coefficients)?,
            _ if self.degree == 1 && self.test(&coefficients)? => true,
            Search::Least => self.least(&mut coefficients)?,
            Search::LowestWeight => self.lightest(&mut coefficients)?,
        };
        if !is_found {
            return Err(Error::invalid("no polynomial qualifies, so the ring is not a field"));
        }
        Ok(Poly::from_stored(self.field.clone(), coefficients))
    }

    fn at_random(&self, coefficients: &mut [F::Element]) -> Result<bool> {
        let mut rng = self.control.random();
        loop {
            self.control.check()?;
            coefficients[..self.degree].fill_with(|| self.field.random(&mut rng));
            if (self.accepts)(&Poly::from_stored(self.field.clone(), coefficients.to_vec()))? {
                return Ok(true);
            }
        }
    }

    fn least(&mut self, coefficients: &mut [F::Element]) -> Result<bool> {
        if !self.skips_binomials && self.with_constant(coefficients)? {
            return Ok(true);
        }
        self.with_terms(coefficients, self.degree, None)
    }

    fn lightest(&mut self, coefficients: &mut [F::Element]) -> Result<bool> {
        let is_binary = self.field.order() == 2.into();
        for inner_terms in usize::from(self.skips_binomials)..self.degree {
            let is_found = match inner_terms {
                0 => self.with_constant(coefficients)?,
                // Over GF(2), an even number of terms gives the root 1.
                _ if is_binary && inner_terms.is_multiple_of(2) => false,
                _ => self.with_terms(coefficients, self.degree, Some(inner_terms))?,
            };
            if is_found {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tries in order the ways to add terms of degrees in `1..below`, and a constant. Their number
    /// is `count`, or else any positive one. The coefficients are left at the first that is accepted.
    fn with_terms(
        &mut self,
        coefficients: &mut [F::Element],
        below: usize,
        count: Option<usize>,
    ) -> Result<bool> {
        for place in count.unwrap_or(1)..below {
            for c in Elem::all(self.field.clone()).skip(1) {
                coefficients[place] = c.value;
                let is_found = match count {
                    Some(1) => self.with_constant(coefficients)?,
                    Some(count) => self.with_terms(coefficients, place, Some(count - 1))?,
                    None => {
                        self.with_constant(coefficients)? || self.with_terms(coefficients, place, None)?
                    }
                };
                if is_found {
                    return Ok(true);
                }
            }
            coefficients[place] = self.field.zero();
        }
        Ok(false)
    }

    /// Tries each non-zero constant term.
    fn with_constant(&mut self, coefficients: &mut [F::Element]) -> Result<bool> {
        for c in Elem::all(self.field.clone()).skip(1) {
            coefficients[0] = c.value;
            if self.test(coefficients)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn test(&mut self, coefficients: &[F::Element]) -> Result<bool> {
        self.control.check()?;
        self.tested += 1;
        let limit = CANDIDATES + CANDIDATES_PER_DEGREE * self.degree;
        if self.tested > limit {
            let what = "the number of candidates, which a random search would keep small,";
            return Err(Error::LimitExceeded { what, limit: limit as u64 });
        }
        (self.accepts)(&Poly::from_stored(self.field.clone(), coefficients.to_vec()))
    }
}
