#pragma once

// Drives the statement parser for `ridley::embed`, in place of the engine. There a user's X3 grammar, called the
// host, decides what is parsed where. Each piece of text that the host hands over is parsed as one statement.

#include <ridley/core/engine/diagnose.hpp>
#include <ridley/core/engine/setup.hpp>

namespace ridley::detail {

template <class T>
concept resettable_attribute = requires(T attribute, void (&run)()) {
    attribute.reset();
    attribute.set_aside_during(run);
};

template <reporting_policy Reporting>
class embedded_driver {
public:
    /// `first_offset` is the offset that the first byte of the text counts as. Generated blank node labels contain
    /// it.
    embedded_driver(setup const& how, options const& given, std::string_view text, std::uint64_t first_offset)
        : first_offset_(first_offset), text_(text.data() != nullptr ? text : ""), done_(text_.data()),
          finish_events_(how.parts.finish_events), reports_(how.parts.add_details),
          parser_(how.settings, statement_limit(given.limits), how.parts.repair) {
        reports_.set_source_name(given.source_name);
        // The text is not a whole document, so errors must not guess that it is in another file format.
        parser_.progress().starts_midway = true;
        reports_.attach(text_.substr(0, 0));
        if (std::string const wrong = how.parts.apply_options(parser_, given); !wrong.empty()) {
            diagnostic error =
                reports_.describe_position(severity::error, diagnostic_code::invalid_option, text_.substr(0, 0));
            error.message = wrong;
            reports_.publish(std::move(error));
        }
    }

    /// Runs a rule at the start of a part of the text. Returns the end of its match, or null. The entries and the
    /// diagnostics are valid until the next call.
    ///
    /// A rule that fails may be run again, and must not fill the host's attribute twice. So this calls
    /// `attribute.reset()` before a run with repairs, and makes any run that only explains the failure inside
    /// `attribute.set_aside_during(run)`.
    template <resettable_attribute Attribute>
    char const* read(std::string_view part, compiled_rule const& rule, Attribute& attribute) {
        parser_.forget_output();
        if (!reports_.outcome() || reports_.outcome().stopped())
            return nullptr;
        part = part.empty() && text_.empty() ? text_ : part;
        look_at(part);
        parser_.set_rule(rule);
        char const* stop = parser_.attempt();
        attempt_result attempted = part.empty() ? parser_.classify_without_text(stop) : parser_.classify(stop);
        if (attempted.is != attempt_result::kind::matched && !part.empty() && parser_.can_repair()) {
            attribute.reset();
            attempted = parser_.classify(stop = parser_.repair());
        }
        if (attempted.is != attempt_result::kind::matched) {
            bool const is_fatal =
                parser_.current().failure.is_fatal() || attempted.is != attempt_result::kind::failed;
            if (is_fatal)
                failure_.reset();
            attribute.set_aside_during([&] { record_failure(attempted, part); });
            if (is_fatal)
                fail();
            return nullptr;
        }
        parser_.commit(stop);
        if (state const& s = parser_.current();
            finish_events_ != nullptr && (s.output.has_events() || !s.statement.comments().empty()))
            finish_events_(parser_, reporter_at(part.data()), part.data());
        parser_.end_statement();
        done_ = stop;
        if (failure_ && failed_at_ < stop)
            failure_.reset();
        return stop;
    }

    std::span<output_entry> entries() const noexcept { return parser_.current().output.all(); }
    diagnostic_list& diagnostics() noexcept { return reports_.undelivered(); }
    void stop() noexcept { result_access::stop(reports_.outcome()); }

    /// Reports the recorded failure that was furthest into the text. This is called when the host has failed as a
    /// whole, or when a failure is fatal. Other failures are not errors, because the host may still try another
    /// alternative.
    void fail() {
        if (!reports_.outcome() || reports_.outcome().stopped())
            return;
        std::string_view const rest = trim(between(done_, end_of(text_)));
        reports_.publish(failure_ ? std::move(*failure_)
                                  : reporter_at(done_).describe(severity::error,
                                                                {rest.empty() ? diagnostic_code::unexpected_end
                                                                              : diagnostic_code::unexpected_token,
                                                                 rest.substr(0, 1),
                                                                 {"the text does not match from here on"}},
                                                                end_of(text_)));
    }

    result finish() noexcept {
        result_access::close(reports_.outcome(), parser_.scope().prefixes, parser_.scope().base);
        return std::move(reports_.outcome());
    }

private:
    void look_at(std::string_view part) {
        if (std::less()(part.data(), text_.data()) || std::less()(end_of(text_), end_of(part)))
            throw_exception<std::invalid_argument>(
                "ridley: the iterators are not within the text that was given to embed");
        input_window& input = parser_.input();
        if (input.cursor() == nullptr || part.data() < input.cursor() || end_of(part) != end_of(input.pending())) {
            input.start(first_offset_ + distance(text_.data(), part.data()));
            input.attach(part.data(), false);
            input.extend(end_of(part), true, 0);
        }
        input.move_cursor(part.data());
        parser_.update_end();
    }

    /// Returns the reporter, moved to `at`. A reporter can only move forward, so it is restarted if the host has
    /// backtracked.
    reporter& reporter_at(char const* at) {
        if (at < end_of(reports_.quotable())) {
            reports_.start({});
            reports_.attach(text_.substr(0, 0));
        }
        reports_.advance(at);
        return reports_;
    }

    RIDLEY_COLD void record_failure(attempt_result const& attempted, std::string_view part) {
        char const* const furthest = attempted.at != nullptr ? attempted.at : part.data();
        if (failure_ && furthest < failed_at_)
            return;
        failed_at_ = furthest;
        if constexpr (std::same_as<Reporting, terse>)
            failure_ =
                diagnose_tersely(parser_, {attempted.is, furthest, attempted.opening}, reporter_at(part.data()))
                    ->error;
        else
            failure_ = diagnose(attempted, part, furthest)->error;
    }

    std::unique_ptr<rejection> diagnose(attempt_result const& attempted, std::string_view part,
                                        char const* furthest) {
        state const& s = parser_.current();
        if (attempted.is == attempt_result::kind::too_large)
            return diagnose_too_large(s, reporter_at(part.data()), attempted.opening);
        if (attempted.is == attempt_result::kind::failed && s.failure.cause() == nullptr)
            parser_.list_expected_at(furthest);
        // The hints assume that a statement starts with a token, but the host may also hand over the white space
        // before it.
        char const* start = part.data();
        while (start != furthest && s.settings.dialect.traits.skips(*start))
            ++start;
        start = std::min(s.statement.after_first_gap(start), furthest);
        parser_.input().move_cursor(start);
        // Hints get no parser for trying edited text, because the host's actions must only see the real input.
        trial_parser no_grammar(nullptr, lookahead_window(furthest, s.input));
        return diagnose_failure(s, parser_.progress(), reporter_at(start), no_grammar);
    }

    std::uint64_t first_offset_;
    std::string_view text_;
    char const* done_; // This is the end of the last match.
    std::optional<diagnostic> failure_;
    char const* failed_at_ = nullptr;
    decltype(engine_parts::finish_events) finish_events_;
    reporter reports_;
    statement_parser parser_;
};

} // namespace ridley::detail
