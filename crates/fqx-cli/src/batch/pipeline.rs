//! A batch on several threads: this one reads, the pool answers, and another prints in order.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use fqx::text::Reader;

use super::source::{Item, Source};
use super::{Outcome, Sink, Solver, Worker};
use crate::failure::Status;

/// Inputs go to the pool in chunks that take about this long, which hides the cost of handing over.
const CHUNK_TIME: Duration = Duration::from_millis(1);
const LONGEST_CHUNK: usize = 512;
const WAITING_CHUNKS_PER_THREAD: usize = 4;

/// Answers `first`, an input with its index, and all that are left in `source`.
pub(super) fn run(
    reader: &Reader,
    first: (u64, Item),
    mut source: Source,
    solve: &Solver,
    sink: Sink,
) -> Status {
    let (queue, chunks) =
        mpsc::sync_channel(WAITING_CHUNKS_PER_THREAD * rayon::current_num_threads());
    let printing = thread::spawn(move || print_in_order(&chunks, sink));
    let (idle, chunk_len) = (Mutex::new(Vec::new()), AtomicUsize::new(1));
    let idle = || idle.lock().unwrap_or_else(PoisonError::into_inner);
    let solve_chunk = |start: u64, items: Vec<Item>| {
        let worker = idle().pop();
        let mut worker = worker.unwrap_or_else(|| Worker { reader: reader.clone(), printer: None });
        let (begun, len) = (Instant::now(), items.len());
        let outcomes = (start..).zip(items).map(|(index, item)| solve(&mut worker, index, item));
        let outcomes: Vec<_> = outcomes.collect();
        let next_len = if begun.elapsed() < CHUNK_TIME { 2 * len } else { len.div_ceil(2) };
        chunk_len.store(next_len.min(LONGEST_CHUNK), Ordering::Relaxed);
        idle().push(worker);
        outcomes
    };
    rayon::in_place_scope_fifo(|scope| {
        let (mut start, mut next) = (first.0, Some(first.1));
        while let Some(item) = next {
            let mut items = vec![item];
            while items.len() < chunk_len.load(Ordering::Relaxed) && source.is_ready() {
                items.extend(source.next());
            }
            let (len, (done, outcomes)) = (items.len(), mpsc::channel());
            scope.spawn_fifo(move |_| _ = done.send(solve_chunk(start, items)));
            // Waits while the queue is full. The printing thread leaves only after its end.
            _ = queue.send(outcomes);
            (start, next) = (start + len as u64, source.next());
        }
    });
    drop(queue);
    printing.join().unwrap_or(Status::Error)
}

fn print_in_order(chunks: &Receiver<Receiver<Vec<Outcome>>>, mut sink: Sink) -> Status {
    for chunk in chunks {
        chunk.into_iter().flatten().for_each(|outcome| sink.accept(outcome));
        sink.output.flush();
    }
    sink.status
}
