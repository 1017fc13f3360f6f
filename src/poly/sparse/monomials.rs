//! Exponent vectors packed into words, so that a product is a sum and the order is that of words.

use std::cmp::Ordering;

/// A list of monomials. The first variable is the most significant, and every exponent keeps its
/// top bit clear, so that a sum never spills over and a negative difference shows.
#[derive(Clone, Debug)]
pub struct Monomials {
    variables: usize,
    /// 8, 16, 32 or 64.
    bits: usize,
    pub(super) words: usize,
    pub(super) data: Vec<u64>,
}

/// The largest exponent.
pub const MAX_EXPONENT: usize = isize::MAX as usize;

impl Monomials {
    /// An empty list with room for exponents up to `largest`.
    pub fn new(variables: usize, largest: usize) -> Self {
        assert!(largest <= MAX_EXPONENT, "an exponent is above 2^63 - 1");
        let bits = (largest.max(1).ilog2() as usize + 2).next_power_of_two().max(8);
        Self { variables, bits, words: (variables * bits).div_ceil(64).max(1), data: Vec::new() }
    }

    /// The monomial 1, `len` times.
    pub fn ones(variables: usize, largest: usize, len: usize) -> Self {
        let empty = Self::new(variables, largest);
        Self { data: vec![0; len * empty.words], ..empty }
    }

    /// Multiplies each monomial by a power of a variable. The packing must hold the results.
    #[inline]
    pub fn raise(&mut self, variable: usize, exponents: impl Iterator<Item = usize>) {
        let position = variable * self.bits;
        let shift = 64 - self.bits - position % 64;
        for (monomial, exponent) in self.data.chunks_exact_mut(self.words).zip(exponents) {
            monomial[position / 64] += (exponent as u64) << shift;
        }
    }

    pub fn empty_like(&self) -> Self {
        Self { data: Vec::new(), ..*self }
    }

    #[inline]
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The largest exponent that fits.
    #[inline]
    pub fn capacity(&self) -> usize {
        (1 << (self.bits - 1)) - 1
    }

    pub fn len(&self) -> usize {
        self.data.len() / self.words
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u64] {
        &self.data[index * self.words..][..self.words]
    }

    #[inline]
    pub fn exponent(&self, index: usize, variable: usize) -> usize {
        let position = variable * self.bits;
        (self.data[index * self.words + position / 64] << (position % 64) >> (64 - self.bits)) as usize
    }

    #[inline]
    pub fn exponents(&self, index: usize) -> impl Iterator<Item = usize> {
        (0..self.variables).map(move |variable| self.exponent(index, variable))
    }

    /// The exponent of one variable in each monomial.
    #[inline]
    pub fn column(&self, variable: usize) -> impl ExactSizeIterator<Item = usize> {
        let position = variable * self.bits;
        let drop = 64 - self.bits;
        self.data
            .chunks_exact(self.words)
            .map(move |monomial| (monomial[position / 64] << (position % 64) >> drop) as usize)
    }

    /// The bits of the first word that hold this many variables, or as many as it has.
    pub fn prefix_mask(&self, variables: usize) -> u64 {
        !u64::MAX.checked_shr((variables * self.bits).min(64) as u32).unwrap_or(0)
    }

    /// The monomial with these exponents, which fit the packing.
    pub fn packed(&self, exponents: &[usize]) -> Vec<u64> {
        let mut one = self.empty_like();
        one.push(exponents);
        one.data
    }

    /// The list with a packed monomial added to each. Adding a negated one divides by it.
    pub fn offset_by(mut self, offset: &[u64]) -> Self {
        for monomial in self.data.chunks_exact_mut(self.words) {
            for (word, &addend) in monomial.iter_mut().zip(offset) {
                *word = word.wrapping_add(addend);
            }
        }
        self
    }

    /// The monomials with these indices.
    pub fn select(&self, indices: &[usize]) -> Self {
        let mut data = Vec::with_capacity(indices.len() * self.words);
        match self.words {
            1 => data.extend(indices.iter().map(|&index| self.data[index])),
            _ => indices.iter().for_each(|&index| data.extend_from_slice(self.get(index))),
        }
        Self { data, ..*self }
    }

    /// Overwrites one monomial with another.
    pub fn copy(&mut self, from: usize, to: usize) {
        self.data.copy_within(from * self.words..(from + 1) * self.words, to * self.words);
    }

    /// Keeps the first `len` monomials, and frees the room of the others.
    pub fn truncate(&mut self, len: usize) {
        self.data.truncate(len * self.words);
        self.data.shrink_to_fit();
    }

    #[inline]
    pub fn push_packed(&mut self, monomial: &[u64]) {
        for &word in monomial {
            self.data.push(word);
        }
    }

    /// Appends a monomial, and widens the list first if it must. Missing exponents are zero.
    pub fn push(&mut self, mut exponents: &[usize]) {
        // A capacity is one less than a power of two, so the union of the bits tells as much as the maximum.
        let union = exponents.iter().fold(0, |union, exponent| union | exponent);
        if !self.holds(exponents.len(), union) {
            *self = self.repacked(exponents.len(), union);
        }
        for _ in 0..self.words {
            let (mut word, mut room) = (0, 64);
            while let (Some((&exponent, rest)), 1..) = (exponents.split_first(), room) {
                room -= self.bits;
                word |= (exponent as u64) << room;
                exponents = rest;
            }
            self.data.push(word);
        }
    }

    /// Whether there is room for this many variables, and exponents up to `largest`.
    #[inline]
    pub fn holds(&self, variables: usize, largest: usize) -> bool {
        variables <= self.variables && largest <= self.capacity()
    }

    /// The same monomials with room also for this many variables, and exponents up to `largest`.
    pub fn repacked(&self, variables: usize, largest: usize) -> Self {
        let mut wider = Self::new(variables.max(self.variables), largest.max(self.capacity()));
        if (wider.bits, wider.words) == (self.bits, self.words) {
            wider.data.clone_from(&self.data);
            return wider;
        }
        let mut exponents = vec![0; self.variables];
        for index in 0..self.len() {
            self.unpack(index, &mut exponents);
            wider.push(&exponents);
        }
        wider
    }

    #[inline]
    pub fn unpack(&self, index: usize, exponents: &mut [usize]) {
        exponents.iter_mut().enumerate().for_each(|(variable, slot)| *slot = self.exponent(index, variable));
    }

    /// The top bit of each exponent's field.
    #[inline]
    fn guards(&self) -> u64 {
        (u64::MAX / (u64::MAX >> (64 - self.bits))) << (self.bits - 1)
    }

    /// Each variable's highest exponent.
    pub fn degrees(&self) -> Vec<usize> {
        self.extremes(0)
    }

    /// Each variable's lowest exponent. Complementing the exponents reverses their order.
    pub fn valuations(&self) -> Vec<usize> {
        self.extremes(!self.guards())
    }

    /// Each variable's exponent that is highest once the bits of `flip` are inverted. A whole word of
    /// exponents is compared at once.
    fn extremes(&self, flip: u64) -> Vec<usize> {
        let guards = self.guards();
        let larger = |a: u64, b: u64| {
            let wins = ((a | guards) - b) & guards;
            b ^ (a ^ b) & (wins - (wins >> (self.bits - 1)))
        };
        // Several running extremes hide the latency of one.
        let mut running = vec![0; 8 * self.words];
        let mut rest = &self.data[..];
        if let Ok(running) = <&mut [u64; 8]>::try_from(&mut running[..]) {
            let blocks;
            (blocks, rest) = self.data.as_chunks::<8>();
            *running = if self.bits == 8 {
                highest_bytes(blocks, flip as u8)
            } else {
                blocks
                    .iter()
                    .fold([0; 8], |most, block| std::array::from_fn(|i| larger(most[i], block[i] ^ flip)))
            };
        }
        for block in rest.chunks(running.len()) {
            for (extreme, word) in running.iter_mut().zip(block) {
                *extreme = larger(*extreme, word ^ flip);
            }
        }
        let extreme =
            |word: usize| running[word..].iter().step_by(self.words).copied().fold(0, larger) ^ flip;
        let found = Self { data: (0..self.words).map(extreme).collect(), ..*self };
        found.exponents(0).collect()
    }

    /// The total degree of each monomial in all but some variables, or `usize::MAX` if it is more.
    pub fn degrees_without(&self, ignored: &[usize]) -> Vec<usize> {
        let kept = |variable| if ignored.contains(&variable) { 0 } else { self.capacity() };
        let masks = self.packed(&Vec::from_iter((0..self.variables).map(kept)));
        match self.bits {
            8 => self.sums_of_fields::<8>(&masks),
            16 => self.sums_of_fields::<16>(&masks),
            32 => self.sums_of_fields::<32>(&masks),
            _ => self.sums_of_fields::<64>(&masks),
        }
    }

    /// Adds neighbouring fields of each word, then neighbouring sums, and so on.
    fn sums_of_fields<const BITS: u32>(&self, masks: &[u64]) -> Vec<usize> {
        let pairs = |word: u64, width: u32, alternate: u64| match width >= BITS {
            true => (word & alternate) + (word >> width & alternate),
            false => word,
        };
        let sum = |word: u64| {
            pairs(pairs(pairs(word, 8, 0x00ff_00ff_00ff_00ff), 16, 0x0000_ffff_0000_ffff), 32, 0xffff_ffff)
                as usize
        };
        if let [mask] = masks {
            return self.data.iter().map(|word| sum(word & mask)).collect();
        }
        let total = |words: &[u64]| {
            words.iter().zip(masks).map(|(word, mask)| sum(word & mask)).fold(0, usize::saturating_add)
        };
        self.data.chunks_exact(self.words).map(total).collect()
    }

    pub fn is_descending(&self) -> bool {
        match self.words {
            1 => self.data.is_sorted_by(|a, b| a > b),
            words => self.data.chunks_exact(words).is_sorted_by(|a, b| a > b),
        }
    }

    /// Sets `quotient` to `a / b`, and says whether that is a monomial.
    #[inline]
    pub fn divide(&self, a: &[u64], b: &[u64], quotient: &mut [u64]) -> bool {
        let guards = self.guards();
        quotient.iter_mut().zip(a.iter().zip(b)).all(|(word, (x, y))| {
            *word = x.wrapping_sub(*y);
            *word & guards == 0
        })
    }

    /// The indices, from the largest monomial down.
    pub fn descending_order(&self) -> Vec<usize> {
        let mut keyed: Vec<_> = (0..self.len()).map(|index| (self.get(index)[0], index)).collect();
        keyed.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| self.compare(b.1, a.1)));
        keyed.into_iter().map(|(_, index)| index).collect()
    }

    /// Cuts a sorted list of indices into the runs that have one monomial.
    #[inline]
    pub fn equal_runs<'a>(&'a self, order: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
        order.chunk_by(|&a, &b| self.get(a).iter().eq(self.get(b)))
    }

    #[inline]
    pub fn compare(&self, a: usize, b: usize) -> Ordering {
        self.get(a).cmp(self.get(b))
    }

    /// The first variable in which two different monomials differ.
    #[inline]
    pub fn first_difference(&self, a: usize, b: usize) -> usize {
        let mut position = 0;
        for (x, y) in self.get(a).iter().zip(self.get(b)) {
            position += (x ^ y).leading_zeros() as usize;
            if x != y {
                break;
            }
        }
        position >> self.bits.trailing_zeros()
    }

    /// The index of a monomial in a descending list.
    pub fn position(&self, monomial: &[u64]) -> Option<usize> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = (low + high) / 2;
            match self.get(middle).cmp(monomial) {
                Ordering::Greater => low = middle + 1,
                Ordering::Less => high = middle,
                Ordering::Equal => return Some(middle),
            }
        }
        None
    }
}

/// The highest of the bytes at each place in a block, once the bits of `flip` are inverted. Every processor
/// has a vector instruction for this.
fn highest_bytes(blocks: &[[u64; 8]], flip: u8) -> [u64; 8] {
    let mut highest = [0; 64];
    for block in blocks {
        for (most, byte) in highest.iter_mut().zip(bytemuck::bytes_of(block)) {
            *most = u8::max(*most, byte ^ flip);
        }
    }
    bytemuck::cast(highest)
}
