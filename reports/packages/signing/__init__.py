"""Keys and PAdES signatures, by pyHanko. Making a package imports none of it."""

import warnings

with warnings.catch_warnings():
    # pyHanko imports key types that cryptography has deprecated.
    warnings.filterwarnings("ignore", module="pyhanko")
    import pyhanko.sign.signers
    import pyhanko.sign.validation  # noqa: F401
