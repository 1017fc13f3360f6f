//! Prints the seconds for the gcd over Z of each pair of lines on standard input. The command takes one gcd
//! in a process, and so cannot time those that are shorter than its start.

use std::io;
use std::time::Instant;

use splitfield::prelude::*;
use splitfield::text::Reader;

fn main() -> Result<(), Error> {
    // Cargo adds a flag of its own after the names of the variables.
    let variables: Vec<_> = std::env::args().skip(1).filter(|name| !name.starts_with('-')).collect();
    let read = |line: &str| Reader::new(Integers).with_variables(&variables).read(line);
    let lines: Vec<_> = io::stdin().lines().map_while(Result::ok).collect();
    for [a, b] in lines.as_chunks().0 {
        let (a, b) = (read(a)?, read(b)?);
        let start = Instant::now();
        let gcd = a.gcd(&b)?;
        println!("{} {}", start.elapsed().as_secs_f64(), gcd.degrees()[0]);
    }
    Ok(())
}
