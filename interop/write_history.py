"""Writes samples into a bridge's stopped history, by the comments of Schema and BlockCodec alone.

The arguments are the file, the first time in seconds since 1970, and a count. Drive1's HSW gets the
values 0, 1, 2 and so on, seven to each millisecond.
"""

import sqlite3
import sys
import zlib


def varint(number):
    low, rest = number & 0x7F, number >> 7
    return bytes([low | 0x80]) + varint(rest) if rest else bytes([low])


def zigzag(number):
    return 2 * number if number >= 0 else -2 * number - 1


def pack(samples):
    block, last_time, last_value = varint(1000), 0, 0
    for time, value in samples:
        block += varint(zigzag(time - last_time)) + varint(2 * zigzag(value - last_value))
        last_time, last_value = time, value
    return block + zlib.crc32(block).to_bytes(4, "big")


def main(file, start, count):
    samples = [(int(start) * 10**7 + value // 7 * 10**4, value) for value in range(int(count))]
    database = sqlite3.connect(file)
    with database:
        query = "SELECT id FROM series WHERE drive = ? AND path = ?"
        (series,) = database.execute(query, ("Drive1.simulated", "ProcessData.HSW")).fetchone()
        database.execute("INSERT INTO fresh VALUES (?, ?)", (series, pack(samples)))
    database.close()


main(*sys.argv[1:])
