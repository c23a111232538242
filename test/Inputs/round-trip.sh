# Checks that IR is the same after it has been printed or stored, and read again.
#   usage: round-trip.sh FILE
set -euo pipefail
generic() { bourse-opt --mlir-print-op-generic "$@" | grep .; }
expected=$(generic "$1")
diff <(echo "$expected") <(bourse-opt "$1" | generic)
diff <(echo "$expected") <(generic "$1" | generic)
diff <(echo "$expected") <(bourse-opt --emit-bytecode "$1" | generic)
