#pragma once

// The property checks of the fuzz targets that test something other than a single dialect. Each check throws
// `ridley::fuzz::finding` if a property does not hold. The unit tests also run these checks on the saved findings.

#include <cstdint>
#include <string_view>

namespace fuzzing {

void check_html(std::string_view input);
void check_encodings(std::string_view input);
void check_iri(std::string_view input);
void check_writers(std::string_view input);
void check_terms(std::string_view input);
void check_entry_points(std::string_view input);
void check_rewriting(std::string_view input);
void check_subsets(std::string_view input);

// The unit tests do not run the next checks, because those need libserd or the grammar rules of a dialect.
void check_against_serd(std::string_view input);
void check_select_query(std::string_view input);
void check_kits(std::string_view input);
void check_turtle_on_x3(std::string_view input);
void check_lines_on_x3(std::string_view input);

/// Reads a TriG document and writes it again in every mode of the writers. `seed` selects the writers' options.
void check_rewriting_of(std::string_view trig, std::string_view base, std::uint64_t seed);

} // namespace fuzzing
