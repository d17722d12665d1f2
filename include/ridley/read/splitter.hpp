#pragma once

#include <ridley/read/explain.hpp>
#include <ridley/read/source.hpp>

namespace ridley::detail {

/// A stretch of the input for one worker.
struct piece {
    std::string_view text;
    std::uint64_t index = 0;
    std::uint64_t offset = 0;
    bool outside_graphs = false; // It seems to start at the top level of TriG.
    bool is_last = false;
    std::optional<std::string> read_failure{};
};

/// Cuts the input where statements seem to end. These are guesses: a wrong one costs time, and never data.
class splitter {
public:
    splitter(std::size_t piece_bytes, language const& dialect) noexcept
        : piece_bytes_(piece_bytes != 0     ? piece_bytes
                       : dialect.line_based ? 1U << 20
                                            : 1U << 18),
          line_based_(dialect.line_based), has_graphs_(dialect.has_graphs) {}

    bool at_end() const noexcept { return at_end_; }

    /// The text lies in the caller's memory or in `buffer`.
    template <byte_source Source>
    piece next(Source& source, byte_block& buffer) {
        // Nothing can be guessed before the first piece has declared its prefixes, so it is short.
        std::size_t const wanted = count_ == 0 ? (piece_bytes_ + 7) / 8 : piece_bytes_;
        piece made{.text = {}, .index = count_++, .offset = offset_, .outside_graphs = outside_graphs_};
        if constexpr (std::same_as<Source, memory_source>) {
            made.text = source.rest().substr(static_cast<std::size_t>(offset_), wanted);
            at_end_ = offset_ + made.text.size() == source.rest().size();
        } else {
            made.text = fill(source, buffer, wanted, made);
        }
        std::size_t const size = at_end_ ? made.text.size() : boundary(made.text);
        if constexpr (!std::same_as<Source, memory_source>)
            carried_ = made.text.substr(size);
        made.text = made.text.substr(0, size);
        made.is_last = at_end_;
        offset_ += size;
        return made;
    }

    void start_at(std::uint64_t offset) noexcept { offset_ = offset; }

private:
    template <byte_source Source>
    std::string_view fill(Source& source, byte_block& buffer, std::size_t wanted, piece& made) {
        std::size_t const goal = carried_.size() + wanted;
        if (buffer.size() < goal)
            buffer = byte_block(goal + piece_bytes_);
        std::size_t size = distance(buffer.data(), copy(carried_, buffer.data()));
        try {
            while (size < goal && !at_end_) {
                std::size_t const more = source.read({buffer.data() + size, goal - size});
                at_end_ = more == 0;
                size += more;
            }
        } catch (read_error const& failure) {
            made.read_failure = failure.what();
            at_end_ = true;
        }
        return {buffer.data(), size};
    }

    /// The best line start near the end. Before a run of directives is best, since the piece then declares what it
    /// uses; then after a graph; then after a '.'.
    std::size_t boundary(std::string_view text) noexcept {
        // Only documents with graphs need better than a '.', and looking far costs time.
        std::size_t const search = has_graphs_ ? 16384 : 1024;
        std::size_t best = text.size();
        int best_rank = 0;
        std::string_view after; // The next line that is not blank.
        for (std::size_t end = text.rfind('\n'); end != std::string_view::npos && best_rank < 4;) {
            std::size_t const before = end == 0 ? std::string_view::npos : text.rfind('\n', end - 1);
            std::string_view const line = trim(text.substr(before + 1, end - (before + 1)));
            int const rank = line_based_ ? 4 : rank_of(line, after);
            if (rank > best_rank) {
                best = end + 1;
                best_rank = rank;
            }
            after = line.empty() ? after : line;
            end = text.size() - end > search && best_rank > 1 ? std::string_view::npos : before;
        }
        outside_graphs_ = best_rank > 2;
        return best;
    }

    static int rank_of(std::string_view line, std::string_view after) noexcept {
        bool const ends_graph = line.ends_with('}') && !line.ends_with("|}");
        if (!ends_graph && !line.ends_with('.'))
            return 1;
        return starts_directive(after) && !starts_directive(line) ? 4 : ends_graph ? 3 : 2;
    }

    std::size_t piece_bytes_;
    bool line_based_;
    bool has_graphs_;
    bool at_end_ = false;
    bool outside_graphs_ = false;
    std::uint64_t count_ = 0;
    std::uint64_t offset_ = 0;
    std::string carried_;
};

} // namespace ridley::detail
