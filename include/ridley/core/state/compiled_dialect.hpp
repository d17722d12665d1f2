#pragma once

// A dialect as machine code, which is all that the engine sees of it. grammar/toolkit/compile.hpp makes it from the
// rules.

#include <ridley/core/model/dialect_traits.hpp>
#include <ridley/core/policy/dialect.hpp>
#include <ridley/core/scan/config.hpp>

#include <cstdint>

namespace ridley {
namespace detail {

struct state;

/// A rule that the engine can call. It returns the end of its match, or null.
struct compiled_rule {
    char const* (*function)(state&, char const* at, void const* parser) = nullptr;
    void const* parser = nullptr;

    friend bool operator==(compiled_rule const&, compiled_rule const&) = default;
};

struct compiled_dialect {
    compiled_rule statement;
    compiled_rule own_text{}; // Only where comments or literals are not just Turtle's.
    compiled_rule ending{};   // Only where there is an action at the end of the document.
    dialect_traits traits{};
    bool is_built_in = false; // A built-in dialect has no actions.
};

/// How much a compiled dialect can be asked to do at run time. `plain` has no test for any of it.
enum class build : std::uint8_t {
    plain,
    observed, // Checks, repairs and positions.
    traced
};

/// Defined in grammar/toolkit/compile.hpp, as are the members of `compiled`.
template <dialect Dialect>
compiled_dialect const& traced_build() noexcept;

template <dialect Dialect, build Build>
compiled_dialect const& build_of() noexcept;

} // namespace detail

/// A dialect's machine code, which is the same for every sink, storage and way in. To pay for it once, write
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
    if constexpr (Build == build::plain) {
        return compiled<Dialect>::plain();
    } else if constexpr (Build == build::observed) {
        return compiled<Dialect>::observed();
    } else {
        static_assert(
            requires { Dialect::rules; }, "ridley: tracing compiles the grammar; include <ridley/grammar.hpp>");
        return traced_build<Dialect>();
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
