//! Fork and join on rayon's current pool, or in sequence without the `parallel` feature.
//!
//! Callers pass a [`Threads`], so that small jobs never wake the pool.

/// How many threads a job should be split for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Threads(usize);

impl Threads {
    /// The calling thread alone.
    pub const ONE: Self = Self(1);

    /// Every thread of the current pool.
    pub fn all() -> Self {
        #[cfg(feature = "parallel")]
        return Self(rayon::current_num_threads());
        #[cfg(not(feature = "parallel"))]
        Self::ONE
    }

    /// Every thread if the job is `large`, else one.
    pub fn when(large: bool) -> Self {
        if large { Self::all() } else { Self::ONE }
    }

    /// The number of threads.
    pub fn count(self) -> usize {
        self.0
    }

    /// Runs both tasks.
    pub fn join<A: Send, B: Send>(
        self,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        #[cfg(feature = "parallel")]
        if self.0 > 1 {
            return rayon::join(a, b);
        }
        (a(), b())
    }

    /// `task(0)`, …, `task(count − 1)`, in order.
    pub fn map<T: Send>(self, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
        // One instance of rayon's machinery per result type keeps builds quick.
        self.map_erased(count, &task)
    }

    fn map_erased<T: Send>(self, count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
        #[cfg(feature = "parallel")]
        if self.0 > 1 && count > 1 {
            use rayon::prelude::*;
            return (0..count).into_par_iter().map(task).collect();
        }
        (0..count).map(task).collect()
    }
}
