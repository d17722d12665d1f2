#pragma once

// Passes the quads of a sorted dataset to a streaming writer, in the order in which a parser would report them if
// it read the desired output.

#include <ridley/extras/sort/nesting_plan.hpp>
#include <ridley/extras/write/line_writer.hpp>
#include <ridley/extras/write/turtle_writer.hpp>

namespace ridley::detail::sorting {

/// The streaming writer that produces sorted Turtle and TriG. It puts each object on its own line. One type serves
/// both syntaxes, because TriG without named graphs is Turtle.
struct sorted_turtle_writer : nested_writer<true> {
    sorted_turtle_writer(destination to, writer_options const& options) : nested_writer(std::move(to), options) {
        layout().use_one_line_per_object();
    }

    /// Writes a quad without checking it again. The sorted writer checked each quad on arrival, and at that time
    /// also moved it to the default graph if `merge_graphs` is set.
    void operator()(quad_view const& quad) { write_unchecked(quad, quad.graph); }
};

/// Sends the rows and comments of a sorted dataset to a streaming writer. Each nested blank node is marked with the
/// brackets that the nesting plan chose, and the streaming writer does the layout.
class sorted_emitter {
public:
    /// If `brackets` is null, every blank node is written with a label.
    sorted_emitter(dataset& data, nesting_plan* brackets) : data_(data), brackets_(brackets) {
        for (anchored_comment& each : data.comments)
            each.anchor.subject = brackets != nullptr ? brackets->statement_of(each.anchor) : each.anchor.subject;
        std::stable_sort(data.comments.begin(), data.comments.end(), by_subject);
    }

    void write_to(nquads_writer& writer) {
        for_each_statement([&](std::span<row> rows) {
            write_comments(rows.front(), writer);
            for (row const& it : rows)
                write_row(it, writer);
        });
    }

    void write_to(sorted_turtle_writer& writer) {
        for_each_statement([&](std::span<row> rows) {
            // The writer buffers a whole statement in memory. It can continue a named subject in the next
            // statement, so each row of such a subject is sent as a statement of its own.
            std::size_t const step = is_nested(rows.front().subject) ? rows.size() : 1;
            for (std::size_t done = 0; done != rows.size(); done += step) {
                bool const is_buffered =
                    (done == 0 && !data_.comments.empty()) || step != 1 || !can_write_directly(rows[done]);
                if (is_buffered)
                    writer.on_statement_begin();
                if (done == 0)
                    write_comments(rows.front(), writer);
                write_rows(rows.subspan(done, step), writer);
                if (is_buffered)
                    writer.on_statement_end();
            }
        });
    }

private:
    static constexpr auto by_subject = [](anchored_comment const& a, anchored_comment const& b) {
        return dataset::subject_key(a.anchor) < dataset::subject_key(b.anchor);
    };

    blank_origin form_of(term_number term) const noexcept {
        return brackets_ != nullptr ? brackets_->form_of(term) : blank_origin::label;
    }
    bool is_nested(term_number term) const noexcept { return form_of(term) != blank_origin::label; }

    /// Returns true if a row has nothing to nest and no annotation, so that the writer need not buffer it.
    bool can_write_directly(row const& it) const {
        return brackets_ == nullptr || !(is_nested(it.subject) || is_nested(it.object) ||
                                         data_.is_triple(it.object) || !brackets_->annotations_of(it).empty());
    }

    template <std::invocable<std::span<row>> Visit>
    void for_each_statement(Visit const& visit) {
        if (brackets_ != nullptr)
            return brackets_->for_each_statement(visit, [this](row const& it) {
                return comments_on(it).empty() ? 0 : 1 + comments_on(it).front().index;
            });
        for_each_subject(data_.rows, visit);
    }

    /// Returns the comments of the statement that has the subject and graph of `anchor`.
    std::span<anchored_comment const> comments_on(row const& anchor) const {
        auto const [first, last] = std::equal_range(data_.comments.begin(), data_.comments.end(),
                                                    anchored_comment{{}, 0, anchor}, by_subject);
        return {first, last};
    }

    template <std::invocable<quad_view> Writer>
    void write_comments(row const& anchor, Writer& writer) const {
        for (anchored_comment const& each : comments_on(anchor))
            writer.on_comment(each.text);
    }

    template <std::invocable<quad_view> Writer>
    void write_row(row const& it, Writer& writer) {
        data_.prefetch_after(it);
        triples_.reset();
        writer(quad_view{view(it.subject), view(it.predicate), view(it.object), view(it.graph)});
    }

    /// Returns the term for a number. The view of a triple term is valid until the next row is written.
    term_view view(term_number term) {
        if (!data_.is_triple(term))
            return is_nested(term) ? term_view::blank_node(data_.terms.value(term), form_of(term))
                                   : data_.terms[term];
        auto const [subject, predicate, object] = data_.terms.parts_of(term);
        return term_view::triple_term(*new (triples_.allocate(sizeof(triple_view)))
                                          triple_view{view(subject), view(predicate), view(object)});
    }

    /// Writes each row, followed by the rows that are nested in its object, and then by its annotations.
    void write_rows(std::span<row> rows, sorted_turtle_writer& writer) {
        for (row const& it : rows) {
            write_row(it, writer);
            if (brackets_ == nullptr)
                continue;
            write_nested(it.object, writer);
            for (row const& annotation : brackets_->annotations_of(it)) {
                write_row(annotation, writer);
                write_nested(annotation.subject, writer);
            }
        }
    }

    /// Writes the rows of the blank nodes that are nested in a term. It follows a list in a loop, so that a long
    /// list cannot overflow the stack.
    void write_nested(term_number term, sorted_turtle_writer& writer) {
        for (; form_of(term) == blank_origin::collection; term = brackets_->rows_of(term).back().object) {
            write_rows(brackets_->rows_of(term).first(1), writer);
            write_row(brackets_->rows_of(term).back(), writer);
        }
        if (is_nested(term))
            write_rows(brackets_->rows_of(term), writer);
        else if (data_.is_triple(term))
            for (term_number const part : data_.terms.parts_of(term))
                write_nested(part, writer);
    }

    dataset& data_;
    nesting_plan* brackets_;
    arena triples_;
};

} // namespace ridley::detail::sorting
