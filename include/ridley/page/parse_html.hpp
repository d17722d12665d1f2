#pragma once

#include <ridley/page/scan_page.hpp>
#include <ridley/read/deliver.hpp>

// Parses each script of a page as a document. No other file of this folder knows the parser.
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
        bool const more = run("", [&](feed& document) {
            document.reading([&] { page_.emplace(read_all(source)); });
            if (!page_)
                return;
            if (page_->transcoded())
                document.statements().note_transcoding();
            document.statements().extend_window(page_->mark().data(), end_of(page_->mark()), true);
        });
        return more && (total_ || total_.error().code == diagnostic_code::byte_order_mark);
    }

    void parse(documents const& found) {
        settings_.base = found.base;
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
        return run(to_text({"s", number(ordinal), "_"}), [&](feed& document) {
            document.statements().embed(0, [&](position& where) {
                where = page_->locate(script.source_of(static_cast<std::size_t>(where.offset)));
            });
            document.statements().extend_window(script.text().data(), end_of(script.text()), true);
        });
    }

    bool report(fault const& cause) {
        return run("", [&](feed& document) {
            document.statements().embed(0, [&](position& where) { where = page_->locate(cause.place); });
            document.statements().refuse(cause.code, {cause.words});
        });
    }

    /// Tells whether to go on.
    template <std::invocable<feed&> Open>
    bool run(std::string const& blank_prefix, Open const& open_document) {
        feed document(how_, settings_);
        document.statements().scope_blank_nodes(blank_prefix);
        open_document(document);
        out_.drain(document.statements());
        result_access::append(total_, document.statements().finish());
        return !total_.stopped() && (total_ || settings_.keep_going);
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
