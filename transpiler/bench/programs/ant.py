SIZE = int(input())


class Robot:
    def __init__(self) -> None:
        self.at, self.heading = (30, 30), 0
        self.brush: str | None = None
        self.paint: dict[tuple[int, int], str] = {}
        self.walls = {(x, y) for x in range(62) for y in range(62) if {x, y} & {0, 61}}

    def ahead(self) -> tuple[int, int]:
        dx, dy = ((0, -1), (1, 0), (0, 1), (-1, 0))[self.heading]
        return self.at[0] + dx, self.at[1] + dy

    def sees(self, colour: str) -> bool:
        return self.paint.get(self.ahead()) == colour

    def is_clear(self) -> bool:
        return self.ahead() not in self.walls

    def forward(self) -> None:
        if self.is_clear():
            self.at = self.ahead()
            self.use(self.brush)

    def use(self, brush: str | None) -> None:
        self.brush = brush
        if brush:
            self.paint[self.at] = brush

    def turn(self, quarters: int) -> None:
        self.heading = (self.heading + quarters) % 4


robot, bumps = Robot(), 0
for _ in range(SIZE):
    if robot.sees("white"):
        robot.forward()
        robot.use("black")
        robot.use(None)
        robot.turn(1)
    elif robot.is_clear():
        robot.forward()
        robot.use("white")
        robot.use(None)
        robot.turn(-1)
    else:
        robot.turn(1)
        bumps += 1
print(bumps)
