#pragma once

// Defines `builder`, with which the actions of a dialect make terms, quads, events and diagnostics.

#include <ridley/core/state/action_values.hpp>
#include <ridley/grammar/parser/effects.hpp>

namespace ridley::detail {

template <class T>
concept term_range = std::convertible_to<decltype(*std::begin(std::declval<T const&>())), term_view const&>;

} // namespace ridley::detail

namespace ridley::grammar {

/// The interface through which a semantic action makes terms, quads, events and diagnostics.
///
///     variable_name[([](builder& b, std::string_view text) { b.set_term(term_view::custom("variable", text)); })]
///
/// Everything that a builder does is held back until the statement ends, and is undone if the alternative or the
/// statement fails. An action may run more than once on the same input, so it should change nothing except through
/// the builder. The builder is valid only during the action. The views that it returns are valid until the
/// statement has been delivered.
class builder {
public:
    builder(detail::state& s, std::string_view matched) noexcept : s_(s), matched_(matched) {}
    builder(builder const&) = delete;
    builder& operator=(builder const&) = delete;
    ~builder() = default;

    /// Return the term that was read last, and the subject, predicate and object of the current triple.
    term_view const& term() const noexcept {
        s_.statement.action_has_read_term = true;
        return *s_.statement.now.term;
    }
    term_view const& subject() const noexcept { return *s_.statement.now.subject; }
    term_view const& predicate() const noexcept { return *s_.statement.now.predicate; }
    term_view const& object() const noexcept { return *s_.statement.now.object; }

    /// Set the current term, or a part of the current triple. Each copies the term, and checks it as the strictness
    /// requires. The production around the action then uses the term as if it had been read from the input.
    void set_term(term_view const& term) {
        term_view const* const copied = copy(term);
        if (*copied == *s_.statement.now.term)
            s_.statement.replace_term(copied);
        if (copied->is_literal())
            s_.statement.set_string(copied);
        else
            s_.statement.now.term = copied;
    }
    void set_subject(term_view const& term) { assign(s_.statement.now.subject, term); }
    void set_predicate(term_view const& term) { assign(s_.statement.now.predicate, term); }
    void set_object(term_view const& term) { assign(s_.statement.now.object, term); }

    /// Resolves an IRI reference against the base, and returns the absolute IRI. If that is not possible, the
    /// statement fails.
    term_view iri(std::string_view reference) {
        detail::registers const before = s_.statement.now;
        if (!detail::finish_iri(s_, hold(reference), matched_))
            s_.failure.make_fatal();
        check_limit();
        term_view const* const made = std::exchange(s_.statement.now, before).term;
        last_iris_[iri_count_++ % last_iris_.size()] = made;
        return *made;
    }

    /// Returns the same blank node that `_:label` in the input would give.
    term_view blank_node(std::string_view label) {
        term_view const* const node = detail::written_blank(s_, hold(label));
        check_limit();
        return *node;
    }

    /// Returns a new blank node, which differs from every other blank node of the document.
    term_view fresh_blank_node() {
        check_limit();
        return *detail::fresh_blank(s_, blank_origin::label);
    }

    /// Adds a quad. Three terms go to the current graph, and a `quad_view` goes to the graph that it names.
    void emit(term_view const& subject, term_view const& predicate, term_view const& object) {
        detail::emit(s_, copy(subject), copy(predicate), copy(object), matched_.data());
    }
    void emit(quad_view const& quad) {
        term_view const* const graph = s_.scope.blocks.or_default(copy(quad.graph));
        emit(quad.subject, quad.predicate, quad.object);
        if (!s_.failure.has_exceeded_limit())
            s_.output.of_statement().back().graph = graph;
    }

    /// Does the same as `emit`. It is for code in which Qt has defined `emit` as a macro.
    void add(term_view const& subject, term_view const& predicate, term_view const& object) {
        emit(subject, predicate, object);
    }
    void add(quad_view const& quad) { emit(quad); }

    /// Adds the triples of an RDF list of these terms to the current graph. Returns the head of the list, which is
    /// rdf:nil if there are no terms.
    template <detail::term_range Terms = std::initializer_list<term_view>>
    term_view list(Terms const& items) {
        term_view const* head = &detail::rdf_nil;
        term_view const* last = nullptr;
        for (term_view const& item : items) {
            term_view const* const cell = detail::fresh_blank(s_, blank_origin::collection);
            if (last != nullptr)
                detail::emit(s_, last, &detail::rdf_rest, cell, matched_.data());
            detail::emit(s_, cell, &detail::rdf_first, copy(item), matched_.data());
            head = std::exchange(last, cell) == nullptr ? cell : head;
        }
        if (last != nullptr)
            detail::emit(s_, last, &detail::rdf_rest, &detail::rdf_nil, matched_.data());
        return *head;
    }

    /// Passes a value to the sink's `on_event`, in order with the quads. The dialect must have `sends<Event>`.
    template <std::movable Event>
    void send(Event event) {
        void const* const payload = values<Event>().hold(std::move(event));
        detail::event& sent = s_.output.add(detail::event::kind::custom);
        sent.type = detail::type_id::of<Event>();
        sent.payload = payload;
    }

    /// Returns the dialect's state of type `T`. Each document has one value of each type, which starts as `T{}`.
    template <std::semiregular T>
    T const& state() {
        return values<T>().template state<T>();
    }

    /// Returns the dialect's state of type `T` so that it can be changed. Each call copies the value first, so that
    /// the change can be undone.
    template <std::semiregular T>
    T& edit_state() {
        return values<T>().template copy_state<T>(s_.output);
    }

    /// Returns the dialect's state of type `T` so that it can be changed, without copying it. Use this for a large
    /// state. If the change has to be undone, `undo` is called with the state, after all later changes have been
    /// undone. `undo` must not throw.
    ///
    ///     build.edit_state<names>([](names& all) { all.pop_back(); }).push_back(name);
    template <std::semiregular T, std::invocable<T&> Undo>
    T& edit_state(Undo undo) {
        T& edited = values<T>().template state<T>();
        values<T>().on_backtracking(s_.output, [&edited, undo = std::move(undo)]() mutable { undo(edited); });
        return edited;
    }

    /// Report a warning or an error at the matched text. An error makes the statement fail.
    void warn(std::string_view message, diagnostic_code code = diagnostic_code::custom) {
        check_limit();
        s_.warn({code, matched_, {detail::printable(message)}});
    }
    void error(std::string_view message, diagnostic_code code = diagnostic_code::custom) {
        s_.failure.abort({code, matched_, {detail::printable(message)}});
    }

private:
    /// Ends the action if the statement has exceeded the size limit, or would exceed it with `size` more bytes.
    /// Without exceptions the action runs to its end, and the statement fails then.
    void check_limit(std::size_t size = 0) {
        s_.output.can_allocate(size);
        detail::interrupt_at_limit(s_);
    }

    std::string_view hold(std::string_view text) {
        check_limit(text.size());
        return s_.output.hold(text);
    }

    /// Collections and annotations recognise a term by its address, so a term that is set again keeps its address.
    void assign(term_view const*& role, term_view const& term) {
        if (!is_same_view(role, term))
            role = copy(term);
    }

    term_view const* copy(term_view const& term) {
        if (!is_checked(term)) {
            if (!term.is_triple() && !detail::is_utf8(term.value()))
                error("the text of this term is not UTF-8", diagnostic_code::invalid_encoding);
            if (s_.settings.checks != nullptr)
                s_.settings.checks->built(s_, term, matched_);
        }
        std::size_t const size = detail::clone_size(term);
        check_limit(size);
        char* out = s_.output.allocate(size);
        return s_.output.hold(detail::clone(term, out));
    }

    template <class T>
    auto& values() {
        check_limit();
        return detail::action_values_for<T>::of(s_);
    }

    /// Whether two views are equal and also refer to the same text in memory.
    static bool is_same_view(term_view const* known, term_view const& term) noexcept {
        return known != nullptr && known->value().data() == term.value().data() && *known == term &&
               known->language() == term.language() && known->origin() == term.origin();
    }

    /// Whether the parser has made this term, and so has already checked it. Such a term is in a register, or has
    /// been returned by `iri`.
    bool is_checked(term_view const& term) const noexcept {
        auto const is_it = [&term](term_view const* known) { return is_same_view(known, term); };
        detail::registers const& now = s_.statement.now;
        return is_it(now.term) || is_it(now.subject) || is_it(now.predicate) || is_it(now.object) ||
               std::any_of(last_iris_.begin(), last_iris_.end(), is_it);
    }

    detail::state& s_;
    std::string_view matched_;
    std::array<term_view const*, 4> last_iris_{}; // Four are enough for the terms of one quad.
    std::size_t iri_count_ = 0;
};

/// Returns the builder for an action in X3's own style, `[](auto& context) { ... }`. Its diagnostics point at the
/// end of the match. In the `on_success` handler of a rule they point at the start of the statement.
template <class Context>
requires detail::any_session<
    std::remove_cvref_t<decltype(detail::x3::get<detail::session_tag>(std::declval<Context>()))>>
    builder builder_of(Context const& context) {
    detail::state& s = *detail::x3::get<detail::session_tag>(context);
    if constexpr (detail::has_key<Context, detail::x3::where_context_tag>)
        return {s, {detail::place_of(detail::x3::_where(context).begin(), s), 0}};
    else
        return {s, {s.statement.begin(), 0}};
}

} // namespace ridley::grammar
