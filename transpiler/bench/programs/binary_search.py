def contains(xs: list[int], wanted: int) -> bool:
    low, high = 0, len(xs) - 1
    while low <= high:
        middle = (low + high) // 2
        if xs[middle] == wanted:
            return True
        if xs[middle] < wanted:
            low = middle + 1
        else:
            high = middle - 1
    return False


n = int(input())
xs = [i * 3 for i in range(n)]
print(sum(contains(xs, x * 7 % n) for x in xs))
