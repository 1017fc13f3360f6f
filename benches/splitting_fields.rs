//! Times splitting fields over Q, each with a primitive element and all the roots in it. If `gp` is
//! installed, PARI's `nfsplitting` and `nfisincl` do the same beside it.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use splitfield::prelude::*;
use splitfield::text::Reader;

const POLYNOMIALS: [&str; 4] = ["x^4 - x - 1", "x^8 + 3", "x^7 - 13", "x^5 - x - 1"];
const RUNS: usize = 10;

/// PARI's least time in seconds, if it is installed.
fn pari_seconds(f: &str) -> Option<f64> {
    let script = format!(
        "once() = my(start = getabstime()); nfisincl({f}, nfsplitting({f})); getabstime() - start;\n\
         print(vecmin(vector({RUNS}, i, once())))\n"
    );
    let mut command = Command::new("gp");
    command
        .args(["-q", "-f", "-s", "500M", "-D", "nbthreads=1"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut gp = command.spawn().ok()?;
    gp.stdin.take()?.write_all(script.as_bytes()).ok()?;
    let milliseconds: f64 =
        String::from_utf8(gp.wait_with_output().ok()?.stdout).ok()?.trim().parse().ok()?;
    Some(milliseconds / 1000.0)
}

fn main() -> Result<(), Error> {
    println!("| Polynomial | Degree of the field | splitfield | PARI |\n| --- | ---: | ---: | ---: |");
    for text in POLYNOMIALS {
        let f = Reader::new(Rationals).read(text)?.to_univariate(0)?;
        let mut degree = 0;
        let mut seconds = f64::INFINITY;
        for _ in 0..RUNS {
            let start = Instant::now();
            degree = f.splitting_field("a", 120)?.degree();
            seconds = seconds.min(start.elapsed().as_secs_f64());
        }
        let pari = pari_seconds(text).map_or(String::new(), |seconds| format!("{seconds:.3}"));
        println!("| `{text}` | {degree} | {seconds:.3} | {pari} |");
    }
    Ok(())
}
