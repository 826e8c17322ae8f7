//! The options that every command takes.

use crate::failure::Failure;
use crate::values;
use clap::Args;
use emi_fixed::internal::Backend;
use std::path::PathBuf;

/// The most threads that may be asked for.
pub const MAX_THREADS: u64 = 1024;

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Common {
    /// Threads to use [default: all cores]
    #[arg(long, global = true, value_name = "T", value_parser = values::text)]
    pub threads: Option<String>,
    /// Write the result to FILE, which is replaced only when the result is complete
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print JSON, one object a result
    #[arg(long, global = true)]
    pub json: bool,
    /// Say what ran, on standard error or in the JSON
    #[arg(long, global = true)]
    pub explain: bool,
    /// Show no progress and no remarks
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// Use this SIMD path, such as avx2 or portable [default: the fastest]
    #[arg(long, global = true, value_name = "PATH")]
    simd: Option<String>,
}

impl Common {
    /// Starts the pool, with this thread as one of its workers.
    pub fn start_threads(&self) -> Result<(), Failure> {
        let threads = match &self.threads {
            None => 0,
            Some(text) => values::count(text)
                .ok()
                .filter(|threads| (1..=MAX_THREADS).contains(threads))
                .ok_or_else(|| {
                    Failure::Message(format!(
                        "--threads must be from 1 to {MAX_THREADS}, not {}",
                        crate::failure::quoted(text)
                    ))
                })?,
        };
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads as usize).use_current_thread();
        pool.build_global()
            .map_err(|error| Failure::Message(format!("cannot start the threads: {error}")))
    }

    pub fn select_simd(&self) -> Result<(), Failure> {
        let Some(name) = &self.simd else { return Ok(()) };
        let backend =
            Backend::available().find(|backend| backend.name() == name).ok_or_else(|| {
                let names: Vec<_> = Backend::available().map(Backend::name).collect();
                Failure::Message(format!(
                    "this processor has no SIMD path {name:?}; choose from {}",
                    names.join(", ")
                ))
            })?;
        backend.select();
        Ok(())
    }
}
