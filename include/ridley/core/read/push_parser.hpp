#pragma once

// The entry point for a caller that receives the input in chunks.

#include <ridley/core/read/deliver.hpp>

namespace ridley {

/// Parses a document that arrives in chunks. A chunk may end at any byte. Create a parser with `make_push_parser`,
/// and name its type with `push_parser_for`.
///
///     auto parser = ridley::make_push_parser<ridley::turtle>(sink);
///     while (receive(chunk) && parser.write(chunk)) {}
///     ridley::result const result = parser.finish();
///
/// A statement reaches the sink as soon as its end is certain. A chunk does not have to outlive the call of
/// `write`. A sink or a storage that is passed as an lvalue must outlive the parser, and an rvalue is moved into
/// the parser. Only one thread may use a push parser at a time.
template <dialect_policy Dialect, strictness_policy Strictness, class Sink, storage_policy Storage,
          detail::reporting_policy Reporting = detailed>
class push_parser {
public:
    /// Creates a parser. Invalid options do not throw: they are reported as an error in the result of `finish`.
    explicit push_parser(Sink sink, options const& settings = {})
        : push_parser(std::forward<Sink>(sink), settings, {}) {}
    push_parser(Sink sink, options const& settings, Storage storage)
        : sink_(std::forward<Sink>(sink)), storage_(std::forward<Storage>(storage)),
          feeder_(std::make_unique<detail::input_feeder>(
              detail::setup_for<Dialect, Strictness, std::remove_reference_t<Sink>, Reporting>(settings),
              settings)) {}

    /// Parses the next chunk. Returns false if further input would be ignored, because an error has ended the parse
    /// or the sink has asked to stop.
    bool write(std::string_view chunk) {
        std::unique_ptr<detail::input_feeder> feeder = take_feeder();
        bool const more = delivery().push(*feeder, chunk);
        feeder_ = std::move(feeder);
        return more;
    }

    /// Ends the input, and returns the result. After this call, or after the sink has thrown an exception, both
    /// `write` and `finish` throw std::logic_error.
    [[nodiscard]] result finish() {
        std::unique_ptr<detail::input_feeder> const feeder = take_feeder();
        if (!feeder->engine().has_ended())
            feeder->finish();
        delivery().drain(feeder->engine());
        delivery().end();
        return feeder->engine().finish();
    }

    /// Return the sink and the storage. These functions may be called at any time, also after `finish`. A sink or a
    /// storage that the parser owns is moved when the parser is moved.
    Sink& sink() & noexcept { return sink_; }
    Sink const& sink() const& noexcept { return sink_; }
    Storage& storage() & noexcept { return storage_; }
    Storage const& storage() const& noexcept { return storage_; }

private:
    /// Moves the feeder out of the parser. If the sink then throws, the parser is left without a feeder, and
    /// refuses further use.
    std::unique_ptr<detail::input_feeder> take_feeder() {
        if (!feeder_)
            detail::throw_exception<std::logic_error>(
                "ridley: this push parser has finished, or its sink has thrown");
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

/// Names the type of a push parser, for example to declare a data member: `push_parser_for<turtle, my_sink,
/// lenient>`. The parser owns its sink and its storage, unless their types are given as references.
template <dialect_policy Dialect, class Sink, class... Policies>
using push_parser_for = push_parser<Dialect, detail::strictness_of<Policies...>, Sink,
                                    detail::storage_of<Policies...>, detail::reporting_of<Policies...>>;

/// Creates a `push_parser`. The arguments are the same as those of `parse`, without the input.
template <dialect_policy Dialect, class... Policies, class Sink,
          storage_policy Storage = detail::storage_of<Policies...>>
push_parser<Dialect, detail::strictness_of<Policies...>, Sink, Storage, detail::reporting_of<Policies...>>
make_push_parser(Sink&& sink, options const& settings = {}, Storage&& storage = {}) {
    detail::check_storage_argument<Storage, Policies...>();
    return {std::forward<Sink>(sink), settings, std::forward<Storage>(storage)};
}

} // namespace ridley
