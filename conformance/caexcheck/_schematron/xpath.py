"""The one tokenizer of XPath. Whatever reads or rewrites an expression does it through these tokens.

A literal or a comment is one token, so nothing inside it is taken for a name.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

NAME = r"[^\W\d][\w.\-]*"
_TOKEN = re.compile(
    rf"""\s+|\$?(?:Q\{{[^{{}}]*\}}|(?:{NAME}|\*):(?=[^\W\d]))?{NAME}|'[^']*'|"[^"]*"|\d[\d.]*"""
    r"|\(:(?:\(:.*?:\)|.)*?:\)|\.\.|//|::|:=|!=|[<>]=|<<|>>|=>|\|\||.",
    re.DOTALL,
)
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_BINDERS = {"for", "let", "some", "every"}
_STRUCTURE = {*_BINDERS, *_CLOSING, *_CLOSING.values(), "function", ",", ":", "return", "satisfies", "then", "else"}
# After one of these, a word such as "return" is the name of an element.
_BEFORE_A_NAME = {"", "/", "//", "@", "::", "!", "|", "=", ":=", "in", "and", "or"} | _STRUCTURE - {")", "]", "}"}


@lru_cache(maxsize=1 << 13)
def tokens(expression: str) -> tuple[str, ...]:
    """Any text has tokens, and joined they give it back. Whether it is XPath is for an engine to say."""
    return tuple(_TOKEN.findall(expression))


@dataclass
class _Scope:
    opener: str
    """A bracket, "then", "bindings" up to return or satisfies, "body" after that, or "parameters"."""
    names: set[str] = field(default_factory=set)
    due: str = ""
    """The variable whose value is being read. Its scope starts after that."""


@lru_cache(maxsize=1 << 13)
def free_variables(expression: str) -> Mapping[int, str]:
    """The variables that an expression uses and does not bind itself, by their places among its tokens."""
    words = tokens(expression)
    if _BINDERS.isdisjoint(words) and "function" not in words:
        return {at: word[1:] for at, word in enumerate(words) if word[0] == "$"}
    free: dict[int, str] = {}
    scopes, parameters, before = [_Scope("(")], set[str](), ""
    for at, word in enumerate(words):
        if word[0] == "$":
            if before in _BINDERS:
                scopes.append(_Scope("bindings", due=word))
            elif before == "," and scopes[-1].opener == "bindings":
                scopes[-1].due = word
            elif scopes[-1].opener == "parameters":
                parameters.add(word)
            elif not any(word in scope.names for scope in scopes):
                free[at] = word[1:]
        elif word in _CLOSING:
            is_signature = word == "(" and before == "function"
            scopes.append(_Scope("parameters" if is_signature else word, parameters if word == "{" else set()))
            parameters = set() if word == "{" else parameters
        elif word in _STRUCTURE:
            if word.isalpha() and before in _BEFORE_A_NAME and word not in (*_BINDERS, "function"):
                word = "name"
            else:
                _close(scopes, word)
        elif is_space(word):
            continue
        before = word
    return free


def _close(scopes: list[_Scope], word: str) -> None:
    """Ends the scopes that a separator, a keyword or a closing bracket ends."""
    if word == "then":
        scopes.append(_Scope("then"))
    elif word not in _BINDERS and word != "function":
        while scopes[-1].opener == "body":
            scopes.pop()
        if scopes[-1].opener == "bindings":
            scopes[-1].names.add(scopes[-1].due)
            scopes[-1].opener = "bindings" if word == "," else "body"
        elif word in ("else", ")", "]", "}") and len(scopes) > 1:
            scopes.pop()


def variables(expression: str) -> list[str]:
    return list(free_variables(expression).values())


def mentioned(expression: str) -> list[str]:
    """Its free variables, and its own too. That is quicker to tell."""
    return [word[1:] for word in tokens(expression) if word[0] == "$"]


def with_variables(expression: str, replacement: Callable[[str, bool], str | None], prefix: str | None = None) -> str:
    """Replaces free variables. `replacement` gets a name and whether it is called, and gives None to leave it.

    A `prefix`, with its colon, takes the place of the wildcard in each name test such as `*:Attribute`.
    """
    words = list(tokens(expression))
    if prefix is not None and "*:" in expression:
        words = [prefix + word[2:] if word[:2] == "*:" and word[2].isupper() else word for word in words]
    for at, name in free_variables(expression).items():
        words[at] = replacement(name, words[at + 1 : at + 2] == ["("]) or words[at]
    return "".join(words)


def with_parameters(expression: str, values: Mapping[str, str]) -> str:
    """Fills in the parameters of an abstract pattern. ISO Schematron does that inside literals too."""

    def filled(word: str) -> str:
        if word[0] in "'\"":
            return re.sub(rf"\$({NAME})", lambda found: values.get(found[1], found[0]), word)
        return values.get(word[1:], word) if word[0] == "$" else word

    return "".join(map(filled, tokens(expression)))


@dataclass
class Bracketed:
    opening: str
    items: "list[Item]" = field(default_factory=list)
    closing: str = ""

    def __str__(self) -> str:
        return f"{self.opening}{text(self.items)}{self.closing}"


Item = str | Bracketed


def parse(expression: str) -> list[Item]:
    """The tokens, nested by their brackets. `text` gives the expression back."""
    open_ = [Bracketed("")]
    for token in tokens(expression):
        if token in _CLOSING:
            open_[-1].items.append(inner := Bracketed(token))
            open_.append(inner)
        elif token == _CLOSING.get(open_[-1].opening):
            open_.pop().closing = token
        else:
            open_[-1].items.append(token)
    return open_[0].items


def text(items: Sequence[Item]) -> str:
    return "".join(map(str, items))


def is_space(item: Item) -> bool:
    return isinstance(item, str) and (item.isspace() or item.startswith("(:"))


def solid(items: Sequence[Item]) -> list[Item]:
    """Without white space and comments."""
    return [item for item in items if not is_space(item)]


def opens(item: Item | None, bracket: str) -> bool:
    return isinstance(item, Bracketed) and item.opening == bracket


def levels(items: list[Item]) -> Iterator[list[Item]]:
    """These items and those of every bracket among them, the innermost first."""
    for item in items:
        if isinstance(item, Bracketed):
            yield from levels(item.items)
    yield items


def inline_function(expression: str) -> tuple[dict[str, str], str]:
    """The parameters of an expression that is one function, each with its type; and its body."""
    words = tokens(expression)
    opening, closing = words.index("{"), len(words) - 1 - words[::-1].index("}")
    signature = "".join(words[:opening]).partition("(")[2].rpartition(")")[0]
    stated = (parameter.strip().partition(" as ") for parameter in signature.split(",") if parameter)
    return {name[1:]: kind or "item()*" for name, _, kind in stated}, "".join(words[opening + 1 : closing])
