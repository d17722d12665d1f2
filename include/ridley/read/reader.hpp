#pragma once

// The way in for a caller that wants to loop over the quads.

#include <ridley/read/deliver.hpp>

namespace ridley {

/// Reads quads on demand, in one pass.
///
///     ridley::reader<ridley::turtle> quads(ridley::file("data.ttl"));
///     for (auto const& quad : quads) use(quad);
///     if (!quads.result()) std::cerr << quads.result().error() << '\n';
///
/// A borrowed quad is valid until the iterator moves on. Text, or any input given as an lvalue, must outlive the
/// reader; a source or stream given as an rvalue is moved into it. One thread at a time.
template <dialect_policy Dialect, class... Policies>
class reader {
public:
    using storage_type = detail::storage_of<Policies...>;
    using value_type = std::remove_cvref_t<detail::stored_t<storage_type>>;

    class iterator {
    public:
        using value_type = reader::value_type;
        using difference_type = std::ptrdiff_t;

        value_type& operator*() const noexcept { return *owner_->current_; }
        value_type* operator->() const noexcept { return &**this; }
        iterator& operator++() {
            owner_->advance();
            return *this;
        }
        void operator++(int) { ++*this; }
        bool operator==(std::default_sentinel_t /*end*/) const noexcept { return !owner_->current_; }

    private:
        friend reader;
        explicit iterator(reader& owner) noexcept : owner_(&owner) {}
        reader* owner_;
    };

    template <input Input> // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): a reader is no input.
    explicit reader(Input&& from, options const& settings = {}, storage_type storage = {})
        : storage_(std::move(storage)) {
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
        document_ = std::make_unique<detail::feed>(
            detail::setup_for<Dialect, detail::strictness_of<Policies...>, counter>(completed), completed);
        document_->connect(held->source);
        pull_ = [held](detail::feed& document) { document.pull(held->source); };
    }

    iterator begin() & {
        if (!current_)
            advance();
        return iterator(*this);
    }
    std::default_sentinel_t end() const noexcept { return {}; }

    /// The diagnostics so far; complete once the iteration has ended.
    ridley::result const& result() const& noexcept {
        return document_ ? document_->engine().result_so_far() : result_;
    }
    ridley::result const& result() const&& = delete;

    storage_type& storage() & noexcept { return storage_; }

private:
    void advance() {
        current_.reset();
        while (document_) {
            while (!pending_.empty()) {
                detail::journal_entry const& item = pending_.front();
                pending_ = pending_.subspan(1);
                if (item.is_quad()) {
                    current_.emplace(storage_.store(item.quad()));
                    return;
                }
            }
            read_statement(document_->engine());
        }
    }

    void read_statement(detail::engine& statements) {
        using outcome = detail::engine::outcome;
        outcome const made = statements.next();
        statements.diagnostics().clear();
        if (made == outcome::need_input) {
            pull_(*document_);
        } else if (made == outcome::done) {
            result_ = statements.finish();
            document_.reset();
        } else {
            pending_ = statements.entries();
        }
    }

    storage_type storage_;
    std::function<void(detail::feed&)> pull_;
    std::unique_ptr<detail::feed> document_;
    std::span<detail::journal_entry const> pending_;
    std::optional<value_type> current_;
    ridley::result result_;
};

} // namespace ridley
