#pragma once

// Includes every built-in dialect, and lets a program choose among them at run time.

#include <ridley/core/scan/push_macros.inc>

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/src/dialects.hpp>
#endif
#include <ridley/core/read/entry_points.hpp>

namespace ridley {

/// Calls `function` with a `std::type_identity<Dialect>`, where `Dialect` is the built-in dialect that `which`
/// names, and returns its result. Throws `std::invalid_argument` if `which` is not an enumerator of `syntax`.
template <std::invocable<std::type_identity<turtle>> Function>
decltype(auto) visit_dialect(syntax which, Function&& function) {
    switch (which) {
    case syntax::ntriples: return function(std::type_identity<ntriples>{});
    case syntax::nquads: return function(std::type_identity<nquads>{});
    case syntax::turtle: return function(std::type_identity<turtle>{});
    case syntax::trig: return function(std::type_identity<trig>{});
    case syntax::ntriples_11: return function(std::type_identity<ntriples_11>{});
    case syntax::nquads_11: return function(std::type_identity<nquads_11>{});
    case syntax::turtle_11: return function(std::type_identity<turtle_11>{});
    case syntax::trig_11: return function(std::type_identity<trig_11>{});
    case syntax::turtle_2008: return function(std::type_identity<turtle_2008>{});
    case syntax::turtle_2011: return function(std::type_identity<turtle_2011>{});
    case syntax::trig_2013: return function(std::type_identity<trig_2013>{});
    case syntax::ntriples_2013: return function(std::type_identity<ntriples_2013>{});
    case syntax::trig_2007: return function(std::type_identity<trig_2007>{});
    }
    detail::throw_exception<std::invalid_argument>("ridley: not a value of ridley::syntax");
}

/// Chooses the dialect at run time. Every entry point accepts `any_syntax` in place of a dialect. The dialect is
/// the one that `options::syntax` names or, if that is not set, the one that the source's file extension implies.
///
///     ridley::parse<ridley::any_syntax>(ridley::file(path), sink);
///     ridley::parse<ridley::any_syntax>(body, sink, {.syntax = ridley::syntax_from_media_type(type)});
///
/// A file that uses `any_syntax` compiles every built-in dialect.
struct any_syntax {};

// To limit compile time, this always uses at least the instantiation of the grammar that tests the strictness at
// run time. One instantiation of each dialect then serves every strictness.
template <detail::build Needed>
void detail::choose_dialect(setup& how, options const& given) {
    std::optional<syntax> const which = given.syntax ? given.syntax : syntax_from_extension(given.source_name);
    if (!which) {
        how.dialect_error = "the syntax is not known from the source's name; set options::syntax";
        return;
    }
    how.settings.dialect = visit_dialect(*which, []<class Dialect>(std::type_identity<Dialect>) {
        return build_of < Dialect, Needed == build::traced ? Needed
                                   : explains(Needed)      ? build::observed
                                                           : build::terse_observed > ();
    });
}

} // namespace ridley

#include <ridley/core/scan/pop_macros.inc>
