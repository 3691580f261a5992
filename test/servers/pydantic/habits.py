"""Prints what pydantic writes by default, and then what it makes of each line of its input."""

import json
import sys
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from enum import Enum, IntEnum
from typing import Annotated, Literal
from uuid import UUID

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError


class State(str, Enum):
    IN_PROGRESS = "in_progress"


class Level(IntEnum):
    HIGH = 2


class Order(BaseModel):
    order_id: int
    note: str | None = None
    line_tags: list[str] = []
    state: State
    level: Level


class Cat(BaseModel):
    kind: Literal["cat"] = "cat"
    lives: int


class Dog(BaseModel):
    kind: Literal["dog"] = "dog"
    name: str


def case(annotation, value, **config):
    return TypeAdapter(annotation, config=ConfigDict(**config) if config else None), value


moment = datetime(2024, 3, 10, 8, 0, 0, 123456)
not_finite = [float("nan"), float("inf"), float("-inf")]
cases = {
    "instant": case(datetime, moment.replace(tzinfo=timezone.utc)),
    "instant-with-offset": case(datetime, moment.replace(tzinfo=timezone(timedelta(hours=5, minutes=30)))),
    "naive-date-time": case(datetime, moment),
    "day": case(date, moment.date()),
    "time": case(time, moment.time()),
    "durations": case(list[timedelta], [timedelta(days=1, minutes=150, microseconds=5), timedelta(seconds=-90), timedelta()]),
    "duration-of-years": case(timedelta, timedelta(days=400)),
    "durations-in-seconds": case(list[timedelta], [timedelta(days=400, microseconds=5), timedelta(seconds=-1.5)], ser_json_timedelta="float"),
    "decimals": case(list[Decimal], [Decimal("19.90"), Decimal("1000").normalize(), Decimal("0E-8")]),
    "big-integer": case(int, 10**30),
    "floats": case(list[float], [1.0, 1e16, 1e-7, 1.2345678901234567e25]),
    "not-finite": case(list[float], not_finite),
    "not-finite-bare": case(list[float], not_finite, ser_json_inf_nan="constants"),
    "bytes-as-text": case(bytes, b"abcd"),
    "bytes-url-safe": case(bytes, b"\xfb\xff\xfe\x01", ser_json_bytes="base64", val_json_bytes="base64"),
    "uuid": case(UUID, UUID("0f8fad5b-d9cb-469f-a165-70867728950e")),
    "model": case(Order, Order(order_id=7, state=State.IN_PROGRESS, level=Level.HIGH)),
    "set": case(set[int], {1, 2}),
    "tuple": case(tuple[int, str], (1, "a")),
    "number-keys": case(dict[int, str], {2**63: "a"}),
    "day-keys": case(dict[date, int], {moment.date(): 1}),
    "boolean-keys": case(dict[bool, int], {True: 1}),
    "tagged-union": case(list[Annotated[Cat | Dog, Field(discriminator="kind")]], [Cat(lives=9), Dog(name="Rex")]),
    "plain-union": case(list[int | str | None], [1, "1", None]),
}

for name, (adapter, value) in cases.items():
    print(name, adapter.dump_json(value).decode())

# The standard library's json writes these bare by default.
stats = {"mean": float("nan"), "most": float("inf")}
print("json-module", json.dumps(stats))
cases["json-module"] = case(dict[str, float], stats, ser_json_inf_nan="constants")

for line in sys.stdin:
    name, text = line.rstrip("\n").split(" ", 1)
    adapter, _ = cases[name.split("/")[0]]
    try:
        answer = adapter.dump_json(adapter.validate_json(text)).decode()
    except ValidationError:
        answer = "refused"
    print(f"read:{name}", answer)
