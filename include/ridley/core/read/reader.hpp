#pragma once

// The way in for a caller that wants to loop over the quads.

#include <ridley/core/read/deliver.hpp>

namespace ridley {
namespace detail {

/// All of a reader, in a place that stays when the reader is moved.
template <storage_policy Storage>
class reader_state {
public:
    using value_type = std::remove_cvref_t<stored_t<Storage>>;

    std::optional<Storage> own_storage;
    Storage* storage = nullptr;
    std::function<void(input_feeder&)> pull;
    std::function<void(diagnostic const&)> listener;
    std::unique_ptr<input_feeder> feeder; // Null after the end.
    std::optional<value_type> current;
    result outcome;

    void advance() {
        current.reset();
        while (feeder) {
            while (!pending_.empty()) {
                output_entry const& item = pending_.front();
                pending_ = pending_.subspan(1);
                if (item.is_quad()) {
                    current.emplace(storage->store(item.quad()));
                    return;
                }
            }
            read_statement(feeder->engine());
        }
    }

private:
    void read_statement(engine& statements) {
        engine::outcome const step = statements.next();
        if (step == engine::outcome::need_input) {
            pull(*feeder);
        } else if (step == engine::outcome::done) {
            outcome = statements.finish();
            feeder.reset();
        } else {
            pending_ = statements.entries();
            if (!statements.diagnostics().empty())
                notify_listener(std::exchange(statements.diagnostics(), {}));
        }
    }

    void notify_listener(std::vector<diagnostic> const& reports) const {
        for (diagnostic const& report : reports)
            if (listener)
                listener(report);
    }

    std::span<output_entry const> pending_;
};

} // namespace detail

/// Reads quads on demand, in one pass.
///
///     ridley::reader<ridley::turtle> quads(ridley::file("data.ttl"));
///     for (auto const& quad : quads) use(quad);
///     if (!quads.result()) std::cerr << quads.result().error() << '\n';
///
/// A borrowed quad is valid until the reader moves on. Text, or any input given as an lvalue, must outlive the
/// reader; a source or stream given as an rvalue is moved into it. Its iterators and its quad survive a move of it.
/// Bad input and read errors end the quads, and are in `result()`. One thread at a time.
template <dialect_policy Dialect, class... Policies>
class reader {
public:
    /// The storage among the policies, and what it makes of a quad.
    using storage_type = detail::storage_of<Policies...>;
    using value_type = std::remove_cvref_t<detail::stored_t<storage_type>>;

    /// An input iterator, which equals `std::default_sentinel` at the end.
    class iterator {
    public:
        using value_type = reader::value_type;
        using difference_type = std::ptrdiff_t;

        value_type& operator*() const noexcept { return *state_->current; }
        value_type* operator->() const noexcept { return &**this; }
        iterator& operator++() {
            state_->advance();
            return *this;
        }
        void operator++(int) { ++*this; }
        bool operator==(std::default_sentinel_t /*end*/) const noexcept { return !state_->current; }

    private:
        friend reader;
        explicit iterator(detail::reader_state<storage_type>& state) noexcept : state_(&state) {}
        detail::reader_state<storage_type>* state_;
    };

    /// With a storage of its own.
    template <input Input> // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): a reader is no input.
    explicit reader(Input&& from, options const& settings = {}, storage_type storage = {}) {
        state_->storage = &state_->own_storage.emplace(std::move(storage));
        open(std::forward<Input>(from), settings);
    }

    /// With `std::ref` of a storage that it shares with others, and that must outlive it.
    template <input Input, std::same_as<storage_type> Storage>
    reader(Input&& from, options const& settings, std::reference_wrapper<Storage> storage) {
        state_->storage = &storage.get();
        open(std::forward<Input>(from), settings);
    }

    /// Moves on to the next quad. Null at the end.
    value_type* next() & {
        state_->advance();
        return state_->current ? &*state_->current : nullptr;
    }

    /// From the current quad, or the first, to the end.
    iterator begin() & {
        if (!state_->current)
            state_->advance();
        return iterator(*state_);
    }
    std::default_sentinel_t end() const noexcept { return {}; }

    /// What is in force at the current quad, or at the end.
    prefix_map prefixes() const {
        return state_->feeder ? detail::as_map(state_->feeder->engine().scope().prefixes.bindings())
                              : result().prefixes();
    }
    std::string base() const {
        return state_->feeder ? state_->feeder->engine().scope().base.text() : result().base();
    }

    /// Where the statement of the current quad starts. Empty before the first and after the last.
    std::optional<ridley::position> position() const {
        return state_->current ? std::optional(state_->feeder->engine().locate_statement()) : std::nullopt;
    }

    /// Has each later diagnostic given to this function, before the quads that follow it.
    void on_diagnostic(std::function<void(diagnostic const&)> const& listener) { state_->listener = listener; }

    /// The counts and the first diagnostics so far; complete once the quads have ended.
    ridley::result const& result() const& noexcept {
        return state_->feeder ? state_->feeder->engine().result_so_far() : state_->outcome;
    }
    ridley::result const& result() const&& = delete;

    /// Its own storage, or the shared one.
    storage_type& storage() & noexcept { return *state_->storage; }

private:
    template <input Input>
    void open(Input&& from, options const& settings) {
        constexpr bool is_text = std::convertible_to<Input, std::string_view>;
        static_assert(!is_text || std::is_lvalue_reference_v<Input> || std::is_trivially_destructible_v<Input>,
                      "ridley: a reader does not copy its text; keep the string in a variable that outlives it");
        struct holder {
            Input kept;
            decltype(detail::as_source(kept)) source = detail::as_source(kept);
            explicit holder(Input&& given) : kept(std::forward<Input>(given)) {}
        };
        auto const held = std::make_shared<holder>(std::forward<Input>(from));
        options const& completed = detail::with_defaults(settings, held->source);
        state_->feeder = std::make_unique<detail::input_feeder>(
            detail::setup_for<Dialect, detail::strictness_of<Policies...>, counter>(completed), completed);
        state_->feeder->connect(held->source);
        state_->pull = [held](detail::input_feeder& feeder) { feeder.pull(held->source); };
    }

    std::unique_ptr<detail::reader_state<storage_type>> state_ =
        std::make_unique<detail::reader_state<storage_type>>();
};

} // namespace ridley
