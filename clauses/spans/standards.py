"""The load combinations of ASCE 7, AS/NZS 1170.0 and NBR 8681."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from clauses.core.source import Citation, Source
from clauses.errors import InputError, quoted
from clauses.spans.combinations import Combination, read_row

_ASCE_TITLE = "Minimum design loads and associated criteria for buildings and other structures."
ASCE_16 = Source("ASCE 7-16", f"American Society of Civil Engineers. ASCE/SEI 7-16: {_ASCE_TITLE}", standard=True)
ASCE_22 = Source("ASCE 7-22", f"American Society of Civil Engineers. ASCE/SEI 7-22: {_ASCE_TITLE}", standard=True)
IBC = Source("IBC", "International Code Council. International Building Code.", standard=True)
AS_NZS = Source(
    "AS/NZS 1170.0",
    "Standards Australia and Standards New Zealand. AS/NZS 1170.0: Structural design actions, general principles.",
    standard=True,
)
NBR = Source(
    "NBR 8681",
    "Associação Brasileira de Normas Técnicas. ABNT NBR 8681: Ações e segurança nas estruturas.",
    standard=True,
)

NBR_STATES = ("rare", "frequent", "quasi-permanent")
USUAL_GAMMA_G = 1.5


@dataclass(frozen=True)
class Options:
    """What a standard needs to know of a member: its `kinds` of load, its code's design `method`, and its keys."""

    kinds: Collection[str]
    method: str = ""
    occupancy: str | None = None
    gamma_g: float = USUAL_GAMMA_G
    service: str = "rare"


class Rows(NamedTuple):
    """A standard's rows for strength and for deflection. `working` holds its other rows of unfactored loads."""

    strength: Sequence[Combination]
    service: Sequence[Combination]
    working: Sequence[Combination] = ()


def _rows(texts: Iterable[str], cite: Citation) -> list[Combination]:
    return [row for text in texts for row in read_row(text, cite)]


def _numbered(source: Source, section: str, texts: Sequence[str], suffix: str = "") -> list[Combination]:
    rows = []
    for number, text in enumerate(texts, 1):
        rows += read_row(text, source.at(f"§{section} ({number}{suffix})"))
    return rows


def _asce(source: Source, lrfd: Sequence[str], snow: float, suffix: str, options: Options) -> Rows:
    """Return an edition's rows. `snow` is the factor that brings its snow load to the level of service."""
    roof = f"(roof_live or {snow} snow or rain)"
    asd = (
        "dead",
        "dead + live",
        f"dead + {roof}",
        f"dead + 0.75 live + 0.75 {roof}",
        "dead + 0.6 wind",
        f"dead + 0.75 live + 0.45 wind + 0.75 {roof}",
        "0.6 dead + 0.6 wind",
    )
    service = ("live", f"(roof_live or {snow} snow)", "0.6 wind", "dead + (live or roof_live)")
    working = _numbered(source, "2.4.1", asd, suffix)
    strength = working if options.method == "ASD" else _numbered(source, "2.3.1", lrfd, suffix)
    return Rows(strength, _rows(service, IBC.at("Table 1604.3")), working)


def _asce_16(options: Options) -> Rows:
    lrfd = (
        "1.4 dead",
        "1.2 dead + 1.6 live + 0.5 (roof_live or snow or rain)",
        "1.2 dead + 1.6 (roof_live or snow or rain) + (live or 0.5 wind)",
        "1.2 dead + wind + live + 0.5 (roof_live or snow or rain)",
        "0.9 dead + wind",
    )
    return _asce(ASCE_16, lrfd, 1.0, "", options)


def _asce_22(options: Options) -> Rows:
    lrfd = (
        "1.4 dead",
        "1.2 dead + 1.6 live + (0.5 roof_live or 0.3 snow or 0.5 rain)",
        "1.2 dead + (1.6 roof_live or snow or 1.6 rain) + (live or 0.5 wind)",
        "1.2 dead + wind + live + (0.5 roof_live or 0.3 snow or 0.5 rain)",
        "0.9 dead + wind",
    )
    return _asce(ASCE_22, lrfd, 0.7, "a", options)


class _Imposed(NamedTuple):
    """AS/NZS 1170.0's factors on an imposed load: short-term, long-term, and in combination."""

    psi_s: float
    psi_l: float
    psi_c: float


class _Variable(NamedTuple):
    """NBR 8681's factors on a variable load."""

    gamma_q: float
    psi_0: float
    psi_1: float
    psi_2: float


_AS_NZS_OCCUPANCIES = {
    "dwellings, offices, parking and shops": _Imposed(0.7, 0.4, 0.4),
    "storage and other floors": _Imposed(1.0, 0.6, 0.6),
    "roofs used as floors": _Imposed(0.7, 0.4, 0.4),
    "other roofs": _Imposed(0.7, 0.0, 0.0),
}
_NBR_ROOFS = "libraries, stores, workshops, garages and roofs"
_NBR_OCCUPANCIES = {
    "dwellings": _Variable(1.5, 0.5, 0.4, 0.3),
    "offices and shops": _Variable(1.5, 0.7, 0.6, 0.4),
    _NBR_ROOFS: _Variable(1.5, 0.8, 0.7, 0.6),
}
_NBR_WIND = _Variable(1.4, 0.6, 0.3, 0.0)


def _occupancy(options: Options, rows: Collection[str]) -> str | None:
    """Return the row that `occupancy` names, in full or by one of its uses. Only a live load needs one."""
    uses = {use: row for row in rows for use in row.replace(" and ", ", ").split(", ")}
    if options.occupancy is None:
        if "live" in options.kinds:
            raise InputError(f"missing. The factors on live load need one of: {', '.join(uses)}.", "occupancy")
        return None
    typed = options.occupancy.strip().lower()
    if typed in rows:
        return typed
    if typed not in uses:
        raise InputError(f"{quoted(options.occupancy)} is not one of: {', '.join(uses)}.", "occupancy")
    return uses[typed]


def _refuse_kinds(options: Options, source: Source, *kinds: str) -> None:
    for kind in kinds:
        if kind in options.kinds:
            cause = f"coldcalc holds no factors of {source.name} for this load. Write the combinations out."
            raise InputError(cause, kind)


def _as_nzs(options: Options) -> Rows:
    _refuse_kinds(options, AS_NZS, "rain")
    occupancy = _occupancy(options, _AS_NZS_OCCUPANCIES) or "other roofs"
    floor = _AS_NZS_OCCUPANCIES[occupancy]
    roof = _AS_NZS_OCCUPANCIES[occupancy if "roofs" in occupancy else "other roofs"]
    short_term = f"{floor.psi_s} live + {roof.psi_s} roof_live"
    long_term = f"{floor.psi_l} live + {roof.psi_l} roof_live"
    companion = f"{floor.psi_c} live + {roof.psi_c} roof_live"
    strength = (
        "1.35 dead",
        "1.2 dead + 1.5 live + 1.5 roof_live",
        f"1.2 dead + {1.5 * floor.psi_l} live + {1.5 * roof.psi_l} roof_live",
        f"1.2 dead + wind + {companion}",
        "0.9 dead + wind",
        f"1.2 dead + snow + {companion}",
    )
    service = (f"dead + {short_term}", f"dead + {long_term}", "wind")
    return Rows(_rows(strength, AS_NZS.at("§4.2")), _rows(service, AS_NZS.at("§4.3")))


def _nbr(options: Options) -> Rows:
    _refuse_kinds(options, NBR, "snow", "rain")
    occupancy = _occupancy(options, _NBR_OCCUPANCIES) or _NBR_ROOFS
    loads = {"live": _NBR_OCCUPANCIES[occupancy], "roof_live": _NBR_OCCUPANCIES[_NBR_ROOFS], "wind": _NBR_WIND}
    present = {"wind" if kind.startswith("wind") else kind for kind in options.kinds}
    leading = [kind for kind in loads if kind in present] or ["live"]

    def rows(dead: float, lead: Mapping[str, float], others: Mapping[str, float], section: str) -> list[Combination]:
        return [Combination.of({"dead": dead, **others, kind: lead[kind]}, NBR.at(section)) for kind in leading]

    whole = dict.fromkeys(loads, 1.0)
    factored = {kind: load.gamma_q for kind, load in loads.items()}
    companion = {kind: load.gamma_q * load.psi_0 for kind, load in loads.items()}
    frequent = {kind: load.psi_1 for kind, load in loads.items()}
    lasting = {kind: load.psi_2 for kind, load in loads.items()}
    strength = [row for dead in (options.gamma_g, 1.0) for row in rows(dead, factored, companion, "§5.1.3.1")]
    service = {
        "rare": rows(1.0, whole, frequent, "§5.1.5"),
        "frequent": rows(1.0, frequent, lasting, "§5.1.5"),
        "quasi-permanent": rows(1.0, lasting, lasting, "§5.1.5"),
    }
    return Rows(strength, service[options.service], service["rare"])


class Standard(NamedTuple):
    """A standard for loads. It serves the design codes whose names start with `codes`, and takes these `keys`."""

    source: Source
    codes: str
    rows: Callable[[Options], Rows]
    keys: tuple[str, ...] = ()


STANDARDS = {
    standard.source.name: standard
    for standard in (
        Standard(ASCE_16, "AISI", _asce_16),
        Standard(ASCE_22, "AISI", _asce_22),
        Standard(AS_NZS, "AS/NZS", _as_nzs, ("occupancy",)),
        Standard(NBR, "NBR", _nbr, ("occupancy", "gamma_g", "service")),
    )
}
