//! Roots by the tangent Graeffe transform, modulo a word prime with a smooth `p - 1` (Grenet, van der
//! Hoeven and Lecerf, *Randomized Root Finding over Finite FFT-fields using Tangent Graeffe Transforms*).
//!
//! Let `p - 1 = r·s`. The transform of order r takes each root α to `β = α^r`, one of only s values, which
//! are all tried. Done on `f(x + ε)` with `ε² = 0`, it gives `A + ε·B`, and a simple root β of A comes from
//! `α = r·β·A'(β) / B(β)`. A random shift of f makes most β simple, if s is well above the degree.

use super::character::root_of_unity;
use crate::algebra::{Control, FiniteField, Random, Result, Ring, slices};
use crate::cutoffs;
use crate::kernel::word::{WordModulus, prime_divisors};
use crate::poly::{Convolver, Points, Poly};
use crate::ring::WordPrimeField;

type WordPoly = Poly<WordPrimeField>;

/// The largest prime that is considered for an order.
const LARGEST_ORDER: u64 = 512;
/// With this many points for each root, three β in four are simple.
const POINTS_PER_ROOT: u64 = 4;

/// `value + ε·slope`.
#[derive(Clone)]
struct Tangent {
    value: WordPoly,
    slope: WordPoly,
}

/// The primes of r, and s. `None` if the general method is cheaper for this degree.
fn plan(p: u64, degree: usize) -> Option<(Vec<u64>, u64)> {
    let (mut orders, mut points) = (Vec::new(), p - 1);
    for prime in 2..=LARGEST_ORDER {
        while points.is_multiple_of(prime) {
            orders.push(prime);
            points /= prime;
        }
    }

    // Costs are in products of two polynomials of this degree.
    let n = degree as u64;
    let of_order = |order: u64| if order == 2 { 1 } else { 3 * order };
    let of_points = |points: u64| points / (2 * n);
    while let Some(&order) = orders.last()
        && (points < POINTS_PER_ROOT * n || of_points(points * (order - 1)) < of_order(order))
    {
        points *= order;
        orders.pop();
    }
    let cost = orders.iter().map(|&order| of_order(order)).sum::<u64>() + of_points(points);
    (cost <= (cutoffs::graeffe_budget() as u64) * u64::from(n.ilog2().pow(2))).then_some((orders, points))
}

/// `f(x + shift)`, as one product. p is above the degree.
fn shifted(f: &WordPoly, shift: u64) -> WordPoly {
    let (m, n) = (&f.ring.0, f.deg());
    let mut factorials = vec![1; n + 1];
    for i in 1..=n {
        factorials[i] = m.mul(factorials[i - 1], i as u64);
    }
    let mut inverses = vec![m.inv(factorials[n]).expect("p is above the degree"); n + 1];
    for i in (0..n).rev() {
        inverses[i] = m.mul(inverses[i + 1], i as u64 + 1);
    }

    let weighted = |values: &[u64], weights: &[u64]| {
        f.with(values.iter().zip(weights).map(|(&a, &b)| m.mul(a, b)).collect())
    };
    let exponential = weighted(&slices::powers(&f.ring, &shift, n + 1), &inverses);
    let product = weighted(&f.coefficients, &factorials).reversed(n + 1).mul_truncated(&exponential, n + 1);
    weighted(&product.reversed(n + 1).coefficients, &inverses)
}

impl Tangent {
    fn map(&self, image: &dyn Fn(&WordPoly) -> WordPoly) -> Self {
        Self { value: image(&self.value), slope: image(&self.slope) }
    }

    fn mul(&self, other: &Self) -> Self {
        let len = self.value.len() + other.value.len() - 1;
        let convolver = Convolver::new(&self.value.ring, len, 2 * other.value.len(), other.value.len());
        let [a, da, b, db] = [&self.value, &self.slope, &other.value, &other.slope]
            .map(|f| convolver.prepare(&f.coefficients));
        Self {
            value: self.value.with(convolver.sum(&[[&a, &b]], 0..len)),
            slope: self.value.with(convolver.sum(&[[&a, &db], [&da, &b]], 0..len)),
        }
    }

    /// Of order 2: `E(x²) + x·O(x²)` becomes `E² - x·O²`.
    fn square_roots(&self) -> Self {
        let (field, len) = (&self.value.ring, self.value.len());
        let convolver = Convolver::new(field, len, 2 * len, len / 2);
        let half = |f: &WordPoly, parity: usize| phase(f, parity, 2);
        let odd = half(&self.value, 1);
        let halves =
            [half(&self.value, 0), half(&self.slope, 0), -odd.shifted_up(1), odd, half(&self.slope, 1)];
        let [even, even_slope, raised, odd, odd_slope] = halves.map(|f| convolver.prepare(&f.coefficients));

        let half_slope =
            self.value.with(convolver.sum(&[[&even, &even_slope], [&raised, &odd_slope]], 0..len));
        Self {
            value: self.value.with(convolver.sum(&[[&even, &even], [&raised, &odd]], 0..len)),
            slope: &half_slope + &half_slope,
        }
    }

    /// Of an odd order l, for a primitive l-th root of unity ω: the product of the `f(ω^i·x)` is a
    /// polynomial in `x^l`. Its first half is formed by doubling the number of terms.
    fn raise_roots(&self, order: u64, omega: u64) -> Self {
        let (m, half) = (&self.value.ring.0, order / 2);
        let rotated =
            |f: &Self, i: u64| f.map(&|g| g.with(scaled_argument(m, &g.coefficients, m.pow(omega, i))));
        let one_more = |product: &Self| rotated(product, 1).mul(self);
        let mut product = self.clone();
        for bit in (0..half.ilog2()).rev() {
            product = product.mul(&rotated(&product, half >> (bit + 1)));
            if half >> bit & 1 == 1 {
                product = one_more(&product);
            }
        }
        rotated(&product, half + 1).deflated_product(&one_more(&product), order as usize)
    }

    /// The product, which is a polynomial in `x^l`, as one in x. Only the terms whose exponents have
    /// residues i and `-i` modulo l are multiplied, so each transform is l times shorter.
    fn deflated_product(&self, other: &Self, l: usize) -> Self {
        let len = (self.value.deg() + other.value.deg()) / l + 1;
        let convolver = Convolver::new(&self.value.ring, len, 2 * len, len / 2);
        let mut product = self.map(&|f| f.with(Vec::new()));
        for i in 0..l {
            let own = |f: &WordPoly| convolver.prepare(&phase(f, i, l).coefficients);
            let others =
                |f: &WordPoly| convolver.prepare(&phase(f, (l - i) % l, l).shifted_up(i.min(1)).coefficients);
            let (a, da, b, db) =
                (own(&self.value), own(&self.slope), others(&other.value), others(&other.slope));
            product.value += self.value.with(convolver.sum(&[[&a, &b]], 0..len));
            product.slope += self.value.with(convolver.sum(&[[&a, &db], [&da, &b]], 0..len));
        }
        product
    }
}

/// The polynomial whose coefficients are those of `x^i`, `x^(i+l)`, `x^(i+2l)` and so on.
fn phase(f: &WordPoly, i: usize, l: usize) -> WordPoly {
    f.with(f.coefficients.iter().skip(i).step_by(l).copied().collect())
}

/// The coefficients of `f(ratio·x)`.
fn scaled_argument(m: &WordModulus, f: &[u64], ratio: u64) -> Vec<u64> {
    let mut power = 1;
    let mut scaled = Vec::with_capacity(f.len());
    for &c in f {
        scaled.push(m.mul(c, power));
        power = m.mul(power, ratio);
    }
    scaled
}

/// `g^(i·(i-1)/2)` for each i below `len`.
fn chirp(m: &WordModulus, g: u64, len: usize) -> Vec<u64> {
    let (mut terms, mut ratio) = (vec![1; len], 1);
    for i in 1..len {
        terms[i] = m.mul(terms[i - 1], ratio);
        ratio = m.mul(ratio, g);
    }
    terms
}

/// Evaluates polynomials of degree at most n at `g^j` for each j below `points`, a block at a time
/// (Bluestein). `visit` gets the first j of each block and a row for each polynomial. The values at one
/// point share a non-zero factor.
fn evaluate_on_powers(
    polynomials: &[WordPoly],
    (g, points): (u64, u64),
    visit: &mut dyn FnMut(u64, &[Vec<u64>]),
    control: &Control,
) -> Result<()> {
    let (field, n) = (&polynomials[0].ring, polynomials[0].deg());
    let m = &field.0;
    let period = (n + points.min(2 * n as u64) as usize).next_power_of_two();
    let convolver = Convolver::new(field, period, n + 1, n);
    let kernel = convolver.prepare(&chirp(m, g, period));

    let mut weights = chirp(m, m.inv(g).expect("g is a unit"), n + 1);
    let steps = slices::powers(field, &m.pow(g, (period - n) as u64), n + 1);
    for first in (0..points).step_by(period - n) {
        control.check()?;
        let count = (points - first).min((period - n) as u64) as usize;
        let row = |f: &WordPoly| {
            let reversed = Vec::from_iter((0..=n).rev().map(|i| m.mul(f.get(i), weights[i])));
            convolver.sum(&[[&convolver.prepare(&reversed), &kernel]], n..n + count)
        };
        visit(first, &Vec::from_iter(polynomials.iter().map(row)));
        for (weight, &step) in weights.iter_mut().zip(&steps) {
            *weight = m.mul(*weight, step);
        }
    }
    Ok(())
}

/// `[β·A'(β), B(β)]`, up to a common factor, at each root β of A among the powers of g.
fn values_at_roots(tangent: Tangent, (g, points): (u64, u64), control: &Control) -> Result<Vec<[u64; 2]>> {
    let field = tangent.value.ring;
    let is_crowded = points <= (cutoffs::graeffe_points_per_root() * tangent.value.deg()) as u64;
    let derivative = tangent.value.derivative().shifted_up(1);
    let polynomials = [tangent.value, derivative, tangent.slope];

    let (mut roots, mut values) = (Vec::new(), Vec::new());
    let mut collect = |first: u64, rows: &[Vec<u64>]| {
        for j in (0..rows[0].len()).filter(|&j| rows[0][j] == 0) {
            match rows {
                [_, derivative, slope] => values.push([derivative[j], slope[j]]),
                _ => roots.push(field.0.pow(g, first + j as u64)),
            }
        }
    };
    // If few of the points are roots, the other two polynomials are evaluated only there.
    evaluate_on_powers(&polynomials[..if is_crowded { 3 } else { 1 }], (g, points), &mut collect, control)?;
    if !roots.is_empty() {
        let rows = Points::new(&field, roots).evaluate(&polynomials[1..]);
        values.extend(rows.row(0).iter().zip(rows.row(1)).map(|(&derivative, &slope)| [derivative, slope]));
    }
    Ok(values)
}

/// Most factors of a product of distinct monic linear ones, and the product of the others. `None` if
/// the method does not suit the prime and the degree, or by bad luck finds none.
#[inline(never)]
pub fn split(f: &WordPoly, rng: &mut Random, control: &Control) -> Result<Option<Vec<WordPoly>>> {
    let (field, m) = (&f.ring, &f.ring.0);
    let suits = f.deg() >= cutoffs::graeffe_degree() && (f.deg() as u64) < m.get();
    let Some((orders, points)) = suits.then(|| plan(m.get(), f.deg())).flatten() else { return Ok(None) };
    control.announce("tangent-graeffe");

    let shift = field.random(rng);
    let mut of_order = |order: u64| {
        root_of_unity(field, (order, &prime_divisors(order)), &(m.get() - 1).into(), &mut || {
            field.random(rng)
        })
    };
    let value = shifted(f, shift);
    let mut tangent = Tangent { slope: value.derivative(), value };
    for &order in &orders {
        control.check()?;
        tangent =
            if order == 2 { tangent.square_roots() } else { tangent.raise_roots(order, of_order(order)) };
    }

    let r = (m.get() - 1) / points;
    let mut parts = Vec::new();
    for [derivative, slope] in values_at_roots(tangent, (of_order(points), points), control)? {
        if let Some(inverse) = m.inv(slope).filter(|_| derivative != 0) {
            let root = m.add(m.mul(m.mul(r, derivative), inverse), shift);
            parts.push(f.with(vec![field.neg(&root), 1]));
        }
    }
    if parts.len() < f.deg() {
        parts.push(f / Poly::product_of(field, parts.clone()));
    }
    Ok((parts.len() > 1).then_some(parts))
}
