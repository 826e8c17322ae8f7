//! A progress bar on standard error, for a terminal and for long work only.

use emi_fixed::Monitor;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::time::Duration;

const STEPS: u64 = 10_000;
/// Work that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(400);

/// The bar is erased when this is dropped.
pub struct Bar {
    bar: ProgressBar,
    monitor: Monitor,
}

impl Bar {
    pub fn new(quiet: bool) -> Bar {
        let style = ProgressStyle::with_template(
            "{msg} [{wide_bar}] {percent:>3}%  {elapsed} so far, about {eta} left",
        );
        let style = style.expect("the template is well formed").progress_chars("=> ");
        let bar = ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden())
            .with_style(style);
        bar.set_message("computing");
        if quiet || !io::stderr().is_terminal() {
            return Bar { bar, monitor: Monitor::new() };
        }
        let shown = bar.clone();
        let monitor = Monitor::with_callback(move |fraction| {
            if shown.is_hidden() && shown.elapsed() > DELAY {
                shown.set_draw_target(ProgressDrawTarget::stderr());
            }
            shown.set_position((fraction * STEPS as f64) as u64);
            ControlFlow::Continue(())
        });
        Bar { bar, monitor }
    }

    /// Pass this to the library.
    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// Names what is being done now.
    pub fn stage(&self, name: &'static str) {
        self.bar.set_message(name);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
