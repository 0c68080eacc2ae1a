"""What the page of `serve` says where a message names an option or a command."""

import re

_INSTEAD = {
    r"give the folder that holds it with --lib": "add the file that holds it",
    r"put (a copy with the same file name) in a --lib folder, .* --root": r"add \1",
    r"give it with --lib or --dictionary": "add that file or the dictionary",
    r"\S+caexcheck libraries DIR\S+ writes the standard one": "the certification kit holds the standard one",
    r'; "caexcheck check" says why': "; check it alone to learn why",
    r'run ("|&quot;)caexcheck upgrade("|&quot;)': 'press "Upgrade to CAEX 3.0"',
    r'the one that "caexcheck libraries DIR" writes': "the one in the certification kit",
    r"supply that file with --lib or --dictionary": "add that file or the dictionary",
    r" The option --profile mtp asks for a package too\.": "",
    r"[;,] (serve )?--[a-z-]+ raises (it|that)": "",
    r"; allow its target with --root": "",
    r"\. A \.zip is checked only if you name it": "",
    r" --select tries one rule at a time\.": "",
    r"^--unsafe can repair": "The repairs that you have not ticked can mend",
    r"the setting designation-pattern": "the project's numbering scheme",
    r", in caexcheck diff": ", to compare with",
}


def without_commands(text: str) -> str:
    for phrase, instead in _INSTEAD.items():
        text = re.sub(phrase, instead, text)
    return text
