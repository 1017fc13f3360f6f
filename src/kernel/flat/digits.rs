//! `GF(p)[θ]/(m)` for any prime and any degree k, with an element stored as its k digits.
//!
//! Short elements are multiplied with one reduction modulo p for each digit. Long ones, and
//! polynomials, go to the prime field by Kronecker substitution, with `2k - 1` places for each product.

use std::sync::Arc;

use super::{
    FlatField, FlatMap, FlatPrime, FlatTransforms, Pair, convolve_by_transforms, convolve_schoolbook, matrix,
    with_scratch,
};
use crate::cutoffs;
use crate::kernel::ntt::{Plan, Spectrum};
use crate::kernel::runtime::{interrupt, threads};
use crate::kernel::word::WideSum;

/// An extension of the prime field P. With k = 1 it is P itself.
#[derive(Clone)]
pub struct DigitField<P> {
    pub(super) prime: P,
    pub(super) degree: usize,
    /// The digits of `θ^k`.
    top_power: Vec<u64>,
    fold: Arc<Fold>,
}

/// How the digits of `θ^k` to `θ^(2k-2)` in a product are folded into the lower ones.
enum Fold {
    /// For each lower digit, the upper ones that add to it, with their weights.
    Columns(Vec<Vec<(usize, Vec<u64>)>>),
    /// The places of the few digits of `θ^k`, all in its lower half, so that two passes suffice.
    Shifts(Vec<usize>),
    /// The same for many digits, which are applied as one product. This is how many there are.
    LowTerms(usize),
    /// The product with the matrix whose rows are those powers.
    Matrix(FlatMap),
}

fn is_zero(words: &[u64]) -> bool {
    words.iter().all(|&word| word == 0)
}

impl<P: FlatPrime> DigitField<P> {
    /// `tail` is the irreducible modulus without its leading term, as plain integers.
    pub fn new(prime: P, tail: &[u64]) -> Self {
        let mut stored = vec![0; tail.len()];
        let mut top_power = vec![0; tail.len()];
        prime.encode(tail, &mut stored);
        prime.sub(&mut top_power, &stored);

        let degree = tail.len() / prime.width();
        let mut field = Self { prime, degree, top_power, fold: Arc::new(Fold::Columns(Vec::new())) };
        field.fold = Arc::new(field.best_fold());
        field
    }

    fn best_fold(&self) -> Fold {
        let (k, limbs) = (self.degree, self.prime.width());
        let places: Vec<_> = (0..k).filter(|&j| !is_zero(&self.top_power[j * limbs..][..limbs])).collect();
        let terms = places.last().map_or(0, |top| top + 1);
        if self.is_long() && places.len() <= cutoffs::shifted_terms() && 2 * terms <= k + 2 {
            return Fold::Shifts(places);
        }
        if self.is_long() && terms * cutoffs::digits_per_low_term() <= k {
            return Fold::LowTerms(terms);
        }

        let mut rows = Vec::new();
        let mut power = self.top_power.clone();
        for _ in 1..k {
            rows.extend_from_slice(&power);
            self.times_generator(&mut power);
        }
        if self.is_long()
            && let Some(product) = self.prime.pack_matrix(&rows, k)
        {
            return Fold::Matrix(product);
        }
        let mut columns = vec![Vec::new(); k];
        for (index, weight) in rows.chunks(limbs).enumerate().filter(|(_, weight)| !is_zero(weight)) {
            columns[index % k].push((index / k, weight.to_vec()));
        }
        Fold::Columns(columns)
    }

    /// Whether an element is multiplied as a polynomial, by the prime field's own kernels.
    fn is_long(&self) -> bool {
        self.degree >= cutoffs::long_element()
    }

    /// The places that a coefficient takes in a Kronecker substitution.
    pub fn stride(&self) -> usize {
        2 * self.degree - 1
    }

    /// The digits up to the last that is not zero.
    fn significant<'a>(&self, digits: &'a [u64]) -> &'a [u64] {
        let words = digits.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        &digits[..words.next_multiple_of(self.prime.width())]
    }

    /// Multiplies one element by θ.
    pub(super) fn times_generator(&self, a: &mut [u64]) {
        let limbs = self.prime.width();
        with_scratch(limbs, |top| {
            a.rotate_right(limbs);
            top.swap_with_slice(&mut a[..limbs]);
            self.prime.add_scaled(a, &self.top_power, top);
        });
    }

    /// The digits of a polynomial, with room for a product after each coefficient but the last.
    fn spread(&self, a: &[u64]) -> Vec<u64> {
        let (width, slot) = (self.width(), self.stride() * self.prime.width());
        let mut digits = vec![0; (a.len() / width * slot).saturating_sub(slot - width)];
        for (digits, element) in digits.chunks_mut(slot).zip(a.chunks_exact(width)) {
            digits[..width].copy_from_slice(element);
        }
        digits
    }

    /// Reduces consecutive products of `2k - 1` digits into `out`, and may overwrite them.
    pub(super) fn fold(&self, products: &mut [u64], out: &mut [u64]) {
        let work = 8 * self.prime.width() * products.len();
        if !threads::shares(work) {
            return self.fold_alone(products, out);
        }
        let run = threads::run_len(out.len() / self.width(), work);
        let runs = products
            .chunks_mut(run * self.stride() * self.prime.width())
            .zip(out.chunks_mut(run * self.width()));
        threads::for_each(runs, work, &|(products, out)| self.fold_alone(products, out));
    }

    /// The same on this thread.
    fn fold_alone(&self, products: &mut [u64], out: &mut [u64]) {
        let (prime, limbs, width) = (&self.prime, self.prime.width(), self.width());
        let slot = self.stride() * limbs;
        interrupt::spend(products.len());
        match &*self.fold {
            Fold::Columns(columns) => with_scratch(prime.columns(), |sum| {
                for (product, element) in products.chunks_exact(slot).zip(out.chunks_exact_mut(width)) {
                    for (column, digit) in columns.iter().zip(element.chunks_exact_mut(limbs)) {
                        self.add_column(sum, column, &product[width..]);
                        prime.reduce(sum, digit);
                    }
                    prime.add(element, &product[..width]);
                }
            }),
            Fold::Shifts(places) => {
                let mut upper = vec![0; slot - width];
                for (product, element) in products.chunks_exact_mut(slot).zip(out.chunks_exact_mut(width)) {
                    for count in [self.degree - 1, places.last().map_or(0, |top| top.saturating_sub(1))] {
                        let upper = &mut upper[..count * limbs];
                        upper.copy_from_slice(&product[width..][..count * limbs]);
                        product[width..][..count * limbs].fill(0);
                        for &j in places.iter().filter(|_| count > 0) {
                            let weight = &self.top_power[j * limbs..][..limbs];
                            prime.add_scaled(&mut product[j * limbs..][..upper.len()], upper, weight);
                        }
                    }
                    element.copy_from_slice(&product[..width]);
                }
            }
            Fold::LowTerms(terms) => {
                let top_power = &self.top_power[..terms * limbs];
                let mut folded = vec![0; width + top_power.len()];
                let mut refolded = vec![0; 2 * top_power.len()];
                for (product, element) in products.chunks_exact(slot).zip(out.chunks_exact_mut(width)) {
                    prime.convolve(&product[width..], top_power, 0, &mut folded);
                    prime.convolve(&folded[width..], top_power, 0, &mut refolded);
                    element.copy_from_slice(&product[..width]);
                    prime.add(element, &folded[..width]);
                    prime.add(&mut element[..refolded.len()], &refolded);
                }
            }
            Fold::Matrix(multiply) => {
                let mut uppers = Vec::with_capacity(products.len() / 2);
                for product in products.chunks_exact(slot) {
                    uppers.extend_from_slice(&product[width..]);
                }
                multiply(&uppers, out);
                for (product, element) in products.chunks_exact(slot).zip(out.chunks_exact_mut(width)) {
                    prime.add(element, &product[..width]);
                }
            }
        }
    }

    #[inline(always)]
    fn add_column(&self, sum: &mut [WideSum], column: &[(usize, Vec<u64>)], upper: &[u64]) {
        let limbs = self.prime.width();
        for (i, weight) in column {
            self.prime.add_product(sum, &upper[i * limbs..][..limbs], weight);
        }
    }

    /// A dot product in which each digit is reduced once.
    fn lazy_dot<'a>(
        &self,
        fold: &[Vec<(usize, Vec<u64>)>],
        pairs: impl Iterator<Item = Pair<'a>>,
        out: &mut [u64],
    ) {
        let (prime, limbs, columns) = (&self.prime, self.prime.width(), self.prime.columns());
        with_scratch(self.stride() * columns, |sums| {
            for (a, b) in pairs {
                prime.add_convolution(sums, a, b);
            }

            let (lower, upper_sums) = sums.split_at_mut(self.degree * columns);
            with_scratch((self.degree - 1) * limbs, |upper| {
                for (sum, digit) in upper_sums.chunks_exact_mut(columns).zip(upper.chunks_exact_mut(limbs)) {
                    prime.reduce(sum, digit);
                }
                for ((sum, column), digit) in
                    lower.chunks_exact_mut(columns).zip(fold).zip(out.chunks_exact_mut(limbs))
                {
                    self.add_column(sum, column, upper);
                    prime.reduce(sum, digit);
                }
            });
        });
    }

    /// The map that is linear over GF(p), and takes each power of θ to its image.
    pub fn linear_map(&self, images: &[u64]) -> FlatMap {
        matrix::any_product(&self.prime, images, self.degree)
    }
}

impl<P: FlatPrime> FlatField for DigitField<P> {
    #[inline]
    fn width(&self) -> usize {
        self.top_power.len()
    }

    #[inline]
    fn add(&self, target: &mut [u64], source: &[u64]) {
        self.prime.add(target, source);
    }

    #[inline]
    fn sub(&self, target: &mut [u64], source: &[u64]) {
        self.prime.sub(target, source);
    }

    fn add_scaled(&self, target: &mut [u64], source: &[u64], scalar: &[u64]) {
        let (limbs, width) = (self.prime.width(), self.width());
        if is_zero(&scalar[limbs..]) {
            return self.prime.add_scaled(target, source, &scalar[..limbs]);
        }
        with_scratch(source.len(), |multiples| {
            if self.is_long() && !source.is_empty() {
                let mut products = vec![0; source.len() / width * self.stride() * limbs];
                self.prime.convolve(&self.spread(source), scalar, 0, &mut products);
                self.fold(&mut products, multiples);
            } else if source.len() >= cutoffs::scaled_by_matrix() * width {
                // The scalar's multiples by the powers of θ are reduced already, which leaves nothing to fold.
                let mut rows = scalar.to_vec();
                for i in 1..self.degree {
                    rows.extend_from_within((i - 1) * width..);
                    self.times_generator(&mut rows[i * width..]);
                }
                for (x, multiple) in source.chunks_exact(width).zip(multiples.chunks_exact_mut(width)) {
                    for (j, digit) in multiple.chunks_exact_mut(limbs).enumerate() {
                        let column = rows.chunks_exact(width).map(|row| &row[j * limbs..][..limbs]);
                        self.prime.dot(x.chunks_exact(limbs).zip(column), digit);
                    }
                }
            } else {
                for (x, multiple) in source.chunks_exact(width).zip(multiples.chunks_exact_mut(width)) {
                    self.dot([(x, scalar)].into_iter(), multiple);
                }
            }
            self.prime.add(target, multiples);
        });
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = Pair<'a>>, out: &mut [u64]) {
        if self.degree == 1 {
            return self.prime.dot(pairs, out);
        }
        if let Fold::Columns(fold) = &*self.fold {
            return self.lazy_dot(fold, pairs, out);
        }
        let mut scratch = vec![0; 2 * self.stride() * self.prime.width()];
        let (sum, product) = scratch.split_at_mut(self.stride() * self.prime.width());
        for (a, b) in pairs.filter(|(a, b)| !is_zero(a) && !is_zero(b)) {
            let (a, b) = (self.significant(a), self.significant(b));
            let len = a.len() + b.len() - self.prime.width();
            self.prime.convolve(a, b, 0, &mut product[..len]);
            self.prime.add(&mut sum[..len], &product[..len]);
        }
        self.fold(sum, out);
    }

    /// Euclid's algorithm, on remainders and their cofactors.
    fn invert(&self, a: &[u64], out: &mut [u64]) {
        let (prime, limbs, width) = (&self.prime, self.prime.width(), self.width());
        if self.degree == 1 {
            return prime.invert(a, out);
        }
        let mut unit = vec![0; limbs];
        let mut one = vec![0; limbs];
        unit[0] = 1;
        prime.encode(&unit, &mut one);

        // The larger remainder starts as the negated modulus.
        let mut larger = [&self.top_power[..], &vec![0; limbs]].concat();
        prime.sub(&mut larger[width..], &one);
        let mut smaller = self.significant(a).to_vec();
        let (mut larger_cofactor, mut smaller_cofactor) = (Vec::new(), one);
        let (mut inverse, mut negated, mut multiple) = (unit.clone(), unit.clone(), unit);
        loop {
            interrupt::spend(width);
            prime.invert(&smaller[smaller.len() - limbs..], &mut inverse);
            if smaller.len() == limbs {
                out.fill(0);
                return prime.add_scaled(&mut out[..smaller_cofactor.len()], &smaller_cofactor, &inverse);
            }
            negated.fill(0);
            prime.sub(&mut negated, &inverse);
            while let Some(shift) = larger.len().checked_sub(smaller.len()) {
                prime.dot([(&larger[larger.len() - limbs..], &negated[..])].into_iter(), &mut multiple);
                prime.add_scaled(&mut larger[shift..], &smaller, &multiple);
                larger.truncate(self.significant(&larger).len());

                let end = shift + smaller_cofactor.len();
                larger_cofactor.resize(larger_cofactor.len().max(end), 0);
                prime.add_scaled(&mut larger_cofactor[shift..end], &smaller_cofactor, &multiple);
            }
            std::mem::swap(&mut larger, &mut smaller);
            std::mem::swap(&mut larger_cofactor, &mut smaller_cofactor);
        }
    }

    fn convolve(&self, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
        if self.degree == 1 {
            return self.prime.convolve(a, b, start, out);
        }
        let [a_len, b_len, count] = [a.len(), b.len(), out.len()].map(|words| words / self.width());
        if a_len.min(b_len).min(count) < self.cutoff() {
            return convolve_schoolbook(self, a, b, start, out);
        }
        convolve_by_transforms(self, [a, b], (a_len + b_len - 1).max(start + count), start, out);
    }

    fn pack_matrix(&self, entries: &[u64], columns: usize) -> Option<FlatMap> {
        match self.degree {
            1 => self.prime.pack_matrix(entries, columns),
            k if k >= cutoffs::transformed_entries() => Some(matrix::by_transforms(self, entries, columns)),
            _ => matrix::over_prime(self, entries, columns),
        }
    }

    fn encode(&self, coordinates: &[u64], out: &mut [u64]) {
        self.prime.encode(coordinates, out);
    }

    fn decode(&self, elements: &[u64], out: &mut [u64]) {
        self.prime.decode(elements, out);
    }
}

impl<P: FlatPrime> FlatTransforms for DigitField<P> {
    fn cutoff(&self) -> usize {
        match self.degree {
            1 => self.prime.cutoff(),
            k => self.prime.cutoff().min(cutoffs::digit_transform()).div_ceil(k).max(2),
        }
    }

    fn plan(&self, len: usize, terms: usize) -> Plan {
        self.prime.plan(len * self.stride(), terms * self.degree)
    }

    fn forward(&self, plan: &Plan, a: &[u64]) -> Spectrum {
        match self.degree {
            1 => self.prime.forward(plan, a),
            _ => self.prime.forward(plan, &self.spread(a)),
        }
    }

    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [u64]) {
        if self.degree == 1 {
            return self.prime.inverse(plan, values, start, out);
        }
        let mut products = vec![0; out.len() / self.degree * self.stride()];
        self.prime.inverse(plan, values, start * self.stride(), &mut products);
        self.fold(&mut products, out);
    }
}
