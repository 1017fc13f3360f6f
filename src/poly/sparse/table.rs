//! A hash table that numbers the monomials of a product, with a heap that yields them in order.
//!
//! The caller keeps each monomial's coefficient at its number, so nothing here depends on a ring.

use super::monomials::Monomials;

/// Marks a place that holds no number.
const FREE: u32 = u32::MAX;

/// A hash set of monomials, which numbers them in order of arrival.
pub struct MonomialTable {
    pub monomials: Monomials,
    /// The numbers, by open addressing.
    places: Vec<u32>,
    count: usize,
    /// A max-heap of the monomials not yet taken by [`Self::pop_largest`].
    /// Each is its first word, which nearly always decides the order, and its number.
    heap: Vec<(u64, usize)>,
    queued: usize,
}

impl MonomialTable {
    pub fn new(like: &Monomials) -> Self {
        Self { monomials: like.empty_like(), places: vec![FREE; 16], count: 0, heap: Vec::new(), queued: 0 }
    }

    #[inline]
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
        while self.places[place] != FREE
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
            if self.places[place] == FREE {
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
        self.places = vec![FREE; 4 * self.places.len()];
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
