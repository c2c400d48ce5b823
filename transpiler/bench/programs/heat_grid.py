SIZE = int(input())


def main() -> None:
    grid = [[0.0] * 100 for _ in range(100)]
    grid[0][49] = 1000.5
    for _ in range(SIZE):
        new = [row[:] for row in grid]
        for y in range(1, 99):
            for x in range(1, 99):
                new[y][x] = (
                    grid[y - 1][x] + grid[y + 1][x] + grid[y][x - 1] + grid[y][x + 1]
                ) / 4
        grid = new
    print(grid[4][49])


main()
