#!/usr/bin/env bash
# Checks that X3's own parsers either work or are refused with a clear message, under -fno-exceptions and with a Boost
# that has changed. The changed Boost is a copy of one header, edited in a temporary folder.
# Usage: x3_support_test.sh COMPILER [FLAG...]
source "$(dirname "$0")/support/check.sh"
# The folder `changed` is searched before the real Boost.
compiler=("$1" -I changed "${@:2}" -std=c++20 -I "$root/include")

# program NAME DECLARATIONS EXPRESSION: writes a program whose dialect reads the brackets of `nest (())` with EXPRESSION.
program() {
    cat > "$1.cpp" << END
#include <ridley/ntriples.hpp>
using namespace ridley::grammar;
namespace x3 = boost::spirit::x3;
constexpr x3::rule<struct Nest> nest = "nest";
$2
struct nests {
    static inline auto const rules = derive<ridley::ntriples_11>(replace(triple, "nest"_word >> $3));
};
int main() {
    return !ridley::parse<nests>("nest (())", ridley::counter{}) || ridley::parse<nests>("nest (()", ridley::counter{});
}
END
}
program defined "auto const nest_def = '(' >> -nest >> ')'; BOOST_SPIRIT_DEFINE(nest)" nest
program inline '' "(nest = '(' >> -nest >> ')') >> x3::expect[!iri]"
program expecting '' "x3::lexeme['(' > +x3::lit(')')]"

# fails_with TEXT COMMAND...: checks that COMMAND fails, and that its messages contain TEXT.
fails_with() {
    ! "${@:2}" > messages 2>&1 || return 1
    grep -qF -- "$1" messages || { cut -c 1-300 messages && return 1; }
}

runs() { "${compiler[@]}" "$@" -o program && ./program; }

check 'stock parsers work without exceptions' runs -fno-exceptions -fno-rtti inline.cpp
check 'a defined rule needs exceptions' fails_with 'a BOOST_SPIRIT_DEFINE rule needs exceptions' \
    "${compiler[@]}" -fno-exceptions -fsyntax-only defined.cpp
check 'an expectation in a directive needs exceptions' fails_with 'a > b needs exceptions' \
    "${compiler[@]}" -fno-exceptions -fsyntax-only expecting.cpp

# with_changed HEADER EDIT COMMAND...: runs COMMAND with a copy of one of X3's headers that sed has edited.
with_changed() {
    local header=boost/spirit/home/x3/$1 original
    rm -rf changed
    original=$(echo '#include <boost/spirit/home/x3.hpp>' | "${compiler[@]}" -M -x c++ - | grep -o -m 1 "[^ ]*/$header")
    mkdir -p "changed/${header%/*}" && sed "$2" "$original" > "changed/$header" &&
        ! cmp -s "$original" "changed/$header" && "${@:3}"
}

check 'Boost calls make_rule_context with a namespace' \
    with_changed nonterminal/detail/rule.hpp 's/, make_rule_context</, detail::make_rule_context</' \
    fails_with 'this version of Boost hides the body' "${compiler[@]}" -fsyntax-only defined.cpp
check 'Boost calls actions with a namespace' \
    with_changed core/action.hpp 's/ call(f, / x3::call(f, /' \
    fails_with 'this version of Boost hides the actions' "${compiler[@]}" -fsyntax-only defined.cpp

# This change cannot be seen at compile time, so the first use of a rule must report it.
reports_at_first_use() {
    "${compiler[@]}" defined.cpp -o program && fails_with 'this version of Boost hides the body' ./program
}
check 'Boost does not start a rule on empty text' \
    with_changed nonterminal/detail/rule.hpp 's/bool r = rhs.parse(/bool r = first != last \&\& rhs.parse(/' reports_at_first_use
finish
