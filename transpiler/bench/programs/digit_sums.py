def digit_sum(n: int) -> int:
    total = 0
    while n != 0:
        digit = n % 10
        total += digit
        n = (n - digit) // 10
    return total


def main() -> None:
    number = int(input())
    grand_total = 0
    while number != 0:
        grand_total += digit_sum(number)
        number -= 1
    print(grand_total)


main()
