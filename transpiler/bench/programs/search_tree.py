from typing import Any

SIZE = int(input())


def insert(tree: list[Any], key: int) -> list[Any]:
    if not tree:
        return [[], key, []]
    if key < tree[1]:
        return [insert(tree[0], key), tree[1], tree[2]]
    return [tree[0], tree[1], insert(tree[2], key)]


def depth(tree: list[Any]) -> int:
    return 1 + max(depth(tree[0]), depth(tree[2])) if tree else 0


def grow(tree: list[Any], seed: int, n: int) -> list[Any]:
    return grow(insert(tree, seed), seed * 48271 % 2147483647, n - 1) if n else tree


print(sum(depth(grow([], seed + 1, 500)) for seed in range(SIZE)))
