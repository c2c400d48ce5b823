//! The part of a number that lies on the heap, held so that the number can live in registers.

use std::hint::cold_path;
use std::mem::ManuallyDrop;
use triomphe::Arc;

/// A shared value, or none. An `Arc` hands its own address to the function that frees it, which
/// forces its holder into memory. This one hands over only the pointer.
pub(crate) struct Shared<T>(ManuallyDrop<Option<Arc<T>>>);

impl<T: Clone> Shared<T> {
    pub const NONE: Self = Self(ManuallyDrop::new(None));

    pub fn new(value: T) -> Self {
        Self(ManuallyDrop::new(Some(Arc::new(value))))
    }

    #[inline(always)]
    pub fn is_none(&self) -> bool {
        self.0.is_none()
    }

    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        self.0.as_deref()
    }

    /// The value, if nothing else holds it.
    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.0.as_mut().and_then(Arc::get_mut)
    }
}

impl<T> Clone for Shared<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(ManuallyDrop::new(self.0.as_ref().map(|shared| {
            cold_path();
            shared.clone()
        })))
    }
}

impl<T> Drop for Shared<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0.is_some() {
            cold_path();
            release(self.0.take());
        }
    }
}

#[cold]
#[inline(never)]
fn release<T>(shared: Option<Arc<T>>) {
    drop(shared);
}
