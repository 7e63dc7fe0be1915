"""The LZ-string compression of InteractiveHtmlBom. The packages for it set no bound on what they unpack."""

import string

from xlrel import limits
from xlrel.errors import FileError

_BITS = {
    letter: f"{at:06b}"
    for at, letter in enumerate(string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/")
}
_END = 2


def decompress(base64: str) -> str:
    """Unpacks the text. It is LZW: codes come lowest bit first, and 0 and 1 announce a new character."""
    bits, at = "".join(_BITS[letter] for letter in base64.rstrip("=")), 0

    def read(width: int) -> int:
        nonlocal at
        at += width
        if at > len(bits):
            raise LookupError("the data end early")
        return int(bits[at - width : at][::-1], 2)

    # The first three codes are no phrases.
    phrases, pieces, size = ["", "", ""], [], 0
    previous = ""
    while (code := read(len(phrases).bit_length())) != _END:
        if code < _END:
            # Of 8 bits after a 0, and 16 after a 1.
            phrases.append(chr(read(8 << code)))
            code = len(phrases) - 1
        # A code may name the very phrase that is about to be added.
        phrase = previous + previous[0] if code == len(phrases) else phrases[code]
        if previous:
            phrases.append(previous + phrase[0])
        pieces.append(phrase)
        previous = phrase
        size += len(phrase)
        limits.FILE_BYTES.check(size, "the unpacked page", FileError)
    # JavaScript's characters are UTF-16 units, whose pairs must be joined.
    return "".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
