"""Local and distortional buckling stresses by the finite strip method, in mm and MPa."""

from __future__ import annotations

import math
from collections import OrderedDict
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from threading import Lock
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from clauses.errors import InputError
from clauses.sections import mesh, modes, solver
from clauses.sections.loading import Loading, stress_pattern
from clauses.sections.modes import How, Pick
from clauses.sections.outline import Outline
from clauses.sections.polyline import NOISE, Array

CACHE_SIZE = 8192
# Where many plates buckle at nearly one stress, the solver's time grows as the cube of the number of nodes.
MAX_NODES = 200

_LOCAL_ONLY = ("channel", "zed")
# Pure-mode curves are smooth, so they are sampled at one in so many of the signature curve's half-wavelengths.
_PURE_STRIDE = 5
_TABLE_STRIDE = 7


class _Keys(NamedTuple):
    """The keys with which a user gives the two modes, and their half-wavelengths."""

    local: str
    distortional: str
    local_length: str
    distortional_length: str


_ABOUT_Y = _Keys("M_L_yy", "M_D_yy", "L_crlb_yy", "L_crdb_yy")
_KEYS: dict[Loading, _Keys] = {
    "compression": _Keys("P_L", "P_D", "L_crl", "L_crd"),
    "x": _Keys("M_L", "M_D", "L_crlb", "L_crdb"),
    "web": _ABOUT_Y,
    "tips": _ABOUT_Y,
}


@dataclass(frozen=True, eq=False)
class Mode:
    """A point of the signature curve. `shape` is the (n, 2) displacement of the mesh in its plane, at most 1 long.

    `how` tells why this point was taken. "two minima" means by its order alone, so the user should check the shape.
    """

    stress: float
    half_wavelength: float
    how: How
    shape: Array


@dataclass(frozen=True, eq=False)
class Signature:
    """A section's signature curve under one `loading`, its minima, and the modes that could be identified.

    In bending, a stress is the moment over the section modulus.
    """

    outline: Outline
    E: float
    nu: float
    solver: str
    mesh: Array
    half_wavelengths: Array
    stresses: Array
    minima: tuple[Mode, ...]
    _local: Mode | None
    _distortional: Mode | None
    loading: Loading = "compression"

    @property
    def nodes(self) -> int:
        """The number of nodes in the mesh."""
        return len(self.mesh)

    @property
    def strips(self) -> int:
        """The number of strips in the mesh."""
        return len(self.mesh) - 1

    def local(self, half_wavelength: float | None = None) -> Mode:
        """The local mode, or the curve at the half-wavelength that the user gave for it."""
        keys = _KEYS[self.loading]
        if half_wavelength is not None:
            return self._given(half_wavelength, keys.local_length)
        if self._local is None:
            raise self._unidentified("local", keys.local, keys.local_length)
        return self._local

    def distortional(self, half_wavelength: float | None = None, braced_at: float | None = None) -> Mode:
        """The distortional mode, or the curve at the half-wavelength that the user gave for it.

        Braces closer than that half-wavelength move the point to their spacing, `braced_at`, or to the start of the
        curve if they are closer still. The distortional stress rises as a buckle gets shorter, and the curve is never
        above it. So where the curve falls again towards the local mode, its highest point from there on is returned:
        closer braces are never weaker. That is not done from a given half-wavelength: the modes are then not known, and
        the curve may fall towards a second distortional one.
        """
        keys = _KEYS[self.loading]
        if half_wavelength is not None:
            free = self._given(half_wavelength, keys.distortional_length)
        elif self._distortional is None:
            raise self._unidentified("distortional", keys.distortional, keys.distortional_length)
        else:
            free = self._distortional
        if braced_at is not None and not braced_at > 0:
            raise InputError("It must be above zero.", "L_m")
        if braced_at is None or braced_at >= free.half_wavelength:
            return free
        at = max(braced_at, float(self.half_wavelengths[0]))
        braced = _mode_at(self.outline, self.E, self.nu, self.loading, Pick(at, "braced"))
        crests = self._crests if half_wavelength is None else []
        passed = [crest for crest in crests if at < crest.half_wavelength < free.half_wavelength]
        return max([free, braced, *passed], key=lambda mode: mode.stress)

    @cached_property
    def _crests(self) -> list[Mode]:
        """The maxima of the curve between its minima."""
        lengths = modes.crests(self.stress_at, self.half_wavelengths, self.stresses)
        return [_mode_at(self.outline, self.E, self.nu, self.loading, Pick(at, "crest")) for at in lengths]

    def stress_at(self, half_wavelengths: ArrayLike) -> Array:
        """The buckling stress in MPa at each of these half-wavelengths, solved and not interpolated."""
        model = _model(self.outline, self.E, self.nu, self.loading, self.mesh)
        return model.stresses(np.asarray(half_wavelengths, dtype=float).ravel())

    def _given(self, half_wavelength: float, field: str) -> Mode:
        first, last = self.half_wavelengths[[0, -1]]
        if not first * (1 - NOISE) <= half_wavelength <= last * (1 + NOISE):
            raise InputError(
                f"It lies outside this section's signature curve, which runs from {first:.4g} to {last:.0f} mm "
                f"({first / 25.4:.4g} to {last / 25.4:.0f} in).",
                field,
            )
        return _mode_at(self.outline, self.E, self.nu, self.loading, Pick(half_wavelength, "given length"))

    def _unidentified(self, mode: str, load: str, length: str) -> InputError:
        count = {0: "no minimum", 1: "one minimum"}.get(len(self.minima), f"{len(self.minima)} minima")
        return InputError(
            f"The {mode} mode cannot be identified on the signature curve, which has {count}. Give its load, {load}, "
            f"or the half-wavelength at which to read the curve, {length}.\n{self._table()}",
            load,
        )

    def _table(self) -> str:
        samples = zip(self.half_wavelengths[::_TABLE_STRIDE], self.stresses[::_TABLE_STRIDE], strict=True)
        rows = [(at, stress, "") for at, stress in samples]
        rows += [(mode.half_wavelength, mode.stress, "  minimum") for mode in self.minima]
        lines = [f"{'half-wavelength':>19}{'stress':>20}", f"{'mm':>10}{'in':>9}{'MPa':>11}{'ksi':>9}"]
        lines += [f"{at:10.1f}{at / 25.4:9.2f}{f:11.1f}{f / 6.894757:9.2f}{note}" for at, f, note in sorted(rows)]
        return "\n".join(lines)


_known: OrderedDict[tuple[Outline, float, float, Loading], Signature] = OrderedDict()
_lock = Lock()


def analyse(outline: Outline, E: float, nu: float, loading: Loading = "compression") -> Signature:
    """The signature curve of a section, with `E` in MPa. The last `CACHE_SIZE` results are cached."""
    signature = _known.get((outline, E, nu, loading)) or _analysed(outline, E, nu, loading)
    remember(outline, E, nu, signature)
    return signature


def remember(outline: Outline, E: float, nu: float, signature: Signature) -> None:
    """Keep a signature that another process computed, so that `analyse` returns it."""
    key = (outline, E, nu, signature.loading)
    if key[:3] != (signature.outline, signature.E, signature.nu):
        raise ValueError("The signature is that of another section or another steel.")
    with _lock:
        _known[key] = signature
        _known.move_to_end(key)
        if len(_known) > CACHE_SIZE:
            _known.popitem(last=False)


def _model(outline: Outline, E: float, nu: float, loading: Loading, nodes: Array) -> solver.StripModel:
    return solver.StripModel(nodes, outline.t, E, nu, stress_pattern(outline, loading, nodes))


def _analysed(outline: Outline, E: float, nu: float, loading: Loading) -> Signature:
    keys = _KEYS[loading]
    if not 0 < E < math.inf:
        raise InputError("It must be above zero.", "E")
    if not 0 <= nu < 0.5:
        raise InputError("It must be at least 0 and less than 0.5.", "nu")
    nodes, lengths = mesh.real_mesh(outline), mesh.half_wavelengths(outline, loading)
    if len(nodes) > MAX_NODES:
        raise InputError(
            f"The outline has too many bends for the finite strip analysis: it needs {len(nodes)} nodes, and "
            f"{MAX_NODES} is the most. Simplify it, or give {keys.local} and {keys.distortional}.",
            "points",
        )
    model = _model(outline, E, nu, loading, nodes)
    try:
        stresses = model.stresses(lengths)
        minima = {at: _mode(model, Pick(at, "minimum")) for at in modes.minima(model.stresses, lengths, stresses)}
        picks = _picks(outline, E, nu, loading, lengths, minima)
        local, distortional = (None if pick is None else _mode(model, pick) for pick in picks)
    except solver.SolverError as error:
        raise InputError(
            f"The finite strip solver failed on this section ({error}). Give {keys.local} and {keys.distortional}.",
            keys.local,
        ) from error
    for shared in (nodes, lengths, stresses):
        shared.setflags(write=False)
    found = tuple(minima.values())
    return Signature(outline, E, nu, solver.NAME, nodes, lengths, stresses, found, local, distortional, loading)


def _picks(
    outline: Outline, E: float, nu: float, loading: Loading, lengths: Array, minima: dict[float, Mode]
) -> tuple[Pick | None, Pick | None]:
    """Where to read the local and the distortional mode: None for one that cannot be identified."""

    def pure(space: solver.Space, at: Array) -> float | None:
        sharp = _model(outline, E, nu, loading, mesh.sharp_mesh(outline))
        try:
            return modes.lowest(partial(sharp.stresses, space=space), at)
        except solver.SolverError:
            return None

    found, coarse = list(minima), lengths[::_PURE_STRIDE]
    # A pure local buckle is shorter than twice the widest plate, which is 8 times the curve's first length.
    short = coarse[coarse < 40 * coarse[0]]
    # With the web compressed the lips are in tension, and cannot distort.
    if outline.shape in _LOCAL_ONLY or (loading == "web" and outline.shape != "custom"):
        if found:
            return Pick(min(found, key=lambda at: minima[at].stress), "minimum"), None
        at = pure("L", short)
        return (None if at is None else Pick(at, "read off")), None
    picks = None
    if outline.shape != "custom":
        local, distortional = pure("L", short), pure("D", coarse)
        if local is not None and distortional is not None:
            picks = modes.by_pure_modes(found, local, distortional)
    return picks or modes.by_order(found) or (None, None)


def _mode(model: solver.StripModel, pick: Pick) -> Mode:
    stress, shape = model.buckle(pick.half_wavelength)
    shape.setflags(write=False)
    return Mode(stress, pick.half_wavelength, pick.how, shape)


@lru_cache(maxsize=CACHE_SIZE)
def _mode_at(outline: Outline, E: float, nu: float, loading: Loading, pick: Pick) -> Mode:
    return _mode(_model(outline, E, nu, loading, mesh.real_mesh(outline)), pick)
