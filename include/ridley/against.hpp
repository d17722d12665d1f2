#pragma once

// Finds, shrinks and reports the faults of another parser. For POSIX systems.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/against/program.hpp>
#include <ridley/grammar/describe/describe.hpp>
#include <ridley/nquads.hpp>

// The generator needs the rules, which the other headers then leave out.
#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/src/dialects.hpp>
#endif

namespace ridley {
namespace detail::comparison {

template <class Function, class Value>
concept returns_optional =
    std::convertible_to<std::invoke_result_t<Function&, std::string_view>, std::optional<Value>>;

template <class Function>
concept parser_function = returns_optional<Function, std::string> || returns_optional<Function, std::vector<quad>>;

template <dialect Dialect>
erased_dialect erase_dialect() {
    return {description_of<Dialect>(), generation::reference_for<Dialect>(), traits_of<Dialect>()};
}

} // namespace detail::comparison

namespace fuzz {

/// Tests a parser against a dialect, and gives each of its faults once.
///
///     auto const causes = ridley::fuzz::against<ridley::turtle>(my_parser, {.seconds = 10, .findings = "found"});
///
/// The function takes a document, and gives its dataset as N-Quads or as a `std::vector<ridley::quad>`, in a
/// `std::optional` that is empty for a refusal. An exception from it counts as a crash. This throws
/// `std::runtime_error` if it cannot write the findings, and `std::invalid_argument` for options that do not fit.
template <dialect Dialect, detail::comparison::parser_function Function>
std::vector<cause> against(Function&& parser, against_options const& options = {}) {
    using namespace detail::comparison;
    constexpr bool gives_text = returns_optional<Function, std::string>;
    auto typed = [&parser](std::string_view document)
        -> std::optional<std::conditional_t<gives_text, std::string, std::vector<quad>>> {
        return parser(document);
    };
    parser_under_test tested = in_process_parser(typed, seconds(options.timeout));
    if constexpr (gives_text)
        tested = options.isolated ? isolated_parser(typed) : tested;
    else if (options.isolated)
        throw std::invalid_argument("ridley: only a function that gives N-Quads can be isolated");
    erased_dialect const erased = erase_dialect<Dialect>();
    findings_folder folder(options, erased.traits);
    differential_fuzzer fuzzer(erased.grammar, erased.reference, std::move(tested), options, gives_text);
    return run_and_save(fuzzer, folder, [](differential_fuzzer const& /*progress*/) { return true; });
}

/// The whole of `main` for a program like `fuzz/against.sh`, which tests a command against a dialect.
///
///     int main(int argc, char** argv) { return ridley::fuzz::run_against<my_dialect>(argc, argv); }
///
/// `defaults` hold unless the command line says otherwise, but for the seed.
template <dialect Dialect>
int run_against(int argc, char const* const* argv, against_options const& defaults = {}) {
    return detail::comparison::run_program(detail::comparison::erase_dialect<Dialect>(), {argv, argv + argc},
                                           defaults);
}

} // namespace fuzz
} // namespace ridley

#include <ridley/core/scan/pop_macros.inc>
