SIZE = int(input())


def merge(xs: list[int], ys: list[int]) -> list[int]:
    if not xs:
        return ys
    if not ys:
        return xs
    if xs[0] <= ys[0]:
        return [xs[0], *merge(xs[1:], ys)]
    return [ys[0], *merge(xs, ys[1:])]


def middle_from(n: int) -> int:
    return merge(list(range(n, n + 900, 2)), list(range(n + 1, n + 1350, 3)))[450]


print(sum(middle_from(n) for n in range(SIZE)))
