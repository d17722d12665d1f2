#pragma once

// Lets Ridley's productions be used inside a user's own X3 grammar, called the host, which is run by X3's `parse`
// or `phrase_parse`.

#include <ridley/core/engine/embedded_driver.hpp>
#include <ridley/core/read/deliver.hpp>
#include <ridley/grammar/toolkit/compile.hpp>
#include <ridley/grammar/toolkit/host_attribute.hpp>

namespace ridley {
namespace detail {

/// The parser for `rdf[subject]`, where `rdf` is an embedding. It runs its subject as one statement.
template <x3_parser Subject, class Embedding>
struct embedded : x3_wrapper<Subject, embedded<Subject, Embedding>> {
    Embedding* owner;

    embedded(Subject const& inner, Embedding& rdf) : x3_wrapper<Subject, embedded>(inner), owner(&rdf) {}

    template <std::forward_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext& rule,
               Attribute& attribute) const {
        static_assert(std::contiguous_iterator<Iterator> && std::same_as<std::iter_value_t<Iterator>, char>,
                      "ridley: productions need contiguous text of char, such as a std::string_view");
        static_assert(!has_key<Context, session_tag>,
                      "ridley: productions already have an embedding or a dialect here");
        if constexpr (x3::has_skipper<Context>::value) {
            auto const skipper = guard::of_skipper(x3::get<x3::skipper_tag>(context));
            return read(first, last, x3::make_context<x3::skipper_tag>(skipper, context), rule, attribute);
        } else {
            return read(first, last, context, rule, attribute);
        }
    }

private:
    template <std::contiguous_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool read(Iterator& first, Iterator const& last, Context const& context, RuleContext& rule,
              Attribute& attribute) const {
        Iterator start = first;
        x3::skip_over(start, last, context);
        auto const attempt = [&](any_session auto s, char const* at) {
            Iterator next = start;
            bool const matched = run_guarded<Iterator>(*s, [&] {
                return this->subject.parse(next, last, x3::make_context<session_tag>(s, context), rule, attribute);
            });
            return matched ? at + (next - start) : nullptr;
        };
        std::string_view const part(std::to_address(start), static_cast<std::size_t>(last - start));
        std::optional<std::size_t> const size = owner->read(part, attempt, attribute);
        if (size)
            first = start + static_cast<std::ptrdiff_t>(*size);
        return size.has_value();
    }
};

/// The object that `embed` returns. It holds the dialect's state and the sink between the matches of `rdf[...]`.
template <dialect Dialect, strictness_policy Strictness, class Sink, storage_policy Storage,
          reporting_policy Reporting = detailed>
class embedding {
public:
    embedding(std::string_view text, Sink&& sink, options const& given, std::uint64_t first_offset = 0)
        : sink_(std::forward<Sink>(sink)), driver_(setup_of(given), given, text, first_offset) {}

    template <x3_expression Expression>
    auto operator[](Expression const& expression) & {
        auto const subject = guard::of(x3::as_parser(expression));
        return embedded<std::remove_const_t<decltype(subject)>, embedding>(subject, *this);
    }

    result finish(bool matched) {
        if (!matched)
            driver_.fail();
        out().diagnostics(driver_.diagnostics());
        out().end();
        return driver_.finish();
    }

    /// Runs one statement for `embedded`, and delivers its quads. Returns the size of the match, or nothing on
    /// failure.
    template <class Attempt, class Attribute>
    std::optional<std::size_t> read(std::string_view part, Attempt const& attempt, Attribute& attribute) {
        host_attribute<Attribute, has(Strictness::enabled, all_repairs)> filled(attribute);
        char const* const end = driver_.read(part, {&run<Attempt>, &attempt}, filled);
        if (end == nullptr)
            return std::nullopt;
        diagnostic_list reports = std::move(driver_.diagnostics());
        if (!out().diagnostics(reports) || !out().statement(driver_.entries()))
            driver_.stop();
        return part.empty() ? 0 : distance(part.data(), end);
    }

private:
    using sink_type = std::remove_reference_t<Sink>;
    static_assert(!on_trace_hook::wanted<sink_type, trace_step>, "ridley: tracing needs ridley::parse");

    static setup setup_of(options const& given) {
        setup how = common_setup<Dialect, Strictness, sink_type, Reporting>(given);
        if constexpr (is_valid_dialect<Dialect>())
            how.settings.dialect = without_rules<Dialect, build_for<Strictness, sink_type, Reporting>()>();
        return how;
    }

    template <class Attempt>
    static char const* run(state& s, char const* at, void const* attempt) {
        session<Dialect, build_for<Strictness, sink_type, Reporting>()> const current{&s};
        s.statement.begin_at(at);
        more_follows_scope<true> const more(current);
        inner_graph const whole(s, no_term);
        if constexpr (is_valid_dialect<Dialect>())
            return (*static_cast<Attempt const*>(attempt))(current, at);
        return nullptr;
    }

    delivery<Dialect, sink_type, Storage> out() noexcept { return {sink_, storage_}; }

    Sink sink_;
    Storage storage_{};
    embedded_driver<Reporting> driver_;
};

/// The sink that is used for a production outside any embedding. There is nowhere to deliver output, so it throws.
struct no_sink {
    [[noreturn]] static void refuse() {
        throw_exception<std::logic_error>(
            "ridley: a production that states quads or declares something needs ridley::embed");
    }

    void operator()(quad_view const& /*quad*/) const { refuse(); }
    static void on_prefix(std::string_view /*name*/, std::string_view /*iri*/) { refuse(); }
    static void on_base(std::string_view /*iri*/) { refuse(); }
};

/// Runs a parser that is used outside any embedding or dialect. Its productions are then those of Turtle, with no
/// prefixes and no base.
template <x3_parser Parser, std::forward_iterator Iterator, class Context, class Attribute>
bool parse_alone(Parser const& parser, Iterator& first, Iterator const& last, Context const& context,
                 Attribute& attribute) {
    using usual = std::conditional_t<sizeof(Parser) != 0, turtle, Parser>;
    constexpr bool is_known = requires { usual::rules; };
    static_assert(is_known, "ridley: include <ridley/turtle.hpp>, or name a dialect with ridley::embed");
    if constexpr (is_known) {
        // Generated blank node labels contain an offset. The start of the whole text is not known here, so the
        // distance to its end is used instead.
        auto const size = static_cast<std::size_t>(last - first);
        embedding<usual, strict, no_sink, borrowed> alone({std::to_address(first), size}, {}, {}, size);
        return alone[parser].parse(first, last, context, x3::unused, attribute);
    }
    return false;
}

} // namespace detail

/// Makes an embedding, which lets an X3 grammar of your own use the productions of a dialect while it parses
/// `text`.
///
///     auto rdf = ridley::embed<ridley::turtle>(text, sink, {.base = "http://a/"});
///     bool const matched = x3::phrase_parse(first, last, rdf["LOAD" >> as_term(iri) >> x3::eoi], x3::space, term);
///     ridley::result const result = rdf.finish(matched);
///
/// Productions may be used anywhere inside `rdf[...]`. The text that one `rdf[...]` matches is one statement, and
/// its quads reach the sink when all of it has matched. Call `finish` last. If your grammar has not matched,
/// `finish` reports the failure that was furthest into the text. The text must outlive the embedding, and so must a
/// sink that is passed as an lvalue. Only one thread may use an embedding at a time.
template <dialect Dialect, class... Policies, class Sink>
auto embed(std::string_view text, Sink&& sink, options const& settings = {}) {
    return detail::embedding<Dialect, detail::strictness_of<Policies...>, Sink, detail::storage_of<Policies...>,
                             detail::reporting_of<Policies...>>(text, std::forward<Sink>(sink), settings);
}

} // namespace ridley
