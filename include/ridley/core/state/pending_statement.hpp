#pragma once

// Holds what the grammar has to remember while it reads one statement. It is reset before each attempt to parse a
// statement.

#include <ridley/core/model/generated_label.hpp>
#include <ridley/core/policy/sink.hpp>
#include <ridley/core/state/name_repairs.hpp>
#include <ridley/core/state/pending_output.hpp>

namespace ridley::detail {

/// Productions pass terms to one another through these four pointers, and not through X3's attributes.
struct registers {
    term_view const* term = &no_term; // This is the current term, which is the term that was read last.
    term_view const* subject = &no_term;
    term_view const* predicate = &no_term;
    term_view const* object = &no_term;
};

/// Caches the scan of one number, so that the three number terminals do not each scan it. Each member is the end of
/// that form of number at `start`, or null if the text does not have that form.
struct number_ends {
    char const* start = nullptr;
    char const* integer = nullptr;
    char const* decimal = nullptr;
    char const* with_exponent = nullptr;
};

struct state;
struct x3_rule_frame;

/// A function that applies the directive just read. The change is undone if the grammar backtracks over the
/// directive.
using directive_handler = void (*)(state&, event::kind);

/// Tells blocks and directives what kind of construct they are inside.
struct statement_context {
    /// This is not null while more of the statement follows the parser being run, so that a block has to be read
    /// whole. Such a block uses this function for the directives inside it.
    directive_handler more_follows = nullptr;
    /// If this is not null, it applies each directive at once. Otherwise directives take effect at the end of the
    /// statement.
    directive_handler on_directive = nullptr;
    // If this is true, directives are local to a `graph_as_term`, and the sink is not told about them.
    bool has_local_scope = false;
};

class pending_statement {
public:
    registers now;
    /// The term that was current when the innermost production that must make a term began. It belongs to earlier
    /// text, so that production must not use it.
    term_view const* earlier_term = &no_term;
    bool action_has_read_term = false; // `builder::term` sets this.
    statement_context context;
    x3_rule_frame const* innermost_x3_rule = nullptr;
    number_ends last_number; // This cache is valid until the input window changes.
    // All generated labels of the statement start with this text. It is set when the first one is made.
    std::string_view label_start;

    // A trial parse swaps this object with an empty one. That is rare, so the moves are compiled for size.
    pending_statement() = default;
    RIDLEY_COLD pending_statement(pending_statement&&) noexcept = default;
    RIDLEY_COLD pending_statement& operator=(pending_statement&&) noexcept = default;
    ~pending_statement() = default;

    /// Returns the start of the statement's first token.
    char const* begin() const noexcept { return begin_; }
    void begin_at(char const* at) noexcept { begin_ = at; }

    /// Whether this attempt may use the repairs that the strictness allows.
    bool is_repairing() const noexcept { return is_repairing_; }
    void set_repairing(bool repairing) noexcept { is_repairing_ = repairing; }

    /// The repairs chosen for names are kept between the attempts that repair the same statement.
    detail::name_repairs& name_repairs() noexcept { return name_repairs_; }

    /// Makes a string the current term. The string is also remembered, because a datatype may follow it.
    RIDLEY_INLINE void set_string(term_view const* string) noexcept { last_string_ = now.term = string; }
    term_view const& last_string() const noexcept { return *last_string_; }
    void forget_last_string() noexcept { last_string_ = &no_term; }

    /// Call this after a parser has matched, with the term that was current before it. If that term is a string and
    /// the parser has made an IRI, the IRI may be the datatype of that string. The string is then remembered again,
    /// in place of any string that the parser has read while it made the IRI.
    RIDLEY_INLINE void note_possible_datatype(term_view const* before) noexcept {
        bool const is_string = before == last_string_ || before->datatype() == vocabulary::xsd_string;
        if (now.term->is_iri() && is_string && before != earlier_term)
            last_string_ = before;
    }

    /// Whether there is a current term, but it belongs to the text before the production that is being read.
    bool has_only_earlier_term() const noexcept {
        return now.term == earlier_term && !now.term->is_default_graph();
    }

    /// Replaces the current term with an equal one at another address. Annotations compare addresses to find out
    /// whether the current term is still the object, so the object is replaced too if it is the same.
    void replace_term(term_view const* equal) noexcept {
        now.object = now.object == now.term ? equal : now.object;
        now.term = equal;
    }

    /// Returns the name of the prefix that the current directive declares.
    std::string_view prefix_name() const noexcept { return prefix_name_; }
    void set_prefix_name(std::string_view name) noexcept { prefix_name_ = name; }

    /// Counts one more generated blank node, and returns its number in this statement. The first number is 1.
    std::uint64_t count_blank_node() noexcept { return ++blank_nodes_; }

    /// Returns the label series that are in use: those of the scope, plus any that this attempt has claimed.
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

    /// Records that a run of name characters has no colon after it, so that no prefix can start inside it. Without
    /// this record, each token of a text such as `true1true1...` would scan to the end of the run, which takes
    /// quadratic time. The record is valid until the input window changes.
    void note_no_prefix(char const* first, char const* last) noexcept {
        no_prefix_from_ = first;
        no_prefix_before_ = last;
    }
    bool has_no_prefix_at(char const* at) const noexcept {
        return no_prefix_before_ != nullptr && at < no_prefix_before_ && at >= no_prefix_from_;
    }

    /// Returns the comments inside the statement that must be delivered or repaired when it has matched.
    trivial_vector<std::string_view> const& comments() const noexcept { return comments_; }

    void keep_comment(std::string_view text) {
        needs_slow_path_ = true;
        // After backtracking, the same comment is skipped again, and must not be added twice.
        if (comments_.empty() || comments_.end()[-1].data() < text.data())
            comments_.push_back(text);
    }

    /// Records a gap between tokens that contains a comment. `may_go_on` says that the gap reaches the end of the
    /// input window, so the statement must not be committed with it. All such gaps are kept, and not only the last,
    /// because the statement may end before a gap that a failed alternative has skipped.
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

    /// If a recorded gap with a comment ends at `at`, returns the start of that gap. Otherwise returns `at`.
    char const* before_commented_gap(char const* at) const noexcept {
        std::string_view const* const gap =
            std::partition_point(commented_gaps_.begin(), commented_gaps_.end(),
                                 [at](std::string_view each) { return end_of(each) < at; });
        return gap != commented_gaps_.end() && end_of(*gap) == at ? gap->data() : at;
    }

    /// If `at` is inside the first recorded gap with a comment, returns the end of that gap. Otherwise returns
    /// `at`.
    char const* after_first_gap(char const* at) const noexcept {
        bool const is_in_it = has_commented_gap() && commented_gaps_.begin()->data() <= at;
        return is_in_it ? std::max(at, end_of(*commented_gaps_.begin())) : at;
    }

    trivial_vector<trace_step> const& trace() const noexcept { return trace_; }
    void clear_trace() noexcept { trace_.clear(); }

    void add_to_trace(std::string_view rule, trace_step::outcome what, byte_span span) {
        needs_slow_path_ = true;
        trace_depth_ -= what != trace_step::outcome::entered ? 1 : 0;
        trace_.push_back({rule, what, trace_depth_, span});
        trace_depth_ += what == trace_step::outcome::entered ? 1 : 0;
    }

    /// Whether the statement cannot be committed on the fast path. That is so if it has a comment that must be
    /// processed, has claimed a label series, or has been traced.
    bool needs_slow_path() const noexcept { return needs_slow_path_; }

    /// Each attempt starts with `rewind`, which is cheap. Unless the previous attempt was committed on the fast
    /// path, `clear` must be called first.
    RIDLEY_INLINE void rewind() noexcept {
        now = {};
        blank_nodes_ = 0;
    }

    void clear(std::size_t max_depth) noexcept {
        needs_slow_path_ = has_claimed_ = false;
        context = {};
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
    trivial_vector<std::string_view> commented_gaps_;
    trivial_vector<std::string_view> comments_;
    trivial_vector<trace_step> trace_;
    std::size_t trace_depth_ = 0;
    detail::name_repairs name_repairs_;
};

} // namespace ridley::detail
