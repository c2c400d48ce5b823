SIZE = int(input())


def main() -> None:
    total = 0.0
    for n in range(1, SIZE + 1):
        total += 1 / n
    print(total)


main()
