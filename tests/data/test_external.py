"""Fetching, from a server of the test's own on loopback, and loading. The files are made up."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pandas as pd
import pytest

import tslearn_support as ts
from tslearn_support.data import external

IBM = b"""Date,Open,High,Low,Close,Volume,Name
2017-07-28,4,5,3,4,10,IBM
2017-07-31,,5,,4,10,IBM
2017-08-01,4,5,2,4,10,IBM
"""
BANKS = {
    f"bank{i}.TXT": f"<DTYYYYMMDD>,<CLOSE>\n19970828,{i}\n1997090{1 + i % 2},9\n".encode()
    for i in range(5)
}
FILES = {"ibm.csv": IBM} | BANKS


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        name = self.path.rsplit("/", 1)[1]
        body, fault = FILES[name], self.server.fault if name == "bank2.TXT" else None
        self.send_response(404 if fault == "missing" else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write({"corrupt": body[::-1], "cut off": body[:10]}.get(fault, body))

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path):
    """Takes the place of the real host in every test here."""

    def source(name, files):
        digests = {file: hashlib.sha256(body).hexdigest() for file, body in files.items()}
        return external._Source(f"{name}/commit", digests)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.fault = [], None
        server.address = f"http://127.0.0.1:{server.server_port}"
        sources = {"ibm": source("ibm", {"ibm.csv": IBM}), "banks": source("banks", BANKS)}
        monkeypatch.setattr(external, "_SOURCES", sources)
        monkeypatch.setattr(external, "_HOST", server.address)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("TSLEARN_DATA", str(tmp_path / "new" / "data"))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def kept():
    return {path.name: path.read_bytes() for path in ts.data.external_folder().iterdir()}


def test_each_file_is_fetched_once_from_its_commit(server, tmp_path):
    assert ts.data.fetch() == ts.data.fetch() == tmp_path / "new" / "data"
    assert kept() == FILES
    assert server.asked == ["/ibm/commit/ibm.csv", *(f"/banks/commit/{name}" for name in BANKS)]


def test_a_mirror_is_one_folder(server):
    ts.data.fetch(mirror=f"{server.address}/copies/")
    assert server.asked == [f"/copies/{name}" for name in FILES]


@pytest.mark.parametrize("fault", ["corrupt", "cut off", "missing"])
def test_a_bad_download_leaves_nothing_and_the_next_try_completes_it(server, fault):
    server.fault = fault
    with pytest.raises(OSError, match="bank2.TXT could not be fetched.*try again"):
        ts.data.fetch()
    assert kept() == {name: FILES[name] for name in ("ibm.csv", "bank0.TXT", "bank1.TXT")}
    with pytest.warns(UserWarning, match="incomplete"):
        assert ts.data.load_external("banks") is None
    server.fault = None
    ts.data.fetch()
    assert kept() == FILES


def test_ctrl_c_during_a_download_leaves_nothing(monkeypatch):
    def interrupted(*_, **__):
        yield b"Date,"
        raise KeyboardInterrupt

    monkeypatch.setattr("requests.Response.iter_content", interrupted)
    with pytest.raises(KeyboardInterrupt):
        ts.data.fetch()
    assert kept() == {}


def test_an_altered_file_is_not_used_until_it_is_fetched_again():
    (ts.data.fetch() / "ibm.csv").write_bytes(IBM[:-10])
    with pytest.warns(UserWarning, match="altered.*make data"):
        assert ts.data.load_external("ibm") is None
    ts.data.fetch()
    assert kept() == FILES


@pytest.mark.parametrize("name", ["ibm", "banks", "dover"])
def test_loading_absent_files_gives_none_and_asks_no_server(server, name):
    assert ts.data.load_external(name) is None
    assert not server.asked and not ts.data.external_folder().exists()


def test_the_tables_are_dated_and_keep_their_gaps():
    ts.data.fetch()
    ibm, banks = ts.data.load_external("ibm"), ts.data.load_external("banks")
    assert list(ibm) == ["open", "high", "low", "close", "volume"]
    np.testing.assert_array_equal(ibm["low"], [3, np.nan, 2])
    assert ibm.index[1] == pd.Timestamp("2017-07-31")
    assert len(banks) == 3 and banks.dropna().loc["1997-08-28", "Lloyds"] == 2


def test_without_the_variable_the_folder_is_the_users_cache(monkeypatch):
    monkeypatch.delenv("TSLEARN_DATA")
    assert "tslearn-support" in ts.data.external_folder().parts


def test_an_unknown_name_is_refused_with_the_choices():
    with pytest.raises(ValueError, match="'ibm', 'banks', 'dover'"):
        ts.data.load_external("IBM")
