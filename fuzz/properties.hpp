#pragma once

#include <cstdint>
#include <string_view>

// The checks of the targets that are not just a dialect. The ordinary tests replay findings through them too.
namespace fuzzing {

void check_html(std::string_view input);
void check_encodings(std::string_view input);
void check_iri(std::string_view input);
void check_writers(std::string_view input);
void check_terms(std::string_view input);
void check_entry_points(std::string_view input);
void check_rewriting(std::string_view input);
void check_subsets(std::string_view input);

// These need libserd, or the rules of a dialect, and are only fuzzed.
void check_against_serd(std::string_view input);
void check_select_query(std::string_view input);
void check_kits(std::string_view input);

/// Rewrites a TriG document in every mode, with options that follow from the seed.
void check_rewriting_of(std::string_view trig, std::string_view base, std::uint64_t seed);

} // namespace fuzzing
