//! Long work that is done a slice at a time, so that a key or Ctrl-C can stop it.
//!
//! Such work is an `async fn` only so that it can [`pause`] in the middle. Nothing runs concurrently.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};
use std::time::{Duration, Instant};

/// A slice can end just after one stretch of this length has begun, and two are half of the 16 ms that a key may take.
const SLICE: Duration = Duration::from_millis(4);

/// What is done within this time needs no screen that says so.
const HEAD_START: Duration = Duration::from_millis(40);

/// Dropping it stops the work. Work that keeps its progress elsewhere may be given a new job for each slice.
pub struct Job<'a, T>(Option<Pin<Box<dyn Future<Output = T> + 'a>>>);

impl<'a, T> Job<'a, T> {
    pub fn new(work: impl Future<Output = T> + 'a) -> Job<'a, T> {
        Job(Some(Box::pin(work)))
    }

    /// One that has only its result to give.
    pub(crate) fn done(result: T) -> Job<'a, T>
    where
        T: 'a,
    {
        Job::new(std::future::ready(result))
    }

    /// Works for one slice. The result is given once.
    pub fn advance(&mut self) -> Option<T> {
        self.advance_for(SLICE)
    }

    /// The first slice, which is longer.
    pub fn start(&mut self) -> Option<T> {
        self.advance_for(HEAD_START)
    }

    fn advance_for(&mut self, time: Duration) -> Option<T> {
        let deadline = Instant::now() + time;
        let mut context = Context::from_waker(Waker::noop());
        loop {
            if let Poll::Ready(result) = self.0.as_mut()?.as_mut().poll(&mut context) {
                self.0 = None;
                return Some(result);
            }
            if Instant::now() >= deadline {
                return None;
            }
        }
    }

    /// Works until it is done, or `go_on` says no between two slices.
    pub(crate) fn finish_while(mut self, mut go_on: impl FnMut() -> bool) -> Option<T> {
        loop {
            if let result @ Some(_) = self.advance() {
                return result;
            }
            if self.0.is_none() || !go_on() {
                return None;
            }
        }
    }
}

/// So that one job can be a part of another.
impl<T> Future for Job<'_, T> {
    type Output = T;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<T> {
        self.0.as_mut().map_or(Poll::Pending, |work| work.as_mut().poll(context))
    }
}

/// Does all of the work at once, where there is no screen to keep alive.
pub fn complete<T>(work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut context) {
            return result;
        }
    }
}

/// When a loop that is too tight to pause in must come up for air.
pub fn stretch_end() -> Instant {
    Instant::now() + SLICE
}

/// A place where a job's slice may end.
pub async fn pause() {
    let mut paused = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending }).await
}
