# Runs a program through the JIT at -O0 and -O2 and as an executable. If all three
# agree, prints the output, the errors and the status.
#   usage: both.sh FILE [run options]
file=$1
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
input=${INPUT:-/dev/null}

for level in O0 O2; do
  bourse run -$level "$file" "$@" <"$input" >"$scratch/$level" 2>&1
  echo "status $?" >>"$scratch/$level"
done
{
  if [[ $EMULATED ]]; then
    bourse build --target "$EMULATED-linux-gnu" "$file" -o "$scratch/program" &&
      "qemu-$EMULATED" -0 "$file" "$scratch/program" "$@" <"$input"
  else
    bourse build "$file" -o "$scratch/program" &&
      (exec -a "$file" "$scratch/program" "$@" <"$input")
  fi
  echo "status $?"
} >"$scratch/executable" 2>&1
diff "$scratch/O0" "$scratch/O2" >&2 && diff "$scratch/O2" "$scratch/executable" >&2 &&
  cat "$scratch/executable"
