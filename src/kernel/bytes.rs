//! GF(p^k) for small odd p and k up to 16: a byte for each digit, and an element in one vector.
//!
//! A slice holds an element in the first two of every `stride` words.

const LANES: usize = 16;
type Lanes = [u16; LANES];

/// A modulus of degree k over GF(p), as the residues of `x^k` to `x^(2k-2)`.
#[derive(Clone, Copy, Debug)]
pub struct ByteModulus {
    p: u16,
    /// `⌊2^16 / p⌋`.
    reciprocal: u16,
    degree: usize,
    folds: [Lanes; LANES],
}

/// The standard library's is not always inlined, and is then compiled without vectors.
#[inline(always)]
fn from_fn<T: Copy + Default>(lane: impl Fn(usize) -> T) -> [T; LANES] {
    let mut lanes = [T::default(); LANES];
    for (i, slot) in lanes.iter_mut().enumerate() {
        *slot = lane(i);
    }
    lanes
}

#[inline(always)]
fn bytes_of(words: &[u64]) -> [u8; LANES] {
    super::binary::join(words).to_le_bytes()
}

#[inline(always)]
fn read(words: &[u64]) -> Lanes {
    let bytes = bytes_of(words);
    from_fn(|i| bytes[i].into())
}

#[inline(always)]
fn write(lanes: Lanes) -> [u64; 2] {
    let value = u128::from_le_bytes(std::hint::black_box(from_fn(|i| lanes[i] as u8)));
    [value as u64, (value >> 64) as u64]
}

#[inline(always)]
fn add_multiple(sum: &mut Lanes, row: &[u16], digit: u16) {
    let row = &row[..LANES];
    *sum = from_fn(|i| sum[i].wrapping_add(row[i].wrapping_mul(digit)));
}

impl ByteModulus {
    /// Whether a digit has a spare bit in its byte, and a product's digits fit 16 bits.
    pub const fn suits(p: u64, degree: usize) -> bool {
        p > 2 && p < 128 && degree <= LANES && (degree as u64 + 1) * p * p < 1 << 16
    }

    /// The modulus is monic, and `tail` holds its other coefficients.
    pub const fn new(p: u64, tail: &[u64]) -> Self {
        let (p, degree, mut folds) = (p as u16, tail.len(), [[0; LANES]; LANES]);
        let mut index = 0;
        while index < degree * degree {
            let (power, i) = (index / degree, index % degree);
            let carried = if power == 0 { 1 } else { folds[power - 1][degree - 1] };
            let shifted = if power == 0 || i == 0 { 0 } else { folds[power - 1][i - 1] };
            folds[power][i] = (shifted + carried * (p - tail[i] as u16)) % p;
            index += 1;
        }
        Self { p, reciprocal: u16::MAX / p, degree, folds }
    }

    #[inline(always)]
    fn reduce(&self, lanes: Lanes) -> Lanes {
        from_fn(|i| {
            let quotient = ((lanes[i] as u32 * self.reciprocal as u32) >> 16) as u16;
            let remainder = lanes[i].wrapping_sub(quotient.wrapping_mul(self.p));
            remainder.min(remainder.wrapping_sub(self.p))
        })
    }

    /// Adds `a·b` to the digits of an unreduced product.
    #[inline(always)]
    fn add_product(&self, sum: &mut [Lanes; 2], a: &[u64], b: &[u64]) {
        let padded = [[0; LANES], read(b), [0; LANES]];
        let padded = padded.as_flattened();
        for (i, &digit) in bytes_of(a)[..self.degree].iter().enumerate() {
            add_multiple(&mut sum[0], &padded[LANES - i..], digit.into());
            add_multiple(&mut sum[1], &padded[2 * LANES - i..], digit.into());
        }
    }

    /// The unreduced sum of products. Each digit of the left operands has a sum of its own, and these
    /// are shifted into place once.
    #[inline(always)]
    fn long_dot(&self, stride: usize, a: &[u64], b: &[u64]) -> [Lanes; 2] {
        let block = stride * usize::from((u16::MAX - self.p) / (self.p - 1).pow(2));
        let mut rows = [[0; LANES]; LANES];
        for (a, b) in a.chunks(block).zip(b.chunks(block)) {
            for (x, y) in a.chunks(stride).zip(b.chunks(stride)) {
                let right = read(y);
                for (row, &digit) in rows.iter_mut().zip(&bytes_of(x)[..self.degree]) {
                    add_multiple(row, &right, digit.into());
                }
            }
            for row in &mut rows[..self.degree] {
                *row = self.reduce(*row);
            }
        }
        let mut sum = [[0; LANES]; 2];
        for (i, row) in rows[..self.degree].iter().enumerate() {
            let padded = [[0; LANES], *row, [0; LANES]];
            add_multiple(&mut sum[0], &padded.as_flattened()[LANES - i..], 1);
            add_multiple(&mut sum[1], &padded.as_flattened()[2 * LANES - i..], 1);
        }
        sum
    }

    /// Reduces the digits of a product, which are already below p, by the modulus.
    #[inline(always)]
    fn fold(&self, product: &[Lanes; 2]) -> Lanes {
        let mut sum = from_fn(|i| if (i as u16) < self.degree as u16 { product[0][i] } else { 0 });
        for (&digit, row) in product.as_flattened()[self.degree..2 * self.degree - 1].iter().zip(&self.folds)
        {
            add_multiple(&mut sum, row, digit);
        }
        self.reduce(sum)
    }

    #[inline(always)]
    fn finish(&self, product: [Lanes; 2]) -> Lanes {
        self.fold(&[self.reduce(product[0]), self.reduce(product[1])])
    }

    /// The products of an element with `1, x, …, x^(k-1)`.
    #[inline(always)]
    fn multiples(&self, a: &[u64]) -> [Lanes; LANES] {
        let mut rows = [read(a); LANES];
        for power in 1..self.degree {
            let previous = [[0; LANES], rows[power - 1]];
            let previous = &previous.as_flattened()[LANES - 1..];
            let mut shifted = from_fn(|i| if (i as u16) < self.degree as u16 { previous[i] } else { 0 });
            add_multiple(&mut shifted, &self.folds[0], previous[self.degree]);
            rows[power] = self.reduce(shifted);
        }
        rows
    }
}

vectorized! {
    pub fn dot(_, modulus: &ByteModulus, stride: usize, a: &[u64], b: &[u64]) -> [u64; 2] {
        if a.len().min(b.len()) >= stride * crate::cutoffs::long_byte_dot() {
            return write(modulus.finish(modulus.long_dot(stride, a, b)));
        }
        let largest = modulus.degree as u16 * (modulus.p - 1) * (modulus.p - 1);
        let (mut sum, mut room) = ([[0; LANES]; 2], u16::MAX);
        for (x, y) in a.chunks(stride).zip(b.chunks(stride)) {
            if room < largest {
                (sum, room) = ([modulus.reduce(sum[0]), modulus.reduce(sum[1])], u16::MAX - modulus.p);
            }
            modulus.add_product(&mut sum, x, y);
            room -= largest;
        }
        write(modulus.finish(sum))
    }

    pub fn add_scaled(_, modulus: &ByteModulus, stride: usize, target: &mut [u64], source: &[u64], by: &[u64]) {
        let rows = modulus.multiples(by);
        for (sum, x) in target.chunks_mut(stride).zip(source.chunks(stride)) {
            let mut lanes = read(sum);
            for (&digit, row) in bytes_of(x)[..modulus.degree].iter().zip(&rows) {
                add_multiple(&mut lanes, row, digit.into());
            }
            sum[..2].copy_from_slice(&write(modulus.reduce(lanes)));
        }
    }

    /// Reduces consecutive products of `2k - 1` digits, each below p.
    pub fn reduce_products(_, modulus: &ByteModulus, stride: usize, digits: &[u64], out: &mut [u64]) {
        let mut product = [[0; LANES]; 2];
        for (element, digits) in out.chunks_mut(stride).zip(digits.chunks(2 * modulus.degree - 1)) {
            product.as_flattened_mut().iter_mut().zip(digits).for_each(|(lane, &digit)| *lane = digit as u16);
            element[..2].copy_from_slice(&write(modulus.fold(&product)));
        }
    }
}
