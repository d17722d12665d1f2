#pragma once

// What the grammar remembers while it reads one statement. Each attempt starts it afresh.

#include <ridley/core/model/generated_label.hpp>
#include <ridley/core/policy/sink.hpp>
#include <ridley/core/state/name_repairs.hpp>
#include <ridley/core/state/pending_output.hpp>

namespace ridley::detail {

/// Productions hand terms to one another through these, in place of X3's attributes.
struct registers {
    term_view const* term = &no_term; // The last one read.
    term_view const* subject = &no_term;
    term_view const* predicate = &no_term;
    term_view const* object = &no_term;
};

/// Where a number of each form ends that starts at one place; null for a form that is not there.
struct number_ends {
    char const* start = nullptr;
    char const* integer = nullptr;
    char const* decimal = nullptr;
    char const* with_exponent = nullptr;
};

struct state;
struct x3_rule_frame;

/// Makes the directive that has just been read take effect, until its alternative fails.
using directive_handler = void (*)(state&, event::kind);

/// Where in a statement the grammar is, as far as blocks and directives care.
struct surroundings {
    /// Not null while more of the statement follows, so that a block has to be read whole. It is for that block.
    directive_handler more_follows = nullptr;
    /// Null where directives wait for the statement's end.
    directive_handler on_directive = nullptr;
    bool has_local_scope = false; // Then they end with it, and the sink does not hear of them.
};

class pending_statement {
public:
    registers now;
    /// The term that was current when the innermost production that must make a term began. It belongs to earlier
    /// text, so that production must not use it.
    term_view const* earlier_term = &no_term;
    surroundings around;
    x3_rule_frame const* innermost_x3_rule = nullptr;
    number_ends last_number;      // It stays true until the window changes.
    std::string_view label_start; // Of its generated blank nodes, once it has one.

    /// Its first token.
    char const* begin() const noexcept { return begin_; }
    void begin_at(char const* at) noexcept { begin_ = at; }

    /// Whether this attempt may use the repairs that the strictness allows.
    bool is_repairing() const noexcept { return is_repairing_; }
    void set_repairing(bool repairing) noexcept { is_repairing_ = repairing; }

    /// They last from one attempt with repairs to the next.
    detail::name_repairs& name_repairs() noexcept { return name_repairs_; }

    /// Makes a string the current term. The string is also remembered, because a datatype may follow it.
    RIDLEY_INLINE void set_string(term_view const* string) noexcept { last_string_ = now.term = string; }
    term_view const& last_string() const noexcept { return *last_string_; }
    void forget_last_string() noexcept { last_string_ = &no_term; }

    /// Call this after a parser has matched, with the term that was current before it. If that term is a string and
    /// the parser has made an IRI, the IRI may be the datatype of that string. The string is then remembered again,
    /// in place of any string that the parser has read while it made the IRI.
    RIDLEY_INLINE void note_possible_datatype(term_view const* before) noexcept {
        if (before->is_literal() && before != earlier_term && now.term->is_iri())
            last_string_ = before;
    }

    /// Replaces the current term with an equal one at another address. Annotations compare addresses to find out
    /// whether the current term is still the object, so the object is replaced too if it is the same.
    void replace_term(term_view const* equal) noexcept {
        now.object = now.object == now.term ? equal : now.object;
        now.term = equal;
    }

    /// The prefix that a directive declares.
    std::string_view prefix_name() const noexcept { return prefix_name_; }
    void set_prefix_name(std::string_view name) noexcept { prefix_name_ = name; }

    /// Numbers the blank nodes that have no label, from 1.
    std::uint64_t count_blank_node() noexcept { return ++blank_nodes_; }

    /// The scope's series, with those that this attempt has claimed.
    label_series const& series(label_series const& of_scope) const noexcept {
        return has_claimed_ ? series_ : of_scope;
    }
    void claim_series(std::size_t wanted, label_series const& of_scope) noexcept {
        series_ = series(of_scope);
        series_.claim(wanted);
        has_claimed_ = needs_slow_path_ = true;
    }

    std::size_t depth_left() const noexcept { return depth_left_; }
    bool can_nest() const noexcept { return depth_left_ != 0; }
    RIDLEY_INLINE void enter_bracket() noexcept { --depth_left_; }
    RIDLEY_INLINE void leave_bracket() noexcept { ++depth_left_; }

    /// A run of name characters without a colon after it. In one such as true1true1..., every token would otherwise
    /// look for a prefix as far as the run's end. This note stays true until the window changes.
    void note_no_prefix(char const* first, char const* last) noexcept {
        no_prefix_from_ = first;
        no_prefix_before_ = last;
    }
    bool has_no_prefix_at(char const* at) const noexcept {
        return no_prefix_before_ != nullptr && at < no_prefix_before_ && at >= no_prefix_from_;
    }

    /// The comments that have to be looked at when the statement has matched.
    plain_list<std::string_view> const& comments() const noexcept { return comments_; }

    void keep_comment(std::string_view text) {
        needs_slow_path_ = true;
        if (comments_.empty() || comments_.end()[-1].data() < text.data()) // Backtracking passes over one again.
            comments_.push_back(text);
    }

    /// Notes white space that holds a comment. One that `may_go_on` beyond the window cannot be committed with the
    /// statement. All are kept, since the statement may end before one that an alternative has looked at.
    void note_commented_gap(std::string_view gap, bool may_go_on) {
        needs_slow_path_ = needs_slow_path_ || may_go_on;
        if (!has_commented_gap())
            commented_gaps_.clear();
        while (!commented_gaps_.empty() && commented_gaps_.end()[-1].data() >= gap.data())
            commented_gaps_.pop_back();
        commented_gaps_.push_back(gap);
    }

    bool has_commented_gap() const noexcept {
        return !commented_gaps_.empty() && commented_gaps_.end()[-1].data() >= begin_;
    }

    /// The start of such a gap that ends here, or else `at`.
    char const* before_commented_gap(char const* at) const noexcept {
        std::string_view const* const gap =
            std::partition_point(commented_gaps_.begin(), commented_gaps_.end(),
                                 [at](std::string_view each) { return end_of(each) < at; });
        return gap != commented_gaps_.end() && end_of(*gap) == at ? gap->data() : at;
    }

    /// The end of the first such gap if this is in it, or else `at`.
    char const* after_first_gap(char const* at) const noexcept {
        bool const is_in_it = has_commented_gap() && commented_gaps_.begin()->data() <= at;
        return is_in_it ? std::max(at, end_of(*commented_gaps_.begin())) : at;
    }

    plain_list<trace_step> const& trace() const noexcept { return trace_; }
    void clear_trace() noexcept { trace_.clear(); }

    void add_to_trace(std::string_view rule, trace_step::outcome what, byte_span span) {
        needs_slow_path_ = true;
        trace_depth_ -= what != trace_step::outcome::entered ? 1 : 0;
        trace_.push_back({rule, what, trace_depth_, span});
        trace_depth_ += what == trace_step::outcome::entered ? 1 : 0;
    }

    /// Whether it has a comment that needs a second look, has claimed a series of labels, or is traced.
    bool needs_slow_path() const noexcept { return needs_slow_path_; }

    /// Each attempt starts with `rewind`. `clear` comes before that, unless the last one was an ordinary match.
    RIDLEY_INLINE void rewind() noexcept {
        now = {};
        blank_nodes_ = 0;
    }

    void clear(std::size_t max_depth) noexcept {
        needs_slow_path_ = has_claimed_ = false;
        around = {};
        depth_left_ = max_depth;
        no_prefix_before_ = last_number.start = nullptr;
        last_string_ = &no_term;
        commented_gaps_.clear();
        prefix_name_ = {};
        comments_.clear();
        trace_.clear();
        trace_depth_ = 0;
    }

private:
    char const* begin_ = nullptr;
    term_view const* last_string_ = &no_term;
    std::size_t depth_left_ = 0;
    std::uint64_t blank_nodes_ = 0;
    char const* no_prefix_from_ = nullptr;
    char const* no_prefix_before_ = nullptr;
    bool is_repairing_ = false;
    bool needs_slow_path_ = false;
    bool has_claimed_ = false;
    label_series series_;
    std::string_view prefix_name_;
    plain_list<std::string_view> commented_gaps_;
    plain_list<std::string_view> comments_;
    plain_list<trace_step> trace_;
    std::size_t trace_depth_ = 0;
    detail::name_repairs name_repairs_;
};

} // namespace ridley::detail
