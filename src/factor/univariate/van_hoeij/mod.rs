//! Factoring in one variable over Z or a number field: choose a prime, lift, and recombine.
//!
//! For a true factor g of f, the coefficients of `f·g'/g` are small algebraic integers, and they add
//! over products (Belabas, van Hoeij, Klüners and Steel). That gives the knapsack its columns. Over a
//! number field, each dual vector of the ideal's lattice turns a coefficient into one more column.

mod knapsack;

use self::knapsack::{Fed, Knapsack};
use crate::algebra::{Control, Integer, Result, Ring};
use crate::factor::lifting::p_adic;
use crate::factor::shortcuts::degree_patterns::Degrees;
use crate::kernel::word::is_prime;
use crate::modular::{Order, Place, Rounding};
use crate::poly::{MPoly, Poly};
use crate::ring::{Integers, IntegersModulo, WordPrimeField};
use crate::{cutoffs, splitting};

/// Large enough that most primes keep a polynomial square-free, and small enough for one transform prime.
const FIRST_PRIME: u64 = 1 << 15;

/// The normalized irreducible factors of a normalized square-free polynomial.
pub fn factor<O: Order>(f: &Poly<O>, control: &Control) -> Result<Vec<Poly<O>>> {
    let order = f.ring();
    if f.deg() > 1 && order.is_zero(&f.coefficients[0]) {
        return Ok([factor(&f.shifted_down(1), control)?, vec![Poly::variable_over(order.clone())]].concat());
    }
    control.announce("van-hoeij");
    let integral = f.with(order.integral(&f.coefficients));
    let Some((place, factors)) = best_place(&integral, control)? else { return Ok(vec![f.clone()]) };
    Recombiner::new(f, &integral, place, factors, control).run()
}

type Parts = Vec<(Poly<WordPrimeField>, usize)>;

/// The distinct-degree split at a place above a prime, if the prime is lucky.
fn split_at<O: Order>(f: &Poly<O>, p: u64, control: &Control) -> Result<Option<(Place, Parts)>> {
    let (order, field) = (f.ring(), WordPrimeField::of_prime(p));
    let Some(place) = order.place(field, control)? else { return Ok(None) };
    let image = f.map_stored(&field, |c| order.reduce_at(c, place));
    let is_lucky = image.len() == f.len()
        && (image.get(0) != 0 || f.deg() == 1)
        && image.gcd_with(&image.derivative(), control)?.is_one();
    is_lucky.then(|| Ok((place, splitting::distinct_degree(&image, control)?))).transpose()
}

/// What tiny primes say of a short polynomial. They are too small to lift from, but cost little.
fn screened_degrees<O: Order>(f: &Poly<O>, control: &Control) -> Result<Degrees> {
    let (mut degrees, mut idle) = (Degrees::new(f.deg()), 0);
    for p in (2..64).filter(|&p| is_prime(p)) {
        if f.deg() > cutoffs::screened_degree()
            || idle == cutoffs::idle_primes()
            || degrees.proper_count() == 0
        {
            break;
        } else if let Some((_, parts)) = split_at(f, p, control)? {
            degrees.restrict(&parts);
            idle = if degrees.has_narrowed() { 0 } else { idle + 1 };
        }
    }
    Ok(degrees)
}

/// The place with the fewest factors among a few, or `None` if their degrees prove irreducibility.
fn best_place<O: Order>(
    f: &Poly<O>,
    control: &Control,
) -> Result<Option<(Place, Vec<Poly<WordPrimeField>>)>> {
    let (mut degrees, mut best, mut tried) = (screened_degrees(f, control)?, None, 0);
    if degrees.proper_count() == 0 {
        return Ok(None);
    }
    for p in (FIRST_PRIME..).filter(|&p| is_prime(p)) {
        control.report("choosing a prime", tried, cutoffs::pattern_primes())?;
        let Some((place, parts)) = split_at(f, p, control)? else { continue };
        let count = degrees.restrict(&parts);
        if degrees.proper_count() == 0 {
            return Ok(None);
        } else if best.as_ref().is_none_or(|&(fewest, _, _)| count < fewest) {
            best = Some((count, place, parts));
        }
        tried += 1;
        let is_crowded = tried < 3 && count > 8 * f.len().ilog2() as usize;
        if tried == cutoffs::pattern_primes()
            || !(is_crowded || degrees.is_promising(count) && degrees.has_narrowed())
        {
            break;
        }
    }
    let (_, place, parts) = best.expect("a square-free polynomial stays so at all but finitely many primes");
    let factors = parts
        .iter()
        .map(|(part, degree)| splitting::equal_degree(part, *degree, control))
        .collect::<Result<Vec<_>>>()?;
    Ok(Some((place, factors.concat())))
}

struct Recombiner<'a, O: Order> {
    f: &'a Poly<O>,
    integral: &'a Poly<O>,
    control: &'a Control,
    local: Vec<Poly<WordPrimeField>>,
    lifted: Vec<Poly<IntegersModulo>>,
    prime: Integer,
    /// The image of θ.
    root: Integer,
    /// Upper bounds, in bits, on the conjugates of each coefficient, or `None` for zero.
    sizes: Vec<Option<f64>>,
}

fn bits(n: &Integer) -> f64 {
    n.bits() as f64
}

impl<'a, O: Order> Recombiner<'a, O> {
    fn new(
        f: &'a Poly<O>,
        integral: &'a Poly<O>,
        place: Place,
        local: Vec<Poly<WordPrimeField>>,
        control: &'a Control,
    ) -> Self {
        let (order, minimal) = (f.ring(), f.ring().minimal_polynomial());
        // Fujiwara's bound on the roots of the minimal polynomial.
        let radius = 1.0
            + minimal
                .coefficients
                .iter()
                .rev()
                .zip(0..)
                .skip(1)
                .map(|(c, i)| bits(c) / f64::from(i))
                .fold(0.0, f64::max);
        let size = |c: &O::Element| {
            let coordinates = order.integer_coordinates(c);
            let terms = coordinates.support().map(|j| bits(&coordinates.coefficients[j]) + radius * j as f64);
            terms.reduce(f64::max).map(|largest| largest + (coordinates.len() as f64).log2())
        };
        Self {
            f,
            integral,
            control,
            local,
            lifted: Vec::new(),
            prime: place.field.characteristic(),
            root: place.root.into(),
            sizes: integral.coefficients.iter().map(size).collect(),
        }
    }

    /// A bound in bits on the length of the coordinates of `m'(θ)` times coefficient j of any `f·g'/g`.
    ///
    /// That is a sum over roots β of coefficients of `f/(x - β)`. Horner's rule bounds one by the
    /// terms above j if β is small, and by the others if it is large; any radius may divide the cases.
    fn column_bound(&self, j: usize) -> f64 {
        let side = |range: std::ops::Range<usize>, radius: f64| {
            range
                .filter_map(|i| Some(self.sizes[i]? + radius * (i as f64 - j as f64 - 1.0)))
                .fold(0.0, f64::max)
        };
        let sides = |radius: f64| (side(j + 1..self.sizes.len(), radius), side(0..j + 1, radius));
        let reach = self.sizes.iter().flatten().fold(1.0, |a: f64, &b| a.max(b));
        let (mut low, mut high) = (-reach, reach);
        while (high - low) * self.sizes.len() as f64 > 1.0 {
            let (above, below) = sides(f64::midpoint(low, high));
            *(if above > below { &mut high } else { &mut low }) = f64::midpoint(low, high);
        }
        let minimal = self.f.ring().minimal_polynomial();
        let height = bits(&minimal.coefficients.iter().map(Integer::abs).sum());
        sides(low).0.max(sides(low).1)
            + 2.0 * (self.sizes.len() as f64).log2()
            + height
            + 1.5 * (minimal.deg() as f64).log2()
            + 1.0
    }

    fn reduced(&self, ring: &IntegersModulo) -> Poly<IntegersModulo> {
        self.integral.map_stored(ring, |c| self.f.ring().reduce_modulo(c, ring, &self.root))
    }

    /// Lifts the root and the factors, and returns the way back from their residues.
    fn lift_to(&mut self, exponent: usize) -> Result<Rounding<'a, O>> {
        let ring = IntegersModulo::new(&self.prime.pow(exponent));
        let invert = |c: &Integer| c.inverse_mod(ring.modulus()).expect("the prime is lucky");
        let minimal = self.f.ring().minimal_polynomial().map_stored(&ring, |c| ring.integer(c));
        let root = &mut self.root;
        while !minimal.at(root).is_zero() {
            *root = ring.sub(root, &ring.mul(&minimal.at(root), &invert(&minimal.derivative().at(root))));
        }
        let rounding = Rounding::new(self.f.ring(), ring.modulus(), root, self.control)?;
        let target = self.reduced(&rounding.ring);
        self.lifted =
            p_adic::lift(&target.scaled(&invert(target.lead())), &self.local, exponent, self.control)?;
        Ok(rounding)
    }

    /// For each local factor g, the top `count` coefficients of `f·g'/g` from the top down, or the
    /// bottom ones from the bottom up.
    fn log_derivatives(
        &self,
        ring: &IntegersModulo,
        count: usize,
        from_top: bool,
    ) -> Result<Vec<Poly<IntegersModulo>>> {
        let end = |f: &Poly<IntegersModulo>, len: usize| {
            if from_top { f.reversed(len).truncated(count) } else { f.truncated(count) }
        };
        let f = end(&self.reduced(ring), self.f.len());
        self.control.map(&self.lifted, self.local.len() * count * count * 16, |g| {
            let (numerator, denominator) =
                (end(&g.derivative(), g.deg()).mul_truncated(&f, count), end(g, g.len()));
            let inverse =
                if from_top { Some(ring.one()) } else { denominator.get(0).inverse_mod(ring.modulus()) };
            Ok(numerator.div_series_by(&denominator, count, &inverse.expect("the prime is lucky")))
        })
    }

    /// The factors, if the groups give them.
    fn factors_of(&self, groups: &[Vec<usize>], rounding: &Rounding<O>) -> Result<Option<Vec<Poly<O>>>> {
        let order = self.f.ring();
        let recover = |group: &Vec<usize>| {
            let product = Poly::product_of(&rounding.ring, group.iter().map(|&i| self.lifted[i].clone()));
            Some(self.f.with(rounding.recover(&product.coefficients, self.integral.lead())?).primitive_part())
        };
        if groups.len() == 1 {
            return Ok(Some(vec![self.f.clone()]));
        }
        let Some(factors) = groups.iter().map(recover).collect::<Option<Vec<_>>>() else { return Ok(None) };
        let powers: Vec<_> = factors.iter().map(|g| (MPoly::from_dense(g, 0, 1), 1)).collect();
        Ok(order.is_product(&MPoly::from_dense(self.f, 0, 1), &powers, self.control)?.then_some(factors))
    }

    fn run(mut self) -> Result<Vec<Poly<O>>> {
        let (n, degree, mut knapsack) =
            (self.f.deg(), self.f.ring().minimal_polynomial().deg(), Knapsack::new(self.local.len()));
        let mut columns =
            if self.local.len() <= cutoffs::subset_search() { 4 } else { 8 + self.local.len() / 4 }
                .min(n.div_ceil(2));
        let cheapest = self.column_bound(n - 1 - columns / 2).min(self.column_bound(columns / 2));
        let mut exponent = (degree as f64 * (cheapest + 48.0) + 2.0 * self.local.len() as f64) as usize
            / (self.prime.bits() - 1)
            + 1;
        loop {
            let rounding = self.lift_to(exponent)?;
            let (ring, mut rejected) = (&rounding.ring, None);
            let ends =
                [self.log_derivatives(ring, columns, true)?, self.log_derivatives(ring, columns, false)?];
            let mut order: Vec<_> = (0..columns)
                .flat_map(|i| [(0, i, n - 1 - i), (1, i, i)])
                .map(|(end, i, j)| (self.column_bound(j), end, i))
                .collect();
            order.sort_by(|a, b| a.0.total_cmp(&b.0));
            for ((bound, end, i), dual) in
                order.into_iter().flat_map(|column| rounding.dual.iter_rows().map(move |dual| (column, dual)))
            {
                let multiplier = ring.integer(&(&rounding.different * &dual[0]));
                let mut fractions: Vec<_> =
                    ends[end].iter().map(|series| ring.mul(&series.get(i), &multiplier)).collect();
                let mut spare = bits(ring.modulus()) - 1.0 - bound - bits(&Integers.dot(dual, dual)) / 2.0;
                let mut is_start = true;
                while spare >= knapsack.appetite(is_start) as f64 {
                    self.control.report("recombination", i, columns)?;
                    let appetite = knapsack.appetite(is_start);
                    let (leading, rest): (Vec<_>, _) = fractions
                        .iter()
                        .map(|fraction| (fraction << appetite).div_rem(ring.modulus()))
                        .map(|(leading, rest)| (leading.to_u64().unwrap_or(0), rest))
                        .unzip();
                    let is_informative = match knapsack.feed(&leading, is_start, self.control)? {
                        Fed::TooMuch => continue,
                        fed => fed == Fed::Informative,
                    };
                    (fractions, is_start, spare) = (rest, false, spare - appetite as f64);
                    if let Some(groups) = knapsack.groups().filter(|groups| {
                        rejected.as_ref() != Some(groups)
                            && (!is_informative || groups.len() < self.local.len())
                    }) {
                        if let Some(factors) = self.factors_of(&groups, &rounding)? {
                            return Ok(factors);
                        }
                        rejected = Some(groups);
                    }
                    if !is_informative {
                        break;
                    }
                }
            }
            (exponent, columns) = (2 * exponent, (2 * columns).min(n.div_ceil(2)));
        }
    }
}
