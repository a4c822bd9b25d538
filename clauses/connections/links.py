"""What a connection takes from members: the thickness and steel of its sheets, and its force."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from clauses.checks.connection.variables import SHEETS
from clauses.codes import CODES
from clauses.connections.forces import FORCES, Force, forces_of, supports_of
from clauses.connections.inputs import DEMANDS, Keys
from clauses.errors import InputError, quoted, suggestion
from clauses.inputs.choices import one_of
from clauses.inputs.values import Reading
from clauses.members.results import Assessment
from clauses.sections.properties import section_properties
from clauses.steel.shapes import STRAP


@dataclass
class Taken:
    """The `values` that a connection takes from members, by its own keys, and the `origins` that a report quotes.

    `member` is the one whose connection it is, at `support` or at all. `sheets` holds the members that are its sheets.
    """

    values: dict[str, Any] = field(default_factory=dict)
    origins: dict[str, str] = field(default_factory=dict)
    member: Assessment | None = None
    support: int | None = None
    sheets: dict[int, Assessment] = field(default_factory=dict)

    def add(self, key: str, value: float, source: Assessment, name: str) -> None:
        """Take `value`, in N and mm, for `key`. It is `name` in the member `source`."""
        self.values[key] = Reading(value, source.inputs.system == "US")
        self.origins[key] = f"{source.name}.{name}"


def take(own: Keys, typed: Keys, members: Mapping[str, Assessment]) -> Taken:
    """Return what a connection takes from members. `typed` holds its `own` keys with those of its job."""
    taken = Taken()
    for i in SHEETS:
        if f"sheet_{i}" in own:
            taken.sheets[i] = _named(own, f"sheet_{i}", members)
            _take_sheet(taken, i, own, typed)
    if "member" in own:
        taken.member = _named(own, "member", members)
        _take_code(taken, taken.member, own, typed)
        _take_force(taken, taken.member, own)
    for key in ("force", "support"):
        if key in own and "member" not in own:
            raise InputError('needs the member that it is of, as in member = "J1".', key)
    return taken


def _named(own: Keys, key: str, members: Mapping[str, Assessment]) -> Assessment:
    name = str(own[key]).strip()
    if name not in members:
        raise InputError(f"no member that was checked is named {quoted(name)}.{suggestion(name, members)}", key)
    return members[name]


def _take_sheet(taken: Taken, i: int, own: Keys, typed: Keys) -> None:
    source = taken.sheets[i]
    values = source.inputs.values
    if "t" not in values:
        raise InputError(f"member {source.name} has no thickness t to take.", f"sheet_{i}")
    names = {f"t_{i}": "t", f"f_y{i}": "f_y"}
    if "tension" in source.checks or "f_u" in source.inputs.own:  # an idle default may be of another steel
        names[f"f_u{i}"] = "f_u"
    steel = [(key, values[name], name) for key, name in names.items() if name in values]
    for key, value, name in (*steel, *_sizes(source, i, typed)):
        if key not in own:
            taken.add(key, value, source, name)
        elif not _is_none(own[key]):
            raise InputError(f"comes from member {source.name}, as sheet_{i} says. Leave it out.", key)


def _is_none(typed: Any) -> bool:
    return str(typed).strip().lower() == "none"


def _sizes(source: Assessment, i: int, typed: Keys) -> Iterator[tuple[str, float, str]]:
    """Yield the sizes of a strap, or of a channel that is joined by its web: each key, its value and its own name."""
    shape, section = source.inputs.choices.get("shape"), source.section
    if shape == STRAP and not _is_none(typed.get(f"end_{i}", "")):
        yield f"width_{i}", source.inputs.values["b_w"], "b_w"
    by_web = str(typed.get(f"joined_{i}")).strip().lower() == "web"
    if by_web and section and shape in ("channel", "lipped-channel") and "built_up" not in source.inputs.choices:
        yield f"width_{i}", section.need("h_o"), "h_o"
        yield f"outstand_{i}", section.need("b_o"), "b_o"
        yield f"A_g{i}", section.need("A"), "A"
        outline = section.steps["A"].record
        web = min(x for x, _ in outline.points)
        yield f"x_bar{i}", section_properties(outline).x_c - web + source.inputs.values["t"] / 2, "x_bar"


def _take_code(taken: Taken, member: Assessment, own: Keys, typed: Keys) -> None:
    """Give the connection its member's code: a force of one design format is no demand in another."""
    code = member.inputs.code.name
    if "code" in own and _code_named(typed["code"]) != code:
        raise InputError(f"differs from that of member {member.name}, {code}, whose force it carries.", "code")
    taken.values["code"] = code


def _code_named(raw: Any) -> str:
    try:
        return one_of(raw, CODES)
    except InputError as error:
        raise error.at(field="code") from None


def _take_force(taken: Taken, member: Assessment, own: Keys) -> None:
    if "support" in own:
        numbers = [str(number) for number in supports_of(member)]
        if str(own["support"]).strip() not in numbers:
            has = f"has the supports {', '.join(numbers)}" if numbers else "has no spans, and so no supports"
            raise InputError(f"member {member.name} {has}.", "support")
        taken.support = int(own["support"])
    if "force" not in own and any(key in own for key in DEMANDS):
        return
    forces = {kind: force for kind, force in forces_of(member, taken.support).items() if kind in FORCES}
    kind = _kind_of_force(own, forces, member.name)
    demand = "T_u" if kind == "uplift" else "V_u"
    if demand in own:
        raise InputError(f"comes from member {member.name}, as force says. Leave one of the two out.", demand)
    taken.add(demand, forces[kind].size, member, forces[kind].name)


def _kind_of_force(own: Keys, forces: Mapping[str, Force], name: str) -> str:
    has = f"Member {name} has: {', '.join(forces)}." if forces else f"Member {name} has none: give V_u or T_u."
    if "force" in own:
        try:
            kind = one_of(own["force"], FORCES)
        except InputError as error:
            raise error.at(field="force") from None
        if kind not in forces:
            raise InputError(f"there is no {kind} to take. {has}", "force")
        return kind
    if len(forces) != 1:
        raise InputError(f"missing. Say which force the connection carries. {has}", "force")
    return next(iter(forces))
