#pragma once

// Removes the parts of a grammar's description that no document can use.

#include <ridley/grammar/describe/description.hpp>
#include <ridley/grammar/parser/tags.hpp>

#include <algorithm>
#include <utility>

namespace ridley::detail {

/// Simplifies an expression that refers to productions which the dialect has removed, and returns true if anything
/// changed. If `b` is removed, then `a | b` becomes `a`, `b?` becomes empty, and `a b` can never match.
inline bool prune(expression& expr, description const& described) {
    using kind = expression::kind;
    auto const is_never = [](expression const& part) { return part.what == kind::never; };
    bool changed = false;
    for (expression& part : expr.parts)
        changed = prune(part, described) || changed;
    bool const lacks_part = std::any_of(expr.parts.begin(), expr.parts.end(), is_never);
    if (expr.what == kind::rule ? described.find(expr.text) == nullptr || !is_never(*described.find(expr.text))
                                : !lacks_part)
        return changed;
    if (expr.what == kind::choice && std::erase_if(expr.parts, is_never) != 0 && !expr.parts.empty())
        return true;
    expr = {expr.what == kind::optional || expr.what == kind::many || expr.what == kind::not_ahead ? kind::sequence
                                                                                                   : kind::never};
    return true;
}

/// Adds to `reached` the name of every production that `expr` refers to, directly or through other productions. The
/// search looks at the operands of an expression only if `follows_parts` returns true for that expression.
inline void collect_reachable(expression const& expr, description const& described,
                              std::set<std::string, std::less<>>& reached,
                              bool (*follows_parts)(expression const&)) {
    if (expr.what == expression::kind::rule && reached.insert(expr.text).second)
        collect_reachable(*described.find(expr.text), described, reached, follows_parts);
    if (follows_parts(expr))
        for (expression const& part : expr.parts)
            collect_reachable(part, described, reached, follows_parts);
}

inline void keep_reachable(description& described) {
    for (bool changed = true; std::exchange(changed, false);)
        for (auto& [name, body] : described.productions)
            changed = prune(body, described) || changed;
    std::set<std::string, std::less<>> reached;
    for (std::string_view const root : {tag::statement::name, tag::white_space::name, tag::comment::name})
        collect_reachable({expression::kind::rule, std::string(root)}, described, reached,
                          [](expression const& /*any*/) { return true; });
    std::erase_if(described.productions,
                  [&reached](auto const& production) { return !reached.contains(production.first); });
}

} // namespace ridley::detail
