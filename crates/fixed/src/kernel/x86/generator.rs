//! Writes the assembly that `adx.rs` includes. This file is part of the build script.
//!
//! `mulx` leaves the flags alone, and `adcx` and `adox` each use one flag, so a *row* `a·b[i]` is
//! added to a sum in one sweep: its low halves carry through one flag and its high halves through
//! the other. `a` is cut into *strips* so narrow that the columns under a row stay in registers.
//! A column goes to memory when the strip's last row over it is done, and that row also adds what
//! the strips before left there.
//!
//! No carry is lost: `w` columns, a row of `w` limbs and one more limb sum to at most
//! `(B^w - 1) + (B^w - 1)(B - 1) + (B - 1) = B^(w+1) - 1`, and each row starts one new column.
//!
//! The routines take `out` in `rdi`, `a` in `rsi` and `b` in `rdx`, by the System V convention.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

type Register = &'static str;

/// In the order in which they are used. Those from `FIRST_SAVED` on belong to the caller.
const REGISTERS: [Register; 12] =
    ["rax", "rcx", "r8", "r9", "r10", "r11", "rbx", "rbp", "r12", "r13", "r14", "r15"];
const FIRST_SAVED: usize = 6;
/// The longest operands that have routines of their own: two strips of nine.
const UNROLLED: usize = 18;
/// The widest strip that leaves registers for a loop.
const STRIP: usize = 8;

/// One of the two chains of carries.
#[derive(Clone, Copy)]
enum Chain {
    Low,
    High,
}

#[derive(Default)]
struct Routine {
    lines: Vec<String>,
    busy: BTreeSet<Register>,
    used: BTreeSet<Register>,
    /// The columns that are in registers.
    columns: BTreeMap<usize, Register>,
    /// The columns that are in memory.
    stored: BTreeSet<usize>,
    /// The column of `out[0]`. A high product's guard, just below, waits in the top limb of `out`.
    origin: usize,
    /// Whether each chain's flag may be set.
    carrying: [bool; 2],
}

macro_rules! emit {
    ($routine:expr, $($format:tt)+) => {{
        let line = format!($($format)+);
        $routine.lines.push(line)
    }};
}

impl Routine {
    fn take(&mut self) -> Register {
        let free = REGISTERS.into_iter().find(|register| !self.busy.contains(register));
        let register = free.expect("the strip fits the registers");
        self.busy.insert(register);
        self.used.insert(register);
        register
    }

    fn place(&self, column: usize) -> String {
        format!("qword ptr [rdi + {}]", 8 * column.checked_sub(self.origin).unwrap_or(column))
    }

    fn add(&mut self, chain: Chain, sum: Register, addend: &str) {
        emit!(self, "{} {sum}, {addend}", ["adcx", "adox"][chain as usize]);
        self.carrying[chain as usize] = true;
    }

    /// Adds a register to a column and frees it, or starts the column in it.
    fn merge(&mut self, chain: Chain, column: usize, addend: Register) {
        if let Some(&sum) = self.columns.get(&column) {
            self.add(chain, sum, addend);
            self.busy.remove(addend);
        } else {
            self.columns.insert(column, addend);
        }
    }

    /// Adds `a[limbs]·rdx` from `column` on, and the high half of `a[corner]·rdx` to `column`.
    fn row(&mut self, column: usize, limbs: Range<usize>, corner: Option<usize>) {
        let spare = self.take();
        emit!(self, "xor {spare}, {spare}");
        self.busy.remove(spare);
        self.carrying = [false; 2];
        if let Some(limb) = corner {
            let high = self.take();
            emit!(self, "mulx {high}, {high}, qword ptr [rsi + {}]", 8 * limb);
            self.merge(Chain::High, column, high);
        }
        // The first column has no high half to take, and a new one takes its low half for free.
        let mut earlier = corner.is_none() && self.stored.remove(&column);
        if let (true, Some(&sum)) = (earlier, self.columns.get(&column)) {
            self.add(Chain::High, sum, &self.place(column));
            earlier = false;
        }
        for (limb, column) in limbs.clone().zip(column..) {
            let (low, high) = (self.take(), self.take());
            emit!(self, "mulx {high}, {low}, qword ptr [rsi + {}]", 8 * limb);
            self.merge(Chain::Low, column, low);
            if std::mem::take(&mut earlier) {
                self.add(Chain::Low, low, &self.place(column));
            }
            self.merge(Chain::High, column + 1, high);
        }
        let top = self.columns[&(column + limbs.len())];
        if self.carrying[Chain::High as usize] {
            let zero = self.take();
            emit!(self, "mov {zero}, 0\nadox {top}, {zero}");
            self.busy.remove(zero);
        }
        if self.carrying[Chain::Low as usize] {
            emit!(self, "adc {top}, 0");
        }
    }

    /// Moves the columns below `end` to memory.
    fn retire(&mut self, end: usize) {
        let kept = self.columns.split_off(&end);
        for (column, register) in std::mem::replace(&mut self.columns, kept) {
            assert!(self.stored.insert(column), "what was in memory has been added");
            emit!(self, "mov {}, {register}", self.place(column));
            self.busy.remove(register);
        }
    }

    /// Sums the products `a[j]·b[i]` of `len` limbs, from the guard's column on: all of them, or
    /// for a square those with `j > i`. The last strip's top columns stay in registers.
    fn strips(&mut self, len: usize, b: Register, square: bool) {
        let guard = self.origin.saturating_sub(1);
        let count = len.div_ceil(REGISTERS.len() - self.busy.len() - 2);
        for strip in 0..count {
            self.retire(usize::MAX);
            for i in 0..len {
                let start = (strip * len / count).max(if square { i + 1 } else { 0 });
                let end = (strip + 1) * len / count;
                let corner = guard.checked_sub(i + 1).filter(|limb| (start..end).contains(limb));
                let limbs = start.max(guard.saturating_sub(i))..end;
                if corner.is_some() || !limbs.is_empty() {
                    self.retire(i + limbs.start);
                    emit!(self, "mov rdx, qword ptr [{b} + {}]", 8 * i);
                    self.row(i + limbs.start, limbs, corner);
                }
            }
        }
    }

    fn finish(self, name: &str, parameters: &str) -> String {
        let saved = || REGISTERS[FIRST_SAVED..].iter().filter(|name| self.used.contains(*name));
        let mut lines = vec![".p2align 5".to_string()];
        lines.extend(saved().map(|register| format!("push {register}")));
        lines.extend(self.lines.iter().cloned());
        lines.extend(saved().rev().map(|register| format!("pop {register}")));
        format!(
            "#[unsafe(naked)]\nunsafe extern \"sysv64\" fn {name}({parameters}) -> u64 {{\n\
             core::arch::naked_asm!(\"{}\nret\")\n}}\n",
            lines.join("\n")
        )
    }
}

/// `out = a·b` on `len` limbs each, or its high half, which returns the guard.
fn product(len: usize, high: bool) -> Routine {
    let mut routine = Routine { origin: if high { len } else { 0 }, ..Routine::default() };
    routine.busy.insert("rcx");
    emit!(routine, "mov rcx, rdx");
    routine.strips(len, "rcx", false);
    if high {
        let guard = routine.columns.remove(&(len - 1));
        emit!(routine, "mov rdx, {}", guard.map_or(routine.place(len - 1), String::from));
    }
    routine.retire(usize::MAX);
    if high {
        emit!(routine, "mov rax, rdx");
    }
    routine
}

/// As [`product`], for `a²`. One chain doubles the cross products, and the other adds the squares.
fn square(len: usize, high: bool) -> Routine {
    let mut routine = Routine { origin: if high { len } else { 0 }, ..Routine::default() };
    routine.strips(len, "rsi", true);
    let (first, halves) = (routine.origin.saturating_sub(1), [routine.take(), routine.take()]);
    let mut guard = None;
    emit!(routine, "xor {0}, {0}", halves[0]);
    for column in first..2 * len {
        if column == first || column % 2 == 0 {
            emit!(routine, "mov rdx, qword ptr [rsi + {}]", 8 * (column / 2));
            emit!(routine, "mulx {}, {}, rdx", halves[1], halves[0]);
        }
        let sum = routine.columns.remove(&column).unwrap_or_else(|| {
            let (sum, is_stored) = (routine.take(), routine.stored.contains(&column));
            emit!(
                routine,
                "mov {sum}, {}",
                if is_stored { routine.place(column) } else { "0".into() }
            );
            sum
        });
        emit!(routine, "adcx {sum}, {sum}\nadox {sum}, {}", halves[column % 2]);
        if column < routine.origin {
            guard = Some(sum);
        } else {
            emit!(routine, "mov {}, {sum}", routine.place(column));
            routine.busy.remove(sum);
        }
    }
    guard.into_iter().for_each(|guard| emit!(routine, "mov rax, {guard}"));
    routine
}

/// A loop over the `rcx` rows of a strip; see `adx::Strip`. Each high half goes to the register
/// that the column below has just left, so the columns move down without a copy.
fn strip(width: usize, adds: bool, has_head: bool) -> Routine {
    let mut routine = Routine::default();
    routine.busy.extend(["rcx", "r8", "r9"]);
    emit!(routine, "lea r9, [rdx + 8*rcx]\nlea rdi, [rdi + 8*rcx]");
    for i in 0..width {
        if has_head {
            emit!(routine, "mov rdx, qword ptr [r8 + {}]", 8 * i);
            routine.row(0, width - i..width, Some(width - i - 1));
        } else {
            let sum = routine.take();
            emit!(routine, "xor {sum}, {sum}");
            routine.columns.insert(i, sum);
        }
    }
    routine.busy.remove("r8");
    let (low, done) = (routine.take(), routine.take());
    let sums: Vec<Register> = routine.columns.values().copied().collect();
    emit!(routine, "neg rcx\njz 3f\n.p2align 4\n2:");
    emit!(routine, "mov rdx, qword ptr [r9 + 8*rcx]\nxor {low}, {low}\nmov {done}, {}", sums[0]);
    if adds {
        emit!(routine, "adox {done}, qword ptr [rdi + 8*rcx]");
    }
    for (limb, sum) in sums.iter().enumerate() {
        emit!(routine, "mulx {sum}, {low}, qword ptr [rsi + {}]", 8 * limb);
        match limb.checked_sub(1) {
            Some(below) => emit!(routine, "adcx {}, {low}", sums[below]),
            None => emit!(routine, "adcx {done}, {low}\nmov qword ptr [rdi + 8*rcx], {done}"),
        }
        match sums.get(limb + 1) {
            Some(above) => emit!(routine, "adox {sum}, {above}"),
            None => emit!(routine, "mov {low}, 0\nadox {sum}, {low}\nadcx {sum}, {low}"),
        }
    }
    emit!(routine, "inc rcx\njnz 2b\n3:");
    routine.retire(usize::MAX);
    routine
}

/// A table of the routines for the lengths from 1 to `most`.
fn table(name: &str, parameters: &str, most: usize, routine: impl Fn(usize) -> Routine) -> String {
    let names: Vec<_> = (1..=most).map(|len| format!("{}_{len}", name.to_lowercase())).collect();
    let bodies = names.iter().zip(1..).map(|(name, len)| routine(len).finish(name, parameters));
    format!(
        "{}static {name}: [unsafe extern \"sysv64\" fn({parameters}) -> u64; {most}] = [{}];\n",
        bodies.collect::<String>(),
        names.join(", ")
    )
}

/// The Rust source of all routines and their tables.
pub fn source() -> String {
    let one = "out: *mut u64, a: *const u64";
    let two = &format!("{one}, b: *const u64");
    let looped = &format!("{two}, rows: usize, head: *const u64");
    [
        table("PRODUCTS", two, UNROLLED, |len| product(len, false)),
        table("HIGH_PRODUCTS", two, UNROLLED, |len| product(len, true)),
        table("SQUARES", one, UNROLLED, |len| square(len, false)),
        table("HIGH_SQUARES", one, UNROLLED, |len| square(len, true)),
        table("FIRST_STRIPS", looped, STRIP, |width| strip(width, false, false)),
        table("LATER_STRIPS", looped, STRIP, |width| strip(width, true, false)),
        table("HEADED_STRIPS", looped, STRIP, |width| strip(width, true, true)),
    ]
    .concat()
}
