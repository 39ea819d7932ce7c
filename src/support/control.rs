//! How a call runs: on how many threads, and who hears of its progress.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::{Error, Result, Warning, pool};

/// Work shorter than this many nanoseconds is not worth waking a second thread for.
const NANOSECONDS_PER_THREAD: f64 = 60e3;
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// What a call is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Generating points.
    Sampling,
    /// Choosing the independent functions.
    Basis,
    /// Summing the functions over the points.
    Moments,
    /// Choosing nodes and weights.
    Solving,
}

/// A report to the progress callback.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    /// What the call is busy with.
    pub phase: Phase,
    /// A rough share of that phase that is done, from 0 to 1.
    pub fraction: f64,
}

/// The threads and the callbacks of a call. The default is all cores and no callback.
///
/// ```
/// use std::ops::ControlFlow;
///
/// let log = |progress| {
///     eprintln!("{progress:?}");
///     ControlFlow::Continue(())
/// };
/// let control = qsurf::Control::default().threads(2).on_progress(&log);
/// ```
#[derive(Clone, Default)]
pub struct Control<'a> {
    threads: usize,
    callback: Option<&'a dyn Fn(Progress) -> ControlFlow<()>>,
    warning_callback: Option<&'a dyn Fn(&Warning)>,
    last_report: Cell<Option<(Progress, Instant)>>,
}

impl<'a> Control<'a> {
    /// The most threads that a call uses; larger counts are lowered to it.
    pub const MAX_THREADS: usize = 64;

    /// Uses up to `threads` threads, the caller's among them. Zero means one per core, or as
    /// many as the environment variable `QSURF_THREADS` says.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Calls `callback` on the caller's thread, many times a second. `Break` cancels the call.
    #[must_use]
    pub fn on_progress(self, callback: &'a dyn Fn(Progress) -> ControlFlow<()>) -> Self {
        let callback = Some(callback);
        Self { callback, ..self }
    }

    /// Calls `callback` on the caller's thread for each warning, such as of an ignored option.
    #[must_use]
    pub fn on_warning(mut self, callback: &'a dyn Fn(&Warning)) -> Self {
        self.warning_callback = Some(callback);
        self
    }

    /// Tells the caller of `warnings`, if it listens.
    pub(crate) fn warn(&self, warnings: impl IntoIterator<Item = Warning>) {
        if let Some(callback) = self.warning_callback {
            warnings.into_iter().for_each(|warning| callback(&warning));
        }
    }

    /// How many threads to use for work that would take one thread about `nanoseconds`.
    pub(crate) fn threads_for(&self, nanoseconds: f64) -> usize {
        let useful = (nanoseconds / NANOSECONDS_PER_THREAD) as usize;
        match self.threads {
            _ if useful < 2 => 1,
            0 => pool::default_threads().min(useful).min(Self::MAX_THREADS),
            threads => threads.min(useful).min(Self::MAX_THREADS),
        }
    }

    /// Notes how far the call has come. The callback hears of a new phase at once.
    pub(crate) fn report(&self, phase: Phase, fraction: f64) -> Result<()> {
        let Some(callback) = self.callback else {
            return Ok(());
        };
        let fraction = fraction.clamp(0.0, 1.0);
        let progress = Progress { phase, fraction };
        if let Some((last, time)) = self.last_report.get()
            && last.phase == phase
            && time.elapsed() < POLL_INTERVAL
        {
            self.last_report.set(Some((progress, time)));
            return Ok(());
        }
        let answer = callback(progress);
        // From the callback's end, or a slow one would be due again at every poll.
        self.last_report.set(Some((progress, Instant::now())));
        match answer {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Cancelled),
        }
    }

    /// Gives the callback a chance to cancel.
    pub(crate) fn poll(&self) -> Result<()> {
        match self.last_report.get() {
            Some((last, _)) => self.report(last.phase, last.fraction),
            None => Ok(()),
        }
    }

    /// Runs a part of a call, whose own phases and warnings would hide those of the whole.
    pub(crate) fn silenced<T>(&self, part: impl FnOnce(&Control) -> T) -> T {
        let poll = |_| {
            self.poll()
                .map_or(ControlFlow::Break(()), ControlFlow::Continue)
        };
        part(&Control::default().threads(self.threads).on_progress(&poll))
    }

    /// Runs a whole call for each of `items`, side by side on a thread each. The caller only watches,
    /// so that it can cancel them at any time. Their own phases and warnings are not passed on.
    pub(crate) fn for_each_call<T: Send>(
        &self,
        items: &mut [T],
        call: impl Fn(&mut T, &Control) -> Result<()> + Sync,
    ) -> Result<()> {
        let (threads, count) = (self.threads_for(f64::INFINITY), items.len());
        if threads == 1 || count == 1 {
            return self.in_turn(items, call);
        }
        let (is_cancelled, done) = (AtomicBool::new(false), AtomicUsize::new(0));
        let task = |item: &mut T| {
            let poll = |_| match is_cancelled.load(Ordering::Relaxed) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            let own = Control::default().threads(1).on_progress(&poll);
            own.report(Phase::Solving, 0.0)?;
            call(item, &own).inspect(|()| _ = done.fetch_add(1, Ordering::Relaxed))
        };
        std::thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            let run = move || {
                let all = Control::default().threads(threads);
                sender.send(all.for_each(f64::INFINITY, items.iter_mut(), task))
            };
            let refused = |_| Error::OutOfMemory { bytes: 1 };
            (std::thread::Builder::new().spawn_scoped(scope, run)).map_err(refused)?;
            loop {
                match receiver.recv_timeout(POLL_INTERVAL) {
                    Ok(_) if is_cancelled.load(Ordering::Relaxed) => return Err(Error::Cancelled),
                    Ok(outcome) => return outcome,
                    // The thread has panicked, which the scope passes on.
                    Err(RecvTimeoutError::Disconnected) => return Err(Error::Cancelled),
                    Err(RecvTimeoutError::Timeout) if is_cancelled.load(Ordering::Relaxed) => {}
                    Err(RecvTimeoutError::Timeout) => {
                        let share = done.load(Ordering::Relaxed) as f64 / count as f64;
                        let wish = self.report(Phase::Solving, share);
                        is_cancelled.store(wish.is_err(), Ordering::Relaxed);
                    }
                }
            }
        })
    }

    /// [`Self::for_each_call`], one after another on the caller's thread.
    pub(crate) fn in_turn<T>(
        &self,
        items: &mut [T],
        call: impl Fn(&mut T, &Control) -> Result<()>,
    ) -> Result<()> {
        let count = items.len() as f64;
        items.iter_mut().enumerate().try_for_each(|(done, item)| {
            self.report(Phase::Solving, done as f64 / count)?;
            self.silenced(|control| call(item, control))
        })
    }

    /// Runs `task` on every item. See [`Self::for_each_with`].
    pub(crate) fn for_each<I: Iterator + Send>(
        &self,
        nanoseconds: f64,
        items: I,
        task: impl Fn(I::Item) -> Result<()> + Sync,
    ) -> Result<()> {
        self.for_each_with(nanoseconds, items, || Ok(()), |(), item| task(item))
    }

    /// Runs `task` on every item, handing each thread the `scratch` that it made for itself.
    ///
    /// `nanoseconds` is a guess at the time of all items on one thread. Items start in order. The
    /// caller works too and polls between items, so an item should take well under a second.
    pub(crate) fn for_each_with<I: Iterator + Send, S>(
        &self,
        nanoseconds: f64,
        items: I,
        scratch: impl Fn() -> Result<S> + Sync,
        task: impl Fn(&mut S, I::Item) -> Result<()> + Sync,
    ) -> Result<()> {
        let most_items = items.size_hint().1.unwrap_or(usize::MAX);
        let workers = self.threads_for(nanoseconds).min(most_items).max(1) - 1;
        let queue = Mutex::new(items);
        let failure = OnceLock::new();
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let drain = |poll: &dyn Fn() -> Result<()>| {
            let outcome = scratch().and_then(|mut scratch| {
                while failure.get().is_none() {
                    let Some(item) = next() else { break };
                    task(&mut scratch, item)?;
                    poll()?;
                }
                Ok(())
            });
            if let Err(error) = outcome {
                failure.get_or_init(|| error);
            }
        };

        let is_shared = workers > 0 && !pool::is_quicker_alone(nanoseconds);
        match is_shared.then(|| pool::Lease::new(workers)).flatten() {
            None => drain(&|| self.poll()),
            Some(lease) => lease.run(&|| drain(&|| Ok(())), &|| drain(&|| self.poll())),
        }
        failure.into_inner().map_or(Ok(()), Err)
    }
}

#[cfg(test)]
#[test]
fn a_call_never_waits_for_the_work_of_another() {
    let [started, finished] = [false; 2].map(AtomicBool::new);
    std::thread::scope(|scope| {
        // This call holds every worker until the other has finished.
        let hold = |_| {
            started.store(true, Ordering::SeqCst);
            let start = Instant::now();
            while !finished.load(Ordering::SeqCst) {
                assert!(start.elapsed().as_secs() < 300, "the other call is stuck");
                std::thread::sleep(Duration::from_millis(1));
            }
            Ok(())
        };
        scope.spawn(move || {
            Control::default()
                .threads(Control::MAX_THREADS)
                .for_each(1e9, 0..999, hold)
        });
        while !started.load(Ordering::SeqCst) {
            std::thread::yield_now();
        }
        std::thread::sleep(Duration::from_millis(100));
        Control::default()
            .threads(2)
            .for_each(1e9, 0..4, |_| Ok(()))
            .unwrap();
        finished.store(true, Ordering::SeqCst);
    });
}
