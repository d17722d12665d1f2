#pragma once

// Warns if the output contains a `file:` IRI that was made by resolving a relative IRI against an input's location.

#include "file_iri_watcher.hpp"
#include "job.hpp"

#include <span>

namespace cli {

/// Call this after the last write. `suspects` are the inputs that were read with their own location as the base,
/// and in which the parser reported a `file:` IRI. The file of `--prefixes` is checked too. Only the first input
/// that is affected gets a warning.
void warn_of_location_iris(arguments const& args, std::span<job const* const> suspects,
                           file_iri_watcher const& watcher, console& messages);

} // namespace cli
