#pragma once

// The entry point for a caller that wants to loop over the quads.

#include <ridley/core/read/deliver.hpp>

namespace ridley {
namespace detail {

/// All the state of a `reader`. It is kept on the heap, so that iterators stay valid when the reader is moved.
template <storage_policy Storage>
class reader_state {
public:
    using value_type = std::remove_cvref_t<stored_t<Storage>>;

    std::optional<Storage> own_storage;
    Storage* storage = nullptr;
    std::function<void(input_feeder&)> pull;
    std::function<void(diagnostic const&)> listener;
    std::unique_ptr<input_feeder> feeder; // This is null once the parse has ended.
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

    void notify_listener(diagnostic_list reports) const {
        for (diagnostic const& report : reports)
            if (listener)
                listener(report);
    }

    std::span<output_entry const> pending_;
};

} // namespace detail

/// Parses a document one statement at a time, as the caller asks for quads. The quads can be iterated only once.
///
///     ridley::reader<ridley::turtle> quads(ridley::file("data.ttl"));
///     for (auto const& quad : quads) use(quad);
///     if (!quads.result()) std::cerr << quads.result().error() << '\n';
///
/// With `borrowed` storage, a quad is valid until the reader advances. Text in memory, and any input that is passed
/// as an lvalue, must outlive the reader. A source or a stream that is passed as an rvalue is moved into the
/// reader. Moving the reader does not invalidate its iterators or its current quad. Invalid input or a read error
/// ends the sequence of quads, and is reported in `result()`. Only one thread may use a reader at a time.
template <dialect_policy Dialect, class... Policies>
class reader {
public:
    /// `storage_type` is the storage policy, and `value_type` is the type in which that storage gives a quad.
    using storage_type = detail::storage_of<Policies...>;
    using value_type = std::remove_cvref_t<detail::stored_t<storage_type>>;

    /// An input iterator over the quads. At the end it compares equal to `std::default_sentinel`.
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

    /// Creates a reader that owns its storage.
    template <input Input> // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): a reader is not an `input`.
    explicit reader(Input&& from, options const& settings = {}, storage_type storage = {}) {
        state_->storage = &state_->own_storage.emplace(std::move(storage));
        open(std::forward<Input>(from), settings);
    }

    /// Creates a reader that shares a storage, which is passed with `std::ref` and must outlive the reader.
    template <input Input, std::same_as<storage_type> Storage>
    reader(Input&& from, options const& settings, std::reference_wrapper<Storage> storage) {
        state_->storage = &storage.get();
        open(std::forward<Input>(from), settings);
    }

    /// Advances to the next quad and returns a pointer to it. Returns null at the end.
    value_type* next() & {
        state_->advance();
        return state_->current ? &*state_->current : nullptr;
    }

    /// The range starts at the current quad, or at the first quad if none has been read yet.
    iterator begin() & {
        if (!state_->current)
            state_->advance();
        return iterator(*state_);
    }
    std::default_sentinel_t end() const noexcept { return {}; }

    /// Return the prefixes and the base IRI that are in effect at the current quad, or at the end once the parse
    /// has ended.
    prefix_map prefixes() const {
        return state_->feeder ? detail::as_map(state_->feeder->engine().scope().prefixes.bindings())
                              : result().prefixes();
    }
    std::string base() const {
        return state_->feeder ? state_->feeder->engine().scope().base.text() : result().base();
    }

    /// Returns the position at which the statement of the current quad starts. The result is empty before the first
    /// quad and after the last.
    std::optional<ridley::position> position() const {
        return state_->current ? std::optional(state_->feeder->engine().locate_statement()) : std::nullopt;
    }

    /// Sets a function that receives every diagnostic from now on. Each diagnostic is passed to the function before
    /// the quads that follow it are returned.
    void on_diagnostic(std::function<void(diagnostic const&)> const& listener) { state_->listener = listener; }

    /// Returns the result so far, with its counts and first diagnostics. The result is complete after the last
    /// quad.
    ridley::result const& result() const& noexcept {
        return state_->feeder ? state_->feeder->engine().result_so_far() : state_->outcome;
    }
    ridley::result const& result() const&& = delete;

    /// Returns the storage that the reader owns or shares.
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
            detail::setup_for<Dialect, detail::strictness_of<Policies...>, counter,
                              detail::reporting_of<Policies...>>(completed),
            completed);
        state_->feeder->connect(held->source);
        state_->pull = [held](detail::input_feeder& feeder) { feeder.pull(held->source); };
    }

    std::unique_ptr<detail::reader_state<storage_type>> state_ =
        std::make_unique<detail::reader_state<storage_type>>();
};

} // namespace ridley
