#pragma once

// The base in force. Nearly every reference resolves to a start of the base and an end of the reference, so the
// places where the base can be cut are worked out once.

#include <ridley/core/model/byte_block.hpp>
#include <ridley/core/model/iri.hpp>

namespace ridley::detail {

class base_iri {
public:
    static constexpr std::size_t longest_head = 512;

    base_iri() = default;
    base_iri(base_iri&& other) noexcept { *this = std::move(other); }
    ~base_iri() = default;

    base_iri& operator=(base_iri&& other) noexcept {
        text_ = other.release();
        scheme_end_ = 0;
        padded_ = std::move(other.padded_);
        return *this;
    }

    /// Empty if there is no base.
    std::string const& text() const noexcept { return text_; }
    std::string release() noexcept {
        scheme_end_ = 0;
        std::string text = std::move(text_);
        text_.clear();
        return text;
    }

    RIDLEY_NOINLINE void assign(std::string_view absolute) {
        text_ = absolute;
        scheme_end_ = 0;
    }

    /// Works out what `head_for` needs. Most documents have no relative IRI, and never ask.
    RIDLEY_INLINE void prepare() {
        if (scheme_end_ == 0 && text_.size() < longest_head)
            find_offsets();
    }

    /// What a reference without a scheme resolves to is this start, and what is left of the reference, unless that
    /// has a segment of dots. There are `longest_head` bytes to read. Empty where the answer is not so simple, and
    /// until `prepare`.
    RIDLEY_INLINE std::string_view head_for(std::string_view& reference) const noexcept {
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
            padded_.regrow(3 * longest_head, nullptr, 0);
        std::memset(padded_.data(), 0, padded_.size());
        copy(text_, padded_.data());
        iri_parts const parts(text_);
        scheme_end_ = parts.scheme.size();
        authority_end_ = scheme_end_ + parts.authority.size();
        path_end_ = authority_end_ + parts.path.size();
        query_end_ = path_end_ + parts.query.size();

        char* const start = padded_.data() + longest_head;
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

    /// The folder that a path leads to with the "./" and "../" at its start, which are taken off.
    RIDLEY_INLINE std::string_view directory_of(std::string_view& path) const noexcept {
        std::size_t up = 0;
        if (path.starts_with('.')) {
            path.remove_prefix(path.starts_with("./") ? 2 : 0);
            for (; up + 1 != directory_sizes_.size() && path.starts_with("../"); ++up)
                path.remove_prefix(3);
        }
        return {padded_.data() + longest_head, directory_sizes_[up]};
    }

    std::string text_;
    std::size_t scheme_end_ = 0; // 0 until the rest is known.
    std::size_t authority_end_ = 0;
    std::size_t path_end_ = 0;
    std::size_t query_end_ = 0;
    std::array<std::size_t, 8> directory_sizes_{}; // After so many "../". A path without a root has only the first.
    byte_block padded_; // The text, and from `longest_head` on the folder that "./" resolves to.
};

} // namespace ridley::detail
