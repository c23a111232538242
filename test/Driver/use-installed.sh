# Builds and runs a program in each language, with only what is under a prefix.
set -e
prefix=$1
examples=$prefix/share/doc/bourse/docs/examples
test -f "$prefix/share/man/man1/bourse.1"
test -f "$prefix/share/bash-completion/completions/bourse"
"$prefix/bin/bourse" --version

try() {
  "$prefix/bin/bourse" build "$examples/$1" -o program
  ./program "${@:2}"
}
try stl/crossover.stl --data "$examples/prices/DEMO.csv"
try mlang/count.mlang
try markont/add.markont
try marz/hello.mz
