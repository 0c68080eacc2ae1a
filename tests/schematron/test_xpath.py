"""The tokenizer knows scopes, literals and comments."""

import pytest

from caexcheck._schematron import xpath


@pytest.mark.parametrize(
    ("expression", "free"),
    [
        ("""$a, '$b', "$c" (: $d (: $e :) $f :)""", "a"),
        ("let $a := $a, $b := $a return ($b, $c), $b", "a c b"),
        ("(for $a in $b return $a), $a", "b a"),
        ("if ($x) then let $a := 1 return $a else $a", "x a"),
        ("let $a := 1 return if ($a) then $a else $a", ""),
        ("let $a := for $b in $c return $b, $d := $b return $a", "c b"),
        ("some $a in $b, $c in $a satisfies $c = $d", "b d"),
        ("function($a, $b as node()?) { $a, $c }($a)", "c a"),
        ("map{let $a := 1 return $a : $a}", "a"),
        ("for $a in x/return return $a/else[$a]", ""),
    ],
)
def test_free_variables(expression, free):
    assert xpath.variables(expression) == free.split()


def test_rewriting_leaves_literals_and_bound_names():
    written = "$f(*:A), '*:A $f', for $f in *:B return $f"
    rewritten = xpath.with_variables(written, lambda name, is_called: f"x:{name}" if is_called else None, "c:")
    assert rewritten == "x:f(c:A), '*:A $f', for $f in c:B return $f"
