//! The library and rayon's global pool. A process has only one, so each case runs in a process of its own.

use emi::Precision::{Bits, Digits, Places};
use emi::{Function, Options};
use rayon::ThreadPoolBuilder;
use std::process::Command;

/// No system has room for a thread with such a stack.
const HUGE_STACK: &str = "1000000000000000000";

fn modest_work() -> Result<(), emi::Error> {
    for precision in [Bits(53), Digits(50), Places(1000)] {
        for options in [Options::new(precision), Options::new(precision).memory_limit(1 << 30)] {
            for &function in Function::ALL {
                function.apply(function.example(), &options)?;
                function.batch_len(&options)?;
            }
            Function::Atan.apply_all(&[[2]; 10], &options).pop().transpose()?;
            emi::pi(&options)?;
            emi::atan("1/5", options.clone().subintervals(4))?;
            emi::eval("exp(pi*sqrt(163)) - atan(2)", &options)?;
        }
    }
    let options = Options::new(Digits(50)).memory_limit(1 << 30);
    Function::Atan.apply_all(&[[2]; 500], &options).pop().transpose()?;
    emi::integrate("exp(-t^2)", 0, 1, &options)?;
    emi::integrate("sqrt(t)*ln(t)", 0, 1, &options)?;
    Ok(())
}

/// Places 99,991 to 100,000 of π are the published ones.
fn long_work() {
    assert!(emi::pi(Places(100_000)).unwrap().to_string().ends_with("5493624646"));
    let cases: Vec<_> = (0..5000).map(|n| [n * n]).collect();
    let roots = Function::Sqrt.apply_all(&cases, Options::new(Places(0)).memory_limit(1 << 30));
    assert!(roots.into_iter().map(|root| root.unwrap().to_f64()).eq((0..5000).map(f64::from)));
}

fn run(case: &str) {
    match case {
        "modest" => {
            modest_work().unwrap();
            ThreadPoolBuilder::new().build_global().expect("modest work leaves the pool unbuilt");
        }
        "long" => {
            long_work();
            assert!(ThreadPoolBuilder::new().build_global().is_err());
        }
        "refused" => {
            assert!(std::thread::Builder::new().spawn(|| ()).is_err());
            long_work();
        }
        _ => {
            assert!(ThreadPoolBuilder::new().build_global().is_err());
            long_work();
        }
    }
}

fn main() {
    if let Ok(case) = std::env::var("EMI_THREADS_CASE") {
        return run(&case);
    }
    for case in ["modest", "long", "refused", "refused to the caller"] {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.env("EMI_THREADS_CASE", case);
        command.envs(case.starts_with("refused").then_some(("RUST_MIN_STACK", HUGE_STACK)));
        let output = command.output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{case}: {messages}");
        assert!(messages.is_empty() || case == "refused to the caller", "{case}: {messages}");
    }
}
