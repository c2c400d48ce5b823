def is_safe(placed: list[int], column: int) -> bool:
    row = len(placed) + 1
    r = 1
    for c in placed:
        if c == column or c - column == row - r or column - c == row - r:
            return False
        r += 1
    return True


def solutions(placed: list[int], n: int) -> int:
    if len(placed) == n:
        return 1
    found = 0
    for column in range(1, n + 1):
        if is_safe(placed, column):
            placed.append(column)
            found += solutions(placed, n)
            placed.pop()
    return found


print(solutions([], int(input())))
