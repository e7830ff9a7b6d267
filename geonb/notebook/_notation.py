"""A chapter's symbols and equations. What the page shows is what SymPy works on."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import replace

import sympy as sp

from geonb._checks import InputError, Real, require
from geonb.notebook import _formula
from geonb.notebook._display import equation, formula_table, notice
from geonb.notebook._formula import Formula, parse
from geonb.notebook._latex import latex
from geonb.notebook._proofs import require_zero
from geonb.notebook._record import record
from geonb.notebook._symbols import Symbol
from geonb.notebook._typeset import Printer
from geonb.notebook._working import Working

Using = Sequence[sp.Eq | Mapping[sp.Expr, sp.Expr | float]]
_RELATIONS = {ast.Eq: sp.Eq, ast.LtE: sp.Le, ast.Lt: sp.Lt, ast.GtE: sp.Ge, ast.Gt: sp.Gt}


class Notation:
    """The symbols of one chapter, and the equations written in them.

    A formula is Python text, such as ``"K_a = tan(45*deg - phi/2)**2"``. It is typeset in the
    order written, and becomes the SymPy object too. A `label` numbers an equation, and a `name`
    puts it on the formula sheet. `using` lists the equations, or dicts, that are substituted
    before two sides are compared.
    """

    def __init__(self) -> None:
        self._symbols: dict[str, Symbol] = {}
        self._shown: dict[sp.Basic, Formula] = {}

    def symbols(
        self, *, signed: bool = False, of: Sequence[sp.Symbol] = (), **new: tuple[str, str, str]
    ) -> sp.Expr | tuple[sp.Expr, ...]:
        """Define name=(LaTeX, unit, meaning), and return the SymPy symbols in that order.

        They are positive unless `signed`. With `of`, they are unknown functions of those symbols.
        A symbol keeps one meaning, and no two are printed alike.
        """
        for name, (printed, unit, meaning) in new.items():
            facts = {"real": True} if signed else {"positive": True}
            made = sp.Function(name, **facts)(*of) if of else sp.Symbol(name, **facts)
            symbol = Symbol(printed, unit, meaning, made)
            for other, known in self._symbols.items():
                if (other == name or known.latex == printed) and (other, known) != (name, symbol):
                    raise InputError(f"{name} clashes with {other}, which is the {known.meaning}")
            self._symbols[name] = symbol
            record("symbol", latex=printed, unit=unit, meaning=meaning)
        made_all = tuple(self._symbols[name].sympy for name in new)
        return made_all[0] if len(made_all) == 1 else made_all

    def glossary(self, *names: str) -> None:
        """Show a table of these symbols, with their meanings and units."""
        known = [self._symbols[name] for name in names]
        rows = [(f"${each.latex}$", each.meaning, each.unit or "–") for each in known]
        formula_table(("Symbol", "Meaning", "Unit"), rows)

    def expr(self, text: str, *, using: Using = ()) -> sp.Basic:
        """Return a formula's SymPy object without showing it."""
        return _substituted(self._object(parse(text)), using)

    def tex(self, formula: str | sp.Eq) -> str:
        """Return a formula as Markdown, for a sentence or a cell of a table."""
        written = self._written(formula)
        return "$" + replace(self._printer, nested=True).formula(written).replace("&", "") + "$"

    def state(
        self, *texts: str, label: str = "", name: str = ""
    ) -> sp.Basic | tuple[sp.Basic, ...]:
        """Show starting equations, definitions or empirical formulas, and return their objects.

        Nothing is proved, so there is no tick. Several texts share one number.
        """
        formulas = [parse(text) for text in texts]
        made = tuple(map(self._object, formulas))
        self._show(formulas, label, name)
        return made[0] if len(made) == 1 else made

    def derived(
        self, text: str, found: sp.Expr, *, using: Using = (), label: str = "", name: str = ""
    ) -> sp.Eq:
        """Show "left = result" as a textbook prints it, if the result equals what SymPy `found`.

        The text may go on, "left = first form = last form": each form is then proved.
        """
        formula = parse(text)
        require(set(formula.relations) == {ast.Eq}, f"{text!r} must be like 'left = result'")
        target = _substituted(sp.sympify(found), using).doit()
        for member in formula.members[1:]:
            require_zero(_substituted(self._symbolic(member), using).doit() - target, text)
        self._show([formula], label, name)
        notice("proved", "✓ Derived: SymPy's result equals this form.")
        subject = "" if name else self._printer.text(formula.members[0])
        record("proof", statement=name or "the derived form of", subject=subject)
        return self._object(formula)

    def prove(
        self, statement: str, text: str, *, using: Using = (), label: str = "", name: str = ""
    ) -> sp.Eq:
        """Show both sides of "left = right" and the `statement`, if SymPy finds them equal."""
        formula = parse(text)
        require(set(formula.relations) == {ast.Eq}, f"{text!r} must be like 'left = right'")
        sides = [self._symbolic(member) for member in formula.members]
        require(len(set(sides)) > 1, f"the sides of {text!r} are the same, so this cannot fail")
        first, *others = (_substituted(side, using).doit() for side in sides)
        for side in others:
            require_zero(first - side, statement)
        self._show([formula], label, name)
        notice("proved", f"✓ Proved: {statement}")
        record("proof", statement=statement)
        return self._object(formula)

    def show(self, left: str, found: sp.Basic, *, label: str = "", name: str = "") -> None:
        """Show `left`, a formula that may be empty, equal to a SymPy object as SymPy has it."""
        names = {each.sympy: each.latex for each in self._symbols.values()}
        plain = {f: sp.Dummy() for f in names if not f.is_Symbol}  # unknown functions
        names |= {dummy: names[f] for f, dummy in plain.items()}
        text = latex(found.xreplace(plain), names)
        if left:
            text = f"{self._printer.text(parse(left).members[0])} = {text}"
        equation(text, label=label, name=name)

    def working(self, **values: Real) -> Working:
        """Start a calculation by hand from these values, in their symbols' units."""
        return Working(self._symbols, self._written, values)

    def evaluate(self, formula: str | sp.Eq, **values: Real) -> Real:
        """Return the value of "symbol = formula" for numbers or arrays, as for a curve."""
        return self.working(**values).value(formula)

    @property
    def _printer(self) -> Printer:
        def printed(name: str, _: bool) -> str:
            require(name in self._symbols, f"{name} is not a symbol of this chapter")
            return self._symbols[name].latex

        return Printer(printed)

    def _latex_of(self, name: str) -> str | None:
        return self._symbols[name].latex if name in self._symbols else None

    def _symbolic(self, node: ast.expr) -> sp.Expr:
        return _formula.symbolic(node, {name: s.sympy for name, s in self._symbols.items()})

    def _object(self, formula: Formula) -> sp.Basic:
        """Return an expression, or the relation between the first member and the last."""
        first, *others = map(self._symbolic, formula.members)
        if not others:
            return first
        relation = next((r for r in formula.relations if r is not ast.Eq), ast.Eq)
        made = _RELATIONS[relation](first, others[-1], evaluate=False)
        self._shown[made] = Formula((formula.members[0], formula.members[-1]), (relation,))
        return made

    def _written(self, formula: str | sp.Eq) -> Formula:
        if isinstance(formula, str):
            return parse(formula)
        require(formula in self._shown, f"{formula} was not written in this notation; give a text")
        return self._shown[formula]

    def _show(self, formulas: list[Formula], label: str, name: str) -> None:
        equation(r" \\[0.6em] ".join(map(self._printer.formula, formulas)), label=label, name=name)


def _substituted(expression: sp.Basic, using: Using) -> sp.Basic:
    """Substitute until nothing changes, so that the order of the definitions does not matter."""
    rules: dict[sp.Expr, sp.Expr] = {}
    for each in using:
        pairs = {each.lhs: each.rhs} if isinstance(each, sp.Eq) else each
        rules |= {left: sp.sympify(right, rational=True) for left, right in pairs.items()}
    only_symbols = all(isinstance(left, sp.Symbol) for left in rules)
    for _ in range(len(rules) + 1):
        if only_symbols and expression.atoms(sp.Symbol).isdisjoint(rules):
            return expression  # subs is slow to find that nothing is left
        before, expression = expression, expression.subs(rules)
        if expression == before:
            return expression
    raise InputError("the equations in using go round in a circle")
