//! A whole run of `emi atan - --bits N` against the same job on MPFR: start-up, reading,
//! tables and printing included. `$EMI` names the binary.

use emi_peers::{against, arguments, bits, float, heading, median, row, show, sizes};
use std::io::{BufRead, BufWriter, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

fn by_mpfr(bits: u32) {
    let mut out = BufWriter::new(std::io::stdout().lock());
    for line in std::io::stdin().lock().lines() {
        let (mantissa, exponent) = float(&line.unwrap(), bits).atan().to_integer_exp().unwrap();
        writeln!(out, "0x{mantissa:x}p{exponent}").unwrap();
    }
}

fn timed(command: &mut Command, input: &str) -> (f64, String) {
    let start = Instant::now();
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("the program starts");
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    (start.elapsed().as_secs_f64(), String::from_utf8(output.stdout).unwrap())
}

fn main() {
    if let [_, flag, bits] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--child"
    {
        return by_mpfr(bits.parse().unwrap());
    }
    heading("A whole run on one thread", &["Digits", "Lines", "emi", "MPFR", "Ratio"]);
    let jobs = [(1000, 5000), (10_000, 200), (100_000, 10), (1_000_000, 2)];
    let wanted = sizes(&jobs.map(|job| job.0));
    for (digits, lines) in jobs.into_iter().filter(|job| wanted.contains(&job.0)) {
        let bits = bits(digits);
        let input = arguments(bits, lines).join("\n");
        let mut ours = Command::new(std::env::var("EMI").unwrap_or_else(|_| "emi".into()));
        ours.args(["atan", "-", "--threads", "1", "--bits", &bits.to_string()]);
        let mut theirs = Command::new(std::env::current_exe().unwrap());
        theirs.args(["--child", &bits.to_string()]);
        let rounds = if digits > 100_000 { 1 } else { 3 };
        let runs: Vec<_> =
            (0..rounds).map(|_| [timed(&mut ours, &input), timed(&mut theirs, &input)]).collect();
        let values =
            |i: usize| runs[0][i].1.lines().map(|line| float(line, bits)).collect::<Vec<_>>();
        assert!(values(0).len() == lines && values(0) == values(1));
        let [ours, theirs] = [0, 1].map(|i| median(runs.iter().map(|run| run[i].0).collect()));
        let [theirs, ratio] = against(ours, Some(theirs));
        row(&[digits.to_string(), lines.to_string(), show(ours), theirs, ratio]);
    }
}
