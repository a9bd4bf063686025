"""What a user does in JupyterLab, for the browser tests."""

import shutil

from tools.lesson_source import NOTEBOOKS

NOTEBOOK = "jupyterapp.shell.currentWidget"
RUN = """async text => {
    const notebook = jupyterapp.shell.currentWidget.content;
    for (const [index, cell] of notebook.widgets.entries()) {
        if (cell.model.type === "code" && cell.model.sharedModel.getSource().includes(text)) {
            notebook.activeCellIndex = index;
            await jupyterapp.commands.execute("notebook:run-cell");
        }
    }
}"""


class Lab:
    def __init__(self, page, address, token, home):
        self.page, self.address, self.token, self.home = page, address, token, home
        self.folder = home / "course"

    def open(self, stem=None):
        """Open a lesson, or with none the address that the command prints."""
        path = f"/lab/tree/{stem}.ipynb" if stem else "/"
        self.page.goto(f"{self.address}{path}?token={self.token}")
        context = f"window.{NOTEBOOK.replace('.', '?.')}?.sessionContext"
        self.page.wait_for_function(f"{context}?.session?.kernel?.status === 'idle'")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def command(self, name, **arguments):
        self.page.evaluate(
            "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }",
            [name, arguments],
        )

    def run(self, text=""):
        """Run the code cells that contain `text`, and wait for them."""
        self.page.evaluate(RUN, text)

    def cell(self, text):
        """The first code cell that contains `text`, scrolled into view."""
        index = self.page.evaluate(
            f"""text => {NOTEBOOK}.content.widgets.findIndex(cell =>
                cell.model.type === "code" && cell.model.sharedModel.getSource().includes(text))""",
            text,
        )
        found = self.page.locator(".jp-Notebook .jp-Cell").nth(index)
        found.scroll_into_view_if_needed()
        return found

    def type_into(self, cell, code):
        """Replace a cell's code, and run it from the keyboard."""
        cell.locator(".cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(code)
        self.page.keyboard.press("ControlOrMeta+Enter")

    def present(self):
        self.page.evaluate(f"{NOTEBOOK}.content.activeCellIndex = 0")
        self.page.locator(".jp-NotebookPanel-toolbar [data-command='deck:toggle']").click()
        self.page.locator(".jp-Deck .jp-deck-mod-onscreen").first.wait_for()

    def forget(self):
        """Leave no kernel, layout, setting or autosaved edit for the next test."""
        self.page.goto("about:blank")
        api, key = f"{self.address}/api/sessions", {"Authorization": f"token {self.token}"}
        for running in self.page.request.get(api, headers=key).json():
            self.page.request.delete(f"{api}/{running['id']}", headers=key)
        shutil.rmtree(self.home / "JUPYTER_CONFIG_DIR" / "lab", ignore_errors=True)
        for notebook in self.folder.glob("*.ipynb"):
            shutil.copy(NOTEBOOKS / notebook.name, notebook)
