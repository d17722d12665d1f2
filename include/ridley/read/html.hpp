#pragma once

#include <ridley/read/deliver.hpp>
#include <ridley/read/markup.hpp>

namespace ridley {

enum class markup : std::uint8_t { html, xhtml };

namespace detail {

/// A whole page as UTF-8, in which any place can be located.
class page {
public:
    template <byte_source Source>
    void read(Source& source) {
        for (std::size_t size = 1; size != 0;) {
            text_.resize(text_.size() + feed::block);
            size = source.read({text_.data() + text_.size() - feed::block, feed::block});
            text_.resize(text_.size() - feed::block + size);
        }
        encoding const order = encoding_by_mark(text_);
        if (order != encoding::utf8) {
            utf16_decoder decoder(order);
            decoder.write(std::exchange(text_, {}), text_);
            decoder.finish(text_);
        }
        locator place{text_.data(), {}, false, order != encoding::utf8};
        place.advance(place.at + (text_.starts_with(utf8_mark) ? utf8_mark.size() : 0));
        place.where.column = 1;
        for (std::size_t offset = 0; offset <= text_.size(); offset += stride) {
            place.advance(text_.data() + offset);
            marks_.push_back(place);
        }
    }

    std::string_view text() const noexcept { return text_; }
    bool transcoded() const noexcept { return !marks_.empty() && marks_.front().transcoded; }
    position locate(char const* at) const noexcept { return marks_[distance(text_.data(), at) / stride].peek(at); }

private:
    static constexpr std::size_t stride = 1024;

    std::string text_;
    std::vector<locator> marks_;
};

/// The page's base: that of its base element, resolved against its own.
inline std::string base_of_page(page_contents const& contents, std::string_view own) {
    std::string href;
    for (char const c : contents.base.value_or(""))
        href += iri_stop::contains(c) ? percent_encoded(c) : std::string(1, c);
    return contents.base ? resolve_iri(own, href).value_or("") : std::string(own);
}

/// Reads the scripts of one page, each as a document.
template <class Delivery>
class page_reader {
public:
    page_reader(setup const& how, options settings, Delivery& out)
        : how_(how), settings_(std::move(settings)), out_(out) {}

    template <byte_source Source>
    result read(Source& source, markup language) {
        // The page's own start, and faults in reading it, go through a parser too, for the same diagnostics.
        bool more = run("", [&](feed& document) {
            document.reading([&] { page_.read(source); });
            bool const marked = page_.text().starts_with(utf8_mark);
            if (page_.transcoded())
                document.statements().note_transcoding();
            std::string_view const mark = marked ? utf8_mark : "";
            document.statements().extend_window(mark.data(), end_of(mark), true);
            if (std::string_view const compression = compression_of(page_.text()); !compression.empty())
                document.statements().refuse(diagnostic_code::compressed,
                                             {"this is ", compression, "-compressed data; decompress it first"});
        });
        if (!total_ && (!marked_only() || !settings_.keep_going))
            return std::move(total_);
        page_contents const contents = markup_scanner(page_.text(), language == markup::xhtml).scan();
        settings_.base = base_of_page(contents, settings_.base);
        if (more && !contents.scripts.empty() && !contents.unknown_in_base.empty()) {
            refuse_reference(contents.unknown_in_base);
            return std::move(total_);
        }
        for (std::size_t index = 0; more && index < contents.scripts.size(); ++index) {
            extract const& script = contents.scripts[index];
            more = !script.unknown_reference().empty() ? refuse_reference(script.unknown_reference())
                                                       : run(to_text({"s", number(index + 1), "_"}),
                                                             [&](feed& document) { open(document, script); });
        }
        if (more && !contents.unclosed.empty())
            refuse(diagnostic_code::unexpected_end, contents.unclosed, " is not closed before the end of the page");
        return std::move(total_);
    }

private:
    bool marked_only() const { return total_.error().code == diagnostic_code::byte_order_mark; }

    bool refuse(diagnostic_code code, std::string_view source, std::string_view fault) {
        return run("", [&](feed& document) {
            document.statements().embed(0, [&](position& where) { where = page_.locate(source.data()); });
            document.statements().refuse(code, {"this ", quote(source), fault});
        });
    }

    bool refuse_reference(std::string_view reference) {
        return refuse(diagnostic_code::invalid_escape, reference,
                      " is not a reference that XML defines; write the character, or its number as '&#...;'");
    }

    void open(feed& document, extract const& script) {
        document.statements().embed(0, [this, &script](position& where) {
            where = page_.locate(script.source_of(static_cast<std::size_t>(where.offset)));
        });
        document.statements().extend_window(script.text().data(), end_of(script.text()), true);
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
    page page_;
    result total_;
};

} // namespace detail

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
        detail::page_reader(detail::setup_for<Dialect, detail::strictness_of<Policies...>, sink_type>(completed),
                            completed, out)
            .read(source, language);
    out.end();
    return outcome;
}

} // namespace ridley
