#pragma once

// Makes random derivations.

#include <ridley/extras/fuzz/matcher.hpp>
#include <ridley/extras/fuzz/random_source.hpp>

#include <map>

namespace ridley::detail::generation {

/// A code point of a set, mostly one at an edge of it.
inline char32_t unusual_character(character_set const& set, random_source& random) {
    for (std::size_t const form = random.below(3); form != 0 && !random.one_in(24);) {
        char32_t const c = form == 1 ? static_cast<char32_t>(' ' + random.below(95))
                                     : notable_characters[random.below(notable_characters.size())];
        if (set.has(c))
            return c;
    }
    auto const [first, last] = random.pick(set.ranges());
    return random.one_in(4)   ? first + static_cast<char32_t>(random.below(last - first + 1))
           : random.one_in(2) ? first
                              : last;
}

/// The derivations of the tokens' samples, which have the IRIs and the values that mean something.
using sample_book = std::map<part const*, std::vector<derivation>>;

inline sample_book derive_samples(part_store const& parts) {
    sample_book book;
    for (part const& token : parts)
        for (std::string const& sample : token.samples)
            if (std::optional<derivation> found = matcher::derive(token, sample))
                book[&token].push_back(std::move(*found));
    return book;
}

/// What the earlier statements of a document give to the next.
struct declarations {
    std::vector<derivation> prefixes;
    std::vector<derivation> tokens; // To be used again, so that labels and terms meet.
    bool has_base = false;
};

/// What it makes is likely to be valid, but predicates and actions may refuse it.
class deriver {
public:
    deriver(sample_book const& samples, declarations const& known, random_source& random) noexcept
        : samples_(samples), known_(known), random_(random), fuel_(4 + random.below(random.one_in(4) ? 60 : 20)),
          caution_(std::size_t{2} << random.below(4)) {}

    std::optional<derivation> derive(part const& it) {
        derivation made{&it, it.usual};
        ++depth_;
        bool const is_made = depth_ < 200 && it.cost != part::endless && fill(made);
        --depth_;
        return is_made ? std::optional(std::move(made)) : std::nullopt;
    }

private:
    bool add(derivation& parent, part const& it) {
        std::optional<derivation> child = derive(it);
        if (child)
            parent.children.push_back(std::move(*child));
        return child.has_value();
    }

    bool dares() noexcept { return random_.one_in(caution_); }

    bool fill(derivation& made) {
        part const& it = *made.of;
        if (it.is == part::role::relative_iri && !known_.has_base)
            return false;
        if ((it.is_token() || it.is == part::role::gap) && !is_in_token_)
            return fill_token(made);
        switch (it.what) {
        case part::kind::text: return true;
        case part::kind::character: made.choice = character(it); return true;
        case part::kind::choice: return choose(made);
        case part::kind::optional:
        case part::kind::many:
            for (std::size_t left = repeats(it); left != 0 && (is_in_token_ || fuel_ != 0); --left)
                add(made, *it.parts[0]);
            return true;
        case part::kind::sequence:
        case part::kind::rule: break;
        }
        if (it.is == part::role::prefixed_name && known_.prefixes.empty())
            return false;
        if (it.is == part::role::prefixed_name)
            made.children.push_back(random_.pick(known_.prefixes));
        while (made.children.size() != it.parts.size())
            if (!add(made, *it.parts[made.children.size()]))
                return false;
        return true;
    }

    bool fill_token(derivation& made) {
        fuel_ -= fuel_ != 0 && made.of->is_token() ? 1U : 0U;
        auto const samples = samples_.find(made.of);
        derivation const* ready = nullptr;
        if (samples != samples_.end() && random_.one_in(5))
            ready = &random_.pick(samples->second);
        for (int tries = random_.one_in(4) && !known_.tokens.empty() ? 8 : 0; tries != 0 && ready == nullptr;
             --tries)
            if (derivation const& earlier = random_.pick(known_.tokens); earlier.of == made.of)
                ready = &earlier;
        auto const is_relative = [](derivation const& it) { return it.of->is == part::role::relative_iri; };
        if (ready != nullptr && (known_.has_base || !any_node_of(*ready, is_relative))) {
            made = *ready;
            return true;
        }
        is_in_token_ = true;
        bool const is_made = fill(made);
        is_in_token_ = false;
        return is_made;
    }

    char32_t character(part const& it) {
        if (dares())
            return unusual_character(it.characters, random_);
        auto const near = static_cast<char32_t>(it.usual + random_.below(6));
        return it.usual != ' ' && it.characters.has(near) ? near : static_cast<char32_t>(it.usual);
    }

    std::size_t repeats(part const& it) noexcept {
        if (it.what == part::kind::optional)
            return (is_in_token_ ? random_.one_in(3) || dares() : random_.one_in(2)) ? 1 : 0;
        // A long token crosses the blocks that a fast scanner works in.
        return is_in_token_ && random_.one_in(200) ? 30 + random_.below(60)
               : random_.one_in(3)                 ? 0
                                                   : 1 + random_.below(1 + random_.below(3));
    }

    /// Without fuel it takes only alternatives that end soon.
    bool choose(derivation& made) {
        part const& it = *made.of;
        bool const is_reference = it.parts.back()->is == part::role::relative_iri;
        bool const is_free = is_in_token_ ? dares() || is_reference : !random_.one_in(5);
        for (int tries = is_free ? 3 : 0; tries != 0; --tries) {
            made.choice = random_.below(it.parts.size());
            part const& option = *it.parts[made.choice];
            if ((is_in_token_ || fuel_ != 0 || (option.cost < it.cost + 75 && depth_ < 40)) && add(made, option))
                return true;
        }
        made.choice = it.usual;
        return add(made, *it.parts[it.usual]);
    }

    sample_book const& samples_;
    declarations const& known_;
    random_source& random_;
    std::size_t fuel_; // In tokens.
    std::size_t
        caution_; // Within a token, one choice in so many is free. A statement with few oddities is of more use.
    std::size_t depth_ = 0;
    bool is_in_token_ = false;
};

} // namespace ridley::detail::generation
