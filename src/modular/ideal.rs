//! The lattice of an ideal `(M, h(θ))` of `Z[θ]`, where the monic h divides the minimal polynomial modulo
//! M. After Belabas, *A Relative van Hoeij Algorithm over Number Fields*.
//!
//! Each coordinate has a weight: the bits by which it is larger than the others in the elements sought.
//! Only the first `deg h` coordinates of the generators are long. Their bits are fed a few at a time to
//! a reduction in doubles, and the exact basis follows its steps. Rounding errors can make the basis less
//! short, but it always spans the ideal.
//!
//! When M grows, the new ideal lies within the old one. In the coordinates of the old short basis it has
//! the same shape, with only the new part of M, so no bit is reduced twice.

use super::equation_order::{size, size_of_sum, to_double};
use super::reconstruct::balanced;
use crate::algebra::{Control, Integer, Result, Ring, slices};
use crate::cutoffs;
use crate::kernel::lattice::Rows;
use crate::linalg::{Matrix, reduce_in_doubles};
use crate::poly::Poly;
use crate::ring::{Integers, IntegersModulo};

/// The leading bits of the short coordinates that one round in doubles sees.
const SHORT_BITS: i64 = 12;
/// How many more it sees of the long ones.
const STEP_BITS: i64 = 24;
/// The bits of a quotient in doubles that one step of an exact solution uses.
const QUOTIENT_BITS: i64 = 44;
/// The largest error, in the norm of the columns, of an inverse in doubles that is of use.
const INVERSE_ERROR: f64 = 1.0 / 1024.0;

type Basis = Vec<Vec<Integer>>;

/// A short basis of an ideal, and the way from residues to coordinates in it.
pub struct Ideal {
    modulus: Integer,
    /// The basis vectors, as columns.
    columns: Basis,
    /// Row j holds M times the coordinates along basis vector j of `1, θ, …, θ^(deg h - 1)`.
    pub dual: Matrix<Integers>,
    /// The size of the coordinate along each basis vector, for an element within its weights.
    pub dual_sizes: Vec<f64>,
}

impl Ideal {
    /// The ideal of h, in a field that has one coordinate for each weight. An `earlier` one must be of the
    /// same h, modulo a divisor of M.
    #[inline]
    pub fn new(
        h: &Poly<IntegersModulo>,
        weights: &[f64],
        earlier: Option<&Self>,
        control: &Control,
    ) -> Result<Self> {
        let modulus = h.ring().modulus();
        let shifts: Vec<_> = weights.iter().map(|weight| weight.ceil() as i64).collect();
        control.reserve::<u64>(&[shifts.len(), shifts.len() + h.deg() * modulus.limbs().len(), 4])?;

        let refined = match earlier {
            Some(earlier) => earlier.sublattice(h, &shifts, control)?,
            None => None,
        };
        let mut basis = refined.unwrap_or_else(|| generators(h, shifts.len()));
        reduce(&mut basis, h.deg(), &shifts, control)?;
        match Self::by_doubles(&basis, modulus, h.deg(), &shifts, control)? {
            Some(ideal) => Ok(ideal),
            None => Self::exactly(basis, h.deg(), modulus, &shifts, control),
        }
    }

    /// A nearly short basis of the ideal of h, whose modulus is a multiple of this one's. `None` if the
    /// equations of the sublattice have no pivot that is a unit.
    #[inline]
    fn sublattice(
        &self,
        h: &Poly<IntegersModulo>,
        shifts: &[i64],
        control: &Control,
    ) -> Result<Option<Basis>> {
        let mut old_basis = transposed(&self.columns);
        let (n, degree) = (old_basis.len(), h.deg());
        let growth = h.ring().modulus() / &self.modulus;
        if growth.is_one() {
            return Ok(Some(old_basis));
        }

        // The remainder of an old vector by h is the old modulus times its column of the equations.
        let ring = IntegersModulo::new(&growth);
        let mut equations = vec![Vec::with_capacity(n); degree];
        for vector in &old_basis {
            let remainder = h.with(vector.iter().map(|c| h.ring().integer(c)).collect()).div_rem_monic(h).1;
            for (i, equation) in equations.iter_mut().enumerate() {
                equation.push(remainder.get(i) / &self.modulus);
            }
        }

        // Elimination moves the pivots to the front, which gives the form of `generators`.
        for i in 0..degree {
            control.check()?;
            let unit = (i..n).find_map(|j| Some((j, equations[i][j].inverse_mod(&growth)?)));
            let Some((pivot, inverse)) = unit else { return Ok(None) };
            old_basis.swap(i, pivot);
            equations.iter_mut().for_each(|equation| equation.swap(i, pivot));

            let normalized = slices::scaled(&ring, &equations[i], &inverse);
            for equation in &mut equations {
                let multiple = ring.neg(&equation[i]);
                ring.add_scaled(equation, &normalized, &multiple);
            }
            equations[i] = normalized;
        }
        let mut solutions = vec![vec![Integer::ZERO; n]; n];
        for (j, solution) in solutions.iter_mut().enumerate() {
            if j < degree {
                solution[j] = growth.clone();
                continue;
            }
            solution[j] = Integer::ONE;
            for (entry, equation) in solution.iter_mut().zip(&equations) {
                *entry = -&equation[j];
            }
        }

        let weights: Vec<_> = old_basis.iter().map(|vector| -excess(vector, shifts)).collect();
        reduce(&mut solutions, degree, &weights, control)?;
        let columns = transposed(&old_basis);
        let combined =
            |solution: &Vec<Integer>| columns.iter().map(|column| Integers.dot(solution, column)).collect();
        Ok(Some(solutions.iter().map(combined).collect()))
    }

    /// The ideal of the multiples of M in Z.
    #[inline]
    pub fn of_integers(modulus: &Integer) -> Self {
        let dual = Matrix::identity(Integers, 1);
        Self {
            modulus: modulus.clone(),
            columns: vec![vec![modulus.clone()]],
            dual,
            dual_sizes: vec![1.0 - modulus.bits() as f64],
        }
    }

    /// The ideal with this basis, or `None` if doubles cannot invert it.
    #[inline]
    fn by_doubles(
        basis: &Basis,
        modulus: &Integer,
        degree: usize,
        shifts: &[i64],
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(inverse) = Inverse::of(basis, shifts) else { return Ok(None) };
        let columns = transposed(basis);

        let mut solutions = Vec::with_capacity(degree);
        for i in 0..degree {
            let mut target = vec![Integer::ZERO; basis.len()];
            target[i] = modulus.clone();
            let Some(solution) = inverse.solve(&columns, target, control)? else { return Ok(None) };
            solutions.push(solution);
        }
        let dual = Matrix::from_stored_fn(Integers, basis.len(), degree, |j, i| solutions[i][j].clone());
        Ok(Some(Self { modulus: modulus.clone(), columns, dual, dual_sizes: inverse.column_sizes }))
    }

    /// The same after a reduction and an inversion in integer arithmetic.
    #[inline]
    fn exactly(
        basis: Basis,
        degree: usize,
        modulus: &Integer,
        shifts: &[i64],
        control: &Control,
    ) -> Result<Self> {
        let n = basis.len();
        let basis = Matrix::from_stored(Integers, n, n, basis.concat()).lll_with(control)?;
        let (determinant, adjugate) = basis.scaled_inverse(control)?;

        let mut dual_sizes = Vec::with_capacity(n);
        for j in 0..n {
            let terms: Vec<_> = (0..n).map(|l| size(&adjugate[(l, j)]) + shifts[l] as f64).collect();
            dual_sizes.push(size_of_sum(&terms) + 1.0 - determinant.bits() as f64);
        }
        let dual =
            Matrix::from_stored_fn(Integers, n, degree, |j, i| &adjugate[(i, j)] * modulus / &determinant);
        let columns = basis.transpose().iter_rows().map(<[_]>::to_vec).collect();
        Ok(Self { modulus: modulus.clone(), columns, dual, dual_sizes })
    }

    /// The coordinates of the element with this residue that is markedly smaller than most, if one is.
    #[inline]
    pub fn round(&self, ring: &IntegersModulo, residue: &[Integer]) -> Option<Vec<Integer>> {
        // The element is the sum of the basis vectors, each times the fractional part of the residue's
        // coordinate along it. All is scaled by M until the end.
        let modulus = ring.modulus();
        let mut fractions = Vec::with_capacity(self.columns.len());
        for dual in self.dual.iter_rows() {
            let fraction = balanced(ring.dot(residue, dual), modulus);
            if fraction.bits() + cutoffs::spare_bits() > modulus.bits() {
                return None;
            }
            fractions.push(fraction);
        }
        if fractions.len() == 1 {
            return Some(fractions);
        }

        // The sum is an integer, so the leading bits of the fractions determine it.
        let basis_bits = self.columns.iter().flatten().map(Integer::bits).max().unwrap_or(0);
        let dropped = modulus.bits().saturating_sub(basis_bits + fractions.len().ilog2() as usize + 8);
        for fraction in &mut fractions {
            *fraction >>= dropped;
        }
        let scale = modulus >> dropped;
        Some(self.columns.iter().map(|column| Integers.dot(&fractions, column).div_rounded(&scale)).collect())
    }
}

/// A polynomial of at most this degree that vanishes at a residue, if one is markedly smaller than most.
#[inline]
pub fn short_relation(
    ring: &IntegersModulo,
    residue: &Integer,
    degree: usize,
    control: &Control,
) -> Result<Option<Poly<Integers>>> {
    let linear = Poly::from_stored(ring.clone(), vec![ring.neg(residue), Integer::ONE]);
    let shifts = vec![0; degree + 1];
    let mut basis = generators(&linear, degree + 1);
    reduce(&mut basis, 1, &shifts, control)?;
    let shortest = basis.into_iter().min_by_key(|row| excess(row, &shifts)).expect("there is a basis");
    let is_short =
        (excess(&shortest, &shifts) as usize + cutoffs::spare_bits()) * (degree + 1) < ring.modulus().bits();
    Ok(is_short.then(|| Poly::from_stored(Integers, shortest).primitive_part()))
}

/// M times each power of θ below `deg h`, and then each higher power less its remainder by h.
#[inline]
fn generators(h: &Poly<IntegersModulo>, n: usize) -> Basis {
    let ring = h.ring();
    let mut basis = vec![vec![Integer::ZERO; n]; n];
    let mut negated_power = h.truncated(h.deg());
    for (i, row) in basis.iter_mut().enumerate() {
        if i < h.deg() {
            row[i] = ring.modulus().clone();
            continue;
        }
        row[..negated_power.len()].clone_from_slice(&negated_power.coefficients);
        row[i] = Integer::ONE;
        negated_power = negated_power.shifted_up(1).div_rem_monic(h).1;
    }
    basis
}

#[inline]
fn transposed(basis: &Basis) -> Basis {
    (0..basis.len()).map(|l| basis.iter().map(|row| row[l].clone()).collect()).collect()
}

/// The most bits by which an entry exceeds its weight.
#[inline]
fn excess(entries: &[Integer], shifts: &[i64]) -> i64 {
    let mut most = i64::MIN / 4;
    for (entry, shift) in entries.iter().zip(shifts) {
        if !entry.is_zero() {
            most = most.max(entry.bits() as i64 - shift);
        }
    }
    most
}

/// Shortens a basis whose first `long` coordinates are long.
#[inline]
fn reduce(basis: &mut Basis, long: usize, shifts: &[i64], control: &Control) -> Result<()> {
    let n = basis.len();
    let mut step = STEP_BITS;
    let mut least_gap = i64::MAX;
    let mut least_length = i64::MAX;
    while long < n && step > 0 {
        let mut long_top = i64::MIN;
        let mut short_top = i64::MIN;
        for row in basis.iter() {
            long_top = long_top.max(excess(&row[..long], shifts));
            short_top = short_top.max(excess(&row[long..], &shifts[long..]));
        }

        // Once the long coordinates have come down to the others, or will not, all are scaled alike.
        let gap = long_top - short_top;
        let mut long_shift = long_top - SHORT_BITS - step;
        let mut short_shift = short_top - SHORT_BITS;
        if step < gap && gap < least_gap {
            least_gap = gap;
        } else {
            let length = basis.iter().map(|row| excess(row, shifts)).sum();
            if length >= least_length {
                break;
            }
            least_length = length;
            long_shift = long_top.max(short_top) - SHORT_BITS - step;
            short_shift = long_shift;
        }

        // An identity beside the leading bits records the transformation, and keeps it small.
        let mut rows: Rows = vec![vec![0.0; 2 * n]; n];
        for (i, (row, exact)) in rows.iter_mut().zip(basis.iter()).enumerate() {
            row[i] = 1.0;
            for l in 0..n {
                let shift = shifts[l] + if l < long { long_shift } else { short_shift };
                row[n + l] = to_double(&exact[l], shift).round();
            }
        }
        if reduce_in_doubles(&mut rows, control)?.is_some() {
            *basis = transformed(&rows, basis);
        } else {
            step -= STEP_BITS / 4;
            (least_gap, least_length) = (i64::MAX, i64::MAX);
        }
    }
    Ok(())
}

/// The product of the square matrix of integers that starts each row, and the basis.
#[inline]
fn transformed(rows: &Rows, basis: &Basis) -> Basis {
    let n = basis.len();
    let mut product = vec![Vec::with_capacity(n); n];
    let mut sums = Vec::new();
    let mut limbs = Vec::new();
    for l in 0..n {
        let column: Vec<_> = basis.iter().map(|row| row[l].signed_limbs()).collect();
        let len = 2 + column.iter().map(|(_, limbs)| limbs.len()).max().unwrap_or(0);

        for (weights, product_row) in rows.iter().zip(&mut product) {
            // A weight has at most 52 bits, so the carries can wait.
            sums.clear();
            sums.resize(len, 0i128);
            for (&weight, &(is_negative, entry)) in weights.iter().zip(&column) {
                let weight = i128::from(if is_negative { -weight } else { weight } as i64);
                for (sum, &limb) in sums.iter_mut().zip(entry) {
                    *sum += weight * i128::from(limb);
                }
            }

            let is_negative = sums.iter().fold(0, |carry, sum| (carry + sum) >> 64) < 0;
            let mut carry = 0;
            limbs.clear();
            for &sum in &sums {
                carry += if is_negative { -sum } else { sum };
                limbs.push(carry as u64);
                carry >>= 64;
            }
            product_row.push(Integer::from_signed_limbs((is_negative, &limbs)));
        }
    }
    product
}

/// The inverse in doubles of a basis, with each coordinate scaled by its weight, and each vector to about 1.
struct Inverse<'a> {
    entries: Rows,
    shifts: &'a [i64],
    /// The bits by which each vector was scaled.
    vector_shifts: Vec<i64>,
    /// [`Ideal::dual_sizes`].
    column_sizes: Vec<f64>,
}

impl<'a> Inverse<'a> {
    /// The inverse, if its product with the basis shows it to be accurate.
    #[inline]
    fn of(basis: &Basis, shifts: &'a [i64]) -> Option<Self> {
        let n = basis.len();
        let vector_shifts: Vec<_> = basis.iter().map(|row| excess(row, shifts)).collect();
        let mut scaled = Vec::with_capacity(n);
        for (row, own) in basis.iter().zip(&vector_shifts) {
            scaled.push(Vec::from_iter((0..n).map(|l| to_double(&row[l], shifts[l] + own))));
        }
        let entries = gauss_jordan(&scaled);

        let mut norms = Vec::with_capacity(n);
        for j in 0..n {
            let column: Vec<_> = entries.iter().map(|row| row[j]).collect();
            let norm: f64 = column.iter().map(|entry| entry.abs()).sum();
            let mut error = norm * (n * (n + 4)) as f64 * f64::EPSILON;
            for (i, row) in scaled.iter().enumerate() {
                let product: f64 = row.iter().zip(&column).map(|(a, b)| a * b).sum();
                error += (product - f64::from(i == j)).abs();
            }
            if error.is_nan() || error > INVERSE_ERROR {
                return None;
            }
            norms.push(norm);
        }

        // The true inverse is this one times `1 + E + E² + …`, for the matrix E of the errors.
        let uncertainty = 2.0 * INVERSE_ERROR * norms.iter().copied().fold(0.0, f64::max);
        let column_sizes =
            (0..n).map(|j| (norms[j] + uncertainty).log2() - vector_shifts[j] as f64).collect();
        Some(Self { entries, shifts, vector_shifts, column_sizes })
    }

    /// The coordinates of a vector of the lattice, from their leading bits down (Wan, *An Algorithm to
    /// Solve Integer Linear Systems Exactly Using Numerical Methods*). `None` if the steps stall.
    #[inline]
    fn solve(
        &self,
        columns: &Basis,
        mut rest: Vec<Integer>,
        control: &Control,
    ) -> Result<Option<Vec<Integer>>> {
        let n = rest.len();
        let mut solution = vec![Integer::ZERO; n];
        let mut last_top = i64::MAX;
        while rest.iter().any(|entry| !entry.is_zero()) {
            control.check()?;
            let top = excess(&rest, self.shifts);
            if top >= last_top {
                return Ok(None);
            }
            last_top = top;

            let mut quotients = vec![0.0; n];
            for (l, row) in self.entries.iter().enumerate() {
                let entry = to_double(&rest[l], self.shifts[l] + top);
                quotients.iter_mut().zip(row).for_each(|(quotient, x)| *quotient += entry * x);
            }

            // Coordinate j is `quotients[j]·2^(top - vector_shifts[j])`. All are cut off at one place.
            let longest_vector = self.vector_shifts.iter().copied().max().unwrap_or(0);
            let place = (top - longest_vector - QUOTIENT_BITS).max(0);
            let mut digits = Vec::with_capacity(n);
            for (quotient, own) in quotients.iter().zip(&self.vector_shifts) {
                let exponent = top - own - place;
                let in_doubles = exponent.min(QUOTIENT_BITS);
                let leading = (quotient * (in_doubles as f64).exp2()).round() as i128;
                digits.push(Integer::from(leading) << (exponent - in_doubles) as usize);
            }
            for l in 0..n {
                rest[l] -= Integers.dot(&digits, &columns[l]) << place as usize;
                solution[l] += &digits[l] << place as usize;
            }
        }
        Ok(Some(solution))
    }
}

/// The inverse of a square matrix, by elimination with partial pivoting.
fn gauss_jordan(matrix: &Rows) -> Rows {
    let n = matrix.len();
    let mut rows = matrix.clone();
    for (i, row) in rows.iter_mut().enumerate() {
        row.resize(2 * n, 0.0);
        row[n + i] = 1.0;
    }

    for k in 0..n {
        let best = (k..n).max_by(|&i, &j| rows[i][k].abs().total_cmp(&rows[j][k].abs())).unwrap_or(k);
        rows.swap(k, best);
        let pivot_row: Vec<_> = rows[k].iter().map(|entry| entry / rows[k][k]).collect();
        for row in &mut rows {
            let multiple = row[k];
            row.iter_mut().zip(&pivot_row).for_each(|(entry, x)| *entry -= multiple * x);
        }
        rows[k] = pivot_row;
    }
    rows.iter().map(|row| row[n..].to_vec()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_elements_come_back_from_their_residues() {
        let control = Control::new();
        let mut rng = control.random();
        for (n, degree, skew) in [(2, 1, 0), (7, 1, 30), (9, 4, 5), (12, 3, 0)] {
            let shifts: Vec<i64> = (0..n).map(|l| skew * l).collect();
            let weights: Vec<_> = shifts.iter().map(|&shift| shift as f64).collect();
            let bits = (n * (60 + skew * n)) as usize / degree;
            let ring = IntegersModulo::new(&Integer::from(3).pow(bits));
            let mut coefficients: Vec<_> =
                (0..degree).map(|_| ring.modulus().random_below(&mut rng)).collect();
            coefficients.push(Integer::ONE);
            let h = Poly::new(ring.clone(), coefficients);

            let mut basis = generators(&h, n as usize);
            let exact = Ideal::exactly(basis.clone(), degree, ring.modulus(), &shifts, &control).unwrap();
            reduce(&mut basis, degree, &shifts, &control).unwrap();
            let fast = Ideal::by_doubles(&basis, ring.modulus(), degree, &shifts, &control).unwrap().unwrap();

            let coarse = IntegersModulo::new(&Integer::from(3).pow(bits / 2));
            let earlier =
                Ideal::new(&h.map_stored(&coarse, |c| coarse.integer(c)), &weights, None, &control).unwrap();
            assert!(earlier.sublattice(&h, &shifts, &control).unwrap().is_some());
            let refined = Ideal::new(&h, &weights, Some(&earlier), &control).unwrap();
            assert!([&fast, &refined].iter().flat_map(|ideal| &ideal.dual_sizes).all(|&size| size < -60.0));

            let within = |shift: &i64| (Integer::ONE << (50 + *shift as usize)).random_below(&mut rng);
            let element: Vec<_> = shifts.iter().map(within).collect();
            let residue = Poly::new(ring.clone(), element.clone()).div_rem_monic(&h).1;
            for ideal in [exact, fast, refined] {
                assert_eq!(ideal.round(&ring, &residue.coefficients).as_ref(), Some(&element));
                assert_eq!(ideal.round(&ring, &[ring.modulus().random_below(&mut rng)]), None);
            }
        }
    }
}
