#pragma once

// Finds, reduces and reports the faults of another parser by comparing it with Ridley. This header needs POSIX.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/against/program.hpp>
#include <ridley/grammar/describe/describe.hpp>
#include <ridley/nquads.hpp>

// The generator needs the grammar rules of the built-in dialects. With separate compilation, the other headers
// leave those rules out.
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

/// Tests a parser on generated documents of a dialect, and returns one small example for each fault that it finds.
///
///     auto const causes = ridley::fuzz::against<ridley::turtle>(my_parser, {.seconds = 10, .findings = "found"});
///
/// `parser` takes a document as a `std::string_view`. It returns a `std::optional` that holds the dataset, either
/// as N-Quads text or as a `std::vector<ridley::quad>`, and that is empty if the parser refuses the document. An
/// exception from `parser` counts as a crash.
///
/// `against` throws `std::runtime_error` if it cannot write the findings. It throws `std::invalid_argument` if
/// `options.isolated` is set for a parser that does not return text.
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

/// Implements `main` for a program like `fuzz/against.sh`, which tests an external command on documents of a
/// dialect.
///
///     int main(int argc, char** argv) { return ridley::fuzz::run_against<my_dialect>(argc, argv); }
///
/// `defaults` gives the options that apply unless the command line overrides them. `defaults.seed` is not used: the
/// seed is random unless `--seed` is given.
///
/// The result is 0 if no fault was found, 1 if there are faults, and 2 for wrong usage or a failure. If SIGINT,
/// SIGTERM or SIGHUP ends the run before a fault is found, the result is 128 plus the number of the signal.
template <dialect Dialect>
int run_against(int argc, char const* const* argv, against_options const& defaults = {}) {
    return detail::comparison::run_program(detail::comparison::erase_dialect<Dialect>(), {argv, argv + argc},
                                           defaults);
}

} // namespace fuzz
} // namespace ridley

#include <ridley/core/scan/pop_macros.inc>
