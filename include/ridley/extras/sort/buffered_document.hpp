#pragma once

// Stores everything that a sorted writer is given, and runs the steps that turn it into sorted output.

#include <ridley/core/model/syntax.hpp>
#include <ridley/extras/sort/relabel.hpp>
#include <ridley/extras/sort/sorted_emitter.hpp>
#include <ridley/extras/sort/used_prefixes.hpp>

namespace ridley::detail::sorting {

/// The implementation of `sorted_writer`. It collects quads, prefixes, the base and comments until `write` is
/// called.
class buffered_document {
public:
    buffered_document(destination to, syntax which, writer_options const& options)
        : to_(std::move(to)), options_(options), indent_(options.indent), initial_base_(options.base),
          validator_(null_destination(), options, true),
          is_turtle_or_trig_(which == syntax::turtle || which == syntax::trig),
          has_graphs_(which == syntax::nquads || which == syntax::trig) {
        if (which > syntax::trig)
            throw_exception<std::invalid_argument>("only the four syntaxes of RDF 1.2 can be written");
        options_.indent = indent_;
        options_.base = initial_base_;
        // Blank nodes are skolemized before sorting, so the streaming writer must not do that.
        options_.skolem_base = {};
        // This temporary throws if an option is invalid, so that the caller learns of that before giving any quads.
        static_cast<void>(document_layout(null_destination(), options_));
    }
    buffered_document(buffered_document const&) = delete;
    buffered_document& operator=(buffered_document const&) = delete;
    ~buffered_document() = default;

    void add(quad_view const& quad) {
        term_view const& graph = validator_.graph_of(quad, has_graphs_);
        validator_.check(quad, graph);
        std::size_t const index = data_->add(quad, graph);
        if (!has_quad_in_statement_)
            anchor_ = index;
        is_after_structure_ = false;
        has_quad_in_statement_ = in_statement_;
        if (!pending_comments_.empty())
            anchor_pending_comments();
    }

    void begin_statement() noexcept { in_statement_ = true; }
    void end_statement() noexcept { in_statement_ = has_quad_in_statement_ = false; }

    void prefix(std::string_view name, std::string_view iri) {
        prefixes_.insert_or_assign(std::string(name), std::string(iri));
        on_structure();
    }

    void base(std::string_view iri) {
        if (data_->empty())
            base_ = iri;
        on_structure();
    }

    /// Records that the input has a directive or an opening brace here. Comments that come before such an item, and
    /// before the first quad, are about the whole document. They stay at the top of the output.
    void on_structure() {
        is_after_structure_ = true;
        if (data_->empty() && in_statement_) {
            header_comments_.insert(header_comments_.end(), pending_comments_.begin(), pending_comments_.end());
            pending_comments_.clear();
            has_structure_ = true;
        }
    }

    /// Stores a comment with the header of the document or with the latest statement, or keeps it for the next
    /// statement.
    void comment(std::string_view text, bool is_trailing) {
        if (!options_.keep_comments)
            return;
        if (data_->empty())
            (is_trailing || !has_structure_ ? header_comments_ : pending_comments_).emplace_back(text);
        else if ((is_trailing && !is_after_structure_) || has_quad_in_statement_)
            data_->comments.push_back({std::string(text), anchor_});
        else
            pending_comments_.emplace_back(text);
    }

    /// Sorts and writes everything. Afterwards no quads or comments are stored, even if an exception was thrown.
    void write() {
        std::unique_ptr<dataset> const data = std::exchange(data_, std::make_unique<dataset>());
        std::vector<std::string> const header_comments = std::exchange(header_comments_, {});
        std::vector<std::string> const final_comments = std::exchange(pending_comments_, {});
        if (data->empty() && header_comments.empty() && final_comments.empty())
            return;
        data->flush_pending();
        for (anchored_comment& each : data->comments)
            each.anchor = data->rows[each.index];
        std::optional<nesting_plan> brackets;
        // Blank nodes are nested only in standard RDF, because the streaming writer nests them only in the
        // positions that RDF allows. After skolemizing there are no blank nodes to nest.
        if (is_turtle_or_trig_ && !validator_.skolem.is_on() && !options_.generalised &&
            options_.spell_custom == nullptr)
            sort_and_nest(*data, brackets);
        else
            sort_flat(*data);
        nesting_plan* const nested = brackets ? &*brackets : nullptr;
        sorted_emitter emitter(*data, nested);
        auto const write_with = [&](auto&& writer, auto const& write_directives) {
            for (std::string const& text : header_comments)
                writer.on_comment(text);
            write_directives(writer);
            emitter.write_to(writer);
            for (std::string const& text : final_comments)
                writer.on_comment(text);
            writer.finish();
        };
        if (is_turtle_or_trig_)
            write_with(sorted_turtle_writer(to_, options_), [&](sorted_turtle_writer& writer) {
                declare(used_prefixes(prefixes_, *data, nested, options_.ascii_only), writer);
            });
        else
            write_with(nquads_writer(to_, options_), [](nquads_writer const&) {});
    }

private:
    /// Attaches the comments that were waiting for a statement to the statement that has just started.
    void anchor_pending_comments() {
        for (std::string& text : std::exchange(pending_comments_, {}))
            data_->comments.push_back({std::move(text), anchor_});
    }

    /// Sorts the dataset and plans its brackets. New labels change the order of the terms, so both steps are
    /// repeated if any label is replaced.
    void sort_and_nest(dataset& data, std::optional<nesting_plan>& brackets) const {
        data.sort();
        brackets.emplace(data);
        if (!relabeller(data, options_.ascii_only).run([&](term_number node) { return brackets->is_nested(node); }))
            return;
        brackets.reset();
        data.sort();
        brackets.emplace(data);
    }

    /// Replaces generated labels, skolemizes if that was asked for, and sorts the dataset, with nothing nested.
    void sort_flat(dataset& data) {
        relabeller(data, options_.ascii_only).run([](term_number /*node*/) { return false; });
        for (term_number term = 0; validator_.skolem.is_on() && term != data.terms.size(); ++term)
            if (data.terms.is_blank_node(term))
                data.terms.replace(term, validator_.skolem.apply(data.terms[term]));
        data.sort();
    }

    void declare(prefix_map const& prefixes, sorted_turtle_writer& writer) const {
        for (auto const& [name, iri] : prefixes)
            writer.on_prefix(name, iri);
        writer.on_base(base_);
    }

    destination to_;
    writer_options options_;
    std::string indent_, initial_base_; // These own the text that the views in `options_` refer to.
    term_writer validator_;             // This checks each quad on arrival, and writes nothing.
    bool is_turtle_or_trig_;
    bool has_graphs_;

    std::unique_ptr<dataset> data_ = std::make_unique<dataset>();
    prefix_map prefixes_;
    std::string base_;

    std::vector<std::string> header_comments_;
    std::vector<std::string> pending_comments_; // These belong to the next statement.
    std::size_t anchor_ = 0;                    // The index of the first row of the latest statement.
    bool in_statement_ = false;
    bool has_quad_in_statement_ = false;
    bool has_structure_ = false;      // A directive or a brace came before the first quad.
    bool is_after_structure_ = false; // No quad has arrived since the last directive or brace.
};

} // namespace ridley::detail::sorting
