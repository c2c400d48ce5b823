SIZE = int(input())


def cube(n: int) -> int:
    return n * n * n


print(sum(sum(map(cube, range(n))) for n in range(SIZE)))
