SIZE = int(input())


def total(xs: list[int]) -> int:
    return xs[0] + total(xs[1:]) if xs else 0


print(sum(total(list(range(n, n + 900))) for n in range(SIZE)))
