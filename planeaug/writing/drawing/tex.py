"""Any text as LaTeX that prints it, with any engine and with no package."""

import unicodedata

# pdfLaTeX stops at a character that it does not know, and the other engines drop one in silence.
_CHARACTER_MACRO = r"""  % A character that the document cannot set is shown by its number.
  \providecommand\planeaugchar[2]{{%
    \def\lacking{\PackageWarning{planeaug}{No character U+#2}\resizebox{.7em}{1.5ex}{[#2]}}%
    \def\TextSymbolUnavailable##1{\lacking}%
    \ifdefined\Umathcode \iffontchar\font"#2 #1\else\lacking\fi
    \else\ifcsname u8:\detokenize{#1}\endcsname #1\else\lacking\fi\fi}}"""

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "
_GREEK += "tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_OTHERS = "lceil rceil lfloor rfloor le ge ne to in cup cap infty"
SIGNS = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ⌈⌉⌊⌋≤≥≠→∈∪∩∞", f"{_GREEK} {_OTHERS}".split(), strict=True
    )
)
_SPELLED = {
    **{sign: rf"\{sign}" for sign in "_%#&{}"},
    **{sign: rf"\ensuremath{{\{name}}}" for sign, name in SIGNS.items()},
    # The default font encoding lacks these.
    **{sign: rf"\planeaugtone{{{sign}}}" for sign in "ĄąĘęĮįŲųÐðÞþĐđŊŋ«»„"},
    **{sign: sign for sign in "ßæøœłÆØŒŁı…"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "−": r"\ensuremath{-}",
    # LaTeX's text commands for these may take a bitmap font, which Ipe shows as boxes.
    "$": r"\ensuremath{\$}",
    "`": r"\`{}",
}
_T1_MACRO = r"""  \providecommand\planeaugtone[1]{%
    {\ifdefined\Umathcode\else\fontencoding{T1}\selectfont\fi #1}}"""


def as_tex(text: str) -> str:
    letters = [c for c in unicodedata.normalize("NFC", text) if c.isprintable()]
    spelled = []
    for previous, letter in zip(["", *letters], letters, strict=False):
        if letter == previous and letter in "-,'":  # the pair would be set as one sign
            spelled.append(r"\kern0pt")
        spelled.append(_spelling(letter))
    return "".join(spelled)


def macros_for(source: str) -> list[str]:
    """The definitions that the results of `as_tex` in `source` need."""
    macros = {r"\planeaugchar": _CHARACTER_MACRO, r"\planeaugtone": _T1_MACRO}
    return [definition for name, definition in macros.items() if name in source]


def _spelling(letter: str) -> str:
    if letter in _SPELLED:
        return _SPELLED[letter]
    is_accented = letter < "ƀ" and len(unicodedata.normalize("NFD", letter)) == 2
    if letter.isascii() or is_accented:
        return letter
    return rf"\planeaugchar{{{letter}}}{{{ord(letter):04X}}}"
