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
struct Pool {
    /// Free blocks, by [`size_class`].
    classes: Vec<Vec<Vec<Quad>>>,
    kept: usize,
}

thread_local!(static POOL: RefCell<Pool> = RefCell::default());

/// The class of a length, and the length that all blocks of the class have: four classes to an octave.
fn size_class(len: usize) -> (usize, usize) {
    let shift = len.max(8).ilog2() as usize - 2;
    let steps = len.max(8).div_ceil(1 << shift);
    (4 * shift + steps, steps << shift)
}

/// Quads with arbitrary contents.
#[derive(Debug)]
pub struct Buffer {
    block: Vec<Quad>,
    len: usize,
}

impl Buffer {
    pub fn new(len: usize) -> Self {
        let (class, block_len) = size_class(len);
        let reused = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            pool.classes.get_mut(class)?.pop().inspect(|_| pool.kept -= block_len)
        });
        // Fresh pages stay untouched until the thread that works on them gets there.
        Self { block: reused.ok().flatten().unwrap_or_else(|| bytemuck::zeroed_vec(block_len)), len }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let (class, block_len) = size_class(self.len);
        // While a thread ends there is no pool, and the block is simply freed.
        let _ = POOL.try_with(|pool| {
            let Pool { classes, kept } = &mut *pool.borrow_mut();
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
        &self.block[..self.len]
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Quad] {
        &mut self.block[..self.len]
    }
}
