// Searches the output for the text `<file:`, and keeps a bounded set of the IRIs that it finds. The same text in a
// literal or a comment is recorded too. That is harmless, because the set is only used to look up real IRIs.

#include "file_iri_watcher.hpp"

#include <algorithm>

namespace cli {
namespace {

constexpr std::string_view iri_opening = "<file:";
constexpr std::size_t max_recorded_iris = 10000, max_recorded_length = 1024;

/// Cuts an IRI at its closing bracket, or at the first character that a writer might escape. The result is the same
/// for the written and the original form of an IRI, so that escapes need no decoding.
std::string_view comparable_start(std::string_view iri) {
    iri = iri.substr(0, max_recorded_length);
    std::string_view::const_iterator const end = std::find_if(
        iri.begin(), iri.end(), [](unsigned char c) { return c <= ' ' || c >= 0x7F || c == '>' || c == '\\'; });
    return {iri.begin(), end};
}

} // namespace

void file_iri_watcher::note_each_iri(ridley::quad_view const& quad) noexcept {
    for_each_iri(quad, [this](std::string_view iri) { note_iri(iri); });
}

void file_iri_watcher::scan(std::string_view bytes) {
    if (!is_scanning_ || written_.size() == max_recorded_iris)
        return;
    std::string_view const text = buffer_.append(bytes);
    // Keep enough bytes to recognise a directive's keyword and the start of an IRI that continue in the next call.
    constexpr std::size_t context_size = std::string_view("@base <file:").size();
    std::size_t unfinished = text.size();
    for (std::size_t at = text.find(iri_opening); at != std::string_view::npos;
         at = text.find(iri_opening, at + 1)) {
        if (text.substr(0, at).ends_with("@base ") || text.substr(0, at).ends_with("BASE "))
            is_incomplete_ = true;
        std::string_view const rest = text.substr(at + 1), iri = comparable_start(rest);
        if (iri.size() == rest.size())
            unfinished = std::min(unfinished, at);
        else
            record(iri);
    }
    buffer_.erase(0, unfinished - std::min(unfinished, context_size));
}

void file_iri_watcher::record(std::string_view iri) {
    if (written_.size() == max_recorded_iris || has_written(iri))
        return;
    auto longer = std::next(written_.emplace(iri).first);
    while (longer != written_.end() && longer->starts_with(iri))
        longer = written_.erase(longer);
    is_incomplete_ |= written_.size() == max_recorded_iris;
}

bool file_iri_watcher::has_written(std::string_view iri) const {
    auto const after = written_.upper_bound(iri);
    return after != written_.begin() && iri.starts_with(*std::prev(after));
}

bool file_iri_watcher::has_written_under(std::string_view namespace_iri) const {
    std::string_view const start = comparable_start(namespace_iri);
    auto const first = written_.lower_bound(start);
    return first != written_.end() && first->starts_with(start);
}

} // namespace cli
