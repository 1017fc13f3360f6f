//! Exponent vectors packed into words, so that a product is a sum and the order is that of words.

use std::cmp::Ordering;

/// A list of monomials. The first variable is the most significant, and every exponent keeps its
/// top bit clear, so that a sum never spills over and a negative difference shows.
#[derive(Clone, Debug)]
pub struct Monomials {
    variables: usize,
    /// 8, 16, 32 or 64.
    bits: usize,
    words: usize,
    data: Vec<u64>,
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

    pub fn empty_like(&self) -> Self {
        Self { data: Vec::new(), ..*self }
    }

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
    pub fn push_packed(&mut self, monomial: &[u64]) {
        self.data.extend_from_slice(monomial);
    }

    /// Appends a monomial, and widens the list first if it must. Missing exponents are zero.
    pub fn push(&mut self, exponents: &[usize]) {
        let largest = exponents.iter().copied().max().unwrap_or(0);
        if largest > self.capacity() || exponents.len() > self.variables {
            *self = self.repacked(self.variables.max(exponents.len()), largest.max(self.capacity()));
        }
        let start = self.data.len();
        self.data.resize(start + self.words, 0);
        for (position, &exponent) in (0..).step_by(self.bits).zip(exponents) {
            self.data[start + position / 64] |= (exponent as u64) << (64 - self.bits) >> (position % 64);
        }
    }

    /// The same monomials with room for at least as many variables, and exponents up to `largest`.
    pub fn repacked(&self, variables: usize, largest: usize) -> Self {
        let mut wider = Self::new(variables, largest);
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

    /// Each variable's highest exponent, or its lowest. A whole word of exponents is compared at once.
    pub fn extremes(&self, highest: bool) -> Vec<usize> {
        let (guards, flip) = (self.guards(), if highest { 0 } else { !self.guards() });
        let larger = |a: u64, b: u64| {
            let wins = ((a | guards) - b) & guards;
            b ^ (a ^ b) & (wins - (wins >> (self.bits - 1)))
        };
        let extreme = |word: usize| {
            self.data.iter().skip(word).step_by(self.words).fold(0, |a, b| larger(a, b ^ flip)) ^ flip
        };
        let (found, mut exponents) =
            (Self { data: (0..self.words).map(extreme).collect(), ..*self }, vec![0; self.variables]);
        found.unpack(0, &mut exponents);
        exponents
    }

    pub fn is_descending(&self) -> bool {
        self.data.chunks_exact(self.words).is_sorted_by(|a, b| a > b)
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

    #[inline]
    pub fn compare(&self, a: usize, b: usize) -> Ordering {
        self.get(a).cmp(self.get(b))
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

/// A hash set of monomials, which numbers them in order of arrival.
pub struct MonomialTable {
    pub monomials: Monomials,
    /// Open addressing, with `u32::MAX` for a free place.
    places: Vec<u32>,
    count: usize,
    /// A max-heap of the monomials not yet taken by [`Self::pop_largest`].
    /// Each is its first word, which nearly always decides the order, and its number.
    heap: Vec<(u64, usize)>,
    queued: usize,
}

impl MonomialTable {
    pub fn new(like: &Monomials) -> Self {
        Self {
            monomials: like.empty_like(),
            places: vec![u32::MAX; 16],
            count: 0,
            heap: Vec::new(),
            queued: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// Where a monomial is, or belongs.
    #[inline(always)]
    fn place_of(&self, monomial: &[u64]) -> usize {
        let mix = |hash: u64, &word: &u64| {
            let product = (hash ^ word) as u128 * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        };
        let hash = monomial.iter().fold(0, mix).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut place = (hash >> (64 - self.places.len().ilog2())) as usize;
        while self.places[place] != u32::MAX
            && !self.monomials.data[self.places[place] as usize * monomial.len()..][..monomial.len()]
                .iter()
                .eq(monomial)
        {
            place = (place + 1) & (self.places.len() - 1);
        }
        place
    }

    /// The numbers of the products of `factor` with the listed monomials from `first` on.
    pub fn number_products(
        &mut self,
        factor: &[u64],
        list: &Monomials,
        first: usize,
        numbers: &mut Vec<usize>,
    ) {
        numbers.clear();
        // With the length known, the loops over a monomial's words fall away.
        match *factor {
            [word] => self.number_each(&[word], &mut [0], &list.data[first..], numbers),
            _ => self.number_each(factor, &mut factor.to_vec(), &list.data[first * list.words..], numbers),
        }
    }

    #[inline(always)]
    fn number_each(&mut self, factor: &[u64], product: &mut [u64], list: &[u64], numbers: &mut Vec<usize>) {
        for other in list.chunks_exact(factor.len()) {
            product.iter_mut().zip(factor.iter().zip(other)).for_each(|(word, (x, y))| *word = x + y);
            let place = self.place_of(product);
            if self.places[place] == u32::MAX {
                self.places[place] = self.count as u32;
                self.count += 1;
                self.monomials.push_packed(product);
            }
            numbers.push(self.places[place] as usize);
            if 2 * self.count > self.places.len() {
                self.grow();
            }
        }
    }

    fn grow(&mut self) {
        self.places = vec![u32::MAX; 4 * self.places.len()];
        for index in 0..self.count {
            let place = self.place_of(self.monomials.get(index));
            self.places[place] = index as u32;
        }
    }

    #[inline]
    fn is_less(&self, a: (u64, usize), b: (u64, usize)) -> bool {
        a.0 < b.0 || a.0 == b.0 && self.monomials.compare(a.1, b.1).is_lt()
    }

    /// Puts an entry in the hole, or as far above it as it belongs.
    fn sift_up(&mut self, mut hole: usize, entry: (u64, usize)) {
        while hole > 0 && self.is_less(self.heap[(hole - 1) / 2], entry) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = entry;
    }

    /// Lets [`Self::pop_largest`] take a monomial, again or for the first time.
    pub fn put_back(&mut self, number: usize) {
        let entry = (self.monomials.get(number)[0], number);
        self.heap.push(entry);
        self.sift_up(self.heap.len() - 1, entry);
    }

    /// Takes the largest monomial that has not been taken.
    pub fn pop_largest(&mut self) -> Option<usize> {
        (std::mem::replace(&mut self.queued, self.count)..self.count)
            .for_each(|number| self.put_back(number));
        let (largest, last) = (self.heap.first()?.1, self.heap.pop()?);
        // The last entry belongs near the bottom, so the hole goes all the way down first.
        let mut hole = 0;
        while let Some(&[left, right]) = self.heap.get(2 * hole + 1..2 * hole + 3) {
            let child = 2 * hole + 1 + usize::from(self.is_less(left, right));
            (self.heap[hole], hole) = (self.heap[child], child);
        }
        if 2 * hole + 2 == self.heap.len() {
            (self.heap[hole], hole) = (self.heap[2 * hole + 1], 2 * hole + 1);
        }
        if !self.heap.is_empty() {
            self.sift_up(hole, last);
        }
        Some(largest)
    }
}
