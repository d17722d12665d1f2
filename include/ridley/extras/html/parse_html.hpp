#pragma once

// Parses each script of a page as a document. No other file of this folder knows the parser.

#include <ridley/core/read/deliver.hpp>
#include <ridley/extras/html/scan_page.hpp>

namespace ridley {
namespace detail::pages {

template <class Delivery>
class reader {
public:
    reader(setup const& how, options settings, Delivery& out)
        : how_(how), settings_(std::move(settings)), out_(out) {}

    template <byte_source Source>
    result read(Source& source, markup language) {
        if (load(source))
            parse(scan_page(page_->content(), language, settings_.base));
        return std::move(total_);
    }

private:
    /// The options, a failure to read and the page's mark go through a parser too, for the same diagnostics.
    template <byte_source Source>
    bool load(Source& source) {
        input_feeder opening(how_, settings_);
        try {
            opening.write(page_.emplace(read_all(source)).written_mark());
            opening.finish();
        } catch (read_error const& failure) {
            opening.fail_reading(failure.what());
        }
        bool const more = deliver(opening.engine(), [](position const& where) { return where; });
        return more && (total_ || total_.error().code == diagnostic_code::byte_order_mark);
    }

    void parse(documents const& found) {
        settings_.base.assign(found.base); // It stays a default if it was one.
        std::size_t ordinal = 0;
        for (extract const& script : found.scripts) {
            ++ordinal;
            if (!(script.flaw() ? report(*script.flaw()) : parse(script, ordinal)))
                return;
        }
        if (found.ending)
            report(*found.ending);
    }

    bool parse(extract const& script, std::size_t ordinal) {
        engine document(how_, settings_);
        if (!document.has_ended()) {
            checkpoint start = document.leave();
            append(start.scope.label_prefix, {"s", number(ordinal), "_"});
            document.start(std::move(start));
        }
        document.attach(script.text().substr(0, 0));
        document.extend(end_of(script.text()), true);
        return deliver(document, [&](position const& where) {
            return page_->locate(script.source_of(static_cast<std::size_t>(where.offset)));
        });
    }

    bool report(fault const& cause) {
        engine document(how_, settings_);
        document.refuse(cause.code, cause.message);
        return deliver(document, [&](position const& /*start*/) { return page_->locate(cause.source.data()); });
    }

    /// Runs an engine to its end, with each position moved into the page. Tells whether to go on.
    template <std::invocable<position> Locate>
    bool deliver(engine& document, Locate const& in_page) {
        for (engine::outcome made{}; (made = document.next()) <= engine::outcome::output;) {
            for (diagnostic& report : document.diagnostics()) {
                relocate(report, in_page);
                result_access::record(total_, report);
            }
            if (how_.settings.wants_positions)
                for (output_entry const& item : document.entries())
                    if (item.is(event::kind::position))
                        item.event->where = in_page(item.event->where);
            out_.pass_on(document, made);
        }
        result_access::end_as(total_, document.finish());
        return !total_.stopped() && (total_ || settings_.keep_going);
    }

    template <class Place, std::invocable<position> Locate>
    requires std::same_as<decltype(Place::span), byte_span>
    static void move_into_page(Place& place, Locate const& in_page) {
        position const start = in_page(position{place.span.begin, place.line, place.column});
        place.line = start.line;
        place.column = start.column;
        place.span = {start.offset, in_page(position{place.span.end}).offset};
    }

    template <std::invocable<position> Locate>
    static void relocate(diagnostic& report, Locate const& in_page) {
        move_into_page(report, in_page);
        if (report.related)
            move_into_page(*report.related, in_page);
        // Whether these have to be escaped depends on the markup around them.
        if (report.suggestion && report.suggestion->text.find_first_of("<&") != std::string::npos)
            report.suggestion.reset();
        if (report.suggestion)
            move_into_page(*report.suggestion, in_page);
        if (report.skipped != byte_span{})
            report.skipped = {in_page(position{report.skipped.begin}).offset,
                              in_page(position{report.skipped.end}).offset};
    }

    setup how_;
    options settings_;
    Delivery& out_;
    std::optional<page_text> page_;
    result total_;
};

} // namespace detail::pages

/// Reads the `<script type="text/turtle">` blocks of a page.
///
///     ridley::parse_html<ridley::turtle>(page, sink, {.base = url});
///
/// Each block is a document of its own, with its own prefixes and blank nodes, and the page's base. Positions are
/// in the page, which is held in memory. All else is as for `parse`.
template <dialect_policy Dialect, class... Policies, input Input, class Sink,
          storage_policy Storage = detail::storage_of<Policies...>>
result parse_html(Input&& from, Sink&& sink, options const& settings = {}, markup language = markup::html,
                  Storage&& storage = {}) {
    using sink_type = std::remove_reference_t<Sink>;
    detail::check_storage_argument<Storage, Policies...>();
    auto&& source = detail::as_source(from);
    options const& completed = detail::with_defaults(settings, source);
    detail::delivery<Dialect, sink_type, std::remove_reference_t<Storage>> out(sink, storage);
    result outcome =
        detail::pages::reader(detail::setup_for<Dialect, detail::strictness_of<Policies...>, sink_type>(completed),
                              completed, out)
            .read(source, language);
    out.end();
    return outcome;
}

} // namespace ridley
