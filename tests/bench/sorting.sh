#!/usr/bin/env bash
# Measures the time and memory of --sort on generated triples: tests/bench/sorting.sh PATH_OF_RIDLEY [TRIPLES]
# The variable SHAPES selects some of these shapes of data. The default is all of them.
#   entities     Each subject has eight triples.
#   distinct     No subject or object occurs twice.
#   nested       Every triple has a blank node with a generated label.
#   chain        The blank nodes form a single chain.
#   list         There is a single long list.
#   lists        One unnamed subject has many short lists as objects: [] :p (0 1), (1 1), ...
#   equal-lists  The same, but every list is (0 1).
#   hubs         Two blank nodes both refer to all the other blank nodes.
#   stars        One blank node refers to many hubs, and each hub refers to equally many blank nodes of its own.
#   annotations  One statement has very many annotations, and is followed by many statements that have one each.
# The last five shapes take quadratic time if the sorted writer reads all of a large node for each of its neighbours.
set -euo pipefail
ridley=${1:?usage: tests/bench/sorting.sh PATH_OF_RIDLEY [TRIPLES]}
triples=${2:-10000000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# generate SHAPE TRIPLES: writes the triples to data.nt in a scattered order, and writes the total size of their
# distinct terms to the file "text".
generate() {
    awk -v shape="$1" -v n="$2" -v sizes="$work/text" '
        function iri(kind, k) { return "<http://example.org/" kind "/" k ">" }
        function fresh(term) { text += length(term) - 2; return term }
        function first(term, is_first) { return is_first ? fresh(term) : term }
        function node(series, k) { return "_:g-" series "-" k }
        # Each list takes five triples: one that refers to it, and two for each of its two cells.
        function list_triple(k, part) {
            if (part == 0) return node(0, 0) " " iri("property", 0) " " fresh(node(1, k))
            if (part == 1) return node(1, k) " " rdf "first> " (shape == "lists" ? fresh("\"" k "\"") : "\"0\"")
            if (part == 2) return node(1, k) " " rdf "rest> " fresh(node(2, k))
            return node(2, k) " " rdf (part == 3 ? "first> \"1\"" : "rest> " rdf "nil>")
        }
        # In the first half, all annotated triples have one unnamed subject, which is nested in the first statement.
        function annotated_triple(k, is_annotation,    triple) {
            triple = (k < n / 4 ? node(0, 0) : first(iri("thing", k), !is_annotation)) " " iri("property", 0) " " \
                     first("\"" k "\"", !is_annotation)
            return is_annotation ? iri("source", 0) " " rdf "reifies> <<( " triple " )>>" : triple
        }
        BEGIN {
            rdf = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#"
            hubs = int(sqrt(n))
            for (step = 0; step < n; ++step) {
                i = step * 7919 % n
                p = iri("property", i % 8)
                if (shape == "entities")
                    print first(iri("thing", int(i / 8)), i % 8 == 0), p,
                          i % 2 ? iri("thing", int(i * 31 % n / 8)) : fresh("\"value " i "\""), "."
                else if (shape == "distinct")
                    print fresh(iri("thing", i)), p, fresh(iri("other", i * 31 % n)), "."
                else if (shape == "nested" && i % 4 == 0)
                    print first(iri("thing", int(i / 16)), i % 16 == 0), iri("property", 0), fresh("_:g-" i "-1"), "."
                else if (shape == "nested")
                    print "_:g-" i - i % 4 "-1", p, fresh("\"value " i "\""), "."
                else if (shape == "chain")
                    print fresh("_:g-0-" i), iri("property", 0), "_:g-0-" i + 1, "."
                else if (shape == "lists" || shape == "equal-lists")
                    print list_triple(int(i / 5), i % 5), "."
                else if (shape == "hubs")
                    print node(0, i % 2), iri("property", 0), first(node(1, int(i / 2)), i % 2 == 0), "."
                else if (shape == "stars")
                    print (i < hubs ? node(0, 0) : node(1, i % hubs)), iri("property", 0), fresh(node(1, i)), "."
                else if (shape == "annotations")
                    print annotated_triple(int(i / 2), i % 2), "."
                else if (i % 2)
                    print fresh("_:n" i), rdf "first>", "\"item\"", "."
                else
                    print "_:n" i + 1, rdf "rest>", (i + 2 < n ? "_:n" i + 3 : rdf "nil>"), "."
            }
            if (shape == "list")
                print iri("thing", 0), p, "_:n1", "."
            if (shape == "annotations")
                print iri("thing", 0), p, node(0, 0), "."
            printf "%.0f\n", text > sizes
        }' > "$work/data.nt"
}

# measure ARGUMENT...: runs the tool twice, and prints the seconds and the peak memory in KB of the faster run.
measure() {
    for _ in 1 2; do
        local start=$EPOCHREALTIME
        /usr/bin/time -f %M -o "$work/memory" "$ridley" --prefix thing=http://example.org/thing/ "$@" "$work/data.nt" > /dev/null
        echo "$start $EPOCHREALTIME $(< "$work/memory")" | awk '{ print $2 - $1, $3 }'
    done | sort -n | sed -n 1p
}

echo '| Shape | Output | Time, relative to not sorting | Time, relative to sorting a tenth of the input | Bytes of memory per triple, excluding the text of distinct terms |'
echo '|---|---|--:|--:|--:|'
for shape in ${SHAPES:-entities distinct nested chain list lists equal-lists hubs stars annotations}; do
    generate "$shape" $((triples / 10))
    declare -A tenth=([turtle]=$(measure --sort -o turtle) [ntriples]=$(measure --sort -o ntriples))
    generate "$shape" "$triples"
    for syntax in turtle ntriples; do
        echo "$(measure -o $syntax) $(measure --sort -o $syntax) ${tenth[$syntax]} $(< "$work/text")" |
            awk -v row="| $shape | $syntax" -v n="$triples" \
                '{ printf "%s | %.1f× (%.1f s) | %.1f× | %.0f |\n", row, $3 / $1, $3, $3 / $5, ($4 * 1024 - $7) / n }'
    done
done
