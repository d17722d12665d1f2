#pragma once

// Gives the quads of a sorted dataset to a streaming writer, as a parser would from the text that is wanted.

#include <ridley/extras/sort/nesting.hpp>
#include <ridley/extras/write/line_writer.hpp>
#include <ridley/extras/write/turtle_writer.hpp>

namespace ridley::detail::sorting {

/// TriG without named graphs is Turtle.
struct spread_writer : nested_writer<true> {
    spread_writer(destination to, writer_options const& options) : nested_writer(std::move(to), options) {
        page().spread_objects();
    }

    void operator()(quad_view const& quad) { write_unchecked(quad, quad.graph); }
};

class recital {
public:
    /// Without a nesting, every blank node is labelled.
    recital(dataset& data, nesting* brackets) : data_(data), brackets_(brackets) {
        for (remark& each : data.remarks)
            each.about.subject = brackets != nullptr ? brackets->statement_of(each.about) : each.about.subject;
        std::stable_sort(data.remarks.begin(), data.remarks.end(), by_subject);
    }

    void write_to(nquads_writer& writer) {
        for_each_statement([&](std::span<row> rows) {
            comments(rows.front(), writer);
            for (row const& it : rows)
                quad(it, writer);
        });
    }

    void write_to(spread_writer& writer) {
        for_each_statement([&](std::span<row> rows) {
            // The writer holds a statement, and goes on with a named subject in the next. So those are kept short.
            std::size_t const step = is_nested(rows.front().subject) ? rows.size() : 1;
            for (std::size_t done = 0; done != rows.size(); done += step) {
                bool const is_held = (done == 0 && !data_.remarks.empty()) || step != 1 || !is_plain(rows[done]);
                if (is_held)
                    writer.on_statement_begin();
                if (done == 0)
                    comments(rows.front(), writer);
                with_nested(rows.subspan(done, step), writer);
                if (is_held)
                    writer.on_statement_end();
            }
        });
    }

private:
    static constexpr auto by_subject = [](remark const& a, remark const& b) {
        return dataset::subject_key(a.about) < dataset::subject_key(b.about);
    };

    blank_origin form_of(term_number term) const noexcept {
        return brackets_ != nullptr ? brackets_->form_of(term) : blank_origin::label;
    }
    bool is_nested(term_number term) const noexcept { return form_of(term) != blank_origin::label; }

    bool is_plain(row const& it) const {
        return brackets_ == nullptr || !(is_nested(it.subject) || is_nested(it.object) ||
                                         data_.is_triple(it.object) || !brackets_->annotations_of(it).empty());
    }

    template <std::invocable<std::span<row>> Visit>
    void for_each_statement(Visit const& visit) {
        if (brackets_ != nullptr)
            return brackets_->for_each_statement(visit, [this](row const& it) {
                return remarks_on(it).empty() ? 0 : 1 + remarks_on(it).front().index;
            });
        for_each_subject(data_.rows, visit);
    }

    std::span<remark const> remarks_on(row const& about) const {
        auto const [first, last] =
            std::equal_range(data_.remarks.begin(), data_.remarks.end(), remark{{}, 0, about}, by_subject);
        return {first, last};
    }

    template <std::invocable<quad_view> Writer>
    void comments(row const& about, Writer& writer) const {
        for (remark const& each : remarks_on(about))
            writer.on_comment(each.text);
    }

    template <std::invocable<quad_view> Writer>
    void quad(row const& it, Writer& writer) {
        data_.prefetch_after(it);
        triples_.reset();
        writer(quad_view{view(it.subject), view(it.predicate), view(it.object), view(it.graph)});
    }

    term_view view(term_number term) {
        if (!data_.is_triple(term))
            return is_nested(term) ? term_view::blank_node(data_.terms.value(term), form_of(term))
                                   : data_.terms[term];
        auto const [subject, predicate, object] = data_.terms.parts_of(term);
        return term_view::triple_term(*new (triples_.allocate(sizeof(triple_view)))
                                          triple_view{view(subject), view(predicate), view(object)});
    }

    void with_nested(std::span<row> rows, spread_writer& writer) {
        for (row const& it : rows) {
            quad(it, writer);
            if (brackets_ == nullptr)
                continue;
            nested_in(it.object, writer);
            for (row const& annotation : brackets_->annotations_of(it)) {
                quad(annotation, writer);
                nested_in(annotation.subject, writer);
            }
        }
    }

    void nested_in(term_number term, spread_writer& writer) {
        for (; form_of(term) == blank_origin::collection; term = brackets_->rows_of(term).back().object) {
            with_nested(brackets_->rows_of(term).first(1), writer);
            quad(brackets_->rows_of(term).back(), writer);
        }
        if (is_nested(term))
            with_nested(brackets_->rows_of(term), writer);
        else if (data_.is_triple(term))
            for (term_number const part : data_.terms.parts_of(term))
                nested_in(part, writer);
    }

    dataset& data_;
    nesting* brackets_;
    arena triples_;
};

} // namespace ridley::detail::sorting
