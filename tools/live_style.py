"""How a lesson looks when it is presented inside JupyterLab.

jupyterlab-deck reads these rules from the notebook's metadata, so they travel with each copy.
Sizes follow the window's height: what fits at 1280×720 fits on any wider screen.
"""

_HIDDEN = [
    ".jp-Cell:not(.jp-deck-mod-onscreen)",
    ".jp-Collapser",
    ".jp-OutputArea-promptOverlay",
    ".jp-collapseHeadingButton",
    # A figure, an explorer or a quiz stands without the code that made it.
    ".jp-CodeCell:has(.jp-RenderedImage) .jp-Cell-inputWrapper",
    ".jp-CodeCell:has(.explorer) .jp-Cell-inputWrapper",
    ".jp-CodeCell:has(.quiz) .jp-Cell-inputWrapper",
]
_RULES = {
    "": {
        "--jp-content-font-size1": "3.6vh",
        "--jp-content-font-size2": "4vh",
        "--jp-content-font-size3": "4.4vh",
        "--jp-content-font-size4": "5.2vh",
        "--jp-content-font-size5": "7vh",
        "--jp-content-line-height": "1.4",
        "--jp-content-heading-margin-top": "0",
        "--jp-content-heading-margin-bottom": "0.6em",
        "--jp-code-font-size": "2.55vh",
        "--jp-widgets-font-size": "2.4vh",
    },
    ".jp-Notebook": {"height": "100vh"},
    ".jp-WindowedPanel-outer": {"padding": "0 !important"},
    ".jp-WindowedPanel-outer::after": {"display": "none !important"},
    ".jp-WindowedPanel-viewport": {
        "display": "grid",
        "grid-template-columns": "100%",
        "align-content": "safe center",
        "gap": "1.5vh",
        "min-height": "100vh",
        "padding": "1vh 0",
        "box-sizing": "border-box",
    },
    ".jp-Cell": {"outline": "none", "box-shadow": "none !important"},
    ", & ".join(_HIDDEN): {"display": "none"},
    ".jp-RenderedHTMLCommon p": {"margin-bottom": "0.6em"},
    ".jp-RenderedHTMLCommon table": {"font-size": "2.9vh", "margin-bottom": "0.5em"},
    ".jp-RenderedMarkdown th, & .jp-RenderedMarkdown td": {"text-align": "left"},
    ".jp-RenderedHTMLCommon th, & .jp-RenderedHTMLCommon td": {
        "padding": "0.25em 0.6em",
        "max-width": "none",
    },
    ".jp-RenderedImage img": {"width": "100%", "max-height": "72vh", "object-fit": "contain"},
    ".explorer img": {"width": "100% !important", "max-height": "62vh"},
    ".quiz": {"font-size": "3.2vh"},
}

_STYLES = {f"& {selector}".replace("&", "&.jp-Deck"): rule for selector, rule in _RULES.items()}
_STYLES["#main:has(&.jp-Deck)"] = {"background": "var(--jp-layout-color0)"}
METADATA = {"@deathbeds/jupyterlab-fonts": {"styles": {":root": _STYLES}}}
