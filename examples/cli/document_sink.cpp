// Chooses the writer for the output syntax, and forwards each hook to the writer if the writer has that hook.

#include "document_sink.hpp"

#include <ridley/core/policy/sink.hpp>
#include <ridley/sorted_writer.hpp>

#include <variant>

namespace cli {

namespace detail = ridley::detail;

struct document_sink::any_writer {
    using choice = std::variant<ridley::turtle_writer, ridley::trig_writer, ridley::ntriples_writer,
                                ridley::nquads_writer, ridley::sorted_writer>;

    choice chosen;

    static choice choose(arguments const& args, std::string_view base, output& out) {
        ridley::destination const to([&out](std::string_view bytes) { out.write(bytes); });
        ridley::writer_options options = writer_options_of(args);
        // An invalid base is left out here, because the parser will report it as a diagnostic.
        options.base = detail::is_absolute_iriref(base) ? base : "";
        ridley::syntax const syntax = args.output_syntax.value_or(ridley::syntax::nquads);
        if (args.sort)
            return ridley::sorted_writer(to, syntax, options);
        switch (syntax) {
        case ridley::syntax::turtle: return ridley::turtle_writer(to, options);
        case ridley::syntax::trig: return ridley::trig_writer(to, options);
        case ridley::syntax::ntriples: return ridley::ntriples_writer(to, options);
        default: return ridley::nquads_writer(to, options);
        }
    }

    template <std::default_initializable Hook, std::copyable... Arguments>
    void call(Arguments const&... arguments) {
        std::visit([&](auto& writer) { Hook::call(writer, arguments...); }, chosen);
    }
};

document_sink::document_sink(arguments const& args, std::string_view base, console& messages, output& out)
    : reporting_sink(messages, out), writer_(new any_writer{any_writer::choose(args, base, out)}) {
    for (auto const& [name, iri] : args.reading.prefixes)
        on_prefix(name, iri);
}

document_sink::~document_sink() = default;

void document_sink::operator()(ridley::quad_view const& quad) {
    note(quad);
    std::visit([&](auto& writer) { writer(quad); }, writer_->chosen);
}

void document_sink::on_prefix(std::string_view name, std::string_view iri) {
    file_iris().note_iri(iri);
    writer_->call<detail::on_prefix_hook>(name, iri);
}

void document_sink::on_comment(std::string_view text) {
    saw_comment_ = true;
    writer_->call<detail::on_comment_hook>(text);
}

void document_sink::on_base(std::string_view iri) {
    file_iris().note_iri(iri);
    writer_->call<detail::on_base_hook>(iri);
}

void document_sink::on_version(std::string_view version) { writer_->call<detail::on_version_hook>(version); }
void document_sink::on_trailing_comment() { writer_->call<detail::on_trailing_comment_hook>(); }
void document_sink::on_graph_begin(ridley::term_view const& label) {
    writer_->call<detail::on_graph_begin_hook>(label);
}
void document_sink::on_graph_end() { writer_->call<detail::on_graph_end_hook>(); }
void document_sink::on_statement_begin() { writer_->call<detail::on_statement_begin_hook>(); }
void document_sink::on_statement_end() { writer_->call<detail::on_statement_end_hook>(); }

void document_sink::on_end() {
    publish_count();
    writer_->call<detail::on_end_hook>();
}

void document_sink::finish() {
    std::visit([](auto& writer) { writer.finish(); }, writer_->chosen);
}

} // namespace cli
