//! The stored form of an element of a wide field.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// The most words that an element holds itself, which makes it one cache line.
pub const INLINE: usize = 7;

/// The words of an element. Longer ones are views of a block that never changes: each kernel writes
/// all its results side by side in one block, so a polynomial takes one allocation, and a clone none.
#[derive(Clone)]
pub enum Words {
    /// Padded with zeros. Zero is always stored so, however wide the field.
    Inline([u64; INLINE]),
    Shared {
        block: Arc<[u64]>,
        start: usize,
        len: usize,
    },
}

impl Words {
    pub const ZERO: Self = Self::Inline([0; INLINE]);

    /// The element with these words.
    #[inline]
    pub fn new(words: &[u64]) -> Self {
        if words.len() <= INLINE {
            return Self::Inline(std::array::from_fn(|i| words.get(i).copied().unwrap_or(0)));
        }
        Self::view(&words.into(), 0, words.len())
    }

    fn view(block: &Arc<[u64]>, start: usize, len: usize) -> Self {
        if block[start..][..len].iter().all(|&word| word == 0) {
            return Self::ZERO;
        }
        Self::Shared { block: block.clone(), start, len }
    }

    /// Replaces each element, which must be of a field of this width, by the next `width` words.
    pub fn scatter(words: &[u64], width: usize, out: &mut [Self]) {
        match width {
            2 => return Self::scatter_inline(words, 2, out),
            3 => return Self::scatter_inline(words, 3, out),
            4 => return Self::scatter_inline(words, 4, out),
            ..=INLINE => return Self::scatter_inline(words, width, out),
            _ => {}
        }
        let block = words.into();
        for (i, element) in out.iter_mut().enumerate() {
            *element = Self::view(&block, i * width, width);
        }
    }

    /// The padding is zero already, so only the element's own words are written.
    #[inline(always)]
    fn scatter_inline(words: &[u64], width: usize, out: &mut [Self]) {
        for (element, own) in out.iter_mut().zip(words.chunks_exact(width)) {
            let Self::Inline(inline) = element else { unreachable!("a short element lies inline") };
            inline[..width].copy_from_slice(own);
        }
    }

    /// The words, perhaps with zeros after them, and only some of those of zero.
    #[inline(always)]
    pub fn as_slice(&self) -> &[u64] {
        match self {
            Self::Inline(words) => words,
            Self::Shared { block, start, len } => &block[*start..][..*len],
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Inline(words) if words.iter().all(|&word| word == 0))
    }
}

impl PartialEq for Words {
    fn eq(&self, other: &Self) -> bool {
        self.as_slice() == other.as_slice()
    }
}

impl Eq for Words {}

impl PartialOrd for Words {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Words {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_slice().cmp(other.as_slice())
    }
}

impl Hash for Words {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_slice().hash(state);
    }
}

impl fmt::Debug for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}
