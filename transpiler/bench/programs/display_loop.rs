use std::io::{BufWriter, Write, stdout};

fn main() {
    let mut output = BufWriter::new(stdout().lock());
    for n in 1..=SIZE_i64 {
        write!(output, "{} ", n * 7 % 1000).unwrap();
    }
}
