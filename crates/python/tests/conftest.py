from collections.abc import Iterator

import pytest

import exactum as ex


@pytest.fixture(autouse=True)
def fresh_session() -> Iterator[None]:
    with ex.Session():
        yield
