#pragma once

// Splits the input into pieces that worker threads parse in parallel.

#include <ridley/core/diagnostic/sniff.hpp>
#include <ridley/core/model/arena.hpp>
#include <ridley/core/model/dialect_traits.hpp>
#include <ridley/core/read/source.hpp>
#include <ridley/core/scan/scan.hpp>

namespace ridley::detail {

/// A contiguous part of the input that one worker thread parses.
struct piece {
    std::string_view text;
    std::uint64_t index = 0;
    std::uint64_t offset = 0;
    bool outside_graphs = false; // The piece seems to start at the top level of TriG, outside any graph.
    bool is_last = false;
    std::optional<std::string> read_failure{};
};

/// The splitter ends each piece at a line end where a statement seems to end. That is only a guess. A wrong guess
/// costs time, because the text is then parsed on one thread, but it never changes the result.
///
/// The splitter does not tokenise. It goes backwards from the end of a piece and looks only at the first and last
/// bytes of each line, because only one thread at a time can split. In instruction counts on qudt.ttl and
/// nanopubs.trig, this costs 0.2% and 0.6% of parsing. Running `approximate_lexer` over each piece costs more than
/// parsing it. Running the lexer over only the last lines costs 0.3% and 4.4%, and would still be a guess, since
/// those lines may be inside a long string.
class splitter {
public:
    splitter(std::size_t piece_bytes, dialect_traits const& dialect, std::uint64_t offset) noexcept
        : piece_bytes_(piece_bytes != 0 ? std::min(piece_bytes, ~std::size_t{0} / 16) : default_piece_bytes),
          line_based_(dialect.line_based), has_graphs_(dialect.has_graphs), offset_(offset) {}

    std::size_t piece_bytes() const noexcept { return piece_bytes_; }
    bool at_end() const noexcept { return at_end_; }

    /// Returns the next piece. Its text points into the input of a `memory_source`, and otherwise into `buffer`.
    template <byte_source Source>
    piece next(Source& source, byte_block& buffer) {
        // Workers cannot guess the prefixes until the first piece has been parsed, so the first piece is short.
        std::size_t const wanted = count_ == 0 ? (piece_bytes_ + 7) / 8 : piece_bytes_;
        piece result{.text = {}, .index = count_++, .offset = offset_, .outside_graphs = outside_graphs_};
        cut end;
        // A statement that spans two pieces has to be parsed on one thread. So if the piece has no likely end of a
        // statement, it is extended, up to seven times the wanted size.
        for (std::size_t more = wanted; !at_end_ && !is_likely_statement_end(end.quality) && more <= wanted * 4;
             more *= 2) {
            extend(result, source, buffer, more);
            end = at_end_ ? cut{result.text.size()} : find_best_cut(result.text);
        }
        if constexpr (!std::same_as<Source, memory_source>)
            leftover_ = result.text.substr(end.size);
        result.text = result.text.substr(0, end.size);
        outside_graphs_ = end.quality >= rank::after_graph;
        result.is_last = at_end_;
        offset_ += end.size;
        return result;
    }

private:
    static constexpr std::size_t default_piece_bytes = std::size_t{1} << 19;

    /// Ranks a line end as a place to cut, from worst to best. A '.' directly after a word (`after_dot`) ranks
    /// below a '.' after white space (`after_spaced_dot`), because it may end a sentence inside a long string. The
    /// best place is before a group of directives, because the next piece then declares the prefixes that it uses.
    enum class rank : std::uint8_t { none, any_line, after_dot, after_spaced_dot, after_graph, before_directives };

    struct cut {
        std::size_t size = 0;
        rank quality = rank::none;
    };

    static bool is_likely_statement_end(rank quality) noexcept { return quality >= rank::after_dot; }

    /// Adds up to `more` bytes of input to the piece.
    void extend(piece& result, memory_source& source, byte_block& /*buffer*/, std::size_t more) noexcept {
        result.text = source.rest().substr(static_cast<std::size_t>(offset_), result.text.size() + more);
        at_end_ = offset_ + result.text.size() == source.rest().size();
    }

    template <byte_source Source>
    void extend(piece& result, Source& source, byte_block& buffer, std::size_t more) {
        std::string_view const so_far = result.text.empty() ? leftover_ : result.text;
        std::size_t size = so_far.size();
        std::size_t const goal = size + more;
        if (buffer.size() < goal) {
            byte_block larger(goal + piece_bytes_);
            copy(so_far, larger.data());
            buffer = std::move(larger);
        } else if (result.text.empty()) {
            copy(so_far, buffer.data());
        }
        try {
            while (size < goal && !at_end_) {
                std::size_t const count = source.read({buffer.data() + size, goal - size});
                at_end_ = count == 0;
                size += count;
            }
        } catch (read_error const& failure) {
            result.read_failure = failure.what();
            at_end_ = true;
        }
        result.text = {buffer.data(), size};
    }

    /// Returns the index of the last line feed, or `npos`. A line can be long, so this tests whole blocks first.
    static std::size_t last_line_feed(std::string_view text) noexcept {
        constexpr std::size_t block = 1024;
        while (text.size() > block && !contains<any_of<bytes<'\n'>>>(text.substr(text.size() - block)))
            text.remove_suffix(block);
        return text.rfind('\n');
    }

    /// Returns the line start with the best rank near the end of `text`, or the end of `text` if it has one line.
    cut find_best_cut(std::string_view text) const noexcept {
        // A long search takes time. It is worthwhile only if the dialect has graphs, or if no good cut has been
        // found.
        constexpr std::size_t near = 1024;
        constexpr std::size_t far = 16384;
        cut best{text.size()};
        std::string_view next_line; // This is the first line after the current one that is not blank.
        for (std::size_t end = last_line_feed(text); end != std::string_view::npos;) {
            std::size_t const before = last_line_feed(text.substr(0, end));
            std::string_view const line = trim(text.substr(before + 1, end - (before + 1)));
            if (rank const quality = line_based_ ? rank::before_directives : rank_of(line, next_line);
                quality > best.quality)
                best = {end + 1, quality};
            next_line = line.empty() ? next_line : line;
            std::size_t const search_limit = has_graphs_ || best.quality < rank::after_spaced_dot ? far : near;
            if (best.quality == rank::before_directives ||
                (is_likely_statement_end(best.quality) && text.size() - end > search_limit))
                break;
            end = before;
        }
        return best;
    }

    rank rank_of(std::string_view line, std::string_view next_line) const noexcept {
        bool const ends_graph = has_graphs_ && line.ends_with('}') && !line.ends_with("|}");
        if (!ends_graph && !line.ends_with('.'))
            return rank::any_line;
        if (starts_directive(next_line) && !starts_directive(line))
            return rank::before_directives;
        if (ends_graph)
            return rank::after_graph;
        return line.size() == 1 || is_space(line[line.size() - 2]) ? rank::after_spaced_dot : rank::after_dot;
    }

    std::size_t piece_bytes_;
    bool line_based_;
    bool has_graphs_;
    bool at_end_ = false;
    bool outside_graphs_ = false;
    std::uint64_t count_ = 0;
    std::uint64_t offset_;
    std::string leftover_; // This text was read after the last cut, and starts the next piece.
};

} // namespace ridley::detail
