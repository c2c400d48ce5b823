SIZE = int(input())


def extended(xs: list[int], n: int) -> list[int]:
    xs.append(n * n % 1000)
    return xs


def main() -> None:
    xs: list[int] = []
    for n in range(1, SIZE + 1):
        xs = extended(xs, n)
    total = 0
    for x in xs:
        total += x
    print(total)


main()
