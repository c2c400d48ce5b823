def moved(body: list[float]) -> list[float]:
    pull = 1 / (body[0] * body[0] + body[1] * body[1] + 0.5)
    dx = body[2] - body[0] * pull * 0.01
    dy = body[3] - body[1] * pull * 0.01
    return [body[0] + dx * 0.01, body[1] + dy * 0.01, dx, dy]


def main() -> None:
    ticks = int(input())
    bodies = [[i / 10, 0, 0, 1] for i in range(1, 101)]
    for _ in range(ticks):
        for i in range(len(bodies)):
            bodies[i] = moved(bodies[i])
    print(sum(body[0] > 0 for body in bodies))


main()
