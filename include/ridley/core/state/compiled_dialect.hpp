#pragma once

// The compiled form of a dialect: a few function pointers and traits. The engine knows a dialect only in this form.
// grammar/toolkit/compile.hpp builds it from the dialect's rules.

#include <ridley/core/model/dialect_traits.hpp>
#include <ridley/core/policy/dialect.hpp>
#include <ridley/core/scan/config.hpp>

#include <cstdint>

namespace ridley {
namespace detail {

struct state;
struct event;
struct dialect_handlers;

/// A grammar rule that the engine calls through a pointer. `function` returns the end of the text that it has
/// matched, or null if it fails.
struct compiled_rule {
    char const* (*function)(state&, char const* at, void const* parser) = nullptr;
    void const* parser = nullptr;

    friend bool operator==(compiled_rule const&, compiled_rule const&) = default;
};

struct compiled_dialect {
    compiled_rule statement;
    // Error recovery uses this rule to skip a comment or a literal whose syntax Turtle does not have. The rule's
    // function is null if the dialect has no such syntax.
    compiled_rule custom_token{};
    // This rule runs the actions given to `at_document_end`. Its function is null if the dialect has none.
    compiled_rule document_end{};
    dialect_traits traits{};
    dialect_handlers const* handlers = nullptr;
    // This applies a prefix or base directive to the scope. It is null if the dialect has no such directives.
    void (*apply_directive)(state&, event const&) = nullptr;
    bool is_built_in = false; // A built-in dialect has no actions.
};

/// A dialect can be compiled in several builds. A program compiles only the builds that its policies and sinks
/// need.
enum class build : std::uint8_t {
    plain,    // This build is the fastest, because it has no tests for the features of `observed`.
    observed, // This build supports extra checks, repairs and source positions.
    traced,   // This build is like `observed`, and also records each production that it tries.
    // These two builds are like the first two, but they record only where a statement fails, and not why.
    terse,
    terse_observed
};

constexpr bool is_observed(build which) noexcept { return which != build::plain && which != build::terse; }
constexpr bool explains(build which) noexcept { return which != build::terse && which != build::terse_observed; }

/// This function and the members of `compiled` are defined in grammar/toolkit/compile.hpp.
template <dialect Dialect, build Build>
compiled_dialect const& local_build() noexcept;

template <dialect Dialect, build Build>
compiled_dialect const& build_of() noexcept;

} // namespace detail

/// Holds the compiled code of a dialect's grammar. That code is the same for every sink, storage policy and entry
/// point. To compile it in only one source file, and not in every file that parses the dialect, write
///
///     extern template class ridley::compiled<my_dialect>;   // in a header
///     template class ridley::compiled<my_dialect>;          // in one source file
template <dialect Dialect>
class compiled {
    template <dialect, detail::build>
    friend detail::compiled_dialect const& detail::build_of() noexcept;

    static detail::compiled_dialect const& plain() noexcept;
    static detail::compiled_dialect const& observed() noexcept;
};

template <dialect Dialect, detail::build Build>
detail::compiled_dialect const& detail::build_of() noexcept {
    // A terse parse can also run on a build that explains, and that is cheaper than compiling the grammar again.
    if constexpr (Build == build::plain || (Build == build::terse && is_compiled_separately<Dialect>)) {
        return compiled<Dialect>::plain();
    } else if constexpr (Build == build::observed ||
                         (Build == build::terse_observed && is_compiled_separately<Dialect>)) {
        return compiled<Dialect>::observed();
    } else {
        static_assert(
            requires { Dialect::rules; }, "ridley: tracing compiles the grammar; include <ridley/grammar.hpp>");
        return local_build<Dialect, Build>();
    }
}

#ifdef RIDLEY_SEPARATE_COMPILATION
extern template class compiled<ntriples>;
extern template class compiled<nquads>;
extern template class compiled<turtle>;
extern template class compiled<trig>;
extern template class compiled<ntriples_11>;
extern template class compiled<nquads_11>;
extern template class compiled<turtle_11>;
extern template class compiled<trig_11>;
extern template class compiled<turtle_2008>;
extern template class compiled<turtle_2011>;
extern template class compiled<trig_2007>;
extern template class compiled<trig_2013>;
extern template class compiled<ntriples_2013>;
#endif

} // namespace ridley
