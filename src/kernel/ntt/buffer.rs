//! Scratch memory for transforms, which each thread reuses.
//!
//! General allocators are slow at aligned blocks, and hand large ones back to the system, whose page
//! faults then cost as much as the transforms.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use crate::kernel::vector::Quad;

/// The most that a thread keeps, in quads: 32 MiB.
const MOST_KEPT: usize = 1 << 20;

#[derive(Default)]
struct FreeBlocks {
    /// Free blocks, by [`size_class`].
    classes: Vec<Vec<Vec<Quad>>>,
    kept: usize,
}

thread_local!(static FREE: RefCell<FreeBlocks> = RefCell::default());

/// The class of a length, and the length that all blocks of the class have: four classes to an octave.
fn size_class(len: usize) -> (usize, usize) {
    let shift = len.max(8).ilog2() as usize - 2;
    let steps = len.max(8).div_ceil(1 << shift);
    (4 * shift + steps, steps << shift)
}

/// Quads with arbitrary contents, from the start of a cache line on.
#[derive(Debug)]
pub struct Buffer {
    block: Vec<Quad>,
    /// The first quad of the block that starts a cache line.
    start: usize,
    len: usize,
}

impl Buffer {
    pub fn new(len: usize) -> Self {
        let (class, block_len) = size_class(len);
        let reused = FREE.try_with(|free| {
            let mut free = free.borrow_mut();
            free.classes.get_mut(class)?.pop().inspect(|_| free.kept -= block_len)
        });
        // Fresh pages stay untouched until the thread that works on them gets there.
        let block = reused.ok().flatten().unwrap_or_else(|| bytemuck::zeroed_vec(block_len + 1));
        Self { start: block.as_ptr().addr() / size_of::<Quad>() % 2, block, len }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let (class, block_len) = size_class(self.len);
        // While a thread ends there is no list, and the block is simply freed.
        let _ = FREE.try_with(|free| {
            let FreeBlocks { classes, kept } = &mut *free.borrow_mut();
            if *kept + block_len > MOST_KEPT && block_len <= MOST_KEPT / 4 {
                (*classes, *kept) = (Vec::new(), 0);
            }
            if *kept + block_len <= MOST_KEPT {
                classes.resize_with(classes.len().max(class + 1), Vec::new);
                classes[class].push(std::mem::take(&mut self.block));
                *kept += block_len;
            }
        });
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        let mut copy = Self::new(self.len);
        copy.copy_from_slice(self);
        copy
    }
}

impl Deref for Buffer {
    type Target = [Quad];

    #[inline(always)]
    fn deref(&self) -> &[Quad] {
        &self.block[self.start..self.start + self.len]
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Quad] {
        &mut self.block[self.start..self.start + self.len]
    }
}
