//! A chain of steps that must run in order, with independent work on the result of each.

use std::collections::VecDeque;

use fqx_field::Stopped;
use fqx_seq::parallel::Threads;

/// `finish` of each item that `next` gives, in order. Other threads finish the earlier items while
/// this one goes on with the chain.
pub(super) fn pipeline<T: Send, U: Send>(
    threads: Threads,
    next: &mut (dyn FnMut() -> Result<Option<T>, Stopped> + Send),
    finish: &(dyn Fn(T) -> Result<U, Stopped> + Sync),
) -> Result<VecDeque<U>, Stopped> {
    let Some(item) = next()? else { return Ok(VecDeque::new()) };
    let (later, first) = threads.join(|| pipeline(threads, next, finish), || finish(item));
    let mut results = later?;
    results.push_front(first?);
    Ok(results)
}
