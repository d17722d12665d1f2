#pragma once

// Reduces a description to what a document can use.

#include <ridley/grammar/describe/description.hpp>
#include <ridley/grammar/parser/tags.hpp>

#include <algorithm>
#include <utility>

namespace ridley::detail {

/// Takes out what removed productions leave behind, and tells whether anything changed.
inline bool prune(expression& it, description const& all) {
    using kind = expression::kind;
    auto const is_never = [](expression const& part) { return part.what == kind::never; };
    bool changed = false;
    for (expression& part : it.parts)
        changed = prune(part, all) || changed;
    bool const lacks_part = std::any_of(it.parts.begin(), it.parts.end(), is_never);
    if (it.what == kind::rule ? all.find(it.text) == nullptr || !is_never(*all.find(it.text)) : !lacks_part)
        return changed;
    if (it.what == kind::choice && std::erase_if(it.parts, is_never) != 0 && !it.parts.empty())
        return true;
    it = {it.what == kind::optional || it.what == kind::many || it.what == kind::not_ahead ? kind::sequence
                                                                                           : kind::never};
    return true;
}

/// Collects the productions that an expression leads to, through the parts of those that `enters` holds for.
inline void reach(expression const& it, description const& all, std::set<std::string, std::less<>>& reached,
                  bool (*enters)(expression const&)) {
    if (it.what == expression::kind::rule && reached.insert(it.text).second)
        reach(*all.find(it.text), all, reached, enters);
    if (enters(it))
        for (expression const& part : it.parts)
            reach(part, all, reached, enters);
}

inline void keep_reachable(description& all) {
    for (bool changed = true; std::exchange(changed, false);)
        for (auto& [name, body] : all.productions)
            changed = prune(body, all) || changed;
    std::set<std::string, std::less<>> reached;
    for (std::string_view const root : {tag::statement::name, tag::white_space::name, tag::comment::name})
        reach({expression::kind::rule, std::string(root)}, all, reached,
              [](expression const& /*any*/) { return true; });
    std::erase_if(all.productions,
                  [&reached](auto const& production) { return !reached.contains(production.first); });
}

} // namespace ridley::detail
