"""A deck's bytes, through text and back."""

import pytest

from lhsdrv.model.encodings import EIGHT_BIT, UTF_8, as_bytes, encoding_of


def test_every_byte_of_an_eight_bit_deck_survives():
    data = bytes(range(256))
    assert encoding_of(data) == EIGHT_BIT
    assert as_bytes(EIGHT_BIT.bytewise(EIGHT_BIT.decode(data))) == data


def test_eight_bit_text_reads_as_windows_1252():
    assert EIGHT_BIT.decode(b"20 \xb0C \x80") == "20 °C €"


@pytest.mark.parametrize(
    ("encoding", "text", "width", "expected"),
    [
        (UTF_8, "µm", 5, b"\xc2\xb5m  "),
        (UTF_8, "a温度", 6, "a温".encode() + b"  "),
        (EIGHT_BIT, "µm", 5, b"\xb5m   "),
        (EIGHT_BIT, "µµµ", 2, b"\xb5\xb5"),
        (EIGHT_BIT, "温度", 4, "温".encode() + b" "),
    ],
)
def test_a_field_is_cut_and_padded_by_bytes(encoding, text, width, expected):
    assert as_bytes(encoding.field(text, width)) == expected
