"""A library with a user's own variables, clauses and methods. They change nothing that the library computes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from graphlib import CycleError, TopologicalSorter

from clauses import first_release
from clauses.core.clause import Clause, as_limit
from clauses.core.expression import Expression
from clauses.core.limit import Limit
from clauses.core.nodes import operation, walk
from clauses.core.parser import MAX_EXPONENT
from clauses.core.rule import Default, Rule
from clauses.core.source import Source
from clauses.core.variable import Variable
from clauses.design.method import Method
from clauses.errors import DefinitionError, InputError, Problem, quoted, suggestion
from clauses.inputs import choices
from clauses.library import LIBRARY, Library
from clauses.shadowing import ShadowedLibrary, make_room
from clauses.steel.kinds import load
from clauses.units.unit import FORCE

MAX_RULES = 400

# The keys of a job, a schedule or a call that no variable may be named after. Keys newer than the first release may be.
_KEYS = first_release.NAMES.intersection(choices.KEYS)
_KEYS |= {"name", "title", "units", "decimal_mark", "library", "language", "paper", "digits", "detail"}


@dataclass(frozen=True)
class Proposal:
    """A design method of your own for compression. Give it to `extend`, then name it in a member's `methods`.

    It is no code's own method, so the code's Direct Strength Method caps it, unless the member asks for rational
    analysis and all its limits are met.

    Args:
        name: What `methods` calls it: up to 30 letters, digits, _ and -, with a letter first.
        strength: The name of the variable that is its nominal strength, a force.
        cite: Where the method comes from.
        title: What reports call it. By default, `name`.
        limits: Conditions for its use, such as "lambda_G <= 1". The limits of the clauses that it rests on apply too.
        modes: The names of failure modes, each with the name of its strength. The first that equals `strength` governs.
    """

    name: str
    strength: str
    _: KW_ONLY
    cite: str
    title: str = ""
    limits: Sequence[Limit | str] = ()
    modes: Mapping[str, str] = field(default_factory=dict)


def extend(*items: Variable | Clause | Default | Proposal, library: Library = LIBRARY) -> Library:
    """Returns a new library with your own items added, to give to `solve` or `check` as `library`.

    A variable may take the name of a built-in one that came after the first release, such as M_y.

    Args:
        *items: Variables, clauses and proposals. A clause brings its variables with it.
        library: The library to add to, which is left unchanged. By default, the built-in one.

    Raises:
        DefinitionError: For every item that clashes with the library, is defined twice, or depends on itself.
        TypeError: If an item is of another kind.

    Examples:
        >>> from coldcalc import solve, variable
        >>> half = Clause(Variable("N_half", "kN"), "0.5*P_y", cites=["Office manual"], variables=[variable("P_y")])
        >>> solve("N_half", A="500 mm2", f_y="400 MPa", library=extend(half)).value.m_as("kN")
        100.0
    """
    rules = list(dict.fromkeys(item for item in items if isinstance(item, Clause | Default)))
    proposals = [item for item in items if isinstance(item, Proposal)]
    if odd := [item for item in items if not isinstance(item, Variable | Clause | Default | Proposal)]:
        raise TypeError(f"expected a variable, a clause or a proposal, not {type(odd[0]).__name__}")
    if len(library.rules) - len(LIBRARY.rules) + len(rules) + len(proposals) > MAX_RULES:
        raise DefinitionError(f"a library takes at most {MAX_RULES} clauses, defaults and methods of your own.")
    variables = [found for item in items for found in _variables_of(item)]
    library, hidden = make_room(library, variables, [rule.id for rule in rules])
    draft = _Draft(library)
    for found in variables:
        draft.add_variable(found)
    for rule in rules:
        draft.add_rule(rule)
    draft.refuse_circles()
    draft.refuse_stray_jumps()
    for proposal in proposals:
        try:
            draft.add_method(proposal)
        except InputError as error:
            draft.problems += error.at(field=f"method {quoted(proposal.name)}").problems
    if draft.problems:
        raise DefinitionError(draft.problems)
    extended = Library(draft.variables, [*library.rules, *draft.rules.values()], draft.methods)
    return ShadowedLibrary(extended, hidden) if hidden else extended


def _variables_of(item: Variable | Clause | Default | Proposal) -> Iterator[Variable]:
    if isinstance(item, Variable | Default):
        yield item if isinstance(item, Variable) else item.variable
        return
    if isinstance(item, Clause):
        yield from item.variables.values()
    for limit in item.limits:
        for part in (limit.condition, limit.only_if) if isinstance(limit, Limit) else ():
            yield from part.variables.values() if part else ()


def _hides_a_huge_power(clause: Clause) -> bool:
    """Whether an exponent is huge whatever its variables are, as in 9**(x - x + 1e9). SymPy would work it out."""
    for op, operands in (operation(node) for part in clause.expressions for node in walk(part.written)):
        if op in ("**", "exp", "sinh", "cosh"):
            exponent = Expression(operands[-1], clause.variables)
            one, other = (exponent({name: x**i for i, name in enumerate(exponent.variables, 1)}) for x in (0.83, 1.19))
            if math.isclose(one, other) and abs(one) > MAX_EXPONENT:
                return True
    return False


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


class _Draft:
    """A library that is being extended, with the problems found so far. `rules` are the new ones, by variable."""

    def __init__(self, library: Library) -> None:
        self.library = library
        self.variables, self.methods = dict(library.variables), dict(library.methods)
        self.rules: dict[str, Rule] = {}
        self.ids = {rule.id for rule in library.rules}
        self.problems: list[Problem] = []

    def add_variable(self, variable: Variable) -> None:
        name = variable.name
        if name in _KEYS:
            cause = "is a key of a member or a job, and cannot name a variable."
        elif (held := self.variables.setdefault(name, variable)).declared is variable.declared:
            if variable.choices and name not in self.library.variables:  # a clause has made it a verdict
                self.variables[name] = variable
            return
        elif name in self.library.variables:
            what = f" ({held.meaning})" if held.meaning else ""
            cause = f"is a variable already{what}. Use that one without declaring it, or give yours another name."
        else:
            cause = "two different variables have this name."
        self.problems.append(Problem(cause, name))

    @property
    def _unfit_ids(self) -> set[str]:
        """The ids that a clause may not have: variables' names, but for built-in ones since the first release."""
        return self.variables.keys() - (LIBRARY.variables.keys() - first_release.NAMES)

    def add_rule(self, rule: Rule) -> None:
        name = rule.variable.name
        if name in self.library.variables:
            cause = f"{name} is in the library already, and cannot be redefined. Give your variable another name."
        elif name in self.rules:
            cause = f"{name} has a clause or a default already. Put the branches of one clause in its cases."
        elif rule.id in self.ids or (rule.id in self._unfit_ids and rule.id != name):
            cause = "this id is taken by another clause or by a variable."
        elif isinstance(rule, Clause) and _hides_a_huge_power(rule):
            cause = f"it has an exponent above {MAX_EXPONENT}."
        else:
            self.rules[name] = rule
            self.ids.add(rule.id)
            return
        self.problems.append(Problem(cause, rule.id))

    def refuse_circles(self) -> None:
        needs = {name: rule.inputs for name, rule in self.rules.items()}
        while True:
            try:
                return TopologicalSorter(needs).prepare()
            except CycleError as error:
                circle = error.args[1][::-1]
                cause = f"the clauses go round in a circle: {' needs '.join(circle)}."
                self.problems.append(Problem(cause, self.rules[circle[0]].id))
                del needs[circle[0]]

    def refuse_stray_jumps(self) -> None:
        """Records a problem for each jump that is declared in a variable that its clause does not depend on."""
        for clause in (rule for rule in self.rules.values() if isinstance(rule, Clause)):
            for name in {jump.variable for jump in clause.jumps}.difference(clause.inputs):
                if not any(name in rule.inputs for rule in self._rules_under(clause.inputs)):
                    cause = (
                        f"it declares a jump in {name}, which is not one of its inputs, nor of a clause that feeds it."
                    )
                    self.problems.append(Problem(cause, clause.id))

    def add_method(self, proposal: Proposal) -> None:
        name, title = proposal.name, proposal.title or proposal.name
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]{0,29}", name):
            raise InputError("its name must be up to 30 letters, digits, _ and -, with a letter first.")
        taken = {_plain(word) for method in self.methods.values() for word in (method.name, method.title)}
        if taken & {_plain(name), _plain(title)} - {""}:
            raise InputError("another method has this name or title. Give yours its own.")
        if not proposal.cite.strip():
            raise InputError("a method needs a citation.")
        for strength in (proposal.strength, *proposal.modes.values()):
            self._require_force(strength)
        cite = Source(proposal.cite, proposal.cite).at()
        under = [rule for rule in self._rules_under([proposal.strength]) if isinstance(rule, Clause)]
        limits = [as_limit(limit, cite, self.variables) for limit in proposal.limits]
        limits += [limit for rule in under if rule.id not in LIBRARY.clauses for limit in rule.limits]
        if not limits:
            limits.append(Limit("The range of the method, which states no limits", cite=cite))
        limits += [limit for rule in under for limit in rule.limits]
        modes = {**proposal.modes, "user-defined": proposal.strength}
        self.methods[name] = Method(
            name, title, self._nominal(proposal), modes, tuple(dict.fromkeys(limits)), proposal=True
        )

    def _require_force(self, name: str) -> None:
        if name not in self.variables:
            raise InputError(f"there is no variable {quoted(name)}.{suggestion(name, self.variables)}")
        if (dimension := self.variables[name].unit.dimension) != FORCE:
            raise InputError(f"a strength is a force, but {name} is {dimension}.")

    def _nominal(self, proposal: Proposal) -> str:
        """Adds a last step that refuses a strength unless it is positive and finite. Returns its variable's name."""
        name = f"P_n_{proposal.name.replace('-', '_')}"
        while name in self.variables:
            name += "_0"
        nominal = self.variables[name] = load(name, f"P_n,{proposal.name}", "Nominal strength")
        strength = proposal.strength
        self.add_rule(
            Clause(
                nominal,
                strength,
                cites=[proposal.cite],
                variables=self.variables,
                id=f"method.{name}",
                domain=[f"{strength} > 0"],
            )
        )
        return name

    def _rules_under(self, names: Iterable[str]) -> list[Rule]:
        """Every rule that could bear on these variables, for any member."""
        by_variable: dict[str, list[Rule]] = {}
        for rule in (*self.library.rules, *self.rules.values()):
            by_variable.setdefault(rule.variable.name, []).append(rule)
        found: list[Rule] = []
        waiting = list(names)
        while waiting:
            rules = by_variable.pop(waiting.pop(), [])
            found += rules
            waiting += [name for rule in rules for name in rule.inputs]
        return found
