//! Streams records through several threads, and writes the answers in order.
//!
//! Every thread does the same: it reads a chunk, answers its records and writes what is ready, so
//! the data stays in one core's cache. Records are claimed one at a time, which lets idle threads
//! share a slow chunk; only the short rows of an array go in runs, to fill the SIMD lanes. One more
//! thread only sleeps, and wakes to write the answers that a slow record would hold back.

use std::collections::VecDeque;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use zerocount::files::{Chunk, Problem};

use crate::input::{Feed, Source};
use crate::output::{Extent, Printer, Reply, Style};

/// Reading pauses while this many bytes wait for an earlier answer.
const WINDOW: usize = 16 << 20;

/// How long a finished answer may wait, and how long a chunk is left to one thread.
const TICK: Duration = Duration::from_millis(20);

/// The longest rows that go in runs, and the rows of a run. The library solves so few on the calling thread.
const RUN_WIDTH: usize = 13;
const RUN_LEN: usize = 256;

/// Has `answer` fill in the replies to each run of records. Returns the printer that has written them.
/// Each of the `jobs` that finds no more records is added to `spare`, for the hard ones that are left.
pub fn run<'a>(
    feed: Feed,
    style: Style<'a>,
    (jobs, spare): (usize, &AtomicUsize),
    takes_runs: bool,
    answer: impl Fn(&Batch, Range<usize>) + Sync,
) -> Printer<'a> {
    let (printer, is_at_hand) = (Mutex::new(Printer::new(style, &feed)), feed.size().is_some());
    let queue =
        Queue { feed: Some(feed), is_read: false, open: VecDeque::new(), weight: 0, records: 0 };
    let pipeline =
        Pipeline { printer, queue: Mutex::new(queue), changed: Condvar::new(), jobs, takes_runs };
    // Starting a thread takes longer than most polynomials do.
    if is_at_hand && pipeline.has_one_record() {
        spare.fetch_add(jobs - 1, Ordering::Relaxed);
        pipeline.work(&answer);
    } else {
        pipeline.work_in_threads(&answer, spare);
    }
    pipeline.write_ready();
    pipeline.printer.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// A chunk on its way through.
pub struct Batch {
    pub source: Arc<Source>,
    pub chunk: Result<Chunk, Problem>,
    /// The length of its rows, if they are claimed in runs.
    pub run_width: Option<usize>,
    since: Instant,
    claimed: AtomicUsize,
    written: AtomicUsize,
    pub replies: Vec<OnceLock<Reply>>,
}

impl Batch {
    fn new((source, chunk): (Arc<Source>, Result<Chunk, Problem>), takes_runs: bool) -> Self {
        let run_width = chunk
            .as_ref()
            .ok()
            .and_then(Chunk::width_in_doubles)
            .filter(|&width| takes_runs && width <= RUN_WIDTH);
        let replies =
            (0..chunk.as_ref().map_or(1, Chunk::records)).map(|_| OnceLock::new()).collect();
        Self {
            source,
            chunk,
            run_width,
            since: Instant::now(),
            claimed: 0.into(),
            written: 0.into(),
            replies,
        }
    }

    /// The next records that no thread has taken.
    fn claim(&self) -> Option<Range<usize>> {
        let len = if self.run_width.is_some() { RUN_LEN } else { 1 };
        let first = self.claimed.fetch_add(len, Ordering::Relaxed);
        (first < self.replies.len()).then(|| first..self.replies.len().min(first + len))
    }

    fn bytes(&self) -> usize {
        self.chunk.as_ref().map_or(0, Chunk::bytes)
    }

    /// About the memory that it takes.
    fn weight(&self) -> usize {
        self.bytes() + 512 * self.replies.len()
    }
}

struct Queue {
    /// `None` while a thread reads from it.
    feed: Option<Feed>,
    is_read: bool,
    /// The batches that are not wholly written, in order.
    open: VecDeque<Arc<Batch>>,
    weight: usize,
    records: usize,
}

impl Queue {
    /// `None` ends the input.
    fn add(&mut self, batch: Option<Batch>) -> Option<Arc<Batch>> {
        self.is_read = batch.is_none();
        let batch = Arc::new(batch?);
        self.weight += batch.weight();
        self.records += batch.replies.len();
        self.open.push_back(batch.clone());
        Some(batch)
    }
}

struct Pipeline<'a> {
    /// Locked before `queue` where both are needed.
    printer: Mutex<Printer<'a>>,
    queue: Mutex<Queue>,
    changed: Condvar,
    jobs: usize,
    takes_runs: bool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pipeline<'_> {
    /// Reads far enough to tell, which is only for inputs that cannot keep us waiting.
    fn has_one_record(&self) -> bool {
        let mut queue = lock(&self.queue);
        while queue.records < 2 && !queue.is_read {
            let read = queue.feed.as_mut().and_then(Feed::next);
            queue.add(read.map(|read| Batch::new(read, self.takes_runs)));
        }
        queue.records < 2
    }

    fn work_in_threads(
        &self,
        answer: &(impl Fn(&Batch, Range<usize>) + Sync),
        spare: &AtomicUsize,
    ) {
        let work = || {
            self.work(answer);
            spare.fetch_add(1, Ordering::Relaxed);
        };
        thread::scope(|scope| {
            let (running, stopped) = mpsc::channel::<()>();
            // Where threads cannot be had, this one does the work alone.
            let _ = thread::Builder::new().spawn_scoped(scope, move || {
                while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    self.write_ready();
                    let mut printer = lock(&self.printer);
                    printer.flush();
                    printer.show_progress();
                }
            });
            thread::scope(|scope| {
                for _ in 1..self.jobs {
                    let _ = thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, work);
                }
                work();
            });
            drop(running);
        });
    }

    fn work(&self, answer: &impl Fn(&Batch, Range<usize>)) {
        let worked = catch_unwind(AssertUnwindSafe(|| {
            while let Some(batch) = self.next_batch() {
                while let Some(run) = batch.claim() {
                    answer(&batch, run);
                }
                self.write_ready();
            }
        }));
        // The other threads would wait for this one for ever.
        if worked.is_err() {
            std::process::exit(101);
        }
    }

    /// A batch with records to claim; `None` when there will be no more.
    fn next_batch(&self) -> Option<Arc<Batch>> {
        let mut queue = lock(&self.queue);
        loop {
            let unclaimed = queue
                .open
                .iter()
                .find(|batch| batch.claimed.load(Ordering::Relaxed) < batch.replies.len());
            let has_room = queue.weight < WINDOW || queue.open.len() <= self.jobs;
            let can_read = has_room && !queue.is_read && queue.feed.is_some();
            match unclaimed {
                Some(batch) if !can_read || batch.since.elapsed() > TICK => {
                    return Some(batch.clone());
                }
                None if queue.is_read => return None,
                _ => {}
            }
            let Some(mut feed) = queue.feed.take_if(|_| can_read) else {
                queue = self.changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            drop(queue);
            let batch = feed.next().map(|read| Batch::new(read, self.takes_runs));
            queue = lock(&self.queue);
            queue.feed = Some(feed);
            self.changed.notify_all();
            if let Some(batch) = queue.add(batch) {
                return Some(batch);
            }
        }
    }

    /// Writes the answers that have no unfinished one before them.
    fn write_ready(&self) {
        let mut printer = lock(&self.printer);
        if !printer.has_layout() {
            let queue = lock(&self.queue);
            let slots = queue.open.iter().flat_map(|batch| &batch.replies);
            let ready: Vec<&Reply> = slots.map_while(OnceLock::get).collect();
            let extent = match (queue.records, queue.is_read) {
                (2.., _) => Extent::Several,
                (_, true) => Extent::One,
                (_, false) => Extent::Unknown,
            };
            let is_enough = (queue.is_read && ready.len() == queue.records) || ready.len() > 200;
            if !printer.choose_layout(&ready, extent, is_enough) {
                return;
            }
        }
        loop {
            let Some(batch) = lock(&self.queue).open.front().cloned() else { break };
            let (written, len) = (batch.written.load(Ordering::Relaxed), batch.replies.len());
            let ready: Vec<&Reply> =
                batch.replies[written..].iter().map_while(OnceLock::get).collect();
            if ready.is_empty() {
                break;
            }
            printer.print(&ready, batch.bytes() * ready.len() / len);
            batch.written.store(written + ready.len(), Ordering::Relaxed);
            if written + ready.len() == len {
                let mut queue = lock(&self.queue);
                queue.open.pop_front();
                queue.weight -= batch.weight();
                self.changed.notify_all();
            }
        }
    }
}
