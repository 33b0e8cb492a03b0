#!/bin/sh
# Compiles a C file and runs it. Arguments before the file go to gcc.
set -e
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
gcc -o "$work/program" "$@"
"$work/program"
