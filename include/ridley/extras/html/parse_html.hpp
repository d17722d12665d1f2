#pragma once

// Parses each Turtle script of a page as a separate document. This is the only file in this folder that uses the
// parser.

#include <ridley/core/read/deliver.hpp>
#include <ridley/extras/html/scan_page.hpp>

namespace ridley {
namespace detail::pages {

template <class Delivery>
class reader {
public:
    reader(setup const& config, options settings, Delivery& out)
        : config_(config), settings_(std::move(settings)), out_(out) {}

    template <byte_source Source>
    result read(Source& source, markup language) {
        if (load(source))
            parse(scan_page(page_->content(), language, settings_.base));
        return std::move(total_);
    }

private:
    /// Reads the whole page into memory, and tells whether to go on. A parser is run on just the page's byte order
    /// mark, so that invalid options, a read error and the byte order mark give the same diagnostics as they do in
    /// `parse`.
    template <byte_source Source>
    bool load(Source& source) {
        input_feeder preamble(config_, settings_);
        std::string bytes;
        if (std::optional<std::string> const failure = read_all(source, bytes)) {
            preamble.fail_reading(*failure);
        } else {
            preamble.write(page_.emplace(std::move(bytes)).original_bom());
            preamble.finish();
        }
        bool const more = deliver(preamble.engine(), [](position const& where) { return where; });
        return more && (total_ || total_.error().code == diagnostic_code::byte_order_mark);
    }

    void parse(page_scripts const& found) {
        // `assign` changes only the text. It keeps `is_default`, which records that the caller did not supply the
        // base.
        settings_.base.assign(found.base);
        std::size_t ordinal = 0;
        for (decoded_text const& script : found.scripts) {
            ++ordinal;
            if (!(script.error() ? report(*script.error()) : parse(script, ordinal)))
                return;
        }
        if (found.final_error)
            report(*found.final_error);
    }

    bool parse(decoded_text const& script, std::size_t ordinal) {
        engine document(config_, settings_);
        if (!document.has_ended()) {
            checkpoint start = document.take_checkpoint();
            append(start.scope.label_prefix, {"s", number(ordinal), "_"});
            document.start(std::move(start));
        }
        document.attach(script.text().substr(0, 0));
        document.complete(end_of(script.text()));
        return deliver(document, [&](position const& where) {
            return page_->locate(script.source_of(static_cast<std::size_t>(where.offset)));
        });
    }

    bool report(fault const& cause) {
        engine document(config_, settings_);
        document.end_with_error(cause.code, config_.parts.add_details != nullptr ? cause.message : "");
        return deliver(document, [&](position const& /*start*/) { return page_->locate(cause.source.data()); });
    }

    /// Runs `document` to its end and passes its output to the sink. `to_page_position` converts each position in
    /// the script to a position in the page. Returns whether reading should go on.
    template <std::invocable<position> Locate>
    bool deliver(engine& document, Locate const& to_page_position) {
        for (engine::outcome step{}; (step = document.next()) <= engine::outcome::output;) {
            for (diagnostic& report : document.diagnostics()) {
                relocate(report, to_page_position);
                result_access::record(total_, report);
            }
            if (config_.settings.wants_positions)
                for (output_entry const& item : document.entries())
                    if (item.is(event::kind::position))
                        item.event->where = to_page_position(item.event->where);
            out_.pass_on(document, step);
        }
        result_access::take_final_state(total_, document.finish());
        return !total_.stopped() && (total_ || settings_.keep_going);
    }

    template <class Place, std::invocable<position> Locate>
    requires std::same_as<decltype(Place::span), byte_span>
    static void map_to_page(Place& place, Locate const& to_page_position) {
        position const start = to_page_position(position{place.span.begin, place.line, place.column});
        place.line = start.line;
        place.column = start.column;
        place.span = {start.offset, to_page_position(position{place.span.end}).offset};
    }

    template <std::invocable<position> Locate>
    static void relocate(diagnostic& report, Locate const& to_page_position) {
        map_to_page(report, to_page_position);
        if (report.related)
            map_to_page(*report.related, to_page_position);
        // A suggested fix that contains '<' or '&' is dropped, because whether those characters must be escaped
        // depends on the markup around the script.
        if (report.suggestion && report.suggestion->text.find_first_of("<&") != std::string::npos)
            report.suggestion.reset();
        if (report.suggestion)
            map_to_page(*report.suggestion, to_page_position);
        if (report.skipped != byte_span{})
            report.skipped = {to_page_position(position{report.skipped.begin}).offset,
                              to_page_position(position{report.skipped.end}).offset};
    }

    setup config_;
    options settings_;
    Delivery& out_;
    std::optional<page_text> page_;
    result total_;
};

} // namespace detail::pages

/// Reads the `<script type="text/turtle">` elements of an HTML or XHTML page.
///
///     ridley::parse_html<ridley::turtle>(page, sink, {.base = url});
///
/// Each script is a separate document with its own prefixes and blank nodes, and all scripts use the page's base
/// IRI. Reported positions refer to the page, not to the script. The whole page is held in memory. In every other
/// respect this function behaves like `parse`.
template <dialect_policy Dialect, class... Policies, input Input, class Sink,
          storage_policy Storage = detail::storage_of<Policies...>>
result parse_html(Input&& from, Sink&& sink, options const& settings = {}, markup language = markup::html,
                  Storage&& storage = {}) {
    using sink_type = std::remove_reference_t<Sink>;
    detail::check_storage_argument<Storage, Policies...>();
    auto&& source = detail::as_source(from);
    options const& completed = detail::with_defaults(settings, source);
    detail::delivery<Dialect, sink_type, std::remove_reference_t<Storage>> out(sink, storage);
    result outcome = detail::pages::reader(detail::setup_for<Dialect, detail::strictness_of<Policies...>, sink_type,
                                                             detail::reporting_of<Policies...>>(completed),
                                           completed, out)
                         .read(source, language);
    out.end();
    return outcome;
}

} // namespace ridley
