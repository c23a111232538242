# Builds and runs a program in each language, with only what is under a prefix.
set -e
prefix=$1
examples=$prefix/share/doc/bourse/docs/examples
test -f "$prefix/share/man/man1/bourse.1"
test -f "$prefix/share/bash-completion/completions/bourse"
grep -q Calcium "$prefix/share/doc/bourse/copyright"
grep -q Apache "$prefix"/share/doc/bourse/licences/llvm-*
"$prefix/bin/bourse" --version

try() {
  "$prefix/bin/bourse" build "$examples/$1" -o program
  ./program "${@:2}"
}
try stl/crossover.stl --data "$examples/prices/DEMO.csv"
/usr/bin/python3 - "$examples/prices/DEMO.csv" <<'END'
import csv, sys, openpyxl
book = openpyxl.Workbook()
for row in csv.reader(open(sys.argv[1])):
    book.active.append(row)
book.save("DEMO.xlsx")
END
./program --data DEMO.xlsx --sweep fast=5,10 --walk-forward 400:300
try mlang/count.mlang
try markont/add.markont
try marz/hello.mz
