//! Long work that is done a slice at a time, so that a key or Ctrl-C can stop it.
//!
//! An analysis is an `async fn` only so that it can [`pause`] in the middle. Nothing runs concurrently.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};
use std::time::{Duration, Instant};

pub const SLICE: Duration = Duration::from_millis(4);

/// Dropping it stops the work.
pub struct Job<'a, T>(Option<Pin<Box<dyn Future<Output = T> + 'a>>>);

impl<'a, T> Job<'a, T> {
    pub fn new(work: impl Future<Output = T> + 'a) -> Job<'a, T> {
        Job(Some(Box::pin(work)))
    }

    /// Works for one slice. The result is given once.
    pub fn advance(&mut self) -> Option<T> {
        let (deadline, mut context) = (Instant::now() + SLICE, Context::from_waker(Waker::noop()));
        while Instant::now() < deadline {
            if let Poll::Ready(result) = self.0.as_mut()?.as_mut().poll(&mut context) {
                self.0 = None;
                return Some(result);
            }
        }
        None
    }

    /// Works until it is done, or `go_on` says no between two slices.
    pub fn finish_while(mut self, mut go_on: impl FnMut() -> bool) -> Option<T> {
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

/// A place where a job's slice may end.
pub async fn pause() {
    let mut paused = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending }).await
}
