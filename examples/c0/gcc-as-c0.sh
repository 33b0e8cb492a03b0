#!/bin/sh
# A wrong compiler for C0: it hands the program to gcc as if it were C, and runs it.
set -e
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
{
  printf '#include <assert.h>\n#include <stdbool.h>\n#define main c0_main\n'
  cat "$1"
  printf '\n#undef main\nint printf(const char *, ...);\nint main(void) { printf("%%d\\n", c0_main()); }\n'
} >"$work/program.c"
gcc -w -fwrapv -o "$work/program" "$work/program.c"
"$work/program"
