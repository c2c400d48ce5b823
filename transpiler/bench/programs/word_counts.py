def find(words: list[str], wanted: str) -> int | None:
    for position, word in enumerate(words):
        if word == wanted:
            return position
    return None


def main() -> None:
    total = int(input())
    syllables = ["ka", "lo", "mi", "ne", "su", "ta", "vo", "ri", "pe", "du", "zo"]
    words: list[str] = []
    counts: list[int] = []
    seed = 1
    for _ in range(total):
        seed = seed * 48271 % 2147483647
        word = syllables[seed % 11] + syllables[seed % 7]
        place = find(words, word)
        if place is None:
            words.append(word)
            counts.append(1)
        else:
            counts[place] += 1
    print(len(words), counts[0])


main()
