import subprocess
import sys


def test_editing_a_callee_in_another_file_recompiles_its_caller(tmp_path):
    package = tmp_path / "example"
    package.mkdir()
    header = "from solvers.compiled import kernel\n"
    (package / "outer.py").write_text(
        f"{header}from example.inner import inner\n@kernel\ndef outer(): return inner()\n"
    )
    for value in (1, 22):
        (package / "inner.py").write_text(f"{header}@kernel\ndef inner(): return {value}\n")
        command = [sys.executable, "-c", "from example.outer import outer; print(outer())"]
        assert subprocess.check_output(command, cwd=tmp_path, text=True) == f"{value}\n"
