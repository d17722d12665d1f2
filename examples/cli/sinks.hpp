#pragma once

// The parser's sinks, which pass quads to a writer and diagnostics to the console.

#include <ridley/writers.hpp>

#include "console.hpp"
#include "output.hpp"

#include <variant>

namespace cli {

/// Counts quads and passes on diagnostics. Each worker's has a cache line to itself.
class alignas(64) reporting_sink {
public:
    explicit reporting_sink(console& messages) noexcept : console_(&messages) {}

    void on_diagnostic(ridley::diagnostic const& found) const { console_->report(found); }

protected:
    void count() noexcept {
        if (++uncounted_ == 4096)
            publish_count();
    }

    void publish_count() noexcept { console_->add_quads(std::exchange(uncounted_, 0)); }

private:
    console* console_;
    std::uint64_t uncounted_ = 0;
};

/// Writes a line format, or nothing. Lines can be made in any order, so each worker has one of these, which
/// `holds` its bytes until its piece's turn.
class line_sink : public reporting_sink {
public:
    line_sink(arguments const& given, console& messages, output& out, bool holds)
        : reporting_sink(messages), out_(&out), held_(holds ? std::make_unique<std::string>() : nullptr) {
        auto const to = held_ ? ridley::destination(*held_)
                              : ridley::destination([&out](std::string_view bytes) { out.write(bytes); });
        ridley::writer_options const options{.ascii_only = given.ascii, .merge_graphs = given.merge_graphs};
        if (!given.writes_quads())
            return;
        if (given.output_syntax != ridley::syntax::ntriples)
            quads_.emplace(to, options);
        else
            triples_.emplace(to, options);
    }

    void operator()(ridley::quad_view const& quad) {
        count();
        saw_named_graph_ |= !quad.graph.is_default_graph();
        try {
            if (quads_ && !refusal_)
                (*quads_)(quad);
            else if (triples_ && !refusal_)
                (*triples_)(quad);
        } catch (ridley::write_error const&) {
            if (!held_)
                throw;
            refusal_ = std::current_exception(); // It waits its turn too.
        }
    }

    void on_diagnostic(ridley::diagnostic const& found) const {
        if (!refusal_)
            reporting_sink::on_diagnostic(found);
    }

    void on_piece_end() {
        if (quads_)
            quads_->finish();
        if (triples_)
            triples_->finish();
        if (held_) {
            out_->write(*held_);
            held_->clear();
        }
        if (refusal_)
            std::rethrow_exception(refusal_);
    }

    void on_end() {
        publish_count();
        on_piece_end();
    }

    bool saw_named_graph() const noexcept { return saw_named_graph_; }

private:
    output* out_;
    bool saw_named_graph_ = false;
    std::unique_ptr<std::string> held_;
    std::exception_ptr refusal_;
    std::optional<ridley::nquads_writer> quads_;
    std::optional<ridley::ntriples_writer> triples_;
};

/// Writes Turtle or TriG.
class nested_sink : public reporting_sink {
public:
    nested_sink(arguments const& given, console& messages, output& out)
        : reporting_sink(messages), writer_(make_writer(given, out)) {}

    void operator()(ridley::quad_view const& quad) {
        count();
        std::visit([&](auto& writer) { writer(quad); }, writer_);
    }
    void on_prefix(std::string_view name, std::string_view iri) {
        std::visit([&](auto& writer) { writer.on_prefix(name, iri); }, writer_);
    }
    void on_version(std::string_view version) {
        std::visit([&](auto& writer) { writer.on_version(version); }, writer_);
    }
    void on_statement_begin() {
        std::visit([](auto& writer) { writer.on_statement_begin(); }, writer_);
    }
    void on_statement_end() {
        std::visit([](auto& writer) { writer.on_statement_end(); }, writer_);
    }
    void on_end() {
        publish_count();
        std::visit([](auto& writer) { writer.finish(); }, writer_);
    }

private:
    using any_writer = std::variant<ridley::turtle_writer, ridley::trig_writer>;

    static any_writer make_writer(arguments const& given, output& out) {
        ridley::destination const to([&out](std::string_view bytes) { out.write(bytes); });
        ridley::writer_options const options{.ascii_only = given.ascii, .merge_graphs = given.merge_graphs};
        if (given.output_syntax == ridley::syntax::turtle)
            return ridley::turtle_writer(to, options);
        return ridley::trig_writer(to, options);
    }

    any_writer writer_;
};

} // namespace cli
