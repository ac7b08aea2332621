"""Judges what jobs.sh left in the current folder, and prints the figures."""

import json
from pathlib import Path
from typing import Any


def heard(name: str) -> dict[str, Any]:
    return json.loads(Path(f"{name}.json").read_text(encoding="utf-8"))


def problems(name: str) -> list[tuple[str, list[int]]]:
    return [(problem["kind"], problem["nodes"]) for problem in heard(name)["problems"]]


def figures(name: str) -> tuple[float, float]:
    """The mean cycle, and node 3's hold."""
    report = heard(name)
    return report["refresh_cycle_ms"]["mean"], report["nodes"][2]["token_hold_ms"]


for name in ["linux", "healthy", "recorded", "survey", "captured", "paused", "paused-capture"]:
    report = heard(name)
    print(f"{name}: {report['health']}, {report['timing']}, cycle and hold {figures(name)} ms")
    assert problems(name) == [], (name, report["problems"])
    assert [ring["nodes"] for ring in report["rings"]] == [[1, 2, 3, 4]], (name, report["rings"])

for name in ["healthy", "paused"]:
    for ours, exact in zip(figures(name), figures("linux")):
        assert abs(ours - exact) < exact / 5, f"{name}: the figures differ from those of the kernel's time stamps"
assert heard("healthy")["timing"] == "approximate"
assert Path("healthy.pdf").read_bytes().startswith(b"%PDF")
assert "passes the token on" in Path("test.txt").read_text(encoding="utf-8")
assert heard("read")["values"] == [1234]
assert problems("slow") == [("slow-node", [3])], problems("slow")
assert problems("hang") == [("upper-layer-error", [3])], problems("hang")
assert problems("practice") == [("slow-node", [3])], problems("practice")
assert "is in use" in Path("in-use.txt").read_text(encoding="utf-8")
for transport in ("tcp", "udp"):
    assert json.loads(Path(f"modbus-{transport}.json").read_text())["values"] == [0] * 200 + [1234] + [0] * 99
assert Path("window.txt").read_text().strip()
for scheme in ("modbus", "ecom"):
    assert f"{scheme}://127.0.231.32" in Path("scan.json").read_text(), f"the scan did not find {scheme}"
print("The Windows programs did every job under Wine.")
