fn digit_sum(mut n: i64) -> i64 {
    let mut total = 0;
    while n != 0 {
        let digit = n % 10;
        total += digit;
        n = (n - digit) / 10;
    }
    total
}
fn main() {
    let mut line = String::new();
    std::io::stdin().read_line(&mut line).unwrap();
    let mut number: i64 = line.trim().parse().unwrap();
    let mut grand_total = 0;
    while number != 0 {
        grand_total += digit_sum(number);
        number -= 1;
    }
    println!("{grand_total}");
}
