#pragma once

// The command-line option parser that `run_tool` and `fuzz::run_against` share.

#include <ridley/core/diagnostic/message.hpp>

#include <algorithm>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace ridley::detail {

/// Says what a program's operands are. An operand is an argument that is neither an option nor an option's value.
enum class operand_kind : std::uint8_t {
    /// The operands are file names. They may stand between the options or after `--`.
    files,
    /// The operands are a command to run, and must follow `--`. An option's value may not be empty or `--`, so that
    /// `--seed -- program` is reported as a missing value.
    command,
};

/// Parses flags such as `--check`, and options with a value, written as `--base IRI` or `--base=IRI`.
class option_parser {
public:
    /// Stores an option's value. The option's name is passed too, for use in error messages.
    using value_handler = std::function<void(std::string_view name, std::string_view value)>;

    explicit option_parser(operand_kind operands) noexcept : operands_(operands) {}

    /// Registers a flag. If the flag is on the command line, `parse` assigns `value` to `target`.
    void add_flag(std::string_view name, bool& target, bool value = true) {
        options_.push_back({name, false, [&target, value](std::string_view, std::string_view) { target = value; }});
    }

    void add_option(std::string_view name, value_handler handle) {
        options_.push_back({name, true, std::move(handle)});
    }

    /// Applies the options from left to right and returns the operands. `arguments` must not include the program's
    /// name. Wrong usage throws `std::runtime_error`.
    std::vector<std::string> parse(std::span<char const* const> arguments) const {
        std::vector<std::string> operands;
        while (!arguments.empty()) {
            std::string_view const argument = take_first(arguments);
            if (argument == "--")
                break;
            if (operands_ == operand_kind::files && (argument == "-" || !argument.starts_with('-')))
                operands.emplace_back(argument);
            else
                apply_option(argument, arguments);
        }
        operands.insert(operands.end(), arguments.begin(), arguments.end());
        return operands;
    }

    /// Throws `std::runtime_error` with a message about wrong usage that points the user to `--help`.
    [[noreturn]] static void throw_usage_error(message problem) {
        throw std::runtime_error(to_text({to_text(problem), "; see --help"}));
    }

private:
    struct option {
        std::string_view name;
        bool takes_value;
        value_handler handle;
    };

    static std::string_view take_first(std::span<char const* const>& arguments) noexcept {
        return std::exchange(arguments, arguments.subspan(1)).front();
    }

    void apply_option(std::string_view argument, std::span<char const* const>& following) const {
        std::string_view const name = argument.substr(0, argument.find('='));
        auto const found = std::find_if(options_.begin(), options_.end(), [&](option const& each) {
            return each.name == (each.takes_value ? name : argument);
        });
        if (found == options_.end() && operands_ == operand_kind::command)
            throw std::runtime_error(to_text({quote(argument), " is not an option; the command comes after --"}));
        if (found == options_.end())
            throw_usage_error({quote(argument), " is not an option"});
        found->handle(name, found->takes_value ? take_value(name, argument, following) : "");
    }

    std::string_view take_value(std::string_view name, std::string_view argument,
                                std::span<char const* const>& following) const {
        bool const is_attached = name != argument;
        bool const is_missing = !is_attached && following.empty();
        std::string_view const value = is_attached  ? argument.substr(name.size() + 1)
                                       : is_missing ? ""
                                                    : take_first(following);
        if (operands_ == operand_kind::command && (value.empty() || value == "--"))
            throw std::runtime_error(to_text({name, " needs a value"}));
        if (is_missing)
            throw_usage_error({name, " needs a value"});
        return value;
    }

    operand_kind operands_;
    std::vector<option> options_;
};

} // namespace ridley::detail
