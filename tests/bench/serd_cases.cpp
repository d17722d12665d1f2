#include "bench.hpp"

#include <benchmark/benchmark.h>
#include <serd/serd.h>

namespace bench {
namespace {

std::uint64_t checksum(SerdNode const* node) {
    return node == nullptr || node->n_bytes == 0 ? 0 : node->n_bytes + node->buf[0];
}

// This callback does not expand prefixes or resolve IRIs, so serd does less work than Ridley, which always does
// both.
SerdStatus on_statement(void* sum, SerdStatementFlags /*flags*/, SerdNode const* graph, SerdNode const* subject,
                        SerdNode const* predicate, SerdNode const* object, SerdNode const* /*datatype*/,
                        SerdNode const* /*language*/) {
    *static_cast<std::uint64_t*>(sum) +=
        checksum(subject) + checksum(predicate) + checksum(object) + checksum(graph);
    return SERD_SUCCESS;
}

bool read_with_serd(document const& input) {
    constexpr std::array syntaxes{SERD_NTRIPLES, SERD_NQUADS, SERD_TURTLE, SERD_TRIG};
    std::uint64_t sum = 0;
    SerdReader* const reader = serd_reader_new(syntaxes.at(static_cast<std::size_t>(input.syntax)), &sum, nullptr,
                                               nullptr, nullptr, on_statement, nullptr);
    serd_reader_set_strict(reader, true);
    serd_reader_set_error_sink(
        reader, [](void*, SerdError const*) { return SERD_SUCCESS; }, nullptr);
    SerdStatus const status =
        serd_reader_read_string(reader, reinterpret_cast<std::uint8_t const*>(input.text.c_str()));
    serd_reader_free(reader);
    benchmark::DoNotOptimize(sum);
    return status <= SERD_FAILURE;
}

} // namespace

void add_serd(document const& input) {
    if (read_with_serd(input)) // libserd gets no case for a document that it refuses, such as RDF 1.2.
        add_case(input, "libserd", [&input] { read_with_serd(input); });
    // This case searches for a byte that never occurs in UTF-8, so it scans the whole text. string_view::find calls
    // memchr.
    add_case(input, "memchr", [&input] { benchmark::DoNotOptimize(std::string_view(input.text).find('\xFF')); });
}

} // namespace bench
