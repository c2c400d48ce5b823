from typing import Any


def richest(accounts: list[list[Any]]) -> Any:
    best = accounts[0]
    for account in accounts:
        if account[2] and account[1] > best[1]:
            best = account
    return best[0]


def main() -> None:
    transfers = int(input())
    accounts: list[list[Any]] = [
        [f"customer{i}", 1000, i % 7 != 0] for i in range(1, 501)
    ]
    seed, refused = 1, 0
    for _ in range(transfers):
        seed = seed * 48271 % 2147483647
        payer, payee, amount = seed % 500, seed % 499, seed % 97
        if accounts[payer][2] and accounts[payer][1] >= amount:
            accounts[payer][1] -= amount
            accounts[payee][1] += amount
        else:
            refused += 1
    print(richest(accounts), refused)


main()
