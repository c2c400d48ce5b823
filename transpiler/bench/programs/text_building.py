SIZE = int(input())


def main() -> None:
    text = ""
    for n in range(1, SIZE + 1):
        text += "a" if n * n % 7 < 2 else "b"
    doubles = 0
    for place in range(1, len(text)):
        if text[place] == text[place - 1]:
            doubles += 1
    print(doubles)


main()
