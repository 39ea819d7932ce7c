//! The worker threads, started on first need and shared by all calls.
//!
//! A call gets only workers that are idle. If it queued work behind another call's, it could
//! neither finish nor be cancelled until that was done.
//!
//! A factorisation hands out thousands of short jobs. So workers stay awake between them, and a job
//! that no worker has begun is taken back: on a busy host, waiting for a worker to get a core would
//! be slower than having none. Rayon's scopes allow neither.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender, TryRecvError};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, TryLockError};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

/// How long a waiting thread stays awake. Most steps between two jobs are shorter.
const SPIN_LIMIT: Duration = Duration::from_micros(500);
/// How long a caller works alone after a wait has cost it its core. That is many time slices of the
/// system's scheduler, so trying again loses little.
const TIME_ALONE: Duration = Duration::from_millis(60);

thread_local! {
    static ALONE_UNTIL: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// Whether work of about `nanoseconds` would end before this thread is to use workers again.
pub(super) fn is_quicker_alone(nanoseconds: f64) -> bool {
    let left = |end: Instant| end.saturating_duration_since(Instant::now());
    (ALONE_UNTIL.get()).is_some_and(|end| nanoseconds < left(end).as_nanos() as f64)
}

/// The threads of a call that names no count: `QSURF_THREADS` if that is a positive number, or else
/// the cores that this process may use.
pub(super) fn default_threads() -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    let asked = std::env::var("QSURF_THREADS")
        .ok()
        .and_then(|text| text.trim().parse().ok());
    asked.filter(|&threads| threads > 0).unwrap_or_else(|| {
        *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from))
    })
}

struct Job {
    work: &'static (dyn Fn() + Sync),
    /// Carries a panic to the caller. Dropping it says that `work` is no longer in use.
    panics: Sender<Box<dyn Any + Send>>,
}

/// What a worker shares with its callers.
#[derive(Default)]
struct Inbox {
    job: Mutex<Option<Job>>,
    /// Whether there is a job, for a worker to watch without taking the lock.
    is_full: AtomicBool,
    is_leased: AtomicBool,
}

impl Inbox {
    fn replace(&self, job: Option<Job>) -> Option<Job> {
        let mut own = self.job.lock().unwrap_or_else(PoisonError::into_inner);
        self.is_full.store(job.is_some(), Ordering::Release);
        std::mem::replace(&mut own, job)
    }

    /// A worker's whole life. It is free to lease once it has a heap.
    fn serve(&self) {
        drop(std::hint::black_box(Box::new(0u8)));
        self.is_leased.store(false, Ordering::Release);
        loop {
            let start = Instant::now();
            while !self.is_full.load(Ordering::Acquire) {
                match start.elapsed() < SPIN_LIMIT {
                    true => thread::yield_now(),
                    false => thread::park(),
                }
            }
            if let Some(job) = self.replace(None)
                && let Err(panic) = catch_unwind(AssertUnwindSafe(job.work))
            {
                _ = job.panics.send(panic);
            }
        }
    }
}

#[derive(Clone)]
struct Worker {
    inbox: Arc<Inbox>,
    thread: Thread,
    process: u32,
}

impl Worker {
    fn start(number: usize, process: u32) -> Option<Self> {
        let inbox = Arc::new(Inbox::default());
        inbox.is_leased.store(true, Ordering::Relaxed);
        let (own, named) = (
            inbox.clone(),
            thread::Builder::new().name(format!("qsurf-{number}")),
        );
        let thread = named.spawn(move || own.serve()).ok()?.thread().clone();
        // A thread's first allocation reserves a heap. If that came later, it could take the address
        // space that the caller has just found free for OpenBLAS, which would then retry for ever.
        while inbox.is_leased.load(Ordering::Acquire) {
            thread::yield_now();
        }
        Some(Self {
            inbox,
            thread,
            process,
        })
    }
}

/// Workers that are free to start at once, until this is dropped.
pub(super) struct Lease(Vec<Worker>);

impl Lease {
    /// Up to `wanted` workers, unless none is idle or the system will not start them.
    pub(super) fn new(wanted: usize) -> Option<Self> {
        static POOL: Mutex<Vec<Worker>> = Mutex::new(Vec::new());

        // Never wait: in a forked child, the thread that holds the lock may not exist.
        let mut pool = match POOL.try_lock() {
            Ok(pool) => pool,
            Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
            Err(TryLockError::WouldBlock) => return None,
        };
        // Such a child inherits the pool, but not its threads.
        let process = std::process::id();
        pool.retain(|worker| worker.process == process);
        let is_leased = |worker: &&Worker| worker.inbox.is_leased.load(Ordering::Acquire);
        // Calls that run side by side may have a worker per core between them.
        let needed = match pool.iter().filter(is_leased).count() {
            0 => wanted,
            busy => wanted.max((busy + wanted).min(default_threads() - 1)),
        };
        let missing = pool.len()..needed;
        pool.extend(missing.map_while(|number| Worker::start(number, process)));
        let lease = |worker: &&Worker| !worker.inbox.is_leased.swap(true, Ordering::Acquire);
        let workers: Vec<Worker> = pool.iter().filter(lease).take(wanted).cloned().collect();
        (!workers.is_empty()).then_some(Self(workers))
    }

    /// Offers `work` to each worker, and runs `own` meanwhile. `own` must not count on their help.
    #[allow(unsafe_code)]
    pub(super) fn run(&self, work: &(dyn Fn() + Sync), own: &dyn Fn()) {
        // SAFETY: only the lifetime changes. Nothing below can unwind or return until the channel is
        // closed, and it stays open for as long as any job holds `work`.
        let work: &'static (dyn Fn() + Sync) = unsafe { std::mem::transmute(work) };
        let (panics, received) = mpsc::channel();
        for Worker { inbox, thread, .. } in &self.0 {
            let panics = panics.clone();
            inbox.replace(Some(Job { work, panics }));
            thread.unpark();
        }
        drop(panics);
        let mut panic = catch_unwind(AssertUnwindSafe(own)).err();
        for worker in &self.0 {
            worker.inbox.replace(None);
        }
        let start = Instant::now();
        while start.elapsed() < SPIN_LIMIT {
            match received.try_recv() {
                Ok(theirs) => panic = Some(theirs),
                Err(TryRecvError::Empty) => thread::yield_now(),
                Err(TryRecvError::Disconnected) => break,
            }
        }
        // The loop overruns only if another thread has taken this core.
        if start.elapsed() > 2 * SPIN_LIMIT {
            ALONE_UNTIL.set(Some(Instant::now() + TIME_ALONE));
        }
        if let Some(panic) = received.iter().last().or(panic) {
            resume_unwind(panic);
        }
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        for worker in &self.0 {
            worker.inbox.is_leased.store(false, Ordering::Release);
        }
    }
}

#[cfg(test)]
#[test]
fn a_panic_on_either_side_reaches_the_caller_once_the_worker_has_finished() {
    let worker = Worker::start(0, 0).unwrap();
    for is_theirs in [true, false] {
        let [started, finished] = [false; 2].map(AtomicBool::new);
        let work = || {
            started.store(true, Ordering::SeqCst);
            thread::sleep(Duration::from_millis(30));
            finished.store(true, Ordering::SeqCst);
            assert!(!is_theirs);
        };
        let own = || {
            while !started.load(Ordering::SeqCst) {
                thread::yield_now();
            }
            assert!(is_theirs);
        };
        let lease = Lease(vec![worker.clone()]);
        assert!(catch_unwind(AssertUnwindSafe(|| lease.run(&work, &own))).is_err());
        assert!(finished.load(Ordering::SeqCst));
    }
}
