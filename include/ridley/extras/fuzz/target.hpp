#pragma once

// The macros that define a libFuzzer target for a dialect.

#include <ridley/extras/fuzz/checks.hpp>
#include <ridley/extras/fuzz/mutator.hpp>

namespace ridley::detail {

template <dialect Dialect>
mutator& mutator_of() {
    static mutator instance(description_of<Dialect>(), generation::reference_for<Dialect>());
    return instance;
}

template <dialect Dialect>
std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed) {
    return mutator_of<Dialect>()(data, size, max_size, seed);
}

template <dialect Dialect>
void warn_about_ungenerated() {
    // Built-in dialects are skipped, because Ridley's own tests check that the generator covers them.
    if constexpr (!is_built_in<Dialect>)
        for (std::string const& name : fuzz::never_generated<Dialect>())
            static_cast<void>(std::fprintf(
                stderr, "ridley: warning: the generator cannot write %s, or not all of it; give its tag samples\n",
                printable(name).c_str()));
}

} // namespace ridley::detail

/// Defines a libFuzzer target that mutates documents of `Dialect` and passes each one to your function, which is
/// the second argument. The function takes a `std::string_view`, and reports a failure by throwing `fuzz::finding`.
#define RIDLEY_FUZZ_TARGET_WITH(Dialect, ...)                                                                      \
    extern "C" int LLVMFuzzerInitialize(int*, char***) {                                                           \
        ::ridley::detail::warn_about_ungenerated<Dialect>();                                                       \
        ::ridley::detail::mutator_of<Dialect>().dump_if_asked();                                                   \
        return 0;                                                                                                  \
    }                                                                                                              \
    extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {                            \
        return ::ridley::detail::run_check(__VA_ARGS__, data, size);                                               \
    }                                                                                                              \
    extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,     \
                                                   unsigned seed) {                                                \
        return ::ridley::detail::mutate<Dialect>(data, size, max_size, seed);                                      \
    }                                                                                                              \
    static_assert(true)

/// Defines a libFuzzer target for any dialect. The target runs one of the checks of `fuzz::check` on each input.
/// For example: `RIDLEY_FUZZ_TARGET(ridley::turtle);`
#define RIDLEY_FUZZ_TARGET(Dialect) RIDLEY_FUZZ_TARGET_WITH(Dialect, ::ridley::detail::check_one_property<Dialect>)
