#!/usr/bin/env bash
# Tests that the outputs of all MPI processes together equal the input. Usage: mpi_test.sh MPIRUN EXAMPLE
source "$(dirname "$0")/../support/check.sh"
example=$2
launch=("$1" --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo)
((EUID != 0)) || launch+=(--allow-run-as-root)

for line in {1..3000}; do
    printf '_:b%d <a:p> "%*s" <a:g%d> .\n' $((line % 7)) $((line % 90)) é $((line % 3))
done > dump.nq

gives_the_dump() { "${launch[@]}" -n "$1" "$example" dump.nq "of$1" && cat "of$1".* | cmp - dump.nq && [[ -s of$1.$(($1 - 1)) ]]; }
for ranks in 1 2 5; do
    check "$ranks ranks" gives_the_dump $ranks
done

sed '2900s/<a:p>/<a p>/' dump.nq > bad.nq
blames_its_line() { ! "${launch[@]}" -n 5 "$example" bad.nq bad 2> errors && grep '^bad.nq:2900:' errors; }
check 'an error has its line in the whole dump' blames_its_line
finish
