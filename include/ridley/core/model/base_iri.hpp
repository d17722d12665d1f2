#pragma once

// Holds the current base IRI. Resolving a relative reference nearly always gives a leading part of the base
// followed by a trailing part of the reference. So the offsets at which the base can be cut are computed only once.

#include <ridley/core/model/byte_block.hpp>
#include <ridley/core/model/iri.hpp>

namespace ridley::detail {

class base_iri {
public:
    static constexpr std::size_t longest_base_part = 512;

    base_iri() = default;
    base_iri(base_iri&& other) noexcept { *this = std::move(other); }
    ~base_iri() = default;

    /// Leaves `other` without a base. The offsets are not moved; the next `prepare` computes them again.
    base_iri& operator=(base_iri&& other) noexcept {
        other.move_to(text_);
        scheme_end_ = 0;
        padded_ = std::move(other.padded_);
        return *this;
    }

    /// Returns the base IRI, or an empty string if there is no base.
    std::string const& text() const noexcept { return text_; }

    /// Moves the text of the base into `out`, and leaves this object without a base.
    void move_to(std::string& out) noexcept {
        scheme_end_ = 0;
        out = std::move(text_);
        text_.clear();
    }

    /// Replaces the base. `absolute` must not point into `text()`.
    void assign(std::string_view absolute) {
        text_.clear();
        append_text(text_, absolute);
        scheme_end_ = 0;
    }

    /// Computes the offsets that `base_part_for` needs. `assign` does not do this, because most documents have no
    /// relative IRI and never need them.
    RIDLEY_INLINE void prepare() {
        if (scheme_end_ == 0 && text_.size() < longest_base_part)
            find_offsets();
    }

    /// Returns the leading part of the base to which a reference without a scheme is appended, and removes any
    /// leading "./" and "../" that it has applied from `reference`. For example, with the base "http://h/a/b" and
    /// the reference "../c", it returns "http://h/" and leaves "c". The caller must check that the rest of the
    /// reference has no "." or ".." segment.
    ///
    /// At least `longest_base_part` bytes can be read from the start of the result. The result is empty if the
    /// reference needs the full algorithm, or if `prepare` has not been called.
    RIDLEY_INLINE std::string_view base_part_for(std::string_view& reference) const noexcept {
        if (scheme_end_ == 0)
            return {};
        switch (reference.empty() ? '#' : reference.front()) {
        case '#': return {padded_.data(), query_end_};
        case '?': return {padded_.data(), path_end_};
        case '/': return {padded_.data(), reference.starts_with("//") ? scheme_end_ : authority_end_};
        default: return directory_of(reference);
        }
    }

private:
    RIDLEY_COLD void find_offsets() {
        if (padded_.size() == 0)
            padded_.regrow(3 * longest_base_part, nullptr, 0);
        std::memset(padded_.data(), 0, padded_.size());
        copy(text_, padded_.data());
        iri_parts const parts(text_);
        scheme_end_ = parts.scheme.size();
        authority_end_ = scheme_end_ + parts.authority.size();
        path_end_ = authority_end_ + parts.path.size();
        query_end_ = path_end_ + parts.query.size();

        char* const start = padded_.data() + longest_base_part;
        std::string_view directory = between(start, resolve_into(text_, "./", start));
        bool const is_rooted = directory.substr(authority_end_).starts_with('/');
        for (std::size_t& size : directory_sizes_) {
            size = directory.size();
            if (!is_rooted)
                directory = {};
            else if (size > authority_end_ + 1)
                directory = directory.substr(0, directory.rfind('/', size - 2) + 1);
        }
    }

    /// Removes a leading "./" and up to seven "../" from `path`, and returns the directory of the base that they
    /// lead to.
    RIDLEY_INLINE std::string_view directory_of(std::string_view& path) const noexcept {
        std::size_t up = 0;
        if (path.starts_with('.')) {
            path.remove_prefix(path.starts_with("./") ? 2 : 0);
            for (; up + 1 != directory_sizes_.size() && path.starts_with("../"); ++up)
                path.remove_prefix(3);
        }
        return {padded_.data() + longest_base_part, directory_sizes_[up]};
    }

    std::string text_;
    std::size_t scheme_end_ = 0; // This is 0 until `find_offsets` has filled in the members below.
    std::size_t authority_end_ = 0;
    std::size_t path_end_ = 0;
    std::size_t query_end_ = 0;
    // Entry n is the length of the base's directory after going up n levels. If the path of the base does not start
    // with '/', only entry 0 is used, and the others are 0.
    std::array<std::size_t, 8> directory_sizes_{};
    // Holds a copy of the base at offset 0, and the result of resolving "./" at offset `longest_base_part`.
    byte_block padded_;
};

} // namespace ridley::detail
