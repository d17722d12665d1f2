#!/usr/bin/env bash
# Checks that each misuse of the library stops compilation with a short, clear message.
# Usage: misuse_test.sh COMPILER [FLAG...]
source "$(dirname "$0")/support/check.sh"
compiler=("$@" -std=c++20 -I "$root/include" -fsyntax-only)

compile() {
    printf '%s\n' '#include <ridley/turtle.hpp>' 'using namespace ridley; using namespace ridley::grammar;' \
        'constexpr rule<struct my_absent_rule> absent;' 'std::string text();' "$1" > case.cpp
    "${compiler[@]}" case.cpp > messages 2>&1
}

# refused CODE TEXT...: checks that CODE does not compile, that the messages contain every TEXT, and that there are at
# most two errors for each TEXT.
refused() {
    local text
    ! compile "$1" || return 1
    grep error: messages | cut -c 1-300
    (($(grep -c error: messages) <= 2 * ($# - 1))) || return 1
    for text in "${@:2}"; do
        grep -qF -- "$text" messages || { echo "missing: $text" && return 1; }
    done
}
expect() { check "$2" refused "$@"; }

check 'the prelude compiles' compile ''
expect 'struct d { static constexpr auto rules = derive<turtle>(extend(object, absent)); }; auto r = parse<d>("", counter{});' \
    'refers to a production that it does not have' my_absent_rule
expect 'struct d { static constexpr auto rules = derive<turtle>(replace(absent, iri)); };' \
    'cannot change a production that the dialect does not have' my_absent_rule
expect 'struct d { static constexpr auto rules = derive<turtle>(define(collection, iri)); };' \
    'already has this production' tag::collection
expect 'struct d { static constexpr auto rules = derive<turtle>(define(absent, "nil"_word), extend(literal, absent)); };
        auto r = parse<d>("", counter{});' 'makes no term' tag::object
expect 'void act(builder&, std::string const&);
        struct d { static constexpr auto rules = derive<turtle>(wrap(iri, iriref), extend(statement, "x"_t[act])); };
        auto r = parse<d>("", counter{});' 'wrap takes a function' 'an action takes'
expect 'struct d { static constexpr auto rules = derive<turtle>(sends<int>); };
        struct s : counter { void on_event(int&); }; auto r = parse<d>("", s{});' 'on_event must take'
expect 'struct s : counter { void on_prefix(int); }; auto a = parse<turtle>("", s{});
        auto b = parse<turtle>("", [](int) {});
        auto c = parse<turtle>("", [](quad_view const&) { return true; });
        auto d = parse<turtle, int>("", counter{});
        auto e = parse<turtle, lenient, pedantic>("", counter{});' \
    "on_prefix must take" 'the sink must be callable' 'a bool could mean' 'a policy is a strictness' 'give one strictness'
expect 'auto a = as_term(boost::spirit::x3::digit);' 'makes no term for as_term'
expect 'reader<turtle> over_a_temporary(text());
        collector<quad_view> of_views;
        auto over_a_string = term_view::iri(text());
        auto of_a_term = keep(term_view()).view();' \
    'a reader does not copy its text' "valid only during the sink" non_temporary_text 'deleted'

# advised CODE ADVICE: checks that CODE does not compile, and that ADVICE is in the first 2,000 bytes of the messages.
advised() {
    ! compile "#include <boost/spirit/home/x3.hpp>
        namespace x3 = boost::spirit::x3; $1 auto r = parse<d>(\"\", counter{});" || return 1
    head -c 2000 messages | grep -qF -- "$2" || { head -c 2000 messages && return 1; }
}
check 'left recursion' advised 'struct d { static constexpr auto rules = derive<turtle>(
    define(absent, (-"-"_t >> absent >> "+"_t >> iri) | iri), extend(object, absent)); };' so_write_a_repetition
check 'a stock parser in constexpr rules' advised 'struct d { static constexpr auto rules = derive<turtle>(
    extend(statement, "x"_t >> x3::char_("a-z"))); };' write_static_inline_auto_const_rules
check 'a generic lambda that takes a builder' advised 'struct d { static constexpr auto rules = derive<turtle>(
    extend(object, "x"_t[([](auto& build) { build.set_term(term_view::literal("x")); })])); };' declare_builder_as_the_parameter

# Only clang can warn that a view outlives a temporary term.
clang_says() { echo "#include <ridley/core/model/quad.hpp>
    void use(auto const&) {} void f(ridley::quad_view const& q) { $1; }" |
    clang++ -std=c++20 -I "$root/include" -fsyntax-only -Werror -x c++ - 2>&1; }
if command -v clang++ > /dev/null; then
    for member in value datatype language custom_kind triple; do
        check "a temporary's $member is not kept" grep -q Wdangling <(clang_says "auto const& s = keep(q.subject).$member(); use(s)")
        check "a temporary's $member can be used" clang_says "use(keep(q.subject).$member())"
    done
    check "a temporary quad's text is not kept" grep -q Wdangling <(clang_says 'std::string_view s = keep(q).object.value(); use(s)')
fi
finish
