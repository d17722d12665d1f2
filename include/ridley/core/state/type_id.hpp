#pragma once

// Identifies a type at run time without RTTI, also between shared libraries.

#include <string_view>

namespace ridley::detail {

/// Each shared library, and the main program, has its own copy of this variable.
#if defined(__ELF__) || defined(__APPLE__)
[[gnu::visibility("hidden")]]
#endif
inline char this_library = 0;

/// Two ids are equal if they are those of the same type.
///
/// Within one library, the address of a static variable identifies the type. A library that hides its symbols has
/// its own copy of that variable, so the ids of two libraries are compared by the names of their types.
class type_id {
public:
    template <class T>
    static type_id of() noexcept {
        static record entry{name_in(__PRETTY_FUNCTION__),
                            &this_library}; // A constant could be merged with another.
        type_id id;
        id.record_ = &entry;
        return id;
    }

    friend bool operator==(type_id a, type_id b) noexcept {
        return a.record_ == b.record_ ||
               (a.record_ != nullptr && b.record_ != nullptr && a.record_->library != b.record_->library &&
                !a.record_->name.empty() && a.record_->name == b.record_->name);
    }

private:
    struct record {
        std::string_view name;
        char const* library;
    };

    /// Takes the name of `T` out of the signature of `of<T>`. The result is empty for a type in an unnamed
    /// namespace and for a lambda, because two different types of those kinds can have the same name.
    static constexpr std::string_view name_in(std::string_view signature) noexcept {
        for (std::string_view const mark : {"{anonymous}", "(anonymous ", "<lambda(", "(lambda at "})
            if (signature.find(mark) != std::string_view::npos)
                return {};
        return signature.substr(signature.find("T = "));
    }

    record const* record_ = nullptr;
};

} // namespace ridley::detail
