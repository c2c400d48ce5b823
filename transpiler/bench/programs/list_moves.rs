fn extended(mut xs: Vec<i64>, n: i64) -> Vec<i64> {
    xs.push(n * n % 1000);
    xs
}
fn main() {
    let mut xs = Vec::new();
    for n in 1..=SIZE {
        xs = extended(xs, n);
    }
    println!("{}", xs.iter().sum::<i64>());
}
