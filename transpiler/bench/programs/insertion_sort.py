SIZE = int(input())


def main() -> None:
    xs, seed = [], 1
    for _ in range(SIZE):
        seed = seed * 48271 % 2147483647
        xs.append(seed)
    for j in range(1, len(xs)):
        while j > 0 and xs[j - 1] > xs[j]:
            xs[j - 1], xs[j] = xs[j], xs[j - 1]
            j -= 1
    print(xs[99])


main()
