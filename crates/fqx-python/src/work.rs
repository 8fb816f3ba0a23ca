//! Where the library's work runs.
//!
//! Brief work runs on the calling thread. The rest runs on another, while the caller waits without
//! the GIL and looks for signals. On Ctrl-C the work is cancelled and left to find that out, so the
//! exception is prompt even within a step that cannot be stopped.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use fqx::Control;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::cost::Cost;
use crate::error::{self, Outcome};
use crate::options::Threads;

const PATIENCE: Duration = Duration::from_millis(50);
/// What a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Locked only with the GIL, so never while Python forks.
static CREW: Mutex<Crew> = Mutex::new(Crew { threads: 0, pool: None });

struct Crew {
    /// Zero for rayon's default.
    threads: usize,
    /// The pool, of which a job holds a clone, and the process that has its threads.
    pool: Option<(Arc<ThreadPool>, u32)>,
}

impl Crew {
    fn lock() -> MutexGuard<'static, Self> {
        let mut crew = CREW.lock().unwrap_or_else(PoisonError::into_inner);
        // The child of a fork has none of the threads, so it cannot even end them.
        std::mem::forget(crew.pool.take_if(|(_, process)| *process != std::process::id()));
        crew
    }

    /// The pool, unless a job has it.
    fn idle_pool(&mut self) -> PyResult<Option<Arc<ThreadPool>>> {
        let (pool, _) = match &mut self.pool {
            Some(made) => made,
            none => none.insert((new_pool(self.threads)?, std::process::id())),
        };
        Ok((Arc::strong_count(pool) == 1).then(|| pool.clone()))
    }
}

fn new_pool(threads: usize) -> PyResult<Arc<ThreadPool>> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    pool.map(Arc::new).map_err(no_thread)
}

fn no_thread(error: impl std::fmt::Display) -> PyErr {
    PyRuntimeError::new_err(format!("cannot start a thread: {error}"))
}

/// Leaves rayon's global pool, which is this module's own, without threads: it could not be replaced
/// after a fork. Work outside the crew's pool then stays on its thread.
pub(crate) fn start() {
    // It fails only if this has been done before.
    _ = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
}

/// Sets how many threads a long call uses. The default, `None`, is one for each core.
///
/// No result depends on it. While one call has those threads, others get one each.
#[pyfunction]
pub(crate) fn set_threads(count: Option<Threads>) {
    *Crew::lock() = Crew { threads: count.map_or(0, |count| count.0), pool: None };
}

/// Runs `job`, and makes an exception of its error or its panic.
#[inline]
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    job: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    if cost.is_brief() {
        return error::settle(catch_unwind(AssertUnwindSafe(job)));
    }
    let pool = Crew::lock().idle_pool()?;
    apart(py, pool, job)
}

/// Runs `job` on a pool of its own.
pub(crate) fn run_on<T: Send + 'static>(
    py: Python<'_>,
    threads: Threads,
    job: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    apart(py, Some(new_pool(threads.0)?), job)
}

/// Runs `job` on `pool`, or with none on a new thread.
fn apart<T: Send + 'static>(
    py: Python<'_>,
    pool: Option<Arc<ThreadPool>>,
    job: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    // One instance of the threads' machinery keeps the build quick.
    let result = erased_apart(py, pool, Box::new(|| Ok(Box::new(job()?))))?;
    Ok(*result.downcast().expect("the type that was boxed"))
}

type Erased = Box<dyn Any + Send>;

fn erased_apart(
    py: Python<'_>,
    pool: Option<Arc<ThreadPool>>,
    job: Box<dyn FnOnce() -> Outcome<Erased> + Send>,
) -> PyResult<Erased> {
    let (control, (sender, mut receiver)) = (Control::new(), mpsc::sync_channel(1));
    let (own_control, claim) = (control.clone(), pool.clone());
    let task = move || {
        let result = catch_unwind(AssertUnwindSafe(|| own_control.run(job)));
        // First, so that the caller's next job finds the pool idle.
        drop(claim);
        _ = sender.send(result);
    };
    match pool {
        Some(pool) => pool.spawn(task),
        None => {
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn(task).map_err(no_thread)?;
        }
    }
    loop {
        if let Some(result) = wait(py, &mut receiver) {
            return error::settle(result);
        }
        if let Err(signal) = py.check_signals() {
            control.cancel();
            // Most work has then let go of the pool and of its memory.
            _ = wait(py, &mut receiver);
            return Err(signal);
        }
    }
}

fn wait<T: Send>(py: Python<'_>, receiver: &mut Receiver<T>) -> Option<T> {
    py.detach(move || receiver.recv_timeout(PATIENCE).ok())
}
