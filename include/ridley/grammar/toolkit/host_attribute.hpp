#pragma once

// Protects the attribute that a host X3 grammar passes to an embedding. An expression that fails is run again, and
// X3 would append to the attribute each time.

#include <ridley/grammar/parser/node.hpp>

#include <boost/fusion/include/at_c.hpp>
#include <boost/fusion/include/is_sequence.hpp>
#include <boost/fusion/include/is_view.hpp>
#include <boost/fusion/include/size.hpp>
#include <boost/fusion/include/value_at.hpp>

#include <tuple>

namespace ridley::detail {

/// Whether an attribute only refers to values that are stored elsewhere, as the result of `fusion::vector_tie`
/// does. X3 also passes such a sequence, a view, to a parser that fills only some of the members of a struct.
template <class Attribute>
concept refers_to_values = boost::fusion::traits::is_sequence<Attribute>::value &&
                           (boost::fusion::result_of::size<Attribute>::value != 0) &&
                           (boost::fusion::traits::is_view<Attribute>::value ||
                            std::is_reference_v<typename boost::fusion::result_of::value_at_c<Attribute, 0>::type>);

/// Returns a tuple of references to the values that X3 writes when it fills an attribute. A value that cannot be
/// assigned to is left out, since it could not be restored.
template <class Attribute>
auto values_in(Attribute& attribute) noexcept {
    if constexpr (std::movable<Attribute> && !std::is_empty_v<Attribute>)
        return std::tie(attribute);
    else
        return std::tuple<>();
}

template <refers_to_values Attribute>
auto values_in(Attribute& attribute) noexcept {
    return [&]<int... Index>(std::integer_sequence<int, Index...>) {
        return std::tuple_cat(values_in(boost::fusion::at_c<Index>(attribute))...);
    }
    (std::make_integer_sequence<int, boost::fusion::result_of::size<Attribute>::value>{});
}

/// Moves a value out of its place, and leaves an empty value there if the type has one.
template <class Value>
Value take_value(Value& place) {
    Value taken = std::move(place);
    if constexpr (std::default_initializable<Value>)
        place = Value{};
    return taken;
}

/// The attribute is copied only if `CanReset` is true, which it is for a strictness that has repairs.
template <class Attribute, bool CanReset>
class host_attribute {
public:
    explicit host_attribute(Attribute& attribute) : values_(values_in(attribute)), at_start_(copy_of(values_)) {}

    /// Gives the attribute the value that it had before the first run.
    void reset() {
        if constexpr (CanReset)
            values_ = at_start_;
    }

    /// Calls a function, and discards whatever that function writes to the attribute.
    template <std::invocable Function>
    void set_aside_during(Function const& run) {
        auto kept = std::apply([](auto&... each) { return std::make_tuple(take_value(each)...); }, values_);
        run();
        values_ = std::move(kept);
    }

private:
    using references = decltype(values_in(std::declval<Attribute&>()));

    static auto copy_of([[maybe_unused]] references const& values) {
        if constexpr (CanReset)
            return std::apply([](auto const&... each) { return std::make_tuple(each...); }, values);
        else
            return std::tuple<>();
    }

    references values_;
    decltype(copy_of(std::declval<references>())) at_start_;
};

} // namespace ridley::detail
