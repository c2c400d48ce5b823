SIZE = int(input())


def main() -> None:
    for n in range(1, SIZE + 1):
        print(n * 7 % 1000, end=" ")


main()
