"""The classes that a module of this package describes its edition with."""

from clauses.design.code import Code, Edition, Factor

__all__ = ["Code", "Edition", "Factor"]
