//! Threads with stacks deep enough for the phases, which recurse over trees, and a scheduler for dependent tasks.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::{Condvar, LazyLock, Mutex, Once, PoisonError};
use std::thread;

use crate::system;

/// Only the pages that a thread touches take memory.
const STACK_BYTES: u64 = 1 << 30;
/// Each thread keeps the memory that it frees, and the library has few modules that can be worked on at once.
const MOST_THREADS: usize = 16;

struct Budget {
    threads: usize,
    stack_bytes: usize,
}

/// Stacks count against a limit on address space, so they are given three eighths of it.
static BUDGET: LazyLock<Budget> = LazyLock::new(|| {
    let room = system::address_space_limit().map_or(u64::MAX, |limit| limit / 8 * 3);
    let cores = || thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    let wanted = system::setting("HFC_THREADS").map_or_else(cores, |count| count as usize);
    // There are as many threads again for code generation.
    let affordable = (room / STACK_BYTES / 2) as usize;
    // Linux refuses a mapping that is larger than the memory, however little of it would be used.
    let largest = system::memory_size() / 2;
    Budget { threads: wanted.min(affordable).max(1), stack_bytes: STACK_BYTES.min(room).min(largest) as usize }
});

pub fn deep_thread() -> thread::Builder {
    thread::Builder::new().stack_size(BUDGET.stack_bytes)
}

/// Sets up the pool on which Lint and the back end spread the functions of one module.
pub fn start_pool() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(BUDGET.threads).stack_size(BUDGET.stack_bytes);
        let pool = if BUDGET.threads == 1 { pool.use_current_thread() } else { pool };
        pool.build_global().expect("the system can start threads");
    });
}

struct Queue {
    ready: BinaryHeap<Reverse<usize>>,
    unmet_needs: Vec<usize>,
    running: usize,
}

/// Runs each task once all that it `needs` have succeeded, preferring those of lower index.
///
/// The tasks do not run on rayon's pool. They wait for file locks, and a thread of that pool can take up a second task
/// while it holds the lock of the first, which could deadlock two processes.
pub fn run_tasks(needs: &[Vec<usize>], succeeds: impl Fn(usize) -> bool + Sync) {
    let mut dependents = vec![Vec::new(); needs.len()];
    for (task, needs) in needs.iter().enumerate() {
        needs.iter().for_each(|&need| dependents[need].push(task));
    }
    let queue = Mutex::new(Queue {
        ready: (0..needs.len()).filter(|&task| needs[task].is_empty()).map(Reverse).collect(),
        unmet_needs: needs.iter().map(Vec::len).collect(),
        running: 0,
    });
    let changed = Condvar::new();
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let work = || {
        let mut queue = lock();
        loop {
            let Some(Reverse(task)) = queue.ready.pop() else {
                if queue.running == 0 {
                    return changed.notify_all();
                }
                queue = changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            queue.running += 1;
            if !queue.ready.is_empty() {
                changed.notify_one();
            }
            drop(queue);
            let released = if succeeds(task) { dependents[task].as_slice() } else { &[] };
            queue = lock();
            queue.running -= 1;
            for &dependent in released {
                queue.unmet_needs[dependent] -= 1;
                if queue.unmet_needs[dependent] == 0 {
                    queue.ready.push(Reverse(dependent));
                }
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..BUDGET.threads.min(needs.len()) {
            // If the system refuses a thread, the others do its share.
            deep_thread().spawn_scoped(scope, work).ok();
        }
        work();
    });
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::run_tasks;

    #[test]
    fn a_task_runs_after_its_needs_and_only_if_they_succeed() {
        let order = Mutex::new(Vec::new());
        run_tasks(&[vec![2], vec![0, 2], vec![], vec![1], vec![3]], |task| {
            order.lock().unwrap().push(task);
            task != 3
        });
        assert_eq!(order.into_inner().unwrap(), [2, 0, 1, 3]);
    }
}
