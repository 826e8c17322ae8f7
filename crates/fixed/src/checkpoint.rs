//! A way for long arithmetic to report and to stop, though its functions return no errors.
//!
//! [`with`] gives the thread a hook, which transforms call between their passes. The hook stops the
//! work by unwinding to `with`. So only arithmetic that holds no lock and fills no cache may run
//! there, and a forked job, which may belong to another computation, never sees the hook.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// It is told the limbs of each pass, and returns whether to go on.
type Hook<'a> = &'a dyn Fn(usize) -> bool;

std::thread_local! {
    static HOOK: Cell<Option<Hook<'static>>> = const { Cell::new(None) };
}

/// Puts the thread's earlier hook back when dropped.
pub struct Restore(Option<Hook<'static>>);

impl Drop for Restore {
    fn drop(&mut self) {
        HOOK.set(self.0);
    }
}

/// Hides the hook until the result is dropped.
pub fn suspend() -> Restore {
    Restore(HOOK.take())
}

struct Stopped;

/// Runs `work`, or a first part of it if the hook stops it. Where panics abort, it runs to its end.
pub fn with(hook: Hook, work: &mut dyn FnMut()) {
    // SAFETY: only the lifetime changes. `_restore` takes the hook away before this call ends, and
    // each copy of it is in a `Restore` that lives on the stack inside `work`.
    let hook = unsafe { core::mem::transmute::<Hook<'_>, Hook<'static>>(hook) };
    let _restore = Restore(HOOK.replace(Some(hook)));
    if let Err(payload) = catch_unwind(AssertUnwindSafe(work))
        && !payload.is::<Stopped>()
    {
        resume_unwind(payload);
    }
}

/// Reports a pass over so many limbs.
pub fn passed(limbs: usize) {
    let suspended = suspend();
    if suspended.0.is_some_and(|hook| !hook(limbs)) && cfg!(panic = "unwind") {
        resume_unwind(std::boxed::Box::new(Stopped));
    }
}
