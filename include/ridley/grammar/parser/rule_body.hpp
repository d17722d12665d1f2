#pragma once

// Gets the body of an x3::rule, which BOOST_SPIRIT_DEFINE hides inside a function.
//
// Just before X3 runs a body, it passes the body to `make_rule_context`, which it finds by argument-dependent
// look-up. With a context that has `body_visitor_tag`, X3 finds the overloads in this file. They give the body to a
// visitor and then throw. So the original body is compiled once, but it is never run.
//
// Boost does not promise any of this. A small rule, the probe, therefore checks that X3 still behaves so.

#include <ridley/core/model/throw_exception.hpp>
#include <ridley/grammar/parser/x3_wrappers.hpp>

#include <boost/spirit/home/x3/nonterminal/rule.hpp>

namespace ridley::detail {

struct body_visitor_tag;

template <class Visitor, class Next>
using visiting_context = x3::context<body_visitor_tag, Visitor, Next>;

#ifdef __cpp_exceptions

struct body_was_seen {};

template <class ID, x3_parser Body, class Visitor, class Next>
x3::context<compile_only_tag, Visitor, Next> make_rule_context(Body const& body,
                                                               visiting_context<Visitor, Next> const& context,
                                                               boost::mpl::false_ /*is_undefined*/) {
    context.val(body);
    throw body_was_seen{};
}

/// Boost 1.74 does not notice the definition of a rule that forces its attribute, and so calls this overload.
template <class ID, x3_parser Body, class Visitor, class Next>
x3::context<compile_only_tag, Visitor, Next> make_rule_context(Body const& body,
                                                               visiting_context<Visitor, Next> const& context,
                                                               boost::mpl::true_ /*is_undefined*/) {
    return detail::make_rule_context<ID>(body, context, boost::mpl::false_{});
}

/// X3 calls `call` to run a semantic action, and finds this overload by argument-dependent look-up. The overload is
/// empty, so the actions of an original body, which is never run, are not compiled.
template <class Action, class Iterator, class Key, class Value, class Next, class RuleContext, class Attribute>
requires has_key<x3::context<Key, Value, Next>, compile_only_tag>
void call(Action const& /*action*/, Iterator& /*first*/, Iterator const& /*last*/,
          x3::context<Key, Value, Next> const& /*context*/, RuleContext& /*rule*/, Attribute& /*attribute*/) {}

/// Starts a rule on empty text, and returns whether X3 has passed the rule's body to `visit`.
template <std::forward_iterator Iterator, x3_parser Rule, class Context, class Visitor>
bool reveals_body(Rule const& rule, Context const& context, Visitor const& visit) {
    Iterator nowhere{};
    try {
        rule.parse(nowhere, nowhere, x3::make_context<body_visitor_tag>(visit, context), x3::unused, x3::unused);
    } catch (body_was_seen const&) {
        return true;
    }
    return false;
}

/// The body of the probe. It compiles only with the context that `make_rule_context` above returns.
struct probe_parser : x3::parser<probe_parser> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    template <class Iterator, class Context, class... Ignored>
    bool parse(Iterator& /*first*/, Iterator const& /*last*/, Context const& /*context*/,
               Ignored&&... /*rest*/) const {
        static_assert(has_key<Context, compile_only_tag>,
                      "ridley: this version of Boost hides the body of a BOOST_SPIRIT_DEFINE rule; "
                      "write the rule as a production with define(), or use Boost 1.74 or 1.81");
        return false;
    }
};

/// The action of the probe. It is compiled only if X3 does not find `call` above.
struct probe_action {
    template <class Context>
    void operator()(Context const& /*context*/) const {
        static_assert(sizeof(Context) == 0,
                      "ridley: this version of Boost hides the actions of a BOOST_SPIRIT_DEFINE rule; "
                      "write the rule as a production with define(), or use Boost 1.74 or 1.81");
    }
};

inline constexpr x3::rule<struct probe_id> probe = "probe";
inline constexpr auto probe_def = probe_parser{}[probe_action{}];
BOOST_SPIRIT_DEFINE(probe)

#endif

/// Calls `visit` with the body that BOOST_SPIRIT_DEFINE has given to a rule, if the rule has such a body. `context`
/// must be a context with which that body can be compiled.
template <std::forward_iterator Iterator, x3_parser Rule, class Context, class Visitor>
void visit_body([[maybe_unused]] Rule const& rule, [[maybe_unused]] Context const& context,
                [[maybe_unused]] Visitor const& visit) {
#ifdef __cpp_exceptions
    auto const ignore = [](x3_parser auto const& /*body*/) {};
    if (!reveals_body<Iterator>(probe, x3::unused, ignore))
        throw_exception<std::logic_error>(
            "ridley: this version of Boost hides the body of a BOOST_SPIRIT_DEFINE rule; "
            "write the rule as a production with define(), or use Boost 1.74 or 1.81");
    reveals_body<Iterator>(rule, context, visit);
#else
    static_assert(sizeof(Rule) == 0, "ridley: a BOOST_SPIRIT_DEFINE rule needs exceptions; "
                                     "with -fno-exceptions, write it as a production with define()");
#endif
}

} // namespace ridley::detail
