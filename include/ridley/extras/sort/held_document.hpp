#pragma once

// All that a sorted writer has been told, and the steps from there to its output.

#include <ridley/core/model/syntax.hpp>
#include <ridley/extras/sort/recital.hpp>
#include <ridley/extras/sort/relabel.hpp>
#include <ridley/extras/sort/used_prefixes.hpp>

namespace ridley::detail::sorting {

class held_document {
public:
    held_document(destination to, syntax which, writer_options const& options)
        : to_(std::move(to)), options_(options), indent_(options.indent), opening_base_(options.base),
          checker_(null_destination(), options, true), is_nested_(which == syntax::turtle || which == syntax::trig),
          has_graphs_(which == syntax::nquads || which == syntax::trig) {
        if (which > syntax::trig)
            throw std::invalid_argument("only the four syntaxes of RDF 1.2 can be written");
        options_.indent = indent_;
        options_.base = opening_base_;
        options_.skolem_base = {};                                // That is done before sorting.
        static_cast<void>(outline(null_destination(), options_)); // It checks them.
    }
    held_document(held_document const&) = delete;
    held_document& operator=(held_document const&) = delete;
    ~held_document() = default;

    void add(quad_view const& quad) {
        term_view const& graph = checker_.graph_of(quad, has_graphs_);
        checker_.check(quad, graph);
        std::size_t const index = data_->add(quad, graph);
        if (!has_quad_in_statement_)
            anchor_ = index;
        is_after_structure_ = false;
        has_quad_in_statement_ = in_statement_;
        if (!waiting_.empty())
            place_waiting_comments();
    }

    void begin_statement() noexcept { in_statement_ = true; }
    void end_statement() noexcept { in_statement_ = has_quad_in_statement_ = false; }

    void prefix(std::string_view name, std::string_view iri) {
        prefixes_.insert_or_assign(std::string(name), std::string(iri));
        note_structure();
    }

    void base(std::string_view iri) {
        if (data_->empty())
            base_ = iri;
        note_structure();
    }

    /// Notes a directive or a brace of the input. The comments before the first are about the whole document.
    void note_structure() {
        is_after_structure_ = true;
        if (data_->empty() && in_statement_) {
            heading_.insert(heading_.end(), waiting_.begin(), waiting_.end());
            waiting_.clear();
            has_structure_ = true;
        }
    }

    void comment(std::string_view text, bool trails) {
        if (!options_.keep_comments)
            return;
        if (data_->empty())
            (trails || !has_structure_ ? heading_ : waiting_).emplace_back(text);
        else if ((trails && !is_after_structure_) || has_quad_in_statement_)
            data_->remarks.push_back({std::string(text), anchor_});
        else
            waiting_.emplace_back(text);
    }

    /// Leaves it empty, also if it throws.
    void write() {
        std::unique_ptr<dataset> const data = std::exchange(data_, std::make_unique<dataset>());
        std::vector<std::string> const heading = std::exchange(heading_, {});
        std::vector<std::string> const ending = std::exchange(waiting_, {});
        if (data->empty() && heading.empty() && ending.empty())
            return;
        data->take_in();
        for (remark& each : data->remarks)
            each.about = data->rows[each.index];
        std::optional<nesting> brackets;
        // The writer nests only in the places that RDF has.
        if (is_nested_ && !checker_.skolem.is_on() && !options_.generalised && options_.spell_custom == nullptr)
            sort_and_nest(*data, brackets);
        else
            sort_flat(*data);
        nesting* const nested = brackets ? &*brackets : nullptr;
        recital quads(*data, nested);
        auto const write_with = [&](auto&& writer, auto const& write_directives) {
            for (std::string const& text : heading)
                writer.on_comment(text);
            write_directives(writer);
            quads.write_to(writer);
            for (std::string const& text : ending)
                writer.on_comment(text);
            writer.finish();
        };
        if (is_nested_)
            write_with(spread_writer(to_, options_), [&](spread_writer& writer) {
                declare(used_prefixes(prefixes_, *data, nested, options_.ascii_only), writer);
            });
        else
            write_with(nquads_writer(to_, options_), [](nquads_writer const&) {});
    }

private:
    void place_waiting_comments() {
        for (std::string& text : std::exchange(waiting_, {}))
            data_->remarks.push_back({std::move(text), anchor_});
    }

    void sort_and_nest(dataset& data, std::optional<nesting>& brackets) const {
        data.sort();
        brackets.emplace(data);
        if (!relabeller(data, options_.ascii_only).run([&](term_number node) { return brackets->is_nested(node); }))
            return;
        brackets.reset();
        data.sort();
        brackets.emplace(data);
    }

    void sort_flat(dataset& data) {
        relabeller(data, options_.ascii_only).run([](term_number /*node*/) { return false; });
        for (term_number term = 0; checker_.skolem.is_on() && term != data.terms.size(); ++term)
            if (data.terms.is_blank_node(term))
                data.terms.replace(term, checker_.skolem.of(data.terms[term]));
        data.sort();
    }

    void declare(prefix_map const& prefixes, spread_writer& writer) const {
        for (auto const& [name, iri] : prefixes)
            writer.on_prefix(name, iri);
        writer.on_base(base_);
    }

    destination to_;
    writer_options options_;
    std::string indent_, opening_base_; // The texts of the options.
    term_writer checker_;
    bool is_nested_;
    bool has_graphs_;

    std::unique_ptr<dataset> data_ = std::make_unique<dataset>();
    prefix_map prefixes_;
    std::string base_;

    std::vector<std::string> heading_;
    std::vector<std::string> waiting_; // For the next statement.
    std::size_t anchor_ = 0;           // The first quad of the last statement.
    bool in_statement_ = false;
    bool has_quad_in_statement_ = false;
    bool has_structure_ = false;
    bool is_after_structure_ = false;
};

} // namespace ridley::detail::sorting
