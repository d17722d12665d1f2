#pragma once

// The way in for a caller that has the bytes in chunks.

#include <ridley/core/read/deliver.hpp>

namespace ridley {

/// Reads a document that arrives in chunks, cut anywhere. Make it with `make_push_parser`, or name it with
/// `push_parser_for`.
///
///     auto parser = ridley::make_push_parser<ridley::turtle>(sink);
///     while (receive(chunk) && parser.write(chunk)) {}
///     ridley::result const result = parser.finish();
///
/// A statement reaches the sink as soon as its end is certain. A chunk need not outlive `write`. A sink or storage
/// given as an lvalue must outlive the parser; an rvalue is moved into it. One thread at a time.
template <dialect_policy Dialect, strictness_policy Strictness, class Sink, storage_policy Storage>
class push_parser {
public:
    /// Wrong options are an error in the result.
    explicit push_parser(Sink sink, options const& settings = {})
        : push_parser(std::forward<Sink>(sink), settings, {}) {}
    push_parser(Sink sink, options const& settings, Storage storage)
        : sink_(std::forward<Sink>(sink)), storage_(std::forward<Storage>(storage)),
          feeder_(std::make_unique<detail::input_feeder>(
              detail::setup_for<Dialect, Strictness, std::remove_reference_t<Sink>>(settings), settings)) {}

    /// False once more input would be ignored: after an error that ends the document, or when the sink has stopped.
    bool write(std::string_view chunk) {
        std::unique_ptr<detail::input_feeder> feeder = take_feeder();
        bool const more = delivery().push(*feeder, chunk);
        feeder_ = std::move(feeder);
        return more;
    }

    /// Ends the input. After this, or after an exception from the sink, both members throw std::logic_error.
    [[nodiscard]] result finish() {
        std::unique_ptr<detail::input_feeder> const feeder = take_feeder();
        if (!feeder->engine().has_ended())
            feeder->finish();
        delivery().drain(feeder->engine());
        delivery().end();
        return feeder->engine().finish();
    }

    /// They can be used at any time, also after `finish`. One that the parser owns moves with it.
    Sink& sink() & noexcept { return sink_; }
    Sink const& sink() const& noexcept { return sink_; }
    Storage& storage() & noexcept { return storage_; }
    Storage const& storage() const& noexcept { return storage_; }

private:
    std::unique_ptr<detail::input_feeder> take_feeder() {
        if (!feeder_)
            throw std::logic_error("ridley: this push parser has finished, or its sink has thrown");
        return std::move(feeder_);
    }

    auto delivery() noexcept {
        return detail::delivery<Dialect, std::remove_reference_t<Sink>, std::remove_reference_t<Storage>>(sink_,
                                                                                                          storage_);
    }

    Sink sink_;
    Storage storage_;
    std::unique_ptr<detail::input_feeder> feeder_;
};

/// The type of a push parser, for a member: `push_parser_for<turtle, my_sink, lenient>`. It owns a sink or a
/// storage unless that is named as a reference.
template <dialect_policy Dialect, class Sink, class... Policies>
using push_parser_for =
    push_parser<Dialect, detail::strictness_of<Policies...>, Sink, detail::storage_of<Policies...>>;

/// The arguments are those of `parse`, without the input.
template <dialect_policy Dialect, class... Policies, class Sink,
          storage_policy Storage = detail::storage_of<Policies...>>
push_parser<Dialect, detail::strictness_of<Policies...>, Sink, Storage>
make_push_parser(Sink&& sink, options const& settings = {}, Storage&& storage = {}) {
    detail::check_storage_argument<Storage, Policies...>();
    return {std::forward<Sink>(sink), settings, std::forward<Storage>(storage)};
}

} // namespace ridley
