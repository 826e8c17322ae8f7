//! End-to-end tests of the `emi` binary.

mod angles;
mod bench;
mod converge;
mod formula;
mod integrate;
mod manual;
mod pi;
mod plot;
mod run;
mod streams;
mod table;
