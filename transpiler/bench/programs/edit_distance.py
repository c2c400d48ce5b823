def smaller(a: int, b: int) -> int:
    if a < b:
        return a
    return b


def word(seed: int, size: int) -> str:
    result = ""
    for _ in range(size):
        seed = seed * 48271 % 2147483647
        result += "acgt"[seed % 4]
    return result


def distance(a: str, b: str) -> int:
    above = list(range(len(b) + 1))
    for i in range(len(a)):
        row = [i + 1]
        for j in range(len(b)):
            cost = 0 if a[i] == b[j] else 1
            row.append(smaller(smaller(row[j], above[j + 1]) + 1, above[j] + cost))
        above = row
    return above[-1]


size = int(input())
print(distance(word(1, size), word(2, size)))
