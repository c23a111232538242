import os
import platform

import lit.formats

config = globals()["config"]
tests = os.path.dirname(os.path.abspath(__file__))
root = os.path.dirname(tests)

config.name = "Bourse"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test", ".mlir", ".stl", ".mlang", ".markont", ".mz"]
config.available_features.add(platform.machine())
config.excludes = ["Inputs"]
config.test_source_root = tests
config.test_exec_root = os.path.join(config.bourse_build, "test")
config.environment["PATH"] = os.pathsep.join(
    [os.path.join(config.bourse_build, "bin"), config.llvm_tools, os.environ["PATH"]])
config.environment["LC_ALL"] = "C.UTF-8"
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
# With this, %both makes its executable for that processor, and emulates it.
if processor := globals()["lit_config"].params.get("emulates"):
    config.environment["EMULATED"] = processor
    config.environment["QEMU_LD_PREFIX"] = os.environ["QEMU_LD_PREFIX"]
config.substitutions += [
    # Writes the parts of the test to a fresh folder, and goes there.
    ("%unpack", "rm -rf %t && mkdir -p %t && split-file %s %t && cd %t"),
    ("%both", f"bash {tests}/Inputs/both.sh"),
    ("%round-trip", f"bash {tests}/Inputs/round-trip.sh"),
    ("%exact", "FileCheck %s --match-full-lines --check-prefix"),
    ("%examples", f"{root}/docs/examples"),
    ("%inputs", f"{tests}/Inputs"),
    ("%root", root),
    ("%build", config.bourse_build),
]
