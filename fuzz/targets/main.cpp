// The entry points for libFuzzer, and the mutator. This code is not under test, so it is built without sanitizers.

#include "target.hpp"

#include <ridley/extras/fuzz/mutator.hpp>

namespace {

fuzzing::target active_target{};

ridley::detail::mutator& chosen_mutator() {
    static ridley::detail::mutator instance(active_target.dialect->description(),
                                            ridley::detail::generation::reference_for<fuzzing::chosen_dialect>());
    return instance;
}

} // namespace

// Fuzz inputs are small, so a small ASan quarantine can still hold all the memory that one input frees.
extern "C" char const* __asan_default_options() { // NOLINT(bugprone-reserved-identifier)
    return "quarantine_size_mb=8:malloc_context_size=4";
}

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
    std::string_view const path = **argv;
    for (fuzzing::target const& each : fuzzing::targets())
        if (path.ends_with("fuzz-" + std::string(each.name)))
            active_target = each;
    if (active_target.name.empty()) {
        static_cast<void>(std::fputs("ridley: run this by a link that is named fuzz-TARGET\n", stderr));
        std::_Exit(2);
    }
    fuzzing::chosen_dialect::values = active_target.dialect;
    if (active_target.dialect != nullptr)
        chosen_mutator().dump_if_asked();
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
    return ridley::detail::run_check(active_target.check, data, size);
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
    return active_target.mutate != nullptr ? active_target.mutate(data, size, max_size, seed)
                                           : chosen_mutator()(data, size, max_size, seed);
}
