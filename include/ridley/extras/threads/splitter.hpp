#pragma once

// Cuts the input into pieces for the workers.

#include <ridley/core/diagnostic/sniff.hpp>
#include <ridley/core/model/arena.hpp>
#include <ridley/core/model/dialect_traits.hpp>
#include <ridley/core/read/source.hpp>
#include <ridley/core/scan/scan.hpp>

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

/// It cuts where statements seem to end. These are guesses: a wrong one costs time, and never data.
class splitter {
public:
    splitter(std::size_t piece_bytes, dialect_traits const& dialect, std::uint64_t offset) noexcept
        : piece_bytes_(piece_bytes != 0 ? std::min(piece_bytes, ~std::size_t{0} / 16) : usual_bytes),
          line_based_(dialect.line_based), has_graphs_(dialect.has_graphs), offset_(offset) {}

    std::size_t piece_bytes() const noexcept { return piece_bytes_; }
    bool at_end() const noexcept { return at_end_; }

    /// The text lies in the caller's memory or in `buffer`.
    template <byte_source Source>
    piece next(Source& source, byte_block& buffer) {
        // Nothing can be guessed before the first piece has declared its prefixes, so it is short.
        std::size_t const wanted = count_ == 0 ? (piece_bytes_ + 7) / 8 : piece_bytes_;
        piece made{.text = {}, .index = count_++, .offset = offset_, .outside_graphs = outside_graphs_};
        cut end;
        // A statement that is cut off is left to one thread, so a piece grows for a while to find an end.
        for (std::size_t more = wanted; !at_end_ && !is_likely(end.how) && more <= wanted * 4; more *= 2) {
            extend(made, source, buffer, more);
            end = at_end_ ? cut{made.text.size()} : boundary(made.text);
        }
        if constexpr (!std::same_as<Source, memory_source>)
            carried_ = made.text.substr(end.size);
        made.text = made.text.substr(0, end.size);
        outside_graphs_ = end.how >= rank::after_graph;
        made.is_last = at_end_;
        offset_ += end.size;
        return made;
    }

private:
    static constexpr std::size_t usual_bytes = std::size_t{1} << 19;

    /// How good a place a line end is. Before a run of directives is best, since the piece then declares what it
    /// uses. A '.' after a word also ends many a line of a long string.
    enum class rank : std::uint8_t { none, any_line, after_dot, after_lone_dot, after_graph, before_directives };

    struct cut {
        std::size_t size = 0;
        rank how = rank::none;
    };

    static bool is_likely(rank how) noexcept { return how >= rank::after_dot; }

    void extend(piece& made, memory_source& source, byte_block& /*buffer*/, std::size_t more) noexcept {
        made.text = source.rest().substr(static_cast<std::size_t>(offset_), made.text.size() + more);
        at_end_ = offset_ + made.text.size() == source.rest().size();
    }

    template <byte_source Source>
    void extend(piece& made, Source& source, byte_block& buffer, std::size_t more) {
        std::string_view const so_far = made.text.empty() ? carried_ : made.text;
        std::size_t size = so_far.size();
        std::size_t const goal = size + more;
        if (buffer.size() < goal) {
            byte_block larger(goal + piece_bytes_);
            copy(so_far, larger.data());
            buffer = std::move(larger);
        } else if (made.text.empty()) {
            copy(so_far, buffer.data());
        }
        try {
            while (size < goal && !at_end_) {
                std::size_t const count = source.read({buffer.data() + size, goal - size});
                at_end_ = count == 0;
                size += count;
            }
        } catch (read_error const& failure) {
            made.read_failure = failure.what();
            at_end_ = true;
        }
        made.text = {buffer.data(), size};
    }

    /// The last line feed, looked for in blocks, since a line can be long.
    static std::size_t last_line_feed(std::string_view text) noexcept {
        constexpr std::size_t block = 1024;
        while (text.size() > block && !contains<any_of<bytes<'\n'>>>(text.substr(text.size() - block)))
            text.remove_suffix(block);
        return text.rfind('\n');
    }

    /// The best line start near the end.
    cut boundary(std::string_view text) const noexcept {
        // Looking far costs time, and pays only where there are graphs or no good place yet.
        constexpr std::size_t near = 1024;
        constexpr std::size_t far = 16384;
        cut best{text.size()};
        std::string_view after; // The next line that is not blank.
        for (std::size_t end = last_line_feed(text); end != std::string_view::npos;) {
            std::size_t const before = last_line_feed(text.substr(0, end));
            std::string_view const line = trim(text.substr(before + 1, end - (before + 1)));
            if (rank const how = line_based_ ? rank::before_directives : rank_of(line, after); how > best.how)
                best = {end + 1, how};
            after = line.empty() ? after : line;
            std::size_t const search = has_graphs_ || best.how < rank::after_lone_dot ? far : near;
            if (best.how == rank::before_directives || (is_likely(best.how) && text.size() - end > search))
                break;
            end = before;
        }
        return best;
    }

    rank rank_of(std::string_view line, std::string_view after) const noexcept {
        bool const ends_graph = has_graphs_ && line.ends_with('}') && !line.ends_with("|}");
        if (!ends_graph && !line.ends_with('.'))
            return rank::any_line;
        if (starts_directive(after) && !starts_directive(line))
            return rank::before_directives;
        if (ends_graph)
            return rank::after_graph;
        return line.size() == 1 || is_space(line[line.size() - 2]) ? rank::after_lone_dot : rank::after_dot;
    }

    std::size_t piece_bytes_;
    bool line_based_;
    bool has_graphs_;
    bool at_end_ = false;
    bool outside_graphs_ = false;
    std::uint64_t count_ = 0;
    std::uint64_t offset_;
    std::string carried_;
};

} // namespace ridley::detail
