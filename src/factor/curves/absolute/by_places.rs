//! An absolute factor over Q from primes that split its field, after Bertone, Chèze and Galligo, *Modular
//! Las Vegas Algorithms for Polynomial Absolute Factorization*.
//!
//! 1. Modulo a prime at which a regular fibre has a root, the factor through that point is absolutely
//!    irreducible. No absolute factor has a lower degree, which tells the number s of conjugates.
//! 2. Its fibre is lifted p-adically. A lattice gives the minimal polynomial M, of degree s, of a combination
//!    β of the coefficients, and then the fibre itself over `Q(β)`.
//! 3. That fibre is lifted at many places of degree 1, and the factor is remaindered.
//! 4. Its norm is compared with the input modulo enough primes to prove them equal.
//!
//! The factor is scaled to have a monic fibre, and M to have the leading coefficient of the input's. Then
//! `M′(β)` times each coefficient is an integer polynomial in β that is no larger than M, so β need not be
//! integral, and a lattice of s times that many bits serves.

use rand::RngExt;

use crate::algebra::{Control, Integer, Random, Result, Ring, kind};
use crate::cutoffs;
use crate::factor::lifting::{hensel, p_adic};
use crate::factor::multivariate::{self, Method};
use crate::factorable::Solver;
use crate::kernel::word::is_prime;
use crate::modular::integers::norm_bits;
use crate::modular::reconstruct::LARGE_PRIME_BITS;
use crate::modular::{
    Ideal, NumberField, Order, Place, Reducer, Remaindering, graded, large_primes, short_relation,
    univariate_image,
};
use crate::poly::{BiPoly, MPoly, Poly, Terms};
use crate::ring::{Integers, IntegersModulo, Rational, Rationals, WordPrimeField};
use crate::splitting;

type Image = MPoly<WordPrimeField>;

/// A monic absolute factor, over its field of definition, of a primitive irreducible f in which y and another
/// variable occur. `None` if those factors have at least the total degree `enough`.
#[inline]
pub fn factor(
    f: &MPoly<Integers>,
    y: usize,
    enough: usize,
    control: &Control,
) -> Result<Option<MPoly<NumberField>>> {
    control.announce("absolute-by-places");
    let mut rng = control.random();
    let mut primes =
        (cutoffs::first_lifting_prime() as u64..).filter(|&p| is_prime(p)).map(WordPrimeField::of_prime);
    // Small points keep M small, but sparse interpolation needs one at which no coefficient vanishes.
    let is_sparse = f.variable_count() > 2 && !graded::is_dense(f);
    let mut bits = if is_sparse { cutoffs::multivariate_point_bits() } else { 0 };
    loop {
        control.check()?;
        let range = (1i64 << bits.min(LARGE_PRIME_BITS)) - 1;
        let point: Vec<_> =
            (0..f.variable_count()).map(|_| Integer::from(rng.random_range(-range..=range))).collect();
        bits += 1;
        let fibre = univariate_image(f, y, &point, control)?;
        if is_sparse && point.contains(&Integer::ZERO)
            || fibre.deg() < f.degree_in(y)
            || !fibre.gcd_with(&fibre.derivative(), control)?.is_constant()
        {
            continue;
        }

        let curve = Curve { f, y, point, fibre, control };
        let (degree, piece) = curve.split_at_prime(&mut primes)?;
        if degree >= enough {
            return Ok(None);
        }
        if let Some(fibre) = curve.exact_fibre(&piece, &mut rng)?
            && let Some(factor) = curve.lift(&fibre)?
        {
            let modulus = fibre.minimal.map_stored(&Rationals, |c| Rational::from(c.clone()));
            let field = NumberField::of_irreducible(&modulus, "ζ");
            return Ok(Some(
                factor
                    .map_stored(&field, |c| field.with_integer_coordinates(c.coefficients.clone()))
                    .normalized(),
            ));
        }
    }
}

/// A polynomial with a separable fibre of full degree.
struct Curve<'a> {
    f: &'a MPoly<Integers>,
    y: usize,
    point: Vec<Integer>,
    fibre: Poly<Integers>,
    control: &'a Control,
}

/// A guess at one absolute factor's fibre.
struct ExactFibre {
    /// M, with the leading coefficient of the whole fibre.
    minimal: Poly<Integers>,
    /// `M′(β)` times the monic fibre, with each coefficient as a polynomial in β.
    multiple: BiPoly<Integers>,
}

/// Polynomials whose coefficients are integer polynomials in β.
type OverBeta = MPoly<crate::poly::PolyRing<Integers>>;

fn reduced(f: &Poly<Integers>, field: WordPrimeField) -> Poly<WordPrimeField> {
    f.map_stored(&field, |c| field.integer(c))
}

/// The integer polynomials in β, of a degree below s, that some residues stand for.
#[inline]
fn rounded(ideal: &Ideal, ring: &IntegersModulo, residues: &[Integer]) -> Option<Vec<Poly<Integers>>> {
    let round =
        |residue| Some(Poly::from_stored(Integers, ideal.round(ring, std::slice::from_ref(residue))?));
    residues.iter().map(round).collect()
}

/// The lattice of the polynomials of a degree below s that vanish at a residue.
#[inline]
fn ideal_of(
    ring: &IntegersModulo,
    beta: &Integer,
    s: usize,
    earlier: Option<&Ideal>,
    control: &Control,
) -> Result<Ideal> {
    let linear = Poly::from_stored(ring.clone(), vec![ring.neg(beta), Integer::ONE]);
    Ideal::new(&linear, &vec![0.0; s], earlier, control)
}

impl Curve<'_> {
    /// The fibre and the point modulo a prime, if the fibre stays regular.
    fn fibre_modulo(&self, field: WordPrimeField) -> Result<Option<(Poly<WordPrimeField>, Vec<u64>)>> {
        let fibre = reduced(&self.fibre, field);
        let is_regular =
            fibre.len() == self.fibre.len() && fibre.gcd_with(&fibre.derivative(), self.control)?.is_one();
        Ok(is_regular.then(|| (fibre, self.point.iter().map(|c| field.integer(c)).collect())))
    }

    /// Step 1: the total degree of an absolutely irreducible factor modulo a prime, and its monic fibre.
    #[inline]
    fn split_at_prime(
        &self,
        primes: &mut dyn Iterator<Item = WordPrimeField>,
    ) -> Result<(usize, Poly<WordPrimeField>)> {
        for field in primes {
            self.control.check()?;
            let Some((fibre, point)) = self.fibre_modulo(field)? else { continue };
            let Some(root) = splitting::roots(&fibre, self.control)?.pop() else { continue };
            let image = self.f.map_stored(&field, |c| field.integer(c));
            if image.total_degree() < self.f.total_degree() {
                continue;
            }
            for (g, _) in image.factor_with(self.control)? {
                let piece = univariate_image(&g, self.y, &point, self.control)?;
                if piece.at(&root) == 0 {
                    return Ok((g.total_degree().unwrap_or(0), piece.monic()));
                }
            }
        }
        unreachable!("some primes split the fibre")
    }

    /// Step 2, or `None` if the prime was unlucky.
    #[inline]
    fn exact_fibre(&self, piece: &Poly<WordPrimeField>, rng: &mut Random) -> Result<Option<ExactFibre>> {
        let control = self.control;
        let field = *piece.ring();
        let s = self.fibre.deg() / piece.deg();
        if s < 2 || s * piece.deg() != self.fibre.deg() {
            return Ok(None);
        }
        let pieces = [piece.clone(), reduced(&self.fibre, field).monic() / piece];

        // By Mignotte's bound, M is not much larger than the fibre.
        let most_height = norm_bits(&self.fibre.coefficients) + self.fibre.deg() + 16 * s;
        let mut height = cutoffs::first_minimal_bits().max(norm_bits(&[self.fibre.lead().clone()]) + 2 * s);
        let mut range = 1;
        while height < 4 * most_height.max(cutoffs::first_minimal_bits()) {
            let precision = (s + 1) * height / field.modulus().ilog2() as usize + 1;
            let ring = IntegersModulo::new(&field.characteristic().pow(precision));
            let inverse = self.fibre.lead().inverse_mod(ring.modulus()).expect("the fibre keeps its degree");
            let monic = self.fibre.map_stored(&ring, |c| ring.integer(&(c * &inverse)));
            let lifted = p_adic::lift(&monic, &pieces, precision, control)?.swap_remove(0);

            // A β that generates too small a field has a shorter relation, and another is drawn.
            for _ in 0..cutoffs::generator_draws() {
                let weights: Vec<_> =
                    (0..piece.deg()).map(|_| Integer::from(rng.random_range(1..=range + 1))).collect();
                let beta = ring.dot(&weights, &lifted.coefficients);
                let Some(relation) = short_relation(&ring, &beta, s, control)? else { break };
                if relation.deg() < s || !relation.is_irreducible_with(control)? {
                    range *= 2;
                    continue;
                }
                let (scale, remainder) = self.fibre.lead().div_rem(relation.lead());
                if !remainder.is_zero() {
                    break;
                }

                let minimal = relation.scaled(&scale);
                let multiple =
                    lifted.scaled(&minimal.derivative().map_stored(&ring, |c| ring.integer(c)).at(&beta));
                let Some(rows) =
                    rounded(&ideal_of(&ring, &beta, s, None, control)?, &ring, &multiple.coefficients)
                else {
                    break;
                };
                let fibre = ExactFibre { minimal, multiple: BiPoly::from_rows(&Integers, rows) };
                if self.places(&fibre).next().transpose()?.flatten().is_some() {
                    return Ok(Some(fibre));
                }
                break;
            }
            height += height / 2;
        }
        Ok(None)
    }

    /// The places at which all stays regular, each with the image of the guess, or `None` if that is no divisor.
    fn places(
        &self,
        guess: &ExactFibre,
    ) -> impl Iterator<Item = Result<Option<(Place, Poly<WordPrimeField>)>>> {
        let at = move |field: WordPrimeField| {
            self.control.check()?;
            let minimal = reduced(&guess.minimal, field);
            let slope = minimal.derivative();
            let root = if minimal.len() < guess.minimal.len() {
                None
            } else {
                splitting::roots(&minimal, self.control)?.pop()
            };
            let Some(root) = root.filter(|root| slope.at(root) != 0) else { return Ok(None) };
            let Some((fibre, _)) = self.fibre_modulo(field)? else { return Ok(None) };

            let piece = guess.multiple.map_base(&field, |c| field.integer(c)).at_x(&root);
            let divides = piece.len() == guess.multiple.len() && fibre.exact_div(&piece).is_some();
            Ok(Some(divides.then_some((Place { field, root }, piece))))
        };
        large_primes().filter_map(move |field| at(field).transpose())
    }

    /// Steps 3 and 4, or `None` if the guess or the point was unlucky.
    #[inline]
    fn lift(&self, guess: &ExactFibre) -> Result<Option<OverBeta>> {
        let control = self.control;
        let s = guess.minimal.deg();
        let fibre_bits =
            guess.multiple.coefficients.iter().map(|c| norm_bits(&c.coefficients)).max().unwrap_or(0);
        let most_bits = s * (fibre_bits + Integers.factor_bits(self.f));

        let mut reducer = Reducer::new(self.f);
        let mut remaindering = Remaindering::new();
        let mut ideal = None;
        let mut next_trial = s * fibre_bits;
        let mut failures = 0;
        for place in self.places(guess) {
            let Some((place, piece)) = place? else { break };
            control.report("absolute factor", remaindering.modulus_bits(), next_trial)?;
            match self.lift_at(&reducer.at(place), &piece, s)? {
                Some(image) => remaindering.add(place, &[image]),
                None => failures += 1,
            }
            if failures > cutoffs::failed_primes_per_point() || next_trial > 2 * most_bits {
                break;
            } else if remaindering.modulus_bits() <= next_trial {
                continue;
            }
            next_trial = remaindering.modulus_bits()
                + remaindering.modulus_bits() / cutoffs::number_field_trial_spacing();

            let ring = IntegersModulo::new(remaindering.modulus());
            let refined = ideal_of(&ring, remaindering.root(), s, ideal.as_ref(), control)?;
            let residue = &remaindering.residues()[0];
            if let Some(coefficients) = rounded(ideal.insert(refined), &ring, &residue.coefficients) {
                let factor = residue.with_coefficients(guess.multiple.ring(), coefficients);
                if self.is_norm_of(&factor, &guess.minimal)? {
                    return Ok(Some(factor));
                }
            }
        }
        Ok(None)
    }

    /// The one of s conjugate factors of an image that has this fibre.
    fn lift_at(&self, image: &Image, piece: &Poly<WordPrimeField>, s: usize) -> Result<Option<Image>> {
        let (y, control) = (self.y, self.control);
        let field = *image.ring();
        let point: Vec<_> = self.point.iter().map(|c| field.integer(c)).collect();
        let pieces = [piece.clone(), reduced(&self.fibre, field) / piece];

        let factor = if image.variable_count() > 2 {
            let Some(mut factors) = multivariate::lift(image, y, &point, &pieces, Method::Cheapest, control)?
            else {
                return Ok(None);
            };
            factors.swap_remove(0)
        } else {
            // The cofactor is not needed, so the precision follows the factor's degree.
            let x = 1 - y;
            let shifted = image.dense_bivariate(x, y, control)?.shift_x(&point[x]);
            let precision = shifted.deg_x().min(shifted.lead().deg() + shifted.deg_x() / s) + 1;
            let series = hensel::lift_within_run(&shifted, &pieces, precision, control)?.swap_remove(0);
            let multiple = series.mul_truncated_x(&BiPoly::in_x(shifted.lead().clone()), precision);
            MPoly::from_dense_bivariate(&multiple.primitive_part().shift_x(&field.neg(&point[x])), x, y, 2)
        };
        let own = univariate_image(&factor, y, &point, control)?;
        Ok((own.len() == piece.len()).then(|| factor.scaled(&field.mul(piece.lead(), &own.lead_inverse()))))
    }

    /// Whether the norm of a polynomial over `Z[β]` is a multiple of f.
    #[inline]
    fn is_norm_of(&self, factor: &OverBeta, minimal: &Poly<Integers>) -> Result<bool> {
        let (f, control) = (self.f, self.control);
        let beta = f.variable_count();
        let mut terms = Terms::new(&Integers, beta + 1);
        factor.for_each_term(|exponents, c| {
            for (power, coordinate) in c.coefficients.iter().enumerate() {
                terms.push(&[&*exponents, &[power]].concat(), coordinate.clone());
            }
        });
        let operands = [MPoly::from_dense(minimal, beta, beta + 1), terms.finish()];

        // The norm N is a resultant, and this bounds `lc(f)·N - lc(N)·f`.
        let [m, n] = operands.each_ref().map(|g| g.degree_in(beta));
        let bits = n * norm_bits(&operands[0].coefficients)
            + m * norm_bits(&operands[1].coefficients)
            + Integers.height_bits(f)
            + 2;
        let mut missing = bits.div_ceil(LARGE_PRIME_BITS);
        let mut primes = large_primes();
        while missing > 0 {
            control.report("proof of the norm", bits - bits.min(missing * LARGE_PRIME_BITS), bits)?;
            let fields: Vec<_> = primes.by_ref().take(missing.min(control.threads())).collect();
            let agrees = |field: &WordPrimeField| {
                let [a, b, image] =
                    [&operands[0], &operands[1], f].map(|g| g.map_stored(field, |c| field.integer(c)));
                if a.degree_in(beta) < m
                    || b.degree_in(beta) < n
                    || b.is_zero()
                    || field.integer(&f.coefficients[0]) == 0
                {
                    return Ok(None);
                }
                let norm = kind::Finite::resultant(&a, &b, beta, control)?;
                Ok(Some(!norm.is_zero() && norm.primitive_part() == image.primitive_part()))
            };
            for agrees in control.map(&fields, 256 * f.term_count(), agrees)?.into_iter().flatten() {
                if !agrees {
                    return Ok(false);
                }
                missing -= 1;
            }
        }
        Ok(true)
    }
}
