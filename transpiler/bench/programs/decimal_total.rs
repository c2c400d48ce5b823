fn main() {
    let mut total = 0.0;
    for n in 1..=SIZE_i64 {
        total += 1.0 / n as f64;
    }
    println!("{total}");
}
