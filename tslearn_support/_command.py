"""The `tslearn-course` command: copy the course to a folder, and open it in JupyterLab."""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="tslearn-course",
        description="Copy the course's notebooks to DIR and open them in JupyterLab. A file that "
        "is already there is never overwritten.",
        epilog="Other options, such as --no-browser or --port=8899, go to JupyterLab.",
        allow_abbrev=False,
    )
    parser.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="your own copy")
    parser.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    parser.add_argument(
        "--fetch-data", action="store_true", help="download the data for notebooks 15 and 16"
    )
    arguments, lab_options = parser.parse_known_args(argv)
    if arguments.folder is None and not arguments.fetch_data:
        parser.error("name a folder for your copy, for instance: tslearn-course my-course")
    if lab_options and (arguments.copy_only or arguments.folder is None):
        parser.error(f"unrecognised arguments: {' '.join(lab_options)}")
    try:
        if arguments.fetch_data:
            from .data.external import fetch

            print(f"The data are in {fetch()}.")
        if arguments.folder is None:
            return 0
        folder = arguments.folder.expanduser().resolve()
        print(copy_course(folder), flush=True)
    except (OSError, ValueError) as error:
        print(f"tslearn-course: {error}", file=sys.stderr)
        return 1
    return 0 if arguments.copy_only else open_lab(folder, lab_options)


def lessons() -> list[Path]:
    """The notebooks: inside the package when installed from a wheel, beside it in a checkout."""
    for home in (_PACKAGE, _PACKAGE.parent):
        if found := sorted((home / "notebooks").glob("[0-9][0-9]_*.ipynb")):
            return found
    raise FileNotFoundError("This installation has no notebooks. Install the course again.")


def copy_course(folder: Path) -> str:
    """Copy the notebooks that `folder` lacks, and say what was done."""
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError(f"{folder} is a file. Name a folder, new or existing.")
    folder.mkdir(parents=True, exist_ok=True)
    copied = sum(_copy_if_absent(lesson, folder / lesson.name) for lesson in lessons())
    report = f"Copied {copied} notebook(s) to {folder}."
    if kept := len(lessons()) - copied:
        report += f" Kept your {kept}; for a fresh copy of one, rename yours and run this again."
    return report


def _copy_if_absent(source: Path, target: Path) -> bool:
    try:
        file = target.open("xb")
    except (FileExistsError, IsADirectoryError):
        return False
    try:
        with file:
            file.write(source.read_bytes())
    except BaseException:
        target.unlink()  # half a notebook would be kept next time as the student's work
        raise
    return True


def open_lab(folder: Path, options: Sequence[str]) -> int:
    """Run JupyterLab in `folder` on the first lesson, with the settings in _jupyter/.

    They turn off the news and update pop-ups, draw every cell so that any can be a slide, and bind
    the slide keys, since jupyterlab-deck's own do not fire while a cell has the focus.
    """
    settings = [str(_PACKAGE / "_jupyter"), os.environ.get("JUPYTER_CONFIG_PATH")]
    environment = os.environ | {"JUPYTER_CONFIG_PATH": os.pathsep.join(filter(None, settings))}
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={folder}",
        f"--LabApp.default_url=/lab/tree/{lessons()[0].name}",
        "--LabApp.extension_manager=readonly",
        "--allow-root",  # a container often has no other user
        *options,
    ]
    if os.name == "posix":
        os.execve(sys.executable, command, environment)  # so that Ctrl+C reaches JupyterLab alone
    try:
        return subprocess.call(command, env=environment)
    except KeyboardInterrupt:
        return 0
