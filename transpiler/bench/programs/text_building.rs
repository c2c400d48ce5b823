fn main() {
    let mut text = String::new();
    for n in 1..=SIZE_i64 {
        text.push(if n * n % 7 < 2 { 'a' } else { 'b' });
    }
    let letters = text.as_bytes();
    let mut doubles = 0_i64;
    for place in 1..letters.len() {
        if letters[place] == letters[place - 1] {
            doubles += 1;
        }
    }
    println!("{doubles}");
}
