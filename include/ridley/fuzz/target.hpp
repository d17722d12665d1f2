#pragma once

// Makes a libFuzzer target of a dialect.

#include <ridley/fuzz/checks.hpp>

#include <cstdio>
#include <cstdlib>
#include <fstream>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace ridley::detail {

template <std::invocable<std::string_view> Check>
int run_check(Check const& check, std::uint8_t const* data, std::size_t size) {
    try {
        check(std::string_view(reinterpret_cast<char const*>(data), size));
    } catch (fuzz::finding const& found) {
        static_cast<void>(std::fprintf(stderr, "ridley: this does not hold: %s\n", found.what()));
        std::abort();
    }
    return 0;
}

/// Leaves most mutations to libFuzzer. The rest insert a token or valid statements, or start afresh.
template <dialect Dialect>
std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed) {
    static std::vector<std::string> const tokens = fuzz::dictionary<Dialect>();
    dice random(seed);
    std::size_t const form = random.below(32);
    if (form > 7 || tokens.empty())
        return LLVMFuzzerMutate(data, size, max_size);
    std::string text(reinterpret_cast<char const*>(data), size);
    std::size_t const place = random.below(size + 1);
    if (form == 0)
        text = fuzz::generate<Dialect>(seed, 1 + random.below(4));
    else if (form == 1)
        text.insert(text.rfind('\n', place) + 1, fuzz::generate<Dialect>(seed, 1));
    else
        text.insert(place, random.pick(tokens));
    return text.copy(reinterpret_cast<char*>(data), max_size);
}

template <dialect Dialect>
void warn_of_unreached() {
    if constexpr (!is_built_in<Dialect>) // The tests see to those.
        for (std::string const& name : fuzz::never_generated<Dialect>())
            static_cast<void>(std::fprintf(
                stderr, "ridley: warning: the generator cannot write %s, or not all of it; give its tag samples\n",
                printable(name).c_str()));
}

/// With RIDLEY_DUMP set to a folder, a target writes the dictionary and a hundred valid documents there, and ends.
template <dialect Dialect>
int dump_if_asked() {
    char const* const folder = std::getenv("RIDLEY_DUMP"); // NOLINT(concurrency-mt-unsafe): no thread has started.
    if (folder == nullptr)
        return 0;
    std::string entries;
    for (std::string const& token : fuzz::dictionary<Dialect>()) {
        entries += '"';
        for (char const c : token)
            entries +=
                c >= ' ' && c <= '~' && c != '"' && c != '\\' ? std::string(1, c) : "\\x" + to_hex(byte(c), 2);
        entries += "\"\n";
    }
    auto const save = [folder](std::string const& name, std::string const& text) {
        return static_cast<bool>(std::ofstream(std::string(folder) + '/' + name, std::ios::binary)
                                 << text << std::flush);
    };
    bool saved = save("tokens.dict", entries);
    for (std::uint64_t seed = 0; saved && seed < 100; ++seed)
        saved = save("document-" + std::to_string(seed), fuzz::generate<Dialect>(seed));
    if (!saved)
        std::perror("ridley: cannot write into RIDLEY_DUMP");
    std::_Exit(saved ? 0 : 2);
}

} // namespace ridley::detail

/// Defines a libFuzzer target that mutates documents of a dialect, and runs a function of yours on each.
#define RIDLEY_FUZZ_TARGET_WITH(Dialect, ...)                                                                      \
    extern "C" int LLVMFuzzerInitialize(int*, char***) {                                                           \
        ::ridley::detail::warn_of_unreached<Dialect>();                                                            \
        return ::ridley::detail::dump_if_asked<Dialect>();                                                         \
    }                                                                                                              \
    extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {                            \
        return ::ridley::detail::run_check(__VA_ARGS__, data, size);                                               \
    }                                                                                                              \
    extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,     \
                                                   unsigned seed) {                                                \
        return ::ridley::detail::mutate<Dialect>(data, size, max_size, seed);                                      \
    }                                                                                                              \
    static_assert(true)

/// Defines a libFuzzer target with every check, for any dialect: `RIDLEY_FUZZ_TARGET(ridley::turtle);`
#define RIDLEY_FUZZ_TARGET(Dialect) RIDLEY_FUZZ_TARGET_WITH(Dialect, ::ridley::fuzz::check<Dialect>)
