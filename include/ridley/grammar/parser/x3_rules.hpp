#pragma once

// Runs an x3::rule with the body that guard.hpp has rebuilt, and counts recursion through such rules as nesting.

#include <ridley/grammar/parser/rule.hpp>
#include <ridley/grammar/parser/rule_body.hpp>

#include <functional>

namespace ridley::detail {

/// An x3::rule that is only a name, with its definition elsewhere. X3's `is_rule` is not used, because in Boost
/// 1.74 it is false for a rule that forces its attribute.
template <class Parser>
concept x3_rule_name =
    std::same_as<Parser, x3::rule<typename Parser::id, typename Parser::attribute_type, Parser::force_attribute>>;

/// Records that an x3::rule is running. If the same rule is entered again inside itself, that counts as one level
/// of nesting. It does not count if a bracket or another rule has already counted a level since the outer call.
struct x3_rule_frame {
    x3_rule_frame(pending_statement& statement, type_id rule) noexcept
        : statement_(statement), outer_(std::exchange(statement.innermost_x3_rule, this)), rule_(rule),
          depth_at_entry_(statement.depth_left()) {
        bool recurs = false;
        for (x3_rule_frame const* each = outer_; each != nullptr && each->left() == depth_at_entry_ && !recurs;
             each = each->outer_)
            recurs = each->rule_ == rule;
        is_too_deep = recurs && !statement.can_nest();
        nests_ = recurs && !is_too_deep;
        if (nests_)
            statement.enter_bracket();
    }
    x3_rule_frame(x3_rule_frame const&) = delete;
    x3_rule_frame& operator=(x3_rule_frame const&) = delete;

    ~x3_rule_frame() {
        statement_.innermost_x3_rule = outer_;
        if (nests_)
            statement_.leave_bracket();
    }

    bool is_too_deep = false;

private:
    std::size_t left() const noexcept { return depth_at_entry_ - (nests_ ? 1 : 0); }

    pending_statement& statement_;
    x3_rule_frame const* outer_;
    type_id rule_;
    std::size_t depth_at_entry_; // This is the nesting depth that was still allowed when the rule was entered.
    bool nests_ = false;
};

/// Takes the place of an x3::rule, and runs the version of the rule's body that `Guard` has rebuilt.
template <x3_rule_name Rule, class Guard>
struct guarded_rule : x3::parser<guarded_rule<Rule, Guard>> {
    using id = typename Rule::id;
    using attribute_type = typename Rule::attribute_type;
    static constexpr bool has_attribute = Rule::has_attribute;
    static constexpr bool handles_container = Rule::handles_container;
    Rule rule;

    constexpr explicit guarded_rule(Rule const& named) : rule(named) {}

    template <std::contiguous_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext& /*outer*/,
               Attribute& attribute) const {
        state& s = *x3::get<session_tag>(context);
        x3_rule_frame const frame(s.statement, type_id::of<id>());
        if (frame.is_too_deep || s.failure.is_fatal()) {
            Iterator next = first;
            x3::skip_over(next, last, context);
            return too_deep(s, place_of(next, s));
        }
        // The rule is used inside its own definition, and that definition has already been rebuilt. If the name
        // forced its attribute, Boost 1.74 would find the original definition, and not the one in the context.
        if constexpr (has_key<Context, id>) {
            return x3::rule<id, attribute_type>(rule.name).parse(first, last, context, x3::unused, attribute);
        } else if constexpr (std::same_as<std::remove_const_t<Attribute>, x3::unused_type>) {
            std::remove_const_t<attribute_type> own{}; // The rule's actions may use _val, so they need a value.
            return definition<Iterator, Context, decltype(own)>(context)(first, last, context, own);
        } else {
            return definition<Iterator, Context, Attribute>(context)(first, last, context, attribute);
        }
    }

private:
    template <class Iterator, class Context, class Attribute>
    using parse_function = std::function<bool(Iterator&, Iterator const&, Context const&, Attribute&)>;

    template <class Iterator, class Context, class Attribute>
    parse_function<Iterator, Context, Attribute> const& definition(Context const& context) const {
        static auto const found = [&] {
            parse_function<Iterator, Context, Attribute> made;
            visit_body<Iterator>(rule, context, [&](auto const& body) -> void {
                made = [rebuilt = Guard::of(rule = body)](Iterator& first, Iterator const& last, Context const& own,
                                                          Attribute& attribute) -> bool {
                    return rebuilt.parse(first, last, own, x3::unused, attribute);
                };
            });
            if (!made)
                throw_exception<std::logic_error>("ridley: define each x3::rule with BOOST_SPIRIT_DEFINE");
            return made;
        }();
        return found;
    }
};

} // namespace ridley::detail

/// X3 uses `get_info` to name the expected parser in an `expectation_failure`. A guarded rule has the name of its
/// rule.
template <class Rule, class Guard>
struct boost::spirit::x3::get_info<ridley::detail::guarded_rule<Rule, Guard>> {
    using result_type = std::string;
    std::string operator()(ridley::detail::guarded_rule<Rule, Guard> const& parser) const {
        return parser.rule.name;
    }
};
